// The box for the problem: what it holds, how that is read, and the keys that a phone lacks.

import { here, link, settingsIn, taskIn } from "./address.js";
import { byId, faultView, field, latest, make, typeset } from "./dom.js";
import { ask } from "./solver.js";

const PAUSE = 200; // milliseconds without typing
const RELATION = /[=<>≠≤≥⩽⩾∈;]|\\(?:[lgn]eq?|[lg]t)(?![a-z])/;
const KEYS = [
  ["^", "power"],
  ["√", "square root", "√("],
  ["/", "divide"],
  ["(", "open bracket"],
  [")", "close bracket"],
  ["=", "equals"],
  ["≤", "at most"],
  ["≥", "at least"],
  ["π", "pi"],
];

const form = /** @type {HTMLFormElement} */ (byId("problem"));
const reading = latest();
let timer = 0;

/** What the form holds, as an address would. */
export function entered() {
  return new URLSearchParams([...new FormData(form)].map(([key, value]) => [key, String(value).trim()]));
}

/** Whether the box may hold something to expand, factorise or simplify. */
function isExpression() {
  return here().get("tab") !== "practise" && !RELATION.test(field("input").value);
}

/**
 * @param {Node[]} shown
 * @param {boolean} isFault
 */
function showReading(shown, isFault = false) {
  byId("reading").replaceChildren(...shown);
  byId("input").ariaInvalid = String(isFault);
}

/** @param {AbortSignal} signal */
async function read(signal) {
  const address = entered();
  if (!address.get("q")) return showReading([]);
  const request = { input: address.get("q"), ...settingsIn(address), as_expression: isExpression() };
  const reply = await ask("read", { ...request, show: ["html"] }, signal);
  if (reply.status === "error") return showReading([faultView(reply)], true);
  showReading([make("span", { className: "lead" }, "Read as"), typeset(reply.html)]);
}

/**
 * Put an address into the form. Its reading is cleared, since the result says how the problem was read.
 * @param {URLSearchParams} address
 */
export function fill(address) {
  for (const control of /** @type {NodeListOf<HTMLInputElement>} */ (form.querySelectorAll("[name]"))) {
    const value = address.get(control.name) ?? "";
    if (control.type === "checkbox") control.checked = value === control.value;
    else control.value = value;
  }
  if (Object.keys(settingsIn(address)).length || address.get("roots")) byId("options").setAttribute("open", "");
  byId("tasks").hidden = !isExpression();
  for (const task of byId("tasks").querySelectorAll("button")) task.ariaPressed = String(task.value === taskIn(address));
  clearTimeout(timer);
  reading();
  showReading([]);
}

/**
 * The address of what the form holds.
 * @param {Record<string, string>} more
 */
export function enteredLink(more) {
  return link(more, entered());
}

form.addEventListener("input", () => {
  byId("tasks").hidden = !isExpression();
  clearTimeout(timer);
  timer = setTimeout(() => reading(read), PAUSE);
});

for (const row of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".keys"))) {
  const box = field(row.dataset.for ?? "");
  box.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    // Enter does to an expression what was done to the last one.
    const last = box.form?.querySelector("#tasks:not([hidden]) button[aria-pressed=true]");
    box.form?.requestSubmit(last instanceof HTMLElement ? last : null);
  });
  for (const [sign, name, typed = sign] of KEYS) {
    const key = make("button", { type: "button", ariaLabel: name }, sign);
    key.addEventListener("mousedown", (event) => event.preventDefault()); // or the phone's keyboard closes
    key.addEventListener("click", () => {
      box.setRangeText(typed, box.selectionStart ?? 0, box.selectionEnd ?? 0, "end");
      box.focus();
      box.dispatchEvent(new Event("input", { bubbles: true }));
    });
    row.append(key);
  }
}
