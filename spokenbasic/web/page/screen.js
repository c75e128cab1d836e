// The program's screen. Its text gives way to the picture while there is one.

import { byId, drawn, endKeeper, followTail, make } from "./dom.js";

/** @import { Runs, ScreenChange, State } from "./frames.js" */

const view = byId("screen");
const live = byId("screen-live");
const toEnd = endKeeper(view);
/** @type {string[]} the live rows as they were sent, so that a game redraws only those that change */
let liveRows = [];

/** @param {ScreenChange} change */
export function changeScreen(change) {
  if (change.finished)
    followTail(byId("screen-finished"), change.finished, (runs) => (runs ? rowOf(runs) : make("hr")));
  if (change.live) {
    document.body.classList.toggle("has-grid", change.live.is_grid);
    showLiveRows(change.live.rows);
  }
  toEnd();
}

/** @param {State} state */
export function showScreenState({ running, replying, takes_keys, next_line }) {
  const waiting = replying ? "waiting for a reply" : takes_keys ? "taking keys" : "running";
  byId("screen-status").textContent = running
    ? waiting
    : next_line === null
      ? ""
      : `paused before line ${next_line}`;
  document.body.classList.toggle("is-running", running);
  // A screen reader would never come to the end of a program that prints on and on.
  view.ariaBusy = String(running && !replying && !takes_keys);
}

/** @param {string} text of a reply that is being typed */
export function showAtCursor(text) {
  live.querySelector(".cursor")?.replaceChildren(text);
}

/** @param {Runs[]} rows */
function showLiveRows(rows) {
  const sent = rows.map((runs) => JSON.stringify(runs));
  while (live.childElementCount > rows.length) live.lastElementChild?.remove();
  rows.forEach((runs, index) => {
    const old = live.children[index];
    if (!old) live.append(rowOf(runs));
    else if (sent[index] !== liveRows[index]) old.replaceWith(rowOf(runs));
  });
  liveRows = sent;
  live.querySelector(".cursor")?.setAttribute("aria-hidden", "true");
}

/** @param {Runs} runs */
function rowOf(runs) {
  // The row of a reply ends at the cursor, but its background goes on.
  const background = runs.at(-1)?.[1] === "cursor" && runs.at(-2)?.[1].match(/bg-\w+/)?.[0];
  return make("p", background || "", ...drawn(runs));
}
