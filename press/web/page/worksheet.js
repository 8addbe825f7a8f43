// Worksheet: a list of problems becomes a sheet of questions, with the solutions on pages of their own.

import { byId, capitalised, faultView, field, latest, make } from "./dom.js";
import { partsOf } from "./solution.js";
import { ask } from "./solver.js";

const LARGEST_FILE = 190_000; // bytes, which in base64 still fit in a request
const making = latest();
const [box, status] = [field("problems"), byId("sheet-status")];

/**
 * @param {string | number} label
 * @param {(Node | string)[]} content
 */
function item(label, ...content) {
  return make("li", {}, make("b", {}, `${label}.`), make("div", {}, ...content));
}

/**
 * Add a problem to the sheet, and say whether it was solved. One that cannot be read costs only itself.
 * @param {import("./types").Listed} listed
 * @param {AbortSignal} signal
 */
async function add({ id, source, problem, message }, signal) {
  const settings = { degrees: field("sheet-degrees").checked, log_base: field("sheet-log").value };
  /** @type {import("./types").Answer | import("./types").Fault} */
  const reply = problem
    ? await ask("solve", { ...settings, ...problem, show: ["html"] }, signal)
    : { status: "error", message: message ?? "" };
  if (reply.status === "error") {
    byId("questions").append(item(id, source));
    byId("solutions").append(item(id, source, faultView(reply)));
    return false;
  }
  const { question, answer, numberLine, solution } = partsOf(reply, source);
  answer.after(...numberLine);
  byId("questions").append(item(id, ...question.map((part) => part.cloneNode(true))));
  byId("solutions").append(item(id, make("div", {}, ...question), solution));
  return reply.status === "solved";
}

/**
 * @param {import("./types").Request} list
 * @param {AbortSignal} signal
 */
async function makeSheet(list, signal) {
  byId("sheet").hidden = true;
  status.replaceChildren(make("p", {}, "Reading the list…"));
  const reply = await ask("problems", list, signal);
  if (reply.status === "error") return status.replaceChildren(faultView(reply));
  const { problems, remarks } = reply;
  const bar = make("progress", { max: problems.length, value: 0, ariaLabel: "Problems done" });
  status.replaceChildren(make("p", {}, "Solving…"), bar);
  byId("questions").replaceChildren();
  byId("solutions").replaceChildren();
  byId("sheet").hidden = false;
  field("print").disabled = true;
  const failed = [];
  for (const listed of problems) {
    if (!(await add(listed, signal))) failed.push(listed.id);
    bar.value += 1;
  }
  field("print").disabled = false;
  const said = [`${problems.length - failed.length} of ${problems.length} solved`, ...remarks.map(capitalised)];
  if (failed.length) said.push(`Before you print, look at ${failed.join(", ")}`);
  status.replaceChildren(make("p", { className: failed.length ? "note" : "" }, said.join(". ") + "."));
}

/**
 * The bytes go to the solver as they are, since it knows the encodings that spreadsheets use.
 * @param {File | undefined} file
 */
function takeFile(file) {
  if (!file) return;
  making(async (signal) => {
    const bytes = file.size > LARGEST_FILE ? undefined : await file.arrayBuffer().catch(() => undefined);
    if (!bytes) {
      const message = `${file.name} cannot be read: it must be a file of at most ${LARGEST_FILE / 1000} KB`;
      return status.replaceChildren(faultView({ message }));
    }
    const base64 = btoa(Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join(""));
    await makeSheet({ base64, name: file.name }, signal);
  });
}

function showChoices() {
  byId("sheet-title").textContent = field("title").value;
  byId("answers").hidden = !field("with-solutions").checked;
}

byId("list").addEventListener("submit", (event) => {
  event.preventDefault();
  making((signal) => makeSheet({ text: box.value.trim() ? box.value : (box.value = box.placeholder) }, signal));
});
byId("file").addEventListener("change", () => {
  takeFile(field("file").files?.[0]);
  field("file").value = ""; // so that the same file can be chosen again, once it is corrected
});
byId("worksheet").addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  box.classList.add("dropping");
});
byId("worksheet").addEventListener("dragleave", () => box.classList.remove("dropping"));
byId("worksheet").addEventListener("drop", (event) => {
  box.classList.remove("dropping");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  takeFile(event.dataTransfer.files[0]);
});
byId("worksheet").addEventListener("input", showChoices);
byId("print").addEventListener("click", () => print());
showChoices();
