// What has been said on both sides, and the answers that are open.

import { byId, drawn, endKeeper, followTail, lineButton, make } from "./dom.js";

/** @import { Answer, Entry, Tail } from "./frames.js" */

/** @type {Record<string, string>} where a line came from, by its look */
const ORIGINS = { heard: "heard", doubted: "unsure", typed: "typed", edited: "now", key: "key", listed: "" };

const view = byId("conversation");
const toEnd = endKeeper(view);

/** @param {Tail<Entry>} tail */
export function changeConversation(tail) {
  followTail(view, tail, paragraphOf);
  toEnd();
}

/** The lines that were said or typed, the latest first. */
export function pastLines() {
  const lines = view.querySelectorAll(":is(.heard, .doubted, .typed) code");
  return Array.from(lines, (line) => line.textContent).reverse();
}

/** @param {Answer[]} answers */
export function showAnswers(answers) {
  const buttons = answers.map(({ label, line, runs }) =>
    runs
      ? lineButton(line, make("b", "", label), " ", make("code", "", ...drawn(runs)))
      : lineButton(line, label),
  );
  const group = byId("answers");
  if (group.contains(document.activeElement)) byId("entry").focus();
  group.replaceChildren(...buttons);
  document.body.classList.toggle("has-answers", buttons.length > 0);
}

/** @param {Entry} entry */
function paragraphOf({ look, runs, continues, words }) {
  const origin = ORIGINS[look];
  if (origin === undefined) return make("p", look, ...drawn(runs));
  const paragraph = make(
    "p",
    `line ${look}`,
    make("span", "origin", continues ? "joined" : origin),
    make("code", "", ...drawn(runs)),
  );
  if (words) paragraph.lastElementChild?.after(make("q", "", words));
  return paragraph;
}
