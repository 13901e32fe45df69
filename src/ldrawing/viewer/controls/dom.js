/** Builds elements. A string always becomes a text node, never markup. */

import { svgElement } from "../painting/svg.js";

/** @typedef {Node | string | false | null | undefined} Child */

const ICONS = {
  close: "M4 4l8 8M12 4l-8 8",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  search: "M10.3 10.3L14 14M11.5 7a4.5 4.5 0 1 1-9 0a4.5 4.5 0 1 1 9 0",
  panel: "M2 3h12v10H2zM10 3v10",
  locate: "M8 1.5V4M8 12v2.5M1.5 8H4M12 8h2.5M12 8a4 4 0 1 1-8 0a4 4 0 1 1 8 0",
  chevron: "M6 4l4 4l-4 4",
};

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | boolean | EventListener>} attributes A function is a listener.
 * @param {Child[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(name, value);
    else if (typeof value === "string" || name.startsWith("aria-"))
      made.setAttribute(name, `${value}`);
    else made.toggleAttribute(name, value);
  }
  fill(made, ...children);
  return made;
}

/** @param {Element} parent @param {Child[]} children */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flatMap((child) => child || []));
}

/** @param {Child} content @param {() => void} click
 * @param {Parameters<typeof element>[1]} attributes */
export function button(content, click, attributes = {}) {
  return element("button", { type: "button", click, ...attributes }, content);
}

/** @param {keyof typeof ICONS} name */
export function icon(name) {
  const attributes = { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true" };
  return svgElement("svg", attributes, svgElement("path", { d: ICONS[name] }));
}

/** @param {keyof typeof ICONS} name @param {string} label @param {() => void} click */
export function iconButton(name, label, click) {
  return button(icon(name), click, { class: "square", "aria-label": label, title: label });
}

/** @param {string} title @param {Child[]} children */
export function section(title, ...children) {
  return element("section", {}, element("h3", {}, title), ...children);
}

/** @param {Child[]} content */
export function note(...content) {
  return element("p", { class: "note" }, ...content);
}

/** Shows a long list a part at a time.
 * @template Item @param {Item[]} items @param {(item: Item) => Child[]} cells */
export function list(items, cells, firstPart = 12) {
  const rows = element("ul", { class: "list" });
  /** @param {number} count */
  const extend = (count) => {
    const start = rows.childElementCount;
    rows.append(
      ...items.slice(start, start + count).map((item) => element("li", {}, ...cells(item))),
    );
    const left = items.length - rows.childElementCount;
    more.textContent = `Show more (${left.toLocaleString("en")} left)`;
    if (!left) more.remove();
    return rows.children[start];
  };
  const more = button("", () => extend(200).querySelector("button")?.focus(), { class: "more" });
  const whole = element("div", {}, rows, more);
  extend(items.length <= firstPart + 3 ? items.length : firstPart);
  return whole;
}
