/** What the panel says about cycles: where they are, and which arcs to cut. */

import { versionOf } from "../state/emphasis.js";
import { ancestors, CHANGES } from "../state/network.js";
import { shortestPath } from "../state/traversal.js";
import { button, element, list, note, section } from "./dom.js";
import { arcRow, nodeRow, ownArcRow } from "./links.js";
import { arcCount, numeral, termsOf, vertexCount } from "./terms.js";
import { caveats } from "./wording.js";

/** @import { Child } from "./dom.js" */
/** @import { Session } from "../state/session.js" */

/** The arcs to cut; on a level below the top, those with an end inside it. @param {Session} session */
function arcsToCut({ graph, data, levels, state }) {
  const all = [...data.findings.toCut];
  if (!levels || state.level === levels.top) return all;
  /** @param {number} vertex */
  const isInside = (vertex) => ancestors(graph, vertex).some((group) => group === state.level);
  return all.filter((arc) => isInside(graph.sources[arc]) || isInside(graph.targets[arc]));
}

/** @param {Session} session @param {number} firstPart */
function toCut(session, firstPart) {
  const { graph, data } = session;
  const [arcs, total] = [arcsToCut(session), data.findings.toCut.length];
  if (!total) return null;
  if (!arcs.length) return note(`Of ${arcCount(graph, total)} to cut, none is here.`);
  const count =
    arcs.length < total ? `${numeral(arcs.length)} here, of ${numeral(total)}` : numeral(total);
  const part = section(
    `${termsOf(graph).toCut} (${count})`,
    note(termsOf(graph).aboutCut),
    list(arcs, (arc) => ownArcRow(session, arc), firstPart),
  );
  part.className = "warning to-cut";
  return part;
}

/** @param {Session} session @param {number} firstPart */
function betweenGroups(session, firstPart) {
  const { betweenGroups: arcs, nodes, sources, targets } = session.view.scene;
  const { groups, cycleOf } = termsOf(session.graph);
  if (!arcs.length) return null;
  const part = section(
    `Upward only between ${groups} (${numeral(arcs.length)})`,
    note(`These need not be cut to end the cycles of ${cycleOf}.`),
    list([...arcs], (arc) => arcRow(session, nodes[sources[arc]], nodes[targets[arc]]), firstPart),
  );
  part.className = "between-groups";
  return part;
}

/** For the panel while nothing is pinned. @param {Session} session @returns {Child[]} */
export function cyclesInBrief(session) {
  const parts = [toCut(session, 4), betweenGroups(session, 2)];
  if (!parts.some(Boolean)) return [];
  const all = button("List the cycles", () => session.toggleCycles(), { "data-keep": "cycles" });
  return [
    parts[0] ?? note(`No cycle of ${termsOf(session.graph).cycleOf} shows here.`),
    parts[1],
    parts[0] && element("div", { class: "actions" }, all),
  ];
}

/** @param {Session} session @param {number[][]} components @param {number[]} arcs On any cycle.
 * @returns {Child[]} */
export function allCycles(session, components, arcs) {
  const { graph, network, state } = session;
  if (!components.length) {
    return [note("There are no cycles."), caveats(session), betweenGroups(session, 6)];
  }
  const version = versionOf(network, state);
  // A cycle is the version's own exactly if one of its arcs is.
  const changed = new Set(
    arcs.filter((arc) => network.changes[arc] === version).map((arc) => network.sources[arc]),
  );
  /** @param {number[]} nodes */
  const isChanged = (nodes) => nodes.some((node) => changed.has(node));
  /** @param {number[]} nodes */
  const title = (nodes) => {
    if (nodes.length === 1) return "A loop";
    const text = `${vertexCount(graph, nodes.length)} that all reach each other`;
    const own = version === CHANGES.added ? "With new cycles" : "With cycles since broken";
    return graph.allChanges === CHANGES.unchanged
      ? text
      : `${isChanged(nodes) ? own : "Old"}: ${text}`;
  };
  const ordered = [...components.filter(isChanged), ...components.filter((of) => !isChanged(of))];
  const parts = list(ordered, (nodes) => [
    section(
      title(nodes),
      list(network.ranked(nodes), (node) => nodeRow(session, node), 6),
    ),
  ]);
  parts.className = "warning components";
  const size = `${vertexCount(graph, components.flat().length)} and ${arcCount(graph, arcs.length)}`;
  return [
    note(`On cycles: ${size}. Choose a ${termsOf(graph).vertex} to see its shortest cycle.`),
    caveats(session),
    parts,
    version !== CHANGES.removed && toCut(session, 12),
    betweenGroups(session, 6),
  ];
}

/** The steps of a cycle, each with where it comes from.
 * @param {Session} session @param {number[]} nodes Without the first again. */
export function cycleSteps(session, nodes) {
  return list(
    [...nodes.keys()],
    (at) => arcRow(session, nodes[at], nodes[(at + 1) % nodes.length]),
    8,
  );
}

/** The shortest cycle that the pinned arc closes, if there is one.
 * @param {Session} session @param {number} arc */
export function cycleThrough(session, arc) {
  const { graph, network, state } = session;
  if (network.isBundle(arc)) return null;
  const isGone = network.changes[arc] === CHANGES.removed;
  const { down } = network.adjacencies(~(isGone ? CHANGES.added : CHANGES.removed));
  const back = shortestPath(down, state.other, state.node);
  if (!back.length) return null;
  const nodes = [arc, ...back].map((step) => network.sources[step]);
  const part = section(
    `${isGone ? "Closed" : "Closes"} a cycle of ${arcCount(graph, nodes.length)}`,
    cycleSteps(session, nodes),
  );
  part.className = "warning";
  return part;
}
