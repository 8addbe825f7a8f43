// The address holds the problem. It is in the fragment, which a browser sends to no server.

const SETTINGS = ["for", "interval", "log_base", "degrees", "domain"];

export function here() {
  return new URLSearchParams(location.hash.slice(1));
}

/**
 * @param {Record<string, string>} changes an empty value removes its key
 * @param {URLSearchParams} from
 */
export function link(changes, from = here()) {
  const entries = Object.entries({ ...Object.fromEntries(from), ...changes }).filter(([, value]) => value);
  return `#${new URLSearchParams(entries)}`;
}

/**
 * Show an address, even if it is the one that is showing.
 * @param {string} fragment
 */
export function visit(fragment) {
  if (fragment !== (location.hash || "#")) history.pushState(null, "", fragment);
  dispatchEvent(new HashChangeEvent("hashchange"));
}

/**
 * What is to be done with the problem.
 * @param {URLSearchParams} address
 */
export function taskIn(address) {
  return /** @type {const} */ (["expand", "factor", "simplify"]).find((task) => task === address.get("do")) ?? "solve";
}

/**
 * The options of a request.
 * @param {URLSearchParams} address
 */
export function settingsIn(address) {
  return Object.fromEntries([...address].filter(([key, value]) => SETTINGS.includes(key) && value));
}

/**
 * The number of roots that the parameters are to give, if one is asked for.
 * @param {URLSearchParams} address
 */
export function rootsIn(address) {
  const text = address.get("roots");
  return /^\d+$/.test(text ?? "") ? Number(text) : text || null;
}
