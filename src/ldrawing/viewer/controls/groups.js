/** The tree of groups, from which each can be folded. */

import { ancestors, byName } from "../state/network.js";
import { Buckets } from "../state/traversal.js";
import { button, element, icon, list } from "./dom.js";
import { nodeRow } from "./links.js";
import { vertexCount } from "./terms.js";

/** @import { Session } from "../state/session.js" */

/** @param {Session} session */
export function groupTree(session) {
  const { graph, state } = session;
  const all = [...graph.keys.keys()].slice(graph.vertexCount);
  const sizes = new Int32Array(graph.keys.length).fill(1, 0, graph.vertexCount);
  for (const node of [...sizes.keys()].slice(0, graph.vertexCount).concat(all.toReversed())) {
    if (graph.parents[node] >= 0) sizes[graph.parents[node]] += sizes[node];
  }
  const children = new Buckets(
    sizes.length + 1,
    graph.parents.map((parent, node) => (node < graph.vertexCount ? -1 : parent + 1)),
  );
  /** Last first, as they are taken from the end. @param {number} parent */
  const inside = (parent) =>
    [...children.of(parent + 1)].sort((one, other) => byName(graph, other, one));
  const shown = [];
  const waiting = inside(-1);
  for (let group = waiting.pop(); group !== undefined; group = waiting.pop()) {
    if (sizes[group]) shown.push(group);
    if (!state.folded.includes(group)) waiting.push(...inside(group));
  }

  const { texts } = session.data.scene.layers.graph;
  const headings = new Map(texts["group-labels"].map(({ owner, string }) => [owner, string]));
  const tree = list(
    shown,
    (group) => {
      const size = element(
        "small",
        { title: vertexCount(graph, sizes[group]) },
        String(sizes[group]),
      );
      if (!session.drawing.canFold) return [nodeRow(session, group)[0], size];
      const toggle = button(icon("chevron"), () => session.toggleGroup(group), {
        class: "link group",
        "aria-expanded": !state.folded.includes(group),
        "data-keep": `group ${group}`,
      });
      toggle.append(headings.get(group - graph.vertexCount) || graph.shortLabels[group]);
      toggle.style.marginInlineStart = `${12 * Math.min(ancestors(graph, group).length, 8)}px`;
      return [toggle, size];
    },
    200,
  );
  if (!session.drawing.canFold) return [tree];
  // Folding a group that holds everything would leave one dot.
  const foldAll = () =>
    session.fold(all.filter((group) => sizes[group] < graph.vertexCount || all.length === 1));
  const actions = [
    button("Fold all", foldAll, { "data-keep": "fold" }),
    button("Unfold all", () => session.fold([]), { "data-keep": "unfold" }),
  ];
  return [element("div", { class: "actions" }, ...actions), tree];
}
