/** The bar above the drawing: title, search, filters and commands. */

import { CHANGES } from "../state/network.js";
import { button, element, iconButton } from "./dom.js";
import { ZOOM_STEP } from "./keyboard.js";
import { savePng, saveSvg } from "./save.js";
import { searchBox } from "./search.js";
import { arcCount, capitalized, termsOf, vertexCount } from "./terms.js";

/** @import { Session } from "../state/session.js" */

/** @param {Session} session @param {() => void} togglePanel */
export function toolbar(session, togglePanel) {
  const { graph, stage, data } = session;
  const search = searchBox(graph, `Find a ${termsOf(graph).vertex}`, {
    choose: (node) => {
      session.choose(node);
      session.reveal();
      stage.screen.canvas.focus({ preventScroll: true });
    },
    preview: (node) => session.point(node < 0 ? null : { kind: "node", number: node }),
  });
  // In a collapsed graph of imports, an arc has an edge for each import.
  const arcs = (graph.ofImports ? graph.edges.arc : graph.sources).length;
  const size = `${vertexCount(graph, graph.vertexCount)}, ${arcCount(graph, arcs)}`;
  const { title } = data.scene;
  const cycles = button("Cycles", () => session.toggleCycles(), { title: "Light every cycle" });
  session.addEventListener("change", () => {
    cycles.ariaPressed = String(session.state.show === "cycles");
  });
  /** @param {string} format @param {typeof saveSvg} save */
  const saver = (format, save) => {
    const label = `Save the view as ${format}`;
    return button(format, () => save(stage), { "aria-label": label, title: label });
  };
  const panelButton = iconButton("panel", "Key and details", togglePanel);
  const bar = element(
    "div",
    { class: "toolbar" },
    element("div", { class: "title" }, element("h1", { title }, title), element("small", {}, size)),
    search.element,
    zoomButtons(session),
    switches(session),
    element(
      "div",
      { class: "commands" },
      cycles,
      element("div", { class: "joined" }, saver("SVG", saveSvg), saver("PNG", savePng)),
      panelButton,
    ),
  );
  return { element: bar, searchInput: search.input, panelButton };
}

/** @param {Session} session */
function zoomButtons({ stage }) {
  return element(
    "div",
    { class: "zoom joined", role: "group", "aria-label": "Zoom" },
    iconButton("minus", "Zoom out", () => stage.zoom(1 / ZOOM_STEP)),
    iconButton("plus", "Zoom in", () => stage.zoom(ZOOM_STEP)),
    iconButton("fit", "Fit the drawing", () => stage.frame()),
  );
}

/** A box to tick for each change that a diff has, and for each kind of arc. @param {Session} session */
function switches(session) {
  const { allChanges, kinds } = session.graph;
  const changes = /** @type {const} */ (["added", "removed", "altered", "unchanged"])
    .filter((name) => allChanges & ~CHANGES.unchanged && allChanges & CHANGES[name])
    .map((name) => ({ role: name, label: capitalized(name), bit: CHANGES[name] }));
  const boxes = [...changes, ...kinds.switches.map((of) => ({ ...of, role: "" }))].map(
    ({ role, label, bit }) => {
      const change = () => session.update({ hidden: session.state.hidden ^ bit });
      const box = element("input", { type: "checkbox", change });
      session.addEventListener("change", () => {
        box.checked = !(session.state.hidden & bit);
      });
      return element("label", { class: role }, box, label);
    },
  );
  const attributes = { class: "filters", role: "group", "aria-label": "What is shown" };
  return boxes.length > 0 && element("div", attributes, ...boxes);
}
