/** Which nodes and arcs a selection or the pointer picks out. */

import { CHANGES, LASTING } from "./network.js";
import { shortestPath, spread, tangles } from "./walks.js";

/** @import { Network } from "./network.js" */
/** @import { State } from "../types.js" */

/**
 * @typedef {object} Emphasis
 * @property {number[]} focus What was pointed at: a node, or the two ends of an arc or a path.
 * @property {Strand[]} strands
 * @property {number[][]} [tangles] When all cycles are shown, the nodes that they tie together.
 */
/** What is lit in one colour. @typedef {{role: string, nodes: number[], arcs: number[]}} Strand */

/** @param {Network} network @param {number} node @returns {Emphasis} */
export function neighborsOf(network, node) {
  const strands = [network.down, network.up].map((way) => {
    const arcs = [...way.arcs.of(node)];
    const role = way === network.down ? "outgoing" : "incoming";
    return { role, nodes: arcs.map((arc) => way.far[arc]), arcs };
  });
  return { focus: [node], strands };
}

/** @param {Network} network @param {number} arc @param {string} role @returns {Emphasis} */
export function oneArc({ sources, targets }, arc, role) {
  const nodes = [sources[arc], targets[arc]];
  return { focus: nodes, strands: [{ role, nodes, arcs: [arc] }] };
}

/** @param {Network} network @param {State} state @returns {Emphasis | null} */
export function emphasisOf(network, state) {
  const { node, other, show } = state;
  if (node < 0 && show !== "cycles") return null;
  if (show === "neighbors") return neighborsOf(network, node);
  if (show === "arc") return oneArc(network, network.arcBetween(node, other), "outgoing");
  const version = versionOf(network, state);
  const { down, up } = version ? network.ways(LASTING | version) : network;
  if (show === "upstream" || show === "downstream") {
    const { nodes, arcs } = spread(show === "upstream" ? up : down, node);
    const role = show === "upstream" ? "incoming" : "outgoing";
    return { focus: [node], strands: [{ role, nodes: nodes.slice(1), arcs }] };
  }
  if (node < 0) return allCycles(network, down, up);
  if (show === "path" && other < 0) return { focus: [node], strands: [] };
  const arcs = shortestPath(down, node, show === "path" ? other : node);
  const nodes = arcs.length ? [node, ...arcs.map((arc) => network.targets[arc])] : [];
  return show === "path"
    ? { focus: [node, other], strands: [{ role: "outgoing", nodes, arcs }] }
    : { focus: [node], strands: [{ role: "warning", nodes, arcs }] };
}

/**
 * A walk in a diff keeps to one version, as a cycle of added and removed arcs never existed.
 * It is the new one, unless that is hidden or lacks a chosen vertex; 0 if this is no diff.
 * @param {Network} network @param {State} state @returns {number} A bit of `CHANGES`.
 */
export function versionOf({ graph }, { node, other, hidden }) {
  if (!(graph.allChanges & ~LASTING)) return 0;
  const gone = [node, other].some((end) => graph.changes[end] === CHANGES.removed);
  return gone || hidden & CHANGES.added ? CHANGES.removed : CHANGES.added;
}

/** @param {Network} network @param {Network["down"]} down @param {Network["up"]} up */
function allCycles({ nodes, sources, targets, graph, looped }, down, up) {
  const tied = tangles(down, up, nodes);
  const tangleOf = new Int32Array(graph.keys.length);
  tied.forEach((tangle, number) => {
    for (const node of tangle) tangleOf[node] = number + 1;
  });
  const arcs = [...down.arcs.numbers].filter(
    (arc) => tangleOf[sources[arc]] && tangleOf[sources[arc]] === tangleOf[targets[arc]],
  );
  const loners = nodes.filter((node) => looped[node] && !tangleOf[node]).map((node) => [node]);
  const all = [...tied, ...loners];
  return { focus: [], strands: [{ role: "warning", nodes: all.flat(), arcs }], tangles: all };
}
