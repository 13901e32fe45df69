/**
 * A scene whose items stay where they are: a compact drawing, or a level of the map. Its items get
 * a network's numbers, and those that the network lacks are left out.
 */

import { arm, reaches, sideOfArrowhead, spanOf, stretch } from "./arms.js";

/** @import { Axis, Layers, Scene } from "../types.js" */
/** @import { Network } from "./network.js" */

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
  const kept = graph.marks.junctions.filter(({ owner }) => numbers.arc[owner] >= 0);
  /** @param {Axis} axis @param {Int32Array} ends */
  const reachAlong = (axis, ends) =>
    reaches(
      kept.map((junction) => [layers.vertices[ends[junction.owner]], junction]),
      axis,
    );
  const reach = { x: reachAlong("x", targets), y: reachAlong("y", sources) };
  /** @param {Axis} axis */
  const shortened = (axis) =>
    graph[axis === "x" ? "rows" : "columns"].flatMap((line) => {
      const vertex = layers.vertices[line.owner];
      const { side, near, far } = spanOf(line, vertex, axis);
      const end = Math.min(far, (reach[axis].get(arm(line.owner, side)) ?? 0) - scene.bend);
      return near < end ? { ...line, ...stretch(vertex, axis, side, near, end) } : [];
    });
  const arrowheads = graph.marks.arrowheads.filter((head) =>
    reach.x.has(arm(head.owner, sideOfArrowhead(head, layers.vertices[head.owner]))),
  );
  return {
    ...layers,
    vertices: renumbered("vertices", layers.vertices),
    graph: {
      boxes: graph.boxes,
      rows: renumbered("rows", shortened("x")),
      columns: renumbered("columns", shortened("y")),
      marks: eachRenumbered({ ...graph.marks, arrowheads }),
      texts: eachRenumbered(graph.texts),
    },
  };
}
