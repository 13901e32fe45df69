/** A box that finds nodes by name as one types. */

import { matches } from "../state/matching.js";
import { element, fill, icon } from "./dom.js";
import { termsOf } from "./terms.js";

/** @import { Graph } from "../types.js" */

const MAX_SHOWN = 40;

/**
 * @param {Graph} graph @param {string} label
 * @param {{choose: (node: number) => void, preview: (node: number) => void}} handlers
 */
export function searchBox(graph, label, { choose, preview }) {
  // Several viewers may share a notebook's page.
  const id = `ldrawing-${Math.random().toString(36).slice(2)}`;
  const input = element("input", {
    type: "search",
    role: "combobox",
    placeholder: label,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "aria-label": label,
    "aria-autocomplete": "list",
    "aria-controls": id,
    "aria-expanded": false,
  });
  const options = element("ul", { id, role: "listbox", "aria-label": "Matches" });
  const count = element("p", { role: "status" });
  const popup = element("div", { class: "matches", hidden: true }, options, count);
  /** @type {number[]} */
  let shown = [];
  let active = 0;

  /** @param {boolean} isOpen */
  const setOpen = (isOpen) => {
    popup.hidden = !isOpen;
    input.ariaExpanded = String(isOpen);
    if (!isOpen) input.removeAttribute("aria-activedescendant");
    if (!isOpen || !shown.length) preview(-1);
  };
  /** @param {number} at */
  const activate = (at) => {
    if (!shown.length) return;
    active = (at + shown.length) % shown.length;
    for (const option of options.children)
      option.ariaSelected = String(option.id === `${id}-${active}`);
    options.children[active].scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", `${id}-${active}`);
    preview(shown[active]);
  };
  /** @param {number} node */
  const accept = (node) => {
    input.value = "";
    setOpen(false);
    choose(node);
  };
  /** @param {number} node @param {number} at */
  const option = (node, at) => {
    const name = graph.labels[node];
    const aside =
      node >= graph.vertexCount
        ? termsOf(graph).group
        : graph.keys[node] !== name && graph.keys[node];
    const listeners = {
      click: () => accept(node),
      pointermove: () => at !== active && activate(at),
    };
    const attributes = { id: `${id}-${at}`, role: "option", ...listeners };
    return element(
      "li",
      attributes,
      element("span", {}, name),
      aside && element("small", {}, aside),
    );
  };
  const update = () => {
    const found = input.value.trim() ? matches(graph, input.value) : [];
    shown = found.slice(0, MAX_SHOWN);
    fill(options, ...shown.map(option));
    const total = `${found.length.toLocaleString("en")} ${found.length === 1 ? "match" : "matches"}`;
    count.textContent =
      found.length > shown.length ? `The best ${shown.length} of ${total}` : total;
    setOpen(input.value.trim() !== "");
    activate(0);
  };

  input.addEventListener("input", update);
  input.addEventListener("focus", update);
  input.addEventListener("blur", () => setOpen(false));
  // Pressing on an option must not take the focus, which would close the list before the click.
  popup.addEventListener("mousedown", (event) => event.preventDefault());
  input.addEventListener("keydown", (event) => {
    if (popup.hidden || event.isComposing) return;
    if (event.key === "ArrowDown") activate(active + 1);
    else if (event.key === "ArrowUp") activate(active - 1);
    else if (event.key === "Enter" && shown.length) accept(shown[active]);
    else if (event.key === "Escape") {
      input.value = "";
      setOpen(false);
    } else return;
    event.preventDefault();
    event.stopPropagation();
  });
  return { element: element("div", { class: "search" }, icon("search"), input, popup), input };
}
