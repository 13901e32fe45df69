/** The scene's rows, columns and arrowheads, cut back to the arcs that a network keeps. */

import { arm, lineStart, sideOfArrowhead, spanOf, stretch } from "../arms.js";

/** @import { CoordinateMap } from "./coordinates.js" */
/** @import { Axis, Line, Mark, Paint, Scene } from "../../types.js" */

/** By the scene's vertex and arc, its number in the network, or -1.
 * @typedef {{node: Int32Array, arc: Int32Array}} Numbers */

/** The vertices' rows (x) or columns (y). */
export class TrimmedLines {
  /** By arm, the paint that all its junctions have, or null if they differ.
   * @type {(Paint | null)[]} */
  #paintBefore = [];
  /** The same, of the junctions that remain. @type {(Paint | null)[]} */
  #paintNow = [];
  /** By arm, how far away its last remaining junction is. */
  #reach;

  /** @param {Scene} scene @param {Numbers} numbers @param {CoordinateMap} coordinates
   * @param {Axis} axis */
  constructor(scene, numbers, coordinates, axis) {
    this.scene = scene;
    this.numbers = numbers;
    this.coordinates = coordinates;
    this.axis = axis;
    const { vertices } = scene.layers;
    const { junctions } = scene.layers.graph.marks;
    this.#reach = new Float64Array(2 * vertices.length);
    scene[axis === "x" ? "targets" : "sources"].forEach((owner, arc) => {
      const [junction, vertex] = [junctions[arc], vertices[owner]];
      const half = arm(owner, junction[axis] - vertex[axis]);
      agree(this.#paintBefore, half, junction.paint);
      if (numbers.arc[arc] < 0) return;
      agree(this.#paintNow, half, junction.paint);
      const distance = Math.abs(
        coordinates[axis](junction[axis]) - coordinates[axis](vertex[axis]),
      );
      this.#reach[half] = Math.max(this.#reach[half], distance);
    });
  }

  /** @returns {Line[]} */
  lines() {
    const { scene, coordinates, axis } = this;
    const { vertices, graph } = scene.layers;
    const lines = axis === "x" ? graph.rows : graph.columns;
    const paintOf = this.#repainter(lines, (line) => spanOf(line, vertices[line.owner], axis).side);
    return lines.flatMap((line) => {
      const vertex = vertices[line.owner];
      const at = { x: coordinates.x(vertex.x), y: coordinates.y(vertex.y) };
      const { side, near, far } = spanOf(line, vertex, axis);
      const start = lineStart(vertex, axis, side);
      const [first, last] = [near, far].map((end) => {
        if (end <= start) return start;
        const junction = coordinates[axis](vertex[axis] + side * (end + scene.bend));
        const reach = Math.min(Math.abs(junction - at[axis]), this.#reach[arm(line.owner, side)]);
        return Math.max(reach - scene.bend, start);
      });
      if (first >= last) return [];
      const owner = this.numbers.node[line.owner];
      return { ...stretch(at, axis, side, first, last), paint: paintOf(line), owner };
    });
  }

  /** Whether any arc is left on an arm. @param {number} vertex @param {number} side */
  #isUsed(vertex, side) {
    return this.#reach[arm(vertex, side)] > 0;
  }

  /** Those for each side of a node on which arcs enter. @returns {Mark[]} */
  arrowheads() {
    const { coordinates } = this;
    const { vertices, graph } = this.scene.layers;
    const { arrowheads } = graph.marks;
    /** @param {Mark} head */
    const sideOf = (head) => sideOfArrowhead(head, vertices[head.owner]);
    const paintOf = this.#repainter(arrowheads, sideOf);
    const kept = new Map();
    for (const head of arrowheads) {
      if (!this.#isUsed(head.owner, sideOf(head))) continue;
      const owner = this.numbers.node[head.owner];
      const moved = {
        x: coordinates.x(head.x),
        y: coordinates.y(head.y),
        paint: paintOf(head),
        owner,
      };
      kept.set(`${arm(owner, sideOf(head))} ${head.shape.path}`, { ...head, ...moved });
    }
    return [...kept.values()];
  }

  /**
   * An arm that is left with one kind of arc is painted as the scene paints others of that kind.
   * @template {Line | Mark} Item @param {Item[]} items @param {(item: Item) => number} sideOf
   */
  #repainter(items, sideOf) {
    const examples = new Map(
      items.map((item) => [this.#paintBefore[arm(item.owner, sideOf(item))], item.paint]),
    );
    examples.delete(null);
    return (/** @type {Item} */ item) => {
      const half = arm(item.owner, sideOf(item));
      const wasMixed = this.#paintBefore[half] === null;
      return (wasMixed && examples.get(this.#paintNow[half])) || item.paint;
    };
  }
}

/** @param {(Paint | null)[]} paints @param {number} at @param {Paint} paint */
function agree(paints, at, paint) {
  paints[at] = paints[at] === undefined || paints[at] === paint ? paint : null;
}
