/** The panel's content while nothing is pinned: key, legend, groups and controls. */

import { element, list } from "./dom.js";
import { groupTree } from "./groups.js";
import { key, legend } from "./key.js";
import { SHORTCUTS } from "./keyboard.js";
import { nodeRow } from "./links.js";
import { counted } from "./wording.js";

/** @import { Child } from "./dom.js" */
/** @import { Session } from "../state/session.js" */

/** @param {Session} session @param {Map<string, boolean>} opened Which parts the user opened.
 * @returns {Child[]} */
export function overview(session, opened) {
  const { graph, view } = session;
  /** @param {string} title @param {boolean} open @param {Child[]} content */
  const part = (title, open, ...content) => {
    const made = element(
      "details",
      { open: opened.get(title) ?? open },
      element("summary", {}, title),
      ...content,
    );
    made.addEventListener("toggle", () => opened.set(title, made.open));
    return made;
  };
  const hubs = list(
    view.ranking,
    (node) => {
      const [name] = nodeRow(session, node);
      return [name, element("small", {}, counted(session.network.degree(node), "arc"))];
    },
    8,
  );
  return [
    !graph.vertexCount && element("p", {}, "The graph is empty."),
    part("How to read this", true, ...key(session)),
    graph.keys.length > graph.vertexCount && part("Groups", true, ...groupTree(session)),
    view.scene.legend.length > 0 && part("Legend", true, legend(session)),
    graph.sources.length > 0 && part("Most connected", true, hubs),
    part("Mouse and keyboard", false, controls()),
  ];
}

function controls() {
  const rows = [
    ["Drag", "Pan"],
    ["Wheel, pinch", "Zoom"],
    ["Shift-click", "Path from the pinned vertex"],
    ["Arrow keys", "Pan"],
  ].map(([how, what]) => [element("dt", {}, how), element("dd", {}, what)]);
  const keys = SHORTCUTS.map(({ keys, text }) => [
    element("dt", {}, element("kbd", {}, keys[0])),
    element("dd", {}, text),
  ]);
  return element("dl", {}, ...rows.flat(), ...keys.flat());
}
