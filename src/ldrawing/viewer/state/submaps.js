/**
 * The parts of a map. A submap is named by its group, and shows what lies directly inside it. A
 * group with only one thing inside has no submap: that thing takes its place.
 */

import { ancestors } from "./network.js";

/** @import { Graph, Scene } from "../types.js" */
/** A scene is unpacked only when it is shown. @typedef {{name: string, scene: () => Scene}} Submap */

export class Submaps {
  #submaps;

  /** @param {Graph} graph
   * @param {Map<number, Submap>} submaps By submap, the top first; -1 if no group holds all. */
  constructor(graph, submaps) {
    this.graph = graph;
    this.#submaps = submaps;
    this.top = [...submaps.keys()][0];
  }

  /** @param {number} group */
  has(group) {
    return this.#submaps.has(group);
  }

  /** @param {number} submap */
  get(submap) {
    return /** @type {Submap} */ (this.#submaps.get(submap));
  }

  /** The submaps above a node, from the top down. @param {number} node */
  above(node) {
    const groups = [...ancestors(this.graph, node), -1].filter((group) => this.has(group));
    return node === this.top ? [] : groups.reverse();
  }

  /** The deepest submap that holds all these nodes. @param {number[]} nodes */
  holding(nodes) {
    const [first, ...others] = nodes.map((node) => this.above(node));
    return first.findLast((submap) => others.every((of) => of.includes(submap))) ?? this.top;
  }

  /** The groups that count as one vertex on a submap, be they in it or at its border.
   * @param {number} submap */
  foldedAt(submap) {
    const open = [...this.above(submap), submap];
    return [...this.#submaps.keys()].filter((group) => !open.includes(group));
  }

  /** The submap that shows what is in a group. @param {number} group */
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
    const found = [...this.#submaps.keys()].find(isInside);
    const vertex = parents.subarray(0, vertexCount).findIndex((_, of) => isInside(of));
    return found ?? (vertex < 0 ? this.top : vertex);
  }
}
