// Problems to click on.

import { link } from "./address.js";
import { byId, make } from "./dom.js";

/** @type {[string, string, Record<string, string>?][]} */
const EXAMPLES = [
  ["Linear", "3(x − 2) + 4 = 2x + 7"],
  ["Fractions", "x/3 + x/4 = 7"],
  ["Quadratic", "x² − 5x + 6 = 0"],
  ["Simultaneous", "3x + 2y = 12; 5x − 3y = 1"],
  ["Inequality", "x² − x − 6 ≥ 0"],
  ["Square root", "√(x + 2) = x"],
  ["Logarithms", "ln x + ln(x − 2) = ln 8"],
  ["Trigonometry, from 0° to 360°", "2sin(x) = 1", { degrees: "true", interval: "[0, 360)" }],
  ["Circle and line", "x² + y² = 25; x + y = 7"],
  ["Make t the subject", "v = u + a·t", { for: "t" }],
  ["Which a gives two roots?", "x³ − 3x = a", { roots: "2" }],
  ["Expand", "(2x + 3)(x − 4)", { do: "expand" }],
  ["Factorise", "6x² + x − 2", { do: "factor" }],
];

/** @param {string} tab */
export function showExamples(tab) {
  const items = EXAMPLES.filter(([, , settings]) => !(tab && (settings?.do || settings?.roots))).map(([kind, q, settings]) => {
    const href = link({ tab, q, ...settings }, new URLSearchParams());
    return make("li", {}, make("a", { href }, make("small", {}, kind), " ", q));
  });
  byId("examples").lastElementChild?.replaceChildren(...items);
}
