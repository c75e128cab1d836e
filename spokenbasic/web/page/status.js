// How things stand: the file, the buttons that make sense now, and the microphone's state.

import { byId } from "./dom.js";

/** @import { Constants, State } from "./frames.js" */

const ACTIVITIES = {
  listening: "Listening",
  hearing: "Hearing you",
  typing: "Not listening",
  asking: "A question for you",
  running: "Running",
  input: "The program is asking",
  key: "The program takes keys",
  asleep: "Asleep",
  offline: "Not connected",
};

/** @param {Constants} constants */
export function showConstants({ phrases, lang }) {
  for (const element of document.querySelectorAll("[data-phrase]")) {
    element.textContent = phrases[element.getAttribute("data-phrase") ?? ""] ?? "";
  }
  for (const element of document.querySelectorAll("q[data-phrase], #sayings, #words"))
    element.setAttribute("lang", lang);
}

/** @param {State} state */
export function showStatus(state) {
  document.title = `${state.unsaved ? "• " : ""}${state.file ? `${state.file} – ` : ""}spokenbasic`;
  byId("file").textContent = state.file;
  byId("size").textContent = state.lines
    ? `${state.lines.toLocaleString("en")} line${state.lines === 1 ? "" : "s"}`
    : "";
  byId("unsaved").hidden = !state.unsaved;
  byId("recording").hidden = !state.recording;
  byId("welcome").hidden = state.lines > 0;
  showActivity(state.activity, state.hint);
  showButtons(state);
}

export function showOffline() {
  showActivity("offline", "");
  showLevel(null);
  showWords("");
  for (const button of document.querySelectorAll(".top button, button[data-line]"))
    button.setAttribute("disabled", "");
}

/** @param {number | null} level from 0 to 10 */
export function showLevel(level) {
  const meter = byId("meter");
  meter.style.setProperty("--level", String(level ?? 0));
  meter.classList.toggle("is-off", level === null);
  meter.ariaLabel = level === null ? "No sound from a microphone" : `Microphone level ${level} of 10`;
  byId("sleep").hidden = level === null;
}

/** @param {number | null} speed in laps of a loop a second */
export function showPace(speed) {
  const text = speed ? `${speed.toLocaleString("en")} lap${speed === 1 ? "" : "s"}/s` : "full speed";
  if (byId("speed").textContent !== text) byId("speed").textContent = text;
  // Not `disabled`, which would take the keyboard's focus away.
  byId("slower").ariaDisabled = String(speed === 1);
  byId("faster").ariaDisabled = String(!speed);
  document.body.classList.toggle("is-paced", Boolean(speed));
}

/** @param {string} words */
export function showWords(words) {
  byId("words").textContent = `${words} …`;
  byId("words").hidden = !words;
}

/**
 * @param {keyof typeof ACTIVITIES} activity
 * @param {string} hint
 */
function showActivity(activity, hint) {
  document.body.dataset.activity = activity;
  byId("activity").textContent = ACTIVITIES[activity];
  byId("hint").textContent = hint;
}

/** @param {State} state */
function showButtons({ running, activity, lines, next_line }) {
  const focused = document.activeElement;
  const isAsleep = activity === "asleep";
  byId("run").hidden = running;
  byId("stop").hidden = !running;
  byId("continue").hidden = running || next_line === null;
  byId("sleep").textContent = isAsleep ? "Start listening" : "Stop listening";
  byId("sleep").dataset.line = isAsleep ? "WAKE" : "SLEEP";
  // While a program runs, a line would be taken for its reply or its keys.
  for (const button of document.querySelectorAll(".top button, button[data-line]")) {
    const needsLines = button.matches("#run, #step, #save");
    button.toggleAttribute("disabled", button.id !== "stop" && (running || (needsLines && !lines)));
  }
  if (focused?.matches(":disabled, [hidden]")) byId("entry").focus();
}
