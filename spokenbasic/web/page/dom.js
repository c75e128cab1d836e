// Building the page. Text only ever goes in as text.

/** @import { Runs, Tail } from "./frames.js" */

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} classes
 * @param {(Node | string)[]} children
 */
export function make(tag, classes = "", ...children) {
  const element = document.createElement(tag);
  if (classes) element.className = classes;
  element.append(...children);
  return element;
}

/** @param {Runs} runs */
export function drawn(runs) {
  return runs.map(([text, classes]) => (classes ? make("span", classes, text) : text));
}

/**
 * A button that types a line.
 * @param {string} line
 * @param {(Node | string)[]} children
 */
export function lineButton(line, ...children) {
  const button = make("button", "", ...children);
  button.dataset.line = line;
  return button;
}

/**
 * @template Item
 * @param {HTMLElement} parent
 * @param {Tail<Item>} tail
 * @param {(item: Item) => Node} draw
 */
export function followTail(parent, { keep, add }, draw) {
  for (let extra = parent.childElementCount - keep; extra > 0; extra--) parent.firstElementChild?.remove();
  parent.append(...add.map(draw));
}

/**
 * Keeps a view at its end as its size changes, unless the user has scrolled back.
 * @param {HTMLElement} view
 * @returns {() => void} what to call when there is more in it
 */
export function endKeeper(view) {
  let reached = 0;
  const toEnd = () => {
    view.scrollTop = view.scrollHeight;
    reached = view.scrollTop;
  };
  new ResizeObserver(
    () => view.scrollTop >= Math.min(reached, view.scrollHeight - view.clientHeight) - 1 && toEnd(),
  ).observe(view);
  return toEnd;
}
