// Editing one row of the listing in place. Leaving the row keeps the edit.

import { make } from "./dom.js";
import { textOf } from "./rows.js";

/** @import { Row } from "./frames.js" */
/** @import { Link } from "./link.js" */
/** @import { Rows } from "./rows.js" */

export class RowEditor {
  /** @type {{ row: Row, number: number, box: HTMLTextAreaElement, statement: HTMLElement } | undefined} */
  #open;

  /**
   * @param {Rows} rows
   * @param {Link} link
   * @param {(text: string) => void} rescue takes an edit that can no longer be made
   */
  constructor(rows, link, rescue) {
    this.rows = rows;
    this.link = link;
    this.rescue = rescue;
    addEventListener("pagehide", () => this.#finish(false));
  }

  get row() {
    return this.#open?.row;
  }

  /** @param {number} index */
  open(index) {
    const [row, number, statement] = [
      this.rows.all[index],
      this.rows.numbers[index],
      this.rows.shownAt(index)?.statement,
    ];
    if (!row || number === undefined || !statement) return;
    this.keep();
    const box = Object.assign(make("textarea"), {
      value: textOf(row),
      rows: 1,
      spellcheck: false,
      ariaLabel: `Line ${number}`,
    });
    // Later, since a row that is taken out of the page loses the focus first. Another window does not count.
    box.addEventListener("blur", () =>
      queueMicrotask(() => document.activeElement !== box && this.#open?.box === box && this.keep()),
    );
    statement.after(box);
    box.focus();
    statement.hidden = true;
    this.#open = { row, number, box, statement };
  }

  /** After a change: the row may have another number, or be gone. */
  follow() {
    if (!this.#open) return;
    const number = this.rows.numbers[this.rows.all.indexOf(this.#open.row)];
    if (number === undefined) this.#finish(false);
    else this.#open.number = number;
  }

  keep() {
    this.#finish(true);
  }

  drop() {
    const open = this.#open;
    this.#open = undefined;
    open?.statement.removeAttribute("hidden");
    open?.box.remove();
  }

  /** @param {boolean} canBeMade */
  #finish(canBeMade) {
    const open = this.#open;
    this.drop();
    if (!open || open.box.value === textOf(open.row)) return;
    const edit = { number: open.number, statement: open.box.value.replaceAll("\n", " ") };
    const line = `${edit.number} ${edit.statement}`;
    if (!(canBeMade && this.link.enter(line, edit))) this.rescue(line);
  }
}
