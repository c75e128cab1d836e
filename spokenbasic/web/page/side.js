// Beside the listing: what can be said now, the variables, and the programs that can be opened.

import { byId, drawn, lineButton, make } from "./dom.js";

/** @import { Frame, Program, State, Variable } from "./frames.js" */

/** @param {NonNullable<Frame["sayings"]>} sayings */
export function showSayings(sayings) {
  const rows = sayings.map(({ words, runs }) =>
    make("div", "", make("dt", "", `“${words}”`), make("dd", "", ...drawn(runs))),
  );
  byId("sayings").replaceChildren(...rows);
}

/** @param {State} state */
export function showVariables({ watches, variables, calls }) {
  const others = variables.filter(({ name }) => !watches.some((watch) => watch.name === name));
  const rows = [
    ...watches.map((each) => variableRow(each, " watched")),
    ...others.map((each) => variableRow(each)),
  ];
  byId("variables").replaceChildren(...rows);
  byId("variables-part").hidden = !rows.length;
  const path = calls.map(({ name, line }) => (line === null ? name : `${name}, from line ${line}`));
  byId("calls").textContent = path.length ? `In ${path.join("; in ")}` : "";
}

/** @param {NonNullable<Frame["programs"]>} programs */
export function showPrograms({ own, examples }) {
  if (document.activeElement?.closest(".chips")) byId("entry").focus();
  byId("programs").replaceChildren(...own.map(chip));
  byId("no-programs").hidden = own.length > 0;
  for (const id of ["examples", "first-examples"]) byId(id).replaceChildren(...examples.map(chip));
  byId("examples-part").hidden = byId("welcome-examples").hidden = !examples.length;
}

/** @param {string | null} file */
export function markOpenProgram(file) {
  for (const button of document.querySelectorAll(".chips button")) {
    button.ariaCurrent = String(/** @type {HTMLButtonElement} */ (button).value === file);
  }
}

/** @param {Variable} variable */
function variableRow({ name, value, was }, remark = "") {
  const before = was ? make("small", "", `was ${was} `) : "";
  const term = make("dt", "", name, make("small", "", remark));
  return make(
    "div",
    was === null ? "" : "has-changed",
    term,
    make("dd", "", before, value || make("small", "", "no value here")),
  );
}

/** @param {Program} program */
function chip({ file, name, line }) {
  return make("li", "", Object.assign(lineButton(line, name), { value: file }));
}
