/**
 * A scene whose items stay where they are: a compact drawing, or a level of the map. Its items get
 * a network's numbers, and those that the network lacks are left out.
 */

import { TrimmedLines } from "./lines.js";

/** @import { Layers, Scene } from "../types.js" */
/** @import { Network } from "./network.js" */

const UNMOVED = { x: (/** @type {number} */ x) => x, y: (/** @type {number} */ y) => y };

/** What owns the items of a batch, which its name tells. @param {string} name */
export function ownerKind(name) {
  if (name === "junctions" || name.startsWith("arc-")) return "arc";
  return name.startsWith("group-") ? "group" : "node";
}

/** @param {Scene} scene @param {Network} network @returns {Layers} */
export function filteredLayers(scene, network) {
  const { nodes, sources, targets, layers } = scene;
  const numbers = {
    node: nodes.map((node) => (network.has(node) ? node : -1)),
    arc: sources.map((source, arc) => network.arcBetween(nodes[source], nodes[targets[arc]])),
    group: null,
  };
  /** @template {{owner: number}} Item @param {string} name @param {Item[]} items */
  const renumbered = (name, items) => {
    const table = numbers[ownerKind(name)];
    return items.flatMap((item) => {
      if (!table || item.owner < 0) return item;
      const owner = table[item.owner];
      const isHiddenLoop = name.startsWith("loop") && !network.looped[owner];
      return owner < 0 || isHiddenLoop ? [] : { ...item, owner };
    });
  };
  /** @template {{owner: number}} Item @param {Record<string, Item[]>} batches */
  const eachRenumbered = (batches) =>
    Object.fromEntries(Object.entries(batches).map(([name, of]) => [name, renumbered(name, of)]));

  const { graph } = layers;
  const rows = new TrimmedLines(scene, numbers, UNMOVED, "x");
  const columns = new TrimmedLines(scene, numbers, UNMOVED, "y");
  const ports = (graph.marks.ports ?? []).filter(({ y, owner }) =>
    columns.isUsed(owner, y - layers.vertices[owner].y),
  );
  return {
    ...layers,
    vertices: renumbered("vertices", layers.vertices),
    graph: {
      boxes: graph.boxes,
      rows: rows.lines(),
      columns: columns.lines(),
      marks: { ...eachRenumbered({ ...graph.marks, ports }), arrowheads: rows.arrowheads() },
      texts: eachRenumbered(graph.texts),
    },
  };
}
