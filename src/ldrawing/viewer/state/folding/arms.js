/** The scene's rows, columns and arrowheads, cut back to the arcs that a network keeps. */

import { arm } from "../../geometry.js";

/** @import { Network } from "../network.js" */
/** @import { CoordinateMap } from "./coordinates.js" */
/** @import { Line, Mark, Paint, Scene } from "../../types.js" */

/** The halves of the vertices' rows (x) or columns (y). */
export class Arms {
  /** By arm, the paint that all its junctions have, or null if they differ.
   * @type {(Paint | null)[]} */
  #paintBefore = [];
  /** The same, of the junctions that remain. @type {(Paint | null)[]} */
  #paintNow = [];
  /** By arm, how far away its last remaining junction is. */
  #reach;

  /** @param {Scene} scene @param {Network} network @param {CoordinateMap} coordinates
   * @param {"x" | "y"} axis */
  constructor(scene, network, coordinates, axis) {
    this.scene = scene;
    this.network = network;
    this.coordinates = coordinates;
    this.axis = axis;
    const { vertices, junctions } = scene.layers.graph.marks;
    this.#reach = new Float64Array(2 * vertices.length);
    network.graph[axis === "x" ? "targets" : "sources"].forEach((owner, arc) => {
      const [junction, vertex] = [junctions[arc], vertices[owner]];
      const half = arm(owner, junction[axis] - vertex[axis]);
      agree(this.#paintBefore, half, junction.paint);
      if (network.arcOf[arc] < 0) return;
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
    const { rows, columns, marks } = scene.layers.graph;
    const isRow = axis === "x";
    const start = isRow ? scene.arrowBase : 0;
    /** @param {Line} line */
    const endsOf = ({ left, top, right, bottom }) => (isRow ? [left, right] : [top, bottom]);
    /** @param {Line} line */
    const sideOf = (line) => Math.sign(endsOf(line)[0] - marks.vertices[line.owner][axis] + 0.5);
    const lines = isRow ? rows : columns;
    const paintOf = this.#repainter(lines, sideOf);
    return lines.flatMap((line) => {
      const dot = marks.vertices[line.owner];
      const at = { x: coordinates.x(dot.x), y: coordinates.y(dot.y) };
      const side = sideOf(line);
      const [first, last] = endsOf(line).map((end) => {
        if (Math.abs(end - dot[axis]) <= start) return at[axis] + side * start;
        const junction = Math.abs(coordinates[axis](end + side * scene.bend) - at[axis]);
        const length = Math.min(junction, this.#reach[arm(line.owner, side)]) - scene.bend;
        return at[axis] + side * Math.max(length, start);
      });
      if (first >= last) return [];
      const [left, top, right, bottom] = isRow
        ? [first, at.y, last, at.y]
        : [at.x, first, at.x, last];
      return {
        left,
        top,
        right,
        bottom,
        paint: paintOf(line),
        owner: this.network.representative[line.owner],
      };
    });
  }

  /** One for each side of a node on which arcs enter. @returns {Mark[]} */
  arrowheads() {
    const { coordinates } = this;
    const { arrowheads } = this.scene.layers.graph.marks;
    /** @param {Mark} head */
    const sideOf = (head) => head.shape.start[0];
    const paintOf = this.#repainter(arrowheads, sideOf);
    const kept = new Map();
    for (const head of arrowheads) {
      if (!this.#reach[arm(head.owner, sideOf(head))]) continue;
      const owner = this.network.representative[head.owner];
      const moved = {
        x: coordinates.x(head.x),
        y: coordinates.y(head.y),
        paint: paintOf(head),
        owner,
      };
      kept.set(arm(owner, sideOf(head)), { ...head, ...moved });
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
    return (/** @type {Item} */ item) =>
      examples.get(this.#paintNow[arm(item.owner, sideOf(item))]) ?? item.paint;
  }
}

/** @param {(Paint | null)[]} paints @param {number} at @param {Paint} paint */
function agree(paints, at, paint) {
  paints[at] = paints[at] === undefined || paints[at] === paint ? paint : null;
}
