// The solver, wherever it runs, and its progress while it loads.

import { connect } from "./backend.js";
import { byId } from "./dom.js";

const backend = connect((words, done) => {
  byId("loading").hidden = !words;
  if (byId("loading-text").textContent !== words) byId("loading-text").textContent = words;
  if (done === undefined) byId("progress").removeAttribute("value");
  else byId("progress").setAttribute("value", String(done));
});
byId("whereabouts").textContent = backend.whereabouts;

export const ask = backend.ask;
