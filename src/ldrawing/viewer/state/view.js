/** A network together with its picture. */

import { arm, around, boundsOf } from "../geometry.js";
import { foldedLayers } from "./folding/layers.js";
import { Network } from "./network.js";

/** @import { Data, Mark, State } from "../types.js" */

export class View {
  /** @param {Data} data @param {State} state */
  constructor({ graph, scene }, { folded, hidden }) {
    this.graph = graph;
    this.scene = scene;
    this.network = new Network(graph, folded, hidden);
    this.layers = folded.length || hidden ? foldedLayers(scene, this.network) : scene.layers;
    const { marks, texts } = this.layers.graph;
    /** By node. */
    this.dots = byOwner(marks.vertices);
    /** By node. */
    this.names = byOwner(texts.names);
    /** By arc. */
    this.junctions = marks.junctions;
    /** By arc, for those that have one. */
    this.arcLabels = byOwner(texts["arc-labels"]);
    /** By `arm`. @type {Mark[]} */
    this.arrowheads = [];
    for (const head of marks.arrowheads)
      this.arrowheads[arm(head.owner, head.shape.start[0])] = head;
    const { boxes } = this.layers.groups;
    /** By group. */
    this.boxes = byOwner(boxes);
    this.bounds = around(
      boundsOf([...boxes, ...marks.vertices, ...Object.values(texts).flat()]),
      18,
    );
    /** The nodes in the order in which their names get room: the best connected first. */
    this.ranking = this.ranked(this.network.nodes);
  }

  /** @param {number[]} nodes */
  ranked(nodes) {
    return nodes.toSorted((one, other) => this.network.degree(other) - this.network.degree(one));
  }
}

/** @template {{owner: number}} Item @param {Item[]} items */
function byOwner(items) {
  /** @type {Item[]} */
  const found = [];
  for (const item of items) found[item.owner] = item;
  return found;
}
