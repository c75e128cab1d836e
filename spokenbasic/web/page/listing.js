// The listing: its rows, the marks in its margin, moving in it by keys, and editing a row in place.

import { byId, drawn, make } from "./dom.js";

/** @import { ListingChange, Row, State } from "./frames.js" */
/** @import { Link } from "./link.js" */
/** @typedef {{ item: HTMLLIElement, margin: HTMLButtonElement, statement: HTMLButtonElement, number: number, text: string }} Shown */

export class Listing {
  #list = byId("listing");
  #view = byId("listing-view");
  /** @type {Shown[]} */
  #rows = [];
  /** @type {number[]} */
  #numbers = [];
  /** @type {(() => void)[]} */
  #unmark = [];
  /** @type {HTMLElement | undefined} the one stop that Tab has in the listing */
  #stop;
  /** @type {{ row: Shown, box: HTMLTextAreaElement } | undefined} */
  #editing;
  /** @type {State | undefined} */
  #state;
  #place = "";

  /**
   * @param {Link} link
   * @param {(text: string) => void} rescue takes an edit that can no longer be made
   */
  constructor(link, rescue) {
    this.link = link;
    this.rescue = rescue;
    this.#list.addEventListener("click", (event) => this.#clicked(/** @type {HTMLElement} */ (event.target)));
    this.#list.addEventListener("keydown", (event) => this.#pressed(event));
    new ResizeObserver(() => this.tellRoom()).observe(this.#view);
    addEventListener("pagehide", () => this.#abandonEdit());
  }

  clear() {
    this.change({ splices: [{ start: 0, remove: this.#rows.length, rows: [] }], numbers: [] });
    this.#place = "";
  }

  /** So that "page down" goes as far as can be seen. */
  tellRoom() {
    const { lineHeight, fontSize } = getComputedStyle(this.#list);
    const rows = Math.floor(this.#view.clientHeight / Number.parseFloat(lineHeight));
    this.link.send({
      type: "room",
      rows,
      columns: Math.floor(this.#view.clientWidth / (0.6 * Number.parseFloat(fontSize))),
    });
  }

  /** @param {ListingChange} change */
  change({ splices, numbers }) {
    const focused = this.#indexOf(document.activeElement);
    for (const { start, remove, rows } of splices) this.#splice(start, remove, rows);
    this.#numbers = numbers ?? this.#numbers;
    this.#rows.forEach((row, index) => {
      const number = this.#numbers[index] ?? 0;
      if (row.number === number) return;
      row.number = number;
      row.margin.textContent = String(number);
      row.margin.ariaLabel = `Breakpoint at ${number}`;
    });
    this.#list.style.setProperty("--digits", String(Math.max(2, String(this.#numbers.at(-1) ?? 0).length)));
    if (focused >= 0 && !this.#list.contains(document.activeElement)) this.#focus(focused);
    if (this.#state) this.show(this.#state);
  }

  /** @param {State} state */
  show(state) {
    this.#state = state;
    for (const undo of this.#unmark.splice(0)) undo();
    const current = this.#row(state.current_line);
    this.#mark(current?.item, "aria-current", "true");
    this.#mark(this.#row(state.next_line)?.item, "data-next", "");
    for (const number of state.breakpoints) this.#mark(this.#row(number)?.margin, "aria-pressed", "true");
    if (!this.#list.contains(document.activeElement)) this.#makeStop((current ?? this.#rows[0])?.statement);
    const place = [state.top, state.focus, state.revision].join();
    if (place === this.#place || this.#editing) return;
    this.#place = place;
    const row =
      state.focus === null
        ? this.#rows.find(({ number }) => number >= state.top)
        : (this.#row(state.focus) ?? current);
    if (!row) return;
    const reveal = () => place === this.#place && this.#reveal(row.item, state.focus === null);
    reveal();
    // Rows that wrap take their true height only once they have come into view.
    requestAnimationFrame(() => requestAnimationFrame(reveal));
  }

  /**
   * @param {number} start
   * @param {number} remove
   * @param {Row[]} rows
   */
  #splice(start, remove, rows) {
    const made = rows.map(shown);
    const gone = this.#rows.slice(start, start + remove);
    const editing = this.#editing;
    if (editing && gone.includes(editing.row)) {
      // A row whose marks have changed is left as it is, so as not to disturb the typing.
      const same = made.findIndex(({ text }) => text === editing.row.text);
      if (same < 0) this.#abandonEdit();
      else made[same] = editing.row;
    }
    const kept = this.#editing?.row;
    for (const row of gone) if (row !== kept) row.item.remove();
    let next = this.#rows[start + remove]?.item ?? null;
    for (const row of made.toReversed()) {
      if (row !== kept) this.#list.insertBefore(row.item, next);
      next = row.item;
    }
    this.#rows = this.#rows.slice(0, start).concat(made, this.#rows.slice(start + remove));
  }

  /** @param {number | null} number */
  #row(number) {
    return number === null ? undefined : this.#rows[this.#numbers.indexOf(number)];
  }

  /** @param {Element | null} element */
  #indexOf(element) {
    const item = element?.closest("#listing li");
    return item ? this.#rows.findIndex((row) => row.item === item) : -1;
  }

  /**
   * @param {HTMLElement | undefined} element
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
   * Not `scrollIntoView`, which would also move the page.
   * @param {HTMLElement} item
   * @param {boolean} atTop
   */
  #reveal(item, atTop) {
    const view = this.#view;
    const context = Math.min(item.offsetHeight, view.clientHeight / 5);
    const [lowest, highest] = [
      item.offsetTop + item.offsetHeight + context - view.clientHeight,
      item.offsetTop - context,
    ];
    view.scrollTop = atTop ? item.offsetTop : Math.min(Math.max(view.scrollTop, lowest), highest);
  }

  /** @param {HTMLElement | undefined} button */
  #makeStop(button) {
    if (this.#stop) this.#stop.tabIndex = -1;
    if (button) button.tabIndex = 0;
    this.#stop = button;
  }

  /**
   * @param {number} index
   * @param {"margin" | "statement"} part
   */
  #focus(index, part = "statement") {
    this.#makeStop(this.#rows[Math.min(Math.max(index, 0), this.#rows.length - 1)]?.[part]);
    (this.#stop ?? byId("entry")).focus();
  }

  /** @param {HTMLElement} target */
  #clicked(target) {
    const row = this.#rows[this.#indexOf(target)];
    if (row?.margin.contains(target) && !this.#state?.running) {
      this.link.enter(`${row.margin.ariaPressed === "true" ? "CLEAR BREAKPOINT" : "BREAK AT"} ${row.number}`);
    } else if (row?.statement.contains(target) && getSelection()?.isCollapsed !== false) {
      this.#edit(row);
    }
  }

  /** @param {KeyboardEvent} event */
  #pressed(event) {
    if (this.#editing) return this.#pressedInEdit(event);
    const index = this.#indexOf(document.activeElement);
    const part = document.activeElement?.matches(".margin") ? "margin" : "statement";
    /** @type {Record<string, [number, "margin" | "statement"]>} */
    const moves = {
      ArrowUp: [index - 1, part],
      ArrowDown: [index + 1, part],
      ArrowLeft: [index, "margin"],
      ArrowRight: [index, "statement"],
      PageUp: [index - 15, part],
      PageDown: [index + 15, part],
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
    event.stopPropagation();
    const index = this.#indexOf(document.activeElement);
    if (event.key === "Enter") this.#commitEdit();
    else this.#closeEdit();
    this.#focus(index);
  }

  /** @param {Shown} row */
  #edit(row) {
    const box = make("textarea");
    Object.assign(box, { value: row.text, rows: 1, spellcheck: false, ariaLabel: `Line ${row.number}` });
    // Going to another window is not leaving the line.
    box.addEventListener("blur", () => document.activeElement !== box && this.#commitEdit());
    row.statement.after(box);
    box.focus();
    row.statement.hidden = true;
    this.#editing = { row, box };
  }

  /** @returns {{ number: number, statement: string } | undefined} the edit, unless nothing was changed */
  #closeEdit() {
    if (!this.#editing) return;
    const { row, box } = this.#editing;
    this.#editing = undefined;
    row.statement.hidden = false;
    box.remove();
    return box.value === row.text
      ? undefined
      : { number: row.number, statement: box.value.replaceAll("\n", " ") };
  }

  #commitEdit() {
    const edit = this.#closeEdit();
    if (edit && !this.link.enter(asLine(edit), edit)) this.rescue(asLine(edit));
  }

  #abandonEdit() {
    const edit = this.#closeEdit();
    if (edit) this.rescue(asLine(edit));
  }
}

/** @param {{ number: number, statement: string }} edit */
function asLine({ number, statement }) {
  return `${number} ${statement}`;
}

/**
 * @param {Row} row
 * @returns {Shown}
 */
function shown(row) {
  const margin = make("button", "margin");
  const statement = make("button", "statement", ...drawn(row.runs));
  const text = row.text ?? statement.textContent;
  const item = make(
    "li",
    row.is_doubted ? "is-doubted" : row.is_changed ? "is-changed" : "",
    margin,
    statement,
  );
  margin.tabIndex = statement.tabIndex = -1;
  margin.ariaPressed = "false";
  if (!text) statement.ariaLabel = "Empty line";
  if (row.is_doubted) statement.append(make("span", "unseen", " (may be misheard)"));
  if (row.depth) item.style.setProperty("--depth", String(row.depth));
  if (row.error) item.append(make("p", row.is_warning ? "fault is-warning" : "fault", row.error));
  return { item, margin, statement, number: -1, text };
}
