/**
 * A scene whose items stay where they are: a compact drawing, or a submap. Its items get
 * a network's numbers, and those that the network lacks are left out.
 */

import { isSwitchedOff, KINDS } from "./network.js";
import { routeOf } from "./routes.js";
import { thinnedOut } from "./thinning.js";

/** @import { Layers, Scene, Text } from "../types.js" */
/** @import { Network } from "./network.js" */

/** What owns the items of a batch, which its name tells. @param {string} name */
export function ownerKind(name) {
  if (name === "junctions" || name.startsWith("arc-")) return "arc";
  return name.startsWith("group-") ? "group" : "node";
}

/** @param {Scene} scene @param {Network} network
 * @param {boolean} isSubmap If not, the scene's edges are the graph's own.
 * @param {Int32Array} toCut @returns {Layers} */
export function filteredLayers(scene, network, isSubmap, toCut) {
  const { layers } = scene;
  const { graph, hidden } = network;
  const nodes = scene.nodes.map((node) => (network.has(node) ? node : -1));
  /** @param {number} edge */
  const isShown = (edge) =>
    isSubmap ||
    (graph.edges.change[edge] & ~hidden && !isSwitchedOff(graph.kinds.ofEdge[edge], hidden));
  /** By the scene's route, what is left of it: a route for either direction, or that of a loop. */
  const left = scene.routes.map(({ ends, points, forward, backward }) => {
    const [from, to] = ends.map((end) => nodes[end]);
    if (from < 0 || to < 0) return [];
    if (from === to)
      return network.looped[from] && forward.some(isShown) ? [routeOf(points, from)] : [];
    const there = forward.some(isShown) ? network.arcBetween(from, to) : -1;
    const back = backward.some(isShown) ? network.arcBetween(to, from) : -1;
    const first = there < 0 ? back : there;
    const isTwoWay = backward.length > 0;
    return [
      routeOf(points, there, first, isTwoWay),
      routeOf(points.toReversed(), back, first, isTwoWay),
    ].filter(({ owner }) => owner >= 0);
  });
  /** @param {number} route */
  const isLoop = (route) => scene.routes[route].ends[0] === scene.routes[route].ends[1];
  /** @param {number} route */
  const ownerOf = (route) => left[route][0]?.owner ?? -1;

  /** What a loop's route owns goes to a batch of loops, where a node owns it.
   * @template {{owner: number}} Item @param {Record<string, Item[]>} batches */
  const renumbered = (batches) => {
    /** @type {Record<string, Item[]>} */
    const made = Object.fromEntries(Object.keys(batches).map((name) => [name, []]));
    for (const [name, items] of Object.entries(batches)) {
      const kind = ownerKind(name);
      for (const item of items) {
        const isKept = kind === "group" || item.owner < 0;
        const owner = isKept
          ? item.owner
          : kind === "arc"
            ? ownerOf(item.owner)
            : nodes[item.owner];
        if (!isKept && (owner < 0 || (name.startsWith("loop") && !network.looped[owner]))) continue;
        const batch =
          name.startsWith("arc-") && isLoop(item.owner) ? name.replace("arc", "loop") : name;
        made[batch] ??= [];
        made[batch].push({ ...item, owner });
      }
    }
    return made;
  };
  const texts = renumbered(layers.graph.texts);
  if (hidden & KINDS)
    texts["arc-labels"] = texts["arc-labels"].flatMap((text) => recounted(text, network));
  const paints =
    isSubmap && hidden & KINDS
      ? withoutStaleCuts(scene, network, toCut)
      : scene.routes.map(({ paint }) => paint);
  const drawn = { ...layers.graph, marks: renumbered(layers.graph.marks), texts };
  return {
    ...layers,
    vertices: renumbered({ vertices: layers.vertices }).vertices,
    graph: hidden ? thinnedOut(scene, drawn, left, paints) : drawn,
    routes: left.filter((_, route) => !isLoop(route)).flat(),
    loops: left.filter((_, route) => isLoop(route)).flat(),
  };
}

/** By route, its paint; an arc of the map is a usual one once all that it holds to cut is hidden.
 * @param {Scene} scene @param {Network} network @param {Int32Array} toCut */
function withoutStaleCuts({ routes, nodes, roles }, { graph, representative, arcOf }, toCut) {
  /** @param {number} own */
  const endsOf = (own) =>
    `${representative[graph.sources[own]]} ${representative[graph.targets[own]]}`;
  const stale = new Set(Array.from(toCut, endsOf));
  for (const own of toCut) if (arcOf[own] >= 0) stale.delete(endsOf(own));
  const usual = routes.find(({ paint }) => [roles.junction, roles.muted].includes(paint.stroke));
  return routes.map(({ ends: [from, to], paint }) =>
    usual && stale.has(`${nodes[from]} ${nodes[to]}`) ? usual.paint : paint,
  );
}

/** The number on an arc of the map counts only what is shown. @param {Text} text @param {Network} network */
function recounted(text, network) {
  if (!network.isBundle(text.owner)) return text;
  const count = network.merged.size(text.owner);
  return count > 1 ? { ...text, string: count.toLocaleString("en") } : [];
}
