// The socket to the server, and what the user is told when it closes.

import { clearNotice, showNotice } from "./notices.js";

/** @import { Frame } from "./frames.js" */

const AGAIN = "Run “spokenbasic web” to go on";
const STOPPED = `spokenbasic has stopped. ${AGAIN}: it will offer any unsaved work back.`;
/** @type {Record<number, [message: string, remedy?: string]>} by the code that the socket closed with */
const ENDINGS = {
  4000: [`Goodbye. You can close this tab. ${AGAIN}.`],
  4001: [STOPPED],
  4002: ["This session has moved to another tab, with all its lines.", "Use it here"],
};
const LOST = `The connection to spokenbasic is lost. If it has stopped, run “spokenbasic web” again: it will offer any unsaved work back.`;
// A server that has stalled for longer than this much sound takes is given up.
const MOST_UNSENT_BYTES = 16 * 2 ** 20;
const MOST_MESSAGE_BYTES = 2 ** 20; // as in guards.py
const TOO_MUCH = "That was too much text at once, and none of it was taken. Put it in a file, and load that.";
const REST_MS = 15;
const LONGEST_PAINT_MS = 100;

export class Link {
  /** @type {WebSocket | undefined} */
  #socket;
  /** @type {string[]} */
  #unconfirmed = [];
  #pixels = new Uint8Array();

  /** @param {{ opened: () => void, received: (frame: Frame, pixels: Uint8Array) => void, closed: (unconfirmed: string[]) => void }} page */
  constructor(page) {
    this.page = page;
  }

  get isOpen() {
    return this.#socket?.readyState === WebSocket.OPEN;
  }

  open() {
    clearNotice("link");
    const socket = new WebSocket(new URL("socket", location.href.replace(/^http/, "ws")));
    socket.binaryType = "arraybuffer";
    socket.addEventListener("open", () => this.page.opened());
    socket.addEventListener("message", ({ data }) => {
      if (data instanceof ArrayBuffer) this.#pixels = new Uint8Array(data);
      else this.#receive(JSON.parse(data));
    });
    socket.addEventListener("close", ({ code }) => this.#closed(code));
    this.#socket = socket;
  }

  /** @param {{ type: string, [field: string]: unknown }} request */
  send(request) {
    if (this.isOpen) this.#socket?.send(JSON.stringify(request));
  }

  /**
   * Something typed. If the session never confirms it, `text` is given back.
   * @param {string} text
   * @param {object} fields
   */
  enter(text, fields = { text }) {
    if (!this.isOpen) return false;
    const request = { type: "entry", ...fields };
    if (new Blob([JSON.stringify(request)]).size >= MOST_MESSAGE_BYTES) {
      showNotice("link", TOO_MUCH);
      return false;
    }
    clearNotice("link");
    this.#unconfirmed.push(text);
    this.send(request);
    return true;
  }

  /** @param {Float32Array<ArrayBuffer>} samples */
  sendSound(samples) {
    if (!this.#socket || !this.isOpen) return;
    if (this.#socket.bufferedAmount > MOST_UNSENT_BYTES) this.#socket.close();
    else this.#socket.send(samples);
  }

  /** @param {Frame} frame */
  #receive(frame) {
    this.#unconfirmed.splice(0, frame.taken ?? 0);
    const start = performance.now();
    this.page.received(frame, this.#pixels);
    // The next frame waits for this answer, so output cannot take most of the browser's time.
    const answer = () => this.send({ type: "drawn" });
    if (document.hidden) answer();
    else if (frame.screen) setTimeout(answer, REST_MS + 2 * (performance.now() - start));
    else if (frame.picture) atNextPaint(answer);
    else answer();
  }

  /** @param {number} code */
  #closed(code) {
    const [message, label] = ENDINGS[code] ?? [LOST, "Try again"];
    this.page.closed(this.#unconfirmed.splice(0));
    showNotice("link", message, label ? { label, act: () => this.open() } : undefined);
  }
}

/**
 * Or soon, since a tab that has just been hidden paints nothing.
 * @param {() => void} act
 */
function atNextPaint(act) {
  const once = () => {
    cancelAnimationFrame(paint);
    clearTimeout(timer);
    act();
  };
  const paint = requestAnimationFrame(once);
  const timer = setTimeout(once, LONGEST_PAINT_MS);
}
