/** A network together with its picture: the whole drawing, a submap, or an excerpt. */

import { around, boundsOf } from "../geometry.js";
import { arm, sideOfArrowhead } from "./arms.js";
import { filteredLayers } from "./filtering.js";
import { foldedLayers } from "./folding/layers.js";
import { Network } from "./network.js";
import { placeOf } from "./routes.js";

/** @import { Data, Layers, Mark, Route, Scene, State } from "../types.js" */

/** The whole drawing, or the submap that the state names.
 * @param {Data} data @param {State} state */
export function drawingView(
  { graph, scene: whole, submaps, findings },
  { submap, folded: chosen, hidden },
) {
  const isSubmap = submaps !== null && submap !== null;
  const scene = isSubmap ? submaps.get(submap).scene() : whole;
  const canFold = !scene.compact;
  const folded = isSubmap ? submaps.foldedAt(submap) : canFold ? chosen : [];
  const network = new Network(graph, folded, hidden);
  const isAsPacked = !folded.length && !hidden;
  const layers = scene.compact
    ? filteredLayers(scene, network, isSubmap, findings.toCut)
    : isAsPacked
      ? scene.layers
      : foldedLayers(scene, network);
  return new View(scene, network, layers, { canFold, folded });
}

export class View {
  /** @param {Scene} scene @param {Network} network @param {Layers} layers
   * @param {{canFold?: boolean, folded?: number[], isExcerpt?: boolean}} traits */
  constructor(scene, network, layers, { canFold = false, folded = [], isExcerpt = false }) {
    this.graph = network.graph;
    this.scene = scene;
    /** On a submap or in an excerpt, it also has nodes and arcs that are not drawn. */
    this.network = network;
    this.layers = layers;
    /** Only among dots does a group have rows and columns of its own, which folding cuts out. */
    this.canFold = canFold;
    this.folded = folded;
    this.isExcerpt = isExcerpt;
    /** Where vertices share rows or columns, a header could not name them. */
    this.hasHeaders = !scene.compact && !isExcerpt;

    const { marks, texts } = this.layers.graph;
    /** The nodes that are drawn. */
    this.nodes = this.layers.vertices.map(({ owner }) => owner);
    /** By node. */
    this.vertices = byOwner(this.layers.vertices);
    /** By node. */
    this.outlines = byOwner(marks.vertices);
    /** By node. */
    this.names = byOwner(texts.names);
    /** By arc, unless there are routes. */
    this.junctions = byOwner(marks.junctions);
    /** By arc. @type {Route[][]} */
    this.routes = [];
    for (const route of layers.routes ?? []) {
      this.routes[route.owner] = [...(this.routes[route.owner] ?? []), route];
    }
    /** By the place where routes end, or else by `arm`. @type {Map<string | number, Mark[]>} */
    this.endMarks = new Map();
    for (const head of marks.arrowheads.concat(marks.ports ?? [])) {
      const at = layers.routes
        ? placeOf(head)
        : arm(head.owner, sideOfArrowhead(head, this.vertices[head.owner]));
      this.endMarks.set(at, [...(this.endMarks.get(at) ?? []), head]);
    }
    const { boxes } = this.layers.groups;
    /** By group. */
    this.boxes = byOwner(boxes);
    const drawn = [
      ...boxes,
      ...this.layers.vertices,
      ...Object.values(texts).flat(),
      ...(layers.routes ?? []),
      ...(layers.loops ?? []),
    ];
    this.bounds = around(boundsOf(drawn), 18);
    /** The drawn nodes in the order in which their names get room: the best connected first. */
    this.ranking = this.network.ranked(this.nodes);
  }

  /** @param {number[]} arcs */
  routesOf(arcs) {
    return arcs.flatMap((arc) => this.routes[arc] ?? []);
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
