/** The panel's content while nothing is pinned: key, legend, groups and controls. */

import { diffSummary } from "./changes.js";
import { cyclesInBrief } from "./cycles.js";
import { element, list } from "./dom.js";
import { groupTree } from "./groups.js";
import { key, legend } from "./key.js";
import { SHORTCUTS } from "./keyboard.js";
import { nodeRow } from "./links.js";
import { capitalized, numeral, termsOf } from "./terms.js";

/** @import { Child } from "./dom.js" */
/** @import { Session } from "../state/session.js" */

/** @param {Session} session @param {Map<string, boolean>} opened Which parts the user opened.
 * @returns {Child[]} */
export function overview(session, opened) {
  const { graph, view, drawing } = session;
  /** @param {string} title @param {boolean} open @param {Child[]} content */
  const part = (title, open, ...content) => {
    if (!content.length) return null;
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
    drawing.ranking,
    (node) => {
      const [name] = nodeRow(session, node);
      const { up, down } = session.network;
      const [entering, leaving] = [up, down].map(({ arcs }) => numeral(arcs.size(node)));
      return [name, element("small", {}, `${entering} in, ${leaving} out`)];
    },
    8,
  );
  const hasGroups = graph.keys.length > graph.vertexCount && !session.submaps;
  return [
    !graph.vertexCount && element("p", {}, "The graph is empty."),
    part("Changes", true, ...diffSummary(session)),
    part("How to read this", true, ...key(session)),
    view.scene.legend.length > 0 && part("Legend", true, legend(session)),
    part("Cycles", true, ...cyclesInBrief(session)),
    hasGroups && part(capitalized(termsOf(graph).groups), true, ...groupTree(session)),
    graph.sources.length > 0 && !session.submaps && part("Most connected", true, hubs),
    part("Mouse and keyboard", false, controls(session)),
  ];
}

/** @param {Session} session */
function controls({ graph, data }) {
  const rows = [
    ["Drag", "Pan"],
    ["Wheel, pinch", "Zoom"],
    ["Shift-click", "Path from what is pinned"],
    ["Arrow keys", "Pan"],
  ].map(([how, what]) => [element("dt", {}, how), element("dd", {}, what)]);
  const keys = SHORTCUTS.filter(({ needsMap }) => data.submaps || !needsMap).map(
    ({ keys, text }) => [
      element("dt", {}, element("kbd", {}, keys[0])),
      element("dd", {}, typeof text === "string" ? text : text(termsOf(graph))),
    ],
  );
  return element("dl", {}, ...rows.flat(), ...keys.flat());
}
