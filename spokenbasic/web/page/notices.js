// Messages about the connection, the microphone and sound: one for each, until it is put right.

import { byId, make } from "./dom.js";

/** @typedef {"link" | "microphone" | "voice" | "notes"} Subject */

/**
 * @param {Subject} subject
 * @param {string} text
 * @param {{ label: string, act: () => void }} [remedy]
 */
export function showNotice(subject, text, remedy) {
  clearNotice(subject);
  const notice = make("p", "", make("span", "", text));
  notice.id = `${subject}-notice`;
  if (remedy) {
    notice.appendChild(make("button", "", remedy.label)).addEventListener("click", remedy.act);
  }
  byId("notices").append(notice);
}

/** @param {Subject} subject */
export function clearNotice(subject) {
  document.getElementById(`${subject}-notice`)?.remove();
}
