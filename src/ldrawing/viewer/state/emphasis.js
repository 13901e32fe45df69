/** Which nodes and arcs a selection or the pointer picks out. */

import { CHANGES, IN_BOTH } from "./network.js";
import { breadthFirst, cyclicComponents, shortestPath } from "./traversal.js";

/** @import { Network } from "./network.js" */
/** @import { View } from "./view.js" */
/** @import { State } from "../types.js" */

/**
 * @typedef {object} Emphasis
 * @property {number[]} focus What was pointed at: a node, or the two ends of an arc or a path.
 * @property {Highlight[]} highlights
 * @property {number[][]} [components] When all cycles are shown, the nodes that they tie together.
 */
/** What is lit in one colour. @typedef {{role: string, nodes: number[], arcs: number[]}} Highlight */

/** @param {Network} network @param {number} node @returns {Emphasis} */
export function neighborsOf(network, node) {
  const highlights = [network.down, network.up].map((adjacency) => {
    const arcs = [...adjacency.arcs.of(node)];
    const role = adjacency === network.down ? "outgoing" : "incoming";
    return { role, nodes: arcs.map((arc) => adjacency.far[arc]), arcs };
  });
  return { focus: [node], highlights };
}

/** @param {Network} network @param {number} arc @param {string} role @returns {Emphasis} */
export function oneArc({ sources, targets }, arc, role) {
  const nodes = [sources[arc], targets[arc]];
  return { focus: nodes, highlights: [{ role, nodes, arcs: [arc] }] };
}

/** The arcs between a node outside a submap and those drawn on it.
 * @param {View} view @param {number} node @param {boolean} isSource @returns {Emphasis} */
export function acrossBorder(view, node, isSource) {
  const { arcs, far } = isSource ? view.network.down : view.network.up;
  const crossing = [...arcs.of(node)].filter((arc) => view.draws(far[arc]));
  const role = isSource ? "incoming" : "outgoing";
  return {
    focus: [],
    highlights: [{ role, nodes: crossing.map((arc) => far[arc]), arcs: crossing }],
  };
}

/** @param {Emphasis | null} emphasis */
export function isEmpty(emphasis) {
  return !emphasis?.focus.length && !emphasis?.highlights.some(({ nodes }) => nodes.length);
}

/** What stands for an emphasis in a network that is folded otherwise.
 * @param {Emphasis} emphasis @param {Network} from @param {Network} to @returns {Emphasis} */
export function translated({ focus, highlights }, from, to) {
  if (from === to) return { focus, highlights };
  /** @param {number[]} numbers */
  const distinct = (numbers) => [...new Set(numbers)].filter((number) => number >= 0);
  /** A group that is open in `to` has no one node there. @param {number[]} nodes */
  const nodesFor = (nodes) =>
    nodes.map((node) => to.representative[node]).filter((of) => to.has(of));
  const isOpenGroup = focus.length === 1 && !nodesFor(focus).length;
  return {
    focus: distinct(nodesFor(isOpenGroup ? [...from.members.of(focus[0])] : focus)),
    highlights: highlights.map(({ role, nodes, arcs }) => {
      const own = arcs.flatMap((arc) => [...from.merged.of(arc)]);
      const merged = distinct(own.map((arc) => to.arcOf[arc]));
      const ends = merged.flatMap((arc) => [to.sources[arc], to.targets[arc]]);
      return { role, nodes: distinct([...nodesFor(nodes), ...ends]), arcs: merged };
    }),
  };
}

/** @param {Network} network @param {State} state @returns {Emphasis | null} */
export function emphasisOf(network, state) {
  const { node, other, show } = state;
  if (node < 0 && show !== "cycles") return null;
  if (show === "neighbors") return neighborsOf(network, node);
  if (show === "arc") return oneArc(network, network.arcBetween(node, other), "outgoing");
  const version = versionOf(network, state);
  const { down, up } = version ? network.adjacencies(IN_BOTH | version) : network;
  if (show === "upstream" || show === "downstream") {
    const { nodes, arcs } = breadthFirst(show === "upstream" ? up : down, node);
    const role = show === "upstream" ? "incoming" : "outgoing";
    return { focus: [node], highlights: [{ role, nodes: nodes.slice(1), arcs }] };
  }
  const isCurrent = version !== CHANGES.removed;
  if (node < 0) return allCycles(network, down, up, isCurrent);
  if (show === "path" && other < 0) return { focus: [node], highlights: [] };
  const gravest = show === "cycles" && isCurrent ? network.pathAtStartup(node, node) : [];
  const arcs = gravest.length ? gravest : shortestPath(down, node, show === "path" ? other : node);
  const nodes = arcs.length ? [node, ...arcs.map((arc) => network.targets[arc])] : [];
  return show === "path"
    ? { focus: [node, other], highlights: [{ role: "outgoing", nodes, arcs }] }
    : { focus: [node], highlights: [{ role: "warning", nodes, arcs }] };
}

/**
 * A walk in a diff keeps to one version, as a cycle of added and removed arcs never existed.
 * It is the new one, unless that is hidden or lacks a chosen vertex; 0 if this is no diff.
 * @param {Network} network @param {State} state @returns {number} A bit of `CHANGES`.
 */
export function versionOf({ graph }, { node, other, hidden }) {
  if (!(graph.allChanges & ~IN_BOTH)) return 0;
  const gone = [node, other].some((end) => graph.changes[end] === CHANGES.removed);
  return gone || hidden & CHANGES.added ? CHANGES.removed : CHANGES.added;
}

/** Of imports, only the cycles at start-up are a warning; a diff knows those of its new version.
 * @param {Network} network @param {Network["down"]} down @param {Network["up"]} up
 * @param {boolean} isCurrent */
function allCycles(network, down, up, isCurrent) {
  const { nodes, sources, targets, graph, looped } = network;
  const cyclic = cyclicComponents(down, up, nodes);
  const componentOf = new Int32Array(graph.keys.length);
  cyclic.forEach((component, number) => {
    for (const node of component) componentOf[node] = number + 1;
  });
  const arcs = [...down.arcs.numbers].filter(
    (arc) => componentOf[sources[arc]] && componentOf[sources[arc]] === componentOf[targets[arc]],
  );
  const selfLoops = nodes
    .filter((node) => looped[node] && !componentOf[node])
    .map((node) => [node]);
  const all = [...cyclic, ...selfLoops];
  if (!graph.atStartup || !isCurrent) {
    return {
      focus: [],
      highlights: [{ role: "warning", nodes: all.flat(), arcs }],
      components: all,
    };
  }
  const grave = [...sources.keys()].filter((arc) => network.isAtStartup(arc));
  const ends = new Set(grave.flatMap((arc) => [sources[arc], targets[arc]]));
  const later = {
    role: "incoming",
    nodes: all.flat().filter((node) => !ends.has(node)),
    arcs: arcs.filter((arc) => !network.isAtStartup(arc)),
  };
  return {
    focus: [],
    highlights: [later, { role: "warning", nodes: [...ends], arcs: grave }],
    components: all,
  };
}
