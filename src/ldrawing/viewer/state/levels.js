/**
 * The levels of a map. A level is named by its group, and shows what lies directly inside it. A
 * group with only one thing inside has no level: that thing takes its place.
 */

import { ancestors } from "./network.js";

/** @import { Graph, Scene } from "../types.js" */
/** A scene is unpacked only when it is shown. @typedef {{name: string, scene: () => Scene}} Level */

export class Levels {
  #levels;

  /** @param {Graph} graph
   * @param {Map<number, Level>} levels By level, the top first; -1 if no group holds all. */
  constructor(graph, levels) {
    this.graph = graph;
    this.#levels = levels;
    this.top = [...levels.keys()][0];
  }

  /** @param {number} group */
  has(group) {
    return this.#levels.has(group);
  }

  /** @param {number} level */
  get(level) {
    return /** @type {Level} */ (this.#levels.get(level));
  }

  /** The levels above a node, from the top down. @param {number} node */
  above(node) {
    const groups = [...ancestors(this.graph, node), -1].filter((group) => this.has(group));
    return node === this.top ? [] : groups.reverse();
  }

  /** The deepest level that holds all these nodes. @param {number[]} nodes */
  holding(nodes) {
    const [first, ...others] = nodes.map((node) => this.above(node));
    return first.findLast((level) => others.every((of) => of.includes(level))) ?? this.top;
  }

  /** The groups that count as one vertex on a level, be they in it or at its border.
   * @param {number} level */
  foldedAt(level) {
    const open = [...this.above(level), level];
    return [...this.#levels.keys()].filter((group) => !open.includes(group));
  }

  /** The level that shows what is in a group. @param {number} group */
  nearest(group) {
    const node = group < 0 ? this.top : this.resolve(group);
    return this.has(node) ? node : this.holding([node]);
  }

  /** What the map has in a node's place. @param {number} node @returns {number} */
  resolve(node) {
    const { parents, vertexCount } = this.graph;
    if (node < vertexCount || this.has(node)) return node;
    /** @param {number} other */
    const isInside = (other) => ancestors(this.graph, other).includes(node);
    const found = [...this.#levels.keys()].find(isInside);
    const vertex = parents.subarray(0, vertexCount).findIndex((_, of) => isInside(of));
    return found ?? (vertex < 0 ? this.top : vertex);
  }
}
