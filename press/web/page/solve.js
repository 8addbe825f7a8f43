// Solve: the answer first, then the working and the graph.

import { link, rootsIn, settingsIn, taskIn, visit } from "./address.js";
import { byId, capitalised, faultView, latest, make, waiting } from "./dom.js";
import { partsOf } from "./solution.js";
import { ask } from "./solver.js";

const solving = latest();
const next = make("button", { id: "next-step", className: "main" }, "Next step");
const copies = { text: "", latex: "" };
/** The steps that hold finer ones. @type {HTMLDetailsElement[]} */
let folds = [];
/** The lines that "one step at a time" still holds back. @type {HTMLElement[]} */
let ahead = [];
/** The address, less its method, of the problem whose methods have buttons. */
let offeredFor = "";

/** @param {URLSearchParams} address */
function markMethod(address) {
  for (const button of byId("methods").querySelectorAll("button")) {
    button.ariaPressed = String(button.value === (address.get("method") ?? ""));
  }
}

/**
 * Every method has to be tried to see if it applies, so this is asked for once the answer is showing.
 * @param {URLSearchParams} address
 * @param {AbortSignal} signal
 */
async function offerMethods(address, signal) {
  const request = { input: address.get("q"), ...settingsIn(address), other_methods: true, trace: 0 };
  const reply = await ask("solve", request, signal);
  const others = reply.status === "error" ? [] : (reply.other_methods ?? []);
  const buttons = [...new Set(["", ...others, address.get("method") ?? ""])].map((method) => {
    const words = capitalised(method.replaceAll("-", " ")) || "The usual way";
    return make("button", { value: method, onclick: () => visit(link({ method })) }, words);
  });
  if (buttons.length > 1) byId("methods").replaceChildren(make("span", {}, "Method"), ...buttons);
  offeredFor = link({ method: "" }, address);
  markMethod(address);
}

/** Show one more line, with the headings that lead to it. After the last comes the answer. */
function advance() {
  while (ahead.length) {
    const line = /** @type {HTMLElement} */ (ahead.shift());
    line.hidden = false;
    if (!line.matches(".heading, :has(> summary.heading)")) return;
  }
  stopStepping();
  byId("outcome").querySelector(".answer")?.scrollIntoView({ block: "nearest" });
  byId("stepwise").focus({ preventScroll: true });
}

function stopStepping() {
  for (const line of ahead.splice(0)) line.hidden = false;
  next.remove();
  byId("working").ariaLive = "off";
  byId("solve").classList.remove("stepping");
  byId("stepwise").ariaPressed = "false";
}

function startStepping() {
  const lines = /** @type {NodeListOf<HTMLElement>} */ (byId("working").querySelectorAll(".line, details"));
  ahead = [...lines].filter((line) => !line.parentElement?.closest("details:not([open])"));
  for (const line of ahead) line.hidden = true;
  byId("working").querySelector(".solution > div")?.append(next);
  byId("working").ariaLive = "polite";
  byId("solve").classList.add("stepping");
  byId("stepwise").ariaPressed = "true";
  next.focus();
}

/**
 * @param {import("./types").Answer} reply
 * @param {URLSearchParams} address
 */
function present(reply, address) {
  const { question, answer, numberLine, solution } = partsOf(reply, address.get("q") ?? "");
  const notes = solution.querySelectorAll("p.note");
  byId("outcome").replaceChildren(make("h2", {}, ...question), ...notes, answer, ...numberLine);
  byId("working").replaceChildren(solution);
  byId("worked").hidden = !reply.html;
  folds = [...solution.querySelectorAll("details")].filter((fold) => !fold.open);
  byId("unfold").hidden = !folds.length;
  byId("unfold").ariaPressed = "false";
  byId("working-tools").hidden = !solution.querySelector(".line, details");
  Object.assign(copies, { text: reply.text, latex: reply.latex });
  markMethod(address);
}

/** @param {URLSearchParams} address */
export function showSolution(address) {
  solving(async (signal) => {
    if (!address.get("q")) return;
    stopStepping();
    byId("copied").textContent = "";
    const task = taskIn(address);
    const isNew = offeredFor !== link({ method: "" }, address);
    if (isNew) {
      offeredFor = "";
      byId("methods").replaceChildren();
      byId("outcome").replaceChildren(waiting("Working it out…"));
      byId("worked").hidden = true;
    }
    byId("worked").ariaBusy = "true";
    const request = { input: address.get("q"), ...settingsIn(address), method: address.get("method") || null };
    const roots = task === "solve" ? rootsIn(address) : null;
    const reply = await ask(task, { ...request, roots, show: ["html", "text", "latex"] }, signal);
    byId("worked").ariaBusy = "false";
    if (reply.status === "error") {
      byId("outcome").replaceChildren(faultView(reply));
      byId("worked").hidden = true;
      return;
    }
    present(reply, address);
    if (isNew && task === "solve" && roots === null && reply.status === "solved") await offerMethods(address, signal);
  });
}

/** @param {string} text */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // Over plain HTTP, as on a classroom's network, there is only the old way.
    const focused = document.activeElement;
    const box = Object.assign(document.createElement("textarea"), { className: "unseen", value: text });
    byId("copied").append(box);
    box.select();
    const isCopied = document.execCommand("copy");
    box.remove();
    if (focused instanceof HTMLElement) focused.focus();
    return isCopied;
  }
}

for (const form of /** @type {const} */ (["text", "latex", "link"])) {
  byId(`copy-${form}`).addEventListener("click", async () => {
    const isCopied = await copy(form === "link" ? location.href : copies[form]);
    const what = { text: "The text", latex: "The LaTeX", link: "The link" }[form];
    byId("copied").textContent = isCopied ? `${what} is copied.` : "This browser does not let the page copy.";
  });
}
next.addEventListener("click", () => {
  advance();
  next.scrollIntoView({ block: "nearest" });
});
byId("stepwise").addEventListener("click", () => (next.isConnected ? stopStepping() : startStepping()));
byId("unfold").addEventListener("click", () => {
  const isOpen = byId("unfold").ariaPressed !== "true";
  for (const fold of folds) fold.open = isOpen;
  byId("unfold").ariaPressed = String(isOpen);
});
