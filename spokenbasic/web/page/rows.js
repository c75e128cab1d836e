// The listing's rows. Of a long program only those near the view are in the page, with blank room for the rest.

import { byId, drawn, make } from "./dom.js";

/** @import { ListingChange, Row } from "./frames.js" */
/** @typedef {{ item: HTMLLIElement, margin: HTMLButtonElement, statement: HTMLButtonElement }} Shown */

const MOST_SHOWN = 160;
const BEFORE_VIEW = 45;
const SLACK = 25;

export class Rows {
  list = byId("listing");
  view = byId("listing-view");
  /** @type {Row[]} */
  all = [];
  /** @type {number[]} */
  numbers = [];
  /** @type {Map<Row, Shown>} */
  #shown = new Map();
  #first = 0;

  /** @param {() => void} afterDrawing */
  constructor(afterDrawing) {
    this.afterDrawing = afterDrawing;
    this.view.addEventListener("scroll", () => this.#followScroll(), { passive: true });
  }

  get height() {
    return Number.parseFloat(getComputedStyle(this.list).lineHeight);
  }

  /**
   * @param {ListingChange} change
   * @param {Row | undefined} busy keeps its elements if only its marks have changed
   */
  change({ splices, numbers }, busy) {
    for (const { start, remove, rows } of splices) {
      const shown = busy && this.all.slice(start, start + remove).includes(busy) && this.#shown.get(busy);
      const same = shown ? rows.findIndex((row) => textOf(row) === textOf(busy)) : -1;
      if (shown && same >= 0) {
        fill(shown, /** @type {Row} */ (rows[same]));
        rows[same] = Object.assign(
          busy,
          { error: undefined, is_changed: false, is_doubted: false },
          rows[same],
        );
      }
      this.all = this.all.slice(0, start).concat(rows, this.all.slice(start + remove));
    }
    this.numbers = numbers ?? this.numbers;
    this.list.style.setProperty("--digits", String(Math.max(2, String(this.numbers.at(-1) ?? 0).length)));
    this.#draw(this.#first);
  }

  /** @param {number} index */
  shownAt(index) {
    const row = this.all[index];
    return row && this.#shown.get(row);
  }

  /** @param {Element | null} element */
  indexOf(element) {
    const item = element?.closest("#listing li");
    return item ? this.#first + [...this.list.children].indexOf(item) : -1;
  }

  /**
   * Not `scrollIntoView`, which would also move the page.
   * @param {number} index
   */
  reveal(index, atTop = false) {
    if (!this.shownAt(index)) this.#draw(index - BEFORE_VIEW);
    const { view } = this;
    const item = this.shownAt(index)?.item;
    if (!item) return;
    const around = Math.min(this.height, view.clientHeight / 5);
    const least = item.offsetTop + item.offsetHeight + around - view.clientHeight;
    view.scrollTop = atTop
      ? item.offsetTop
      : Math.min(Math.max(view.scrollTop, least), item.offsetTop - around);
  }

  #followScroll() {
    if (this.all.length <= MOST_SHOWN) return;
    const { scrollTop } = this.view;
    const items = /** @type {HTMLElement[]} */ ([...this.list.children]);
    const place = items.findIndex((item) => item.offsetTop + item.offsetHeight > scrollTop);
    const anchor = place > 0 ? items[place] : undefined;
    if (!anchor) return this.#draw(Math.floor(scrollTop / this.height) - BEFORE_VIEW);
    if (Math.abs(place - BEFORE_VIEW) < SLACK) return;
    // Rows that wrap are taller than the room that stood for them.
    const top = anchor.offsetTop;
    this.#draw(this.#first + place - BEFORE_VIEW);
    if (anchor.offsetTop !== top) this.view.scrollTop += anchor.offsetTop - top;
  }

  /** @param {number} first */
  #draw(first) {
    const count = this.all.length;
    this.#first = Math.max(0, Math.min(first, count - MOST_SHOWN));
    const wanted = this.all.slice(this.#first, this.#first + MOST_SHOWN);
    const before = this.#shown;
    this.#shown = new Map(wanted.map((row) => [row, before.get(row) ?? made(row)]));
    for (const [row, { item }] of before) if (!this.#shown.has(row)) item.remove();
    let next = this.list.firstElementChild;
    let index = this.#first;
    for (const { item, margin } of this.#shown.values()) {
      if (item === next) next = item.nextElementSibling;
      else this.list.insertBefore(item, next);
      const number = String(this.numbers[index++]);
      if (margin.textContent !== number)
        Object.assign(margin, { textContent: number, ariaLabel: `Breakpoint at ${number}` });
      if (count > MOST_SHOWN || item.ariaSetSize)
        Object.assign(item, { ariaPosInSet: index, ariaSetSize: count });
    }
    this.list.style.paddingBlock = `${this.#first}lh ${count - index}lh`;
    this.afterDrawing();
  }
}

/** @param {Row} row */
export function textOf(row) {
  return row.text ?? row.runs.map(([text]) => text).join("");
}

/** @param {Row} row */
function made(row) {
  const [margin, statement] = [make("button", "margin"), make("button", "statement")];
  margin.tabIndex = statement.tabIndex = -1;
  margin.ariaPressed = "false";
  return fill({ item: make("li", "", margin, statement), margin, statement }, row);
}

/**
 * @param {Shown} shown
 * @param {Row} row
 */
function fill(shown, row) {
  const { item, statement } = shown;
  statement.replaceChildren(...drawn(row.runs));
  statement.ariaLabel = row.runs.length ? null : "Empty line";
  statement.ariaDescription = row.is_doubted ? "may be misheard" : null;
  item.className = row.is_doubted ? "is-doubted" : row.is_changed ? "is-changed" : "";
  item.style.setProperty("--depth", String(row.depth));
  item.querySelector(".fault")?.remove();
  if (row.error) item.append(make("p", row.is_warning ? "fault is-warning" : "fault", row.error));
  return shown;
}
