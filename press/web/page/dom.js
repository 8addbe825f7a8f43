// Small tools for building the page. Only `typeset` parses HTML, and only the solver's own.

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id */
export function field(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {string} html from the solver, which has escaped whatever a user wrote */
export function typeset(html) {
  return make("template", { innerHTML: html }).content;
}

/** @param {string} words */
export function capitalised(words) {
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/**
 * The cause, and the place in the text. The solver counts characters, where JavaScript counts halves of some.
 * @param {{message?: string, text?: string, position?: number}} fault
 */
export function faultView({ message = "", text, position }) {
  const cause = message.replace(/ \(--for\)| with --for/, ", under Options");
  const view = make("div", { className: "fault" }, make("p", {}, cause));
  if (text !== undefined && position !== undefined) {
    const characters = [...text];
    const before = (position > 40 ? "…" : "") + characters.slice(Math.max(0, position - 40), position).join("");
    const after = characters.slice(position + 1, position + 25).join("");
    const place = make("span", { className: "unseen" }, ` (at character ${position + 1})`);
    view.append(make("code", {}, before, make("mark", {}, characters[position] ?? " "), after), place);
  }
  return view;
}

/** @param {string} words */
export function waiting(words) {
  return make("p", { className: "waiting" }, words);
}

/** Runs one task at a time: each new one aborts the last, so that a late reply never overwrites a newer one. */
export function latest() {
  let current = new AbortController();
  /** @param {(signal: AbortSignal) => unknown} [task] */
  return async (task) => {
    current.abort();
    const { signal } = (current = new AbortController());
    try {
      await task?.(signal);
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  };
}
