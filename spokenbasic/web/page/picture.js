// The program's picture, 4 wide by 3 high and as large as will fit.

import { byId, make } from "./dom.js";

/** @import { PictureChange } from "./frames.js" */

const ASPECT = 4 / 3;
/** It is made this much smaller at most, if its pixels then cover whole ones of the display. */
const LEAST_SHARE = 0.88;
/** RUN closes the picture just before the program opens another, and the panels must not jump meanwhile. */
const CLOSING_MS = 150;

/**
 * The browser's own "pixelated" makes pixels uneven, and loses thin lines in a small window. So they are
 * enlarged by whole numbers to just over the size on the display, and the browser smooths away only the rest.
 */
export class Picture {
  #canvas = /** @type {HTMLCanvasElement} */ (byId("picture"));
  #shown = /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext("2d", { alpha: false }));
  #original = new OffscreenCanvas(1, 1);
  #drawn = /** @type {OffscreenCanvasRenderingContext2D} */ (this.#original.getContext("2d"));
  #colors = new Uint32Array();
  #closing = 0;
  #room = { width: 0, height: 0 };

  constructor() {
    new ResizeObserver(([entry]) => {
      this.#room = entry?.contentRect ?? this.#room;
      this.#fit();
    }).observe(byId("screen"));
    this.#followDisplay();
  }

  /**
   * @param {PictureChange} change
   * @param {Uint8Array} pixels
   */
  change({ is_closed, size, palette, area, description, printed }, pixels) {
    if (is_closed) this.#closing = setTimeout(() => this.close(), CLOSING_MS);
    if (size) clearTimeout(this.#closing);
    if (palette)
      this.#colors = new Uint32Array(Uint8Array.from(palette.flatMap((color) => [...color, 255])).buffer);
    if (size) this.#open(...size);
    if (area) this.#draw(area, pixels);
    if (description) this.#canvas.ariaLabel = description;
    if (printed) showPrinted(printed);
  }

  close() {
    document.body.classList.remove("has-picture");
    showPrinted([]);
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  #open(width, height) {
    if (isOpen() && width === this.#original.width && height === this.#original.height) return;
    document.body.classList.add("has-picture");
    Object.assign(this.#original, { width, height });
    this.#fit();
  }

  /**
   * @param {NonNullable<PictureChange["area"]>} area
   * @param {Uint8Array} pixels
   */
  #draw([left, top, width, height], pixels) {
    const image = new ImageData(width, height);
    const [target, colors] = [new Uint32Array(image.data.buffer), this.#colors];
    for (let at = 0; at < target.length; at++) target[at] = colors[pixels[at] ?? 0] ?? 0;
    this.#drawn.putImageData(image, left, top);
    this.#enlarge(left, top, width, height);
  }

  /** @param {NonNullable<PictureChange["area"]>} area */
  #enlarge(...area) {
    const [left, top, width, height] = area;
    const across = this.#canvas.width / this.#original.width;
    const down = this.#canvas.height / this.#original.height;
    this.#shown.imageSmoothingEnabled = false;
    this.#shown.drawImage(this.#original, ...area, left * across, top * down, width * across, height * down);
  }

  #fit() {
    if (!isOpen()) return;
    const { width, height } = this.#original;
    const most = Math.max(1, Math.min(this.#room.width, this.#room.height * ASPECT) * devicePixelRatio);
    const whole = Math.floor(most / width) * width;
    const wide = whole >= most * LEAST_SHARE ? whole : Math.floor(most);
    const high = wide / ASPECT;
    this.#canvas.width = width * Math.ceil(wide / width);
    this.#canvas.height = height * Math.ceil(high / height);
    this.#canvas.style.width = `${wide / devicePixelRatio}px`;
    this.#canvas.style.height = `${high / devicePixelRatio}px`;
    this.#enlarge(0, 0, width, height);
  }

  /** A window that is moved to another display keeps its size, but not its number of pixels. */
  #followDisplay() {
    this.#fit();
    const same = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    same.addEventListener("change", () => this.#followDisplay(), { once: true });
  }
}

function isOpen() {
  return document.body.classList.contains("has-picture");
}

/**
 * Rows that are the same stay, so that a screen reader tells only of the new ones.
 * @param {string[]} rows
 */
function showPrinted(rows) {
  const text = byId("picture-text");
  while (text.childElementCount > rows.length) text.lastElementChild?.remove();
  rows.forEach((row, index) => {
    const shown = text.children[index] ?? text.appendChild(make("p"));
    if (shown.textContent !== row) shown.textContent = row;
  });
}
