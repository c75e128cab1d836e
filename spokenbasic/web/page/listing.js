// The listing: the marks that the session's state puts on its rows, and what keys and clicks do there.

import { byId } from "./dom.js";
import { RowEditor } from "./row-editor.js";
import { Rows } from "./rows.js";

/** @import { ListingChange, State } from "./frames.js" */
/** @import { Link } from "./link.js" */
/** @typedef {"margin" | "statement"} Part */

const CHARACTER_WIDTH = 0.6;

export class Listing {
  #rows = new Rows(() => this.#putMarks());
  #editor;
  /** @type {(() => void)[]} */
  #unmark = [];
  /** @type {State | undefined} */
  #state;
  #place = "";

  /**
   * @param {Link} link
   * @param {(text: string) => void} rescue takes an edit that can no longer be made
   */
  constructor(link, rescue) {
    const { list, view } = this.#rows;
    this.link = link;
    this.#editor = new RowEditor(this.#rows, link, rescue);
    list.addEventListener("click", (event) => this.#clicked(/** @type {HTMLElement} */ (event.target)));
    list.addEventListener("keydown", (event) =>
      this.#editor.row ? this.#pressedInEdit(event) : this.#pressed(event),
    );
    list.addEventListener("focusin", () => this.#putMarks());
    new ResizeObserver(() => {
      this.tellRoom();
      if (!list.contains(document.activeElement)) this.#reveal();
    }).observe(view);
  }

  clear() {
    this.change({ splices: [{ start: 0, remove: this.#rows.all.length, rows: [] }], numbers: [] });
    this.#place = "";
  }

  /** So that "page down" goes as far as can be seen. */
  tellRoom() {
    const { list, view, height } = this.#rows;
    const width = CHARACTER_WIDTH * Number.parseFloat(getComputedStyle(list).fontSize);
    this.link.send({
      type: "room",
      rows: Math.floor(view.clientHeight / height),
      columns: Math.floor(view.clientWidth / width),
    });
  }

  /** @param {ListingChange} change */
  change(change) {
    const focused = this.#rows.indexOf(document.activeElement);
    this.#rows.change(change, this.#editor.row);
    this.#editor.follow();
    if (focused >= 0 && document.activeElement === document.body) this.#focus(focused);
  }

  /** @param {State} state */
  show(state) {
    const place = [state.top, state.focus, state.revision].join();
    this.#state = state;
    this.#putMarks();
    if (place !== this.#place) this.#reveal();
    this.#place = place;
  }

  #reveal() {
    if (!this.#state || this.#editor.row) return;
    const { top, focus } = this.#state;
    const index = this.#rows.numbers.findIndex((number) => number >= (focus ?? top));
    this.#rows.reveal(index < 0 ? this.#rows.numbers.length - 1 : index, focus === null);
  }

  #putMarks() {
    if (!this.#state) return;
    const { list, numbers } = this.#rows;
    const shown = (/** @type {number | null} */ number) => this.#rows.shownAt(numbers.indexOf(number ?? -1));
    const current = shown(this.#state.current_line);
    // Tab has one stop in the listing.
    const stop = list.querySelector(":focus") ?? current?.statement ?? list.querySelector(".statement");
    for (const undo of this.#unmark.splice(0)) undo();
    this.#mark(stop, "tabindex", "0");
    this.#mark(current?.item, "aria-current", "true");
    this.#mark(shown(this.#state.next_line)?.item, "data-next", "");
    for (const number of this.#state.breakpoints) this.#mark(shown(number)?.margin, "aria-pressed", "true");
  }

  /**
   * @param {Element | null | undefined} element
   * @param {string} name
   * @param {string} value
   */
  #mark(element, name, value) {
    if (!element) return;
    const before = element.getAttribute(name);
    element.setAttribute(name, value);
    this.#unmark.push(() =>
      before === null ? element.removeAttribute(name) : element.setAttribute(name, before),
    );
  }

  /**
   * @param {number} wanted
   * @param {Part} part
   */
  #focus(wanted, part = "statement") {
    const index = Math.min(Math.max(wanted, 0), this.#rows.all.length - 1);
    this.#rows.reveal(index);
    (this.#rows.shownAt(index)?.[part] ?? byId("entry")).focus();
  }

  /** @param {HTMLElement} target */
  #clicked(target) {
    const index = this.#rows.indexOf(target);
    if (target.matches(".margin") && !this.#state?.running) {
      this.link.enter(
        `${target.ariaPressed === "true" ? "CLEAR BREAKPOINT" : "BREAK AT"} ${target.textContent}`,
      );
    } else if (target.closest(".statement") && !getSelection()?.toString()) {
      this.#editor.open(index);
    }
  }

  /** @param {KeyboardEvent} event */
  #pressed(event) {
    const index = this.#rows.indexOf(document.activeElement);
    const part = document.activeElement?.matches(".margin") ? "margin" : "statement";
    const page = Math.floor(this.#rows.view.clientHeight / this.#rows.height);
    /** @type {Record<string, [number, Part]>} */
    const moves = {
      ArrowUp: [index - 1, part],
      ArrowDown: [index + 1, part],
      ArrowLeft: [index, "margin"],
      ArrowRight: [index, "statement"],
      PageUp: [index - page, part],
      PageDown: [index + page, part],
      Home: [0, part],
      End: [Infinity, part],
    };
    const move = moves[event.key];
    if (!move || event.altKey || event.metaKey) return;
    event.preventDefault();
    this.#focus(...move);
  }

  /** @param {KeyboardEvent} event */
  #pressedInEdit(event) {
    if (event.isComposing || !["Enter", "Escape"].includes(event.key)) return;
    event.preventDefault();
    const index = this.#rows.indexOf(document.activeElement);
    if (event.key === "Enter") this.#editor.keep();
    else this.#editor.drop();
    this.#focus(index);
  }
}
