// The box for typed lines, and the keys that go to a running program.

import { pastLines } from "./conversation.js";
import { byId } from "./dom.js";
import { showAtCursor } from "./screen.js";

/** @import { State } from "./frames.js" */
/** @import { Link } from "./link.js" */

const DRAFT = "draft";
const LINES_TO_UNDO = 50;

export class Entry {
  #box = /** @type {HTMLTextAreaElement} */ (byId("entry"));
  /** @type {State | undefined} */
  #state;
  #recalled = -1;
  #linesToUndo = 0;
  /** @type {string[]} the names of those that a program can be given */
  keys = [];

  /** @param {Link} link */
  constructor(link) {
    this.link = link;
    this.#box.value = sessionStorage.getItem(DRAFT) ?? "";
    this.#box.addEventListener("input", () => this.#set(this.#box.value));
    this.#box.addEventListener("keydown", (event) => this.#pressedInBox(event));
    document.addEventListener("keydown", (event) => this.#pressedAnywhere(event), { capture: true });
    byId("entry-form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#submit();
    });
  }

  /** @param {string} text to go before what is in the box */
  offer(text) {
    this.#set([text, this.#box.value].filter(Boolean).join("\n"));
    this.#box.focus();
    this.#box.setSelectionRange(text.length, text.length);
  }

  /** @param {State} state */
  show(state) {
    const wantsKeyboard = (/** @type {State | undefined} */ each) => each?.replying || each?.takes_keys;
    if (wantsKeyboard(state) && !wantsKeyboard(this.#state) && !document.activeElement?.matches("textarea")) {
      this.#box.focus();
    }
    this.#state = state;
    const purpose = state.replying
      ? "Type a reply"
      : state.takes_keys
        ? "Keys go to the program"
        : "Type a line or a command";
    this.#box.placeholder = this.#box.ariaLabel = purpose;
    byId("entry-mark").textContent = state.replying ? "?" : String(state.next_number ?? ">");
    showAtCursor(this.#box.value);
  }

  /** @param {string} text */
  #set(text) {
    if (this.#box.value !== text) this.#box.value = text;
    this.#recalled = -1;
    showAtCursor(text);
    // It outlasts a reload, unless it is a reply, which may be a password.
    sessionStorage.setItem(DRAFT, this.#state?.replying ? "" : text);
  }

  #submit() {
    const text = this.#box.value.replace(/\n$/, "");
    if (!this.link.enter(text)) return;
    this.#set("");
    this.#linesToUndo += text.split("\n").length;
    if (this.#linesToUndo > LINES_TO_UNDO) this.#forgetEdits();
  }

  /** The browser keeps all that was typed, for Ctrl-Z, until the box leaves the page. */
  #forgetEdits() {
    const hadFocus = this.#box === document.activeElement;
    byId("entry-mark").after(this.#box);
    if (hadFocus) this.#box.focus({ preventScroll: true });
    this.#linesToUndo = 0;
  }

  /** @param {KeyboardEvent} event */
  #pressedInBox(event) {
    if (event.isComposing || event.shiftKey) return;
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === "Enter") {
      event.preventDefault();
      this.#submit();
    } else if (step && (this.#recalled >= 0 || !this.#box.value)) {
      event.preventDefault();
      const lines = pastLines();
      const place = Math.max(-1, Math.min(this.#recalled + step, lines.length - 1));
      this.#set(lines[place] ?? "");
      this.#recalled = place;
    }
  }

  /** @param {KeyboardEvent} event */
  #pressedAnywhere(event) {
    const target = /** @type {HTMLElement} */ (event.target);
    const hasSelection = getSelection()?.toString() || this.#box.selectionStart !== this.#box.selectionEnd;
    if (event.ctrlKey && event.key === "c" && this.#state?.running && !hasSelection) {
      this.link.send({ type: "interrupt" });
    } else if (this.#state?.takes_keys && !hasUseFor(target, event.key)) {
      this.#passToProgram(event);
    }
  }

  /**
   * Tab stays the browser's, so that the keyboard can always get away.
   * @param {KeyboardEvent} event
   */
  #passToProgram(event) {
    const isCharacter = [...event.key].length === 1;
    const key = isCharacter ? event.key : event.key.toLowerCase().replace("arrow", "");
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
    if (isShortcut || key === "tab" || !(isCharacter || this.keys.includes(key))) return;
    event.preventDefault();
    event.stopPropagation();
    this.link.send({ type: "key", key });
  }
}

/**
 * A button needs only two keys, so a game goes on after a click on "slower".
 * @param {HTMLElement} target
 * @param {string} key
 */
function hasUseFor(target, key) {
  if (target.matches("button:not(#listing *)")) return key === "Enter" || key === " ";
  return !target.matches("body, #entry, #screen");
}
