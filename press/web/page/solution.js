// The parts of a solution, as the solver typeset it.

import { make, typeset } from "./dom.js";

/**
 * @param {import("./types").Answer} reply
 * @param {string} source the problem as it was typed, which is all there is to show if a limit was reached
 */
export function partsOf(reply, source) {
  const whole = typeset(reply.html ?? "");
  for (const table of whole.querySelectorAll(".table")) table.setAttribute("tabindex", "0"); // to scroll by keyboard
  const stopped = make("div", { className: "answer" }, make("p", {}, `unsolved: ${reply.message}`));
  const drawn = reply.number_line;
  return {
    question: [...(whole.querySelector("h1")?.childNodes ?? [document.createTextNode(source)])],
    answer: whole.querySelector(".answer") ?? stopped,
    numberLine: drawn ? [make("figure", { className: "number-line" }, typeset(drawn))] : [],
    /** The working, which ends in the answer, and the graph beside it. */
    solution: whole.querySelector(".solution") ?? make("div", {}, stopped),
  };
}
