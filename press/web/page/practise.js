// Practise: each line is marked as it is entered. A mistake stays in sight, and the next try follows the line before it.
// A line that takes one case of several stands, since the others may follow.

import { link, settingsIn } from "./address.js";
import { byId, capitalised, faultView, field, latest, make, typeset, waiting } from "./dom.js";
import { ask } from "./solver.js";

const [marking, hinting] = [latest(), latest()];
const box = field("line");
let started = "";
/** @type {import("./types").Request} */
let settings = {};
/** The problem, and the lines that stand, each with its row on the page. @type {{text: string, row: HTMLElement}[]} */
let lines = [];
/** How strong the last hint on this line was. */
let strength = 0;
const HINTS = ["Hint", "Show the step", "Show the line"];

/**
 * @param {string} kind
 * @param {string} number
 * @param {string} html
 * @param {(Node | string)[]} remark
 */
function row(kind, number, html, ...remark) {
  const written = make("div", { className: "written" }, typeset(html));
  const said = make("div", { className: "remark" }, ...remark);
  return make("li", { className: kind }, make("span", { className: "number" }, number), written, said);
}

/**
 * Clear what was said about the last line.
 * @param {boolean} hasProblem
 */
function settle(hasProblem) {
  hinting();
  [strength, field("ask-hint").textContent] = [0, HINTS[0]];
  for (const id of ["hint", "verdict", "line-fault"]) byId(id).replaceChildren();
  byId("attempt").hidden = !hasProblem;
  field("ask-hint").disabled = !hasProblem;
  field("undo").disabled = byId("lines").children.length < 2;
}

/**
 * @param {string} text
 * @param {import("./types").Marking} reply
 */
function record(text, { marks, html }) {
  const last = marks.length - 1;
  const { verdict, slip, pending } = marks[last];
  const mistake = marks[last].mistake && !pending;
  const [kind, sign] = mistake ? ["mistake", "✗"] : verdict === "equivalent" ? ["right", "✓"] : ["doubtful", "!"];
  const said = pending ? "This is one case, and there is more to do." : typeset(html.marks[last]);
  const name = slip && mistake ? [make("b", { className: "slip" }, capitalised(slip.replaceAll("_", " ")) + ". ")] : [];
  const number = mistake ? "" : String(lines.length + 1);
  const added = row(kind, number, html.lines[last + 1], `${sign} `, ...name, said);
  byId("lines").append(added);
  if (!mistake) {
    lines.push({ text, row: added });
    if (box.value.trim() === text) box.value = "";
  }
  settle(true);
  byId("verdict").append(typeset(html.notes));
  if (html.summary) {
    const end = make("p", {}, html.finished ? make("b", {}, "Solved. ") : "", typeset(html.summary));
    byId("verdict").append(make("div", { className: html.finished ? "answer solved" : "answer" }, end));
  }
  box.focus();
}

/** @param {AbortSignal} signal */
async function mark(signal) {
  const text = box.value.trim();
  if (!text) return;
  byId("line-fault").replaceChildren(waiting("Marking…"));
  const working = [...lines.map((line) => line.text), text];
  const reply = await ask("check", { lines: working, ...settings, show: ["html"] }, signal);
  if (reply.status === "error") byId("line-fault").replaceChildren(faultView(reply));
  else record(text, reply);
}

/** @param {AbortSignal} signal */
async function hint(signal) {
  byId("hint").replaceChildren(waiting("Looking for the next step…"));
  const [working, wanted] = [lines.map((line) => line.text), Math.min(strength + 1, HINTS.length)];
  const reply = await ask("hint", { lines: working, strength: wanted, ...settings, show: ["html"] }, signal);
  strength = wanted;
  field("ask-hint").textContent = HINTS[strength % HINTS.length];
  byId("hint").replaceChildren(reply.status === "error" ? faultView(reply) : typeset(reply.html));
}

function takeBack() {
  marking();
  const last = byId("lines").lastElementChild;
  if (last === lines.at(-1)?.row) box.value = lines.pop()?.text ?? "";
  last?.remove();
  settle(true);
  box.focus();
}

/**
 * The working is kept while the pupil looks at another tab.
 * @param {URLSearchParams} address
 */
export function showPractice(address) {
  const [text, problem] = [address.get("q"), link({}, address)];
  if (!text || problem === started) return;
  marking(async (signal) => {
    [started, settings, lines, box.value] = ["", settingsIn(address), [], ""];
    byId("lines").replaceChildren();
    settle(false);
    const reply = await ask("read", { input: text, ...settings, show: ["html"] }, signal);
    if (reply.status === "error") return byId("verdict").replaceChildren(faultView(reply));
    started = problem;
    lines = [{ text, row: row("problem", "1", reply.html, `Solve for ${reply.for.join(", ")}`) }];
    byId("lines").append(lines[0].row);
    settle(true);
    box.focus();
  });
}

/** Forget the working, so that the same problem can be tried again. */
export function restart() {
  started = "";
}

byId("attempt").addEventListener("submit", (event) => {
  event.preventDefault();
  marking(mark);
});
byId("ask-hint").addEventListener("click", () => hinting(hint));
byId("undo").addEventListener("click", takeBack);
