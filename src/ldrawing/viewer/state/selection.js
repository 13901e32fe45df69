/** What must change for a selection to be seen, and the network in which it is made. */

import { emphasisOf } from "./emphasis.js";
import { ancestors, Network } from "./network.js";

/** @import { Data, Graph, State } from "../types.js" */
/** @import { Submaps } from "./submaps.js" */
/** @import { View } from "./view.js" */

/** @type {WeakMap<Graph, Network>} */
const unfolded = new WeakMap();

/** @param {Graph} graph @param {number} hidden */
export function unfoldedNetwork(graph, hidden) {
  const known = unfolded.get(graph);
  const network = known?.hidden === hidden ? known : new Network(graph, [], hidden);
  unfolded.set(graph, network);
  return network;
}

/** @param {State} state */
function endsOf({ node, show, other }) {
  return [node, show === "path" || show === "arc" ? other : -1].filter((end) => end >= 0);
}

/** Folds that leave each of these nodes as one vertex.
 * @param {Graph} graph @param {number[]} folded @param {number[]} nodes */
function exposing(graph, folded, nodes) {
  const enclosing = nodes.flatMap((node) => ancestors(graph, node));
  const groups = nodes.filter((node) => node >= graph.vertexCount);
  return [...new Set([...folded, ...groups])].filter((group) => !enclosing.includes(group));
}

/**
 * The map's groups are no choice of the user's, so paths and cycles must not cut across them:
 * there, a selection of vertices is made in the graph itself.
 * @param {View} view @param {State} state
 */
export function networkFor({ graph, network, canFold, folded }, state) {
  const ends = endsOf(state);
  if (canFold || (!ends.length && state.show !== "cycles")) return network;
  if (ends.some((end) => network.isGroup(end))) {
    return new Network(graph, exposing(graph, folded, ends), state.hidden);
  }
  return folded.length ? unfoldedNetwork(graph, state.hidden) : network;
}

/** The state, with the folds, filters and submap that let its selection be seen.
 * @param {Pick<Data, "graph" | "submaps">} data @param {View} view @param {State} state
 * @returns {State} */
export function selecting({ graph, submaps }, view, state) {
  const ends = endsOf(state);
  const [source, target] = ends;
  const isArcHidden =
    state.show === "arc" &&
    state.hidden > 0 &&
    ends.every((end) => end < graph.vertexCount) &&
    unfoldedNetwork(graph, state.hidden).arcBetween(source, target) < 0;
  const isHidden = isArcHidden || ends.some((end) => view.network.representative[end] < 0);
  const shown = { ...state, hidden: isHidden ? 0 : state.hidden };
  if (view.canFold) return { ...shown, folded: exposing(graph, state.folded, ends) };
  if (!submaps || state.submap === null || !ends.length) return shown;
  return { ...shown, submap: submapFor(submaps, view, shown) };
}

/** @param {Submaps} submaps @param {View} view @param {State} state */
function submapFor(submaps, view, state) {
  const ends = endsOf(state);
  if (state.show === "path" || state.show === "cycles") {
    const network = networkFor(view, state);
    const route = emphasisOf(network, settled(state, network))?.highlights[0]?.nodes ?? [];
    return submaps.holding([...ends, ...route]);
  }
  const isHere = ends.some((end) => view.draws(end) || end === state.submap);
  return isHere ? state.submap : submaps.holding(ends);
}

/** The nearest state that makes sense in this network.
 * @param {State} state @param {Network} network @returns {State} */
export function settled(state, network) {
  const [node, far] = [state.node, state.other].map((end) =>
    network.has(network.representative[end] ?? -1) ? network.representative[end] : -1,
  );
  let { show } = state;
  if (node < 0 && show !== "cycles") show = "neighbors";
  if (show === "arc" && (far < 0 || network.arcBetween(node, far) < 0)) show = "neighbors";
  const other = (show === "arc" || show === "path") && far !== node ? far : -1;
  return { ...state, node, show, other };
}
