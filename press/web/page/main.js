// Show whatever the address asks for.

import { here, link, visit } from "./address.js";
import { byId } from "./dom.js";
import { enteredLink, fill } from "./entry.js";
import { showExamples } from "./examples.js";
import { restart, showPractice } from "./practise.js";
import { showSolution } from "./solve.js";
import "./worksheet.js";

const TITLE = document.title;
/** Each tab, and how the address names it. */
const TABS = { solve: "", practise: "practise", worksheet: "worksheet" };

/** @returns {keyof typeof TABS} */
function currentTab() {
  const named = here().get("tab");
  return named === "practise" || named === "worksheet" ? named : "solve";
}

function show() {
  const [address, tab] = [here(), currentTab()];
  const problem = tab === "worksheet" ? "" : address.get("q");
  for (const [name, key] of Object.entries(TABS)) {
    byId(name).hidden = name !== tab || (name !== "worksheet" && !problem);
    byId(`to-${name}`).ariaCurrent = name === tab ? "page" : null;
    byId(`to-${name}`).setAttribute("href", link({ tab: key, method: "" }));
  }
  document.title = problem ? `${problem.slice(0, 80)} – press` : TITLE;
  byId("problem").hidden = tab === "worksheet";
  byId("examples").hidden = tab === "worksheet" || Boolean(problem);
  byId("go").textContent = tab === "practise" ? "Start" : "Solve";
  fill(address);
  showExamples(TABS[tab]);
  if (tab === "solve") showSolution(address);
  if (tab === "practise") showPractice(address);
}

byId("problem").addEventListener("submit", (event) => {
  event.preventDefault();
  if (currentTab() === "practise") restart();
  visit(enteredLink({ tab: TABS[currentTab()], do: event.submitter?.getAttribute("value") ?? "" }));
});
// What has been typed goes along to the other tab, even if it was not yet sent.
byId("problem").addEventListener("input", () => {
  for (const [name, tab] of Object.entries(TABS)) byId(`to-${name}`).setAttribute("href", enteredLink({ tab }));
});
addEventListener("hashchange", show);
show();
