/** A network together with its picture: the whole drawing, or one level of the map. */

import { around, boundsOf } from "../geometry.js";
import { arm, sideOfArrowhead } from "./arms.js";
import { filteredLayers } from "./filtering.js";
import { foldedLayers } from "./folding/layers.js";
import { Network } from "./network.js";

/** @import { Data, Mark, State } from "../types.js" */

export class View {
  /** @param {Data} data @param {State} state */
  constructor({ graph, scene: whole, levels }, { level, folded, hidden }) {
    const isLevel = levels !== null && level !== null;
    const scene = isLevel ? levels.get(level).scene() : whole;
    this.graph = graph;
    this.scene = scene;
    /** Only among dots does a group have rows and columns of its own, which folding cuts out. */
    this.canFold = !isLevel && !scene.compact;
    this.folded = isLevel ? levels.foldedAt(level) : this.canFold ? folded : [];
    /** On a level, it also has the nodes and arcs outside, which are not drawn. */
    this.network = new Network(graph, this.folded, hidden);
    const derive = this.canFold ? foldedLayers : filteredLayers;
    const isAsPacked = !isLevel && !this.folded.length && !hidden;
    this.layers = isAsPacked ? scene.layers : derive(scene, this.network);

    const { marks, texts } = this.layers.graph;
    /** The nodes that are drawn. */
    this.nodes = this.layers.vertices.map(({ owner }) => owner);
    /** By node. */
    this.vertices = byOwner(this.layers.vertices);
    /** By node. */
    this.outlines = byOwner(marks.vertices);
    /** By node. */
    this.names = byOwner(texts.names);
    /** By arc. */
    this.junctions = byOwner(marks.junctions);
    /** By `arm`. @type {Mark[][]} */
    this.arrowheads = [];
    for (const head of marks.arrowheads) {
      const half = arm(head.owner, sideOfArrowhead(head, this.vertices[head.owner]));
      this.arrowheads[half] = [...(this.arrowheads[half] ?? []), head];
    }
    const { boxes } = this.layers.groups;
    /** By group. */
    this.boxes = byOwner(boxes);
    const drawn = [...boxes, ...this.layers.vertices, ...Object.values(texts).flat()];
    this.bounds = around(boundsOf(drawn), 18);
    /** The drawn nodes in the order in which their names get room: the best connected first. */
    this.ranking = this.network.ranked(this.nodes);
  }

  /** @param {number} node */
  draws(node) {
    return this.vertices[node] !== undefined;
  }
}

/** @template {{owner: number}} Item @param {Item[]} items */
function byOwner(items) {
  /** @type {Item[]} */
  const found = [];
  for (const item of items) found[item.owner] = item;
  return found;
}
