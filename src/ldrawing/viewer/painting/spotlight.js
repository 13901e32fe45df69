/** An emphasis as something to paint: the view's own marks and names, in the emphasis's colours. */

import { around, boundsOf } from "../geometry.js";
import { lineStart, reaches, stretch } from "../state/arms.js";
import { ownerKind } from "../state/filtering.js";
import { cornersOf, markedEnds, placeOf, straightParts, Tracks } from "../state/routes.js";
import { pen, tinter } from "./tints.js";

/** @import { Emphasis, Highlight } from "../state/emphasis.js" */
/** @import { Layer, Point, Route } from "../types.js" */
/** @import { View } from "../state/view.js" */

const MAX_STRONG_ARCS = 12;
/** A lit line stops this far short of a mark, whose tip it would blunt. */
const UNDER_HEAD = 5;

export class Spotlight {
  /** The colour of each lit node that is drawn. @type {Map<number, number>} */
  colors = new Map();
  /** The lit arcs, with those that cross a submap's border. @type {Set<number>} */
  arcs;
  layer = emptyLayer();
  /** The focus's own row and column, which stay strong however many others are lit. */
  trunk = emptyLayer();

  /** @param {View} view @param {Emphasis} emphasis In the numbers of the view's network. */
  constructor(view, { focus, highlights }) {
    const { roles } = view.scene;
    const { colors, layer } = this;
    this.view = view;
    /** An excerpt is all selection, so there it only marks its focus. */
    this.dims = !view.isExcerpt || highlights.length > 0;
    this.focus = focus.filter((node) => view.draws(node));
    this.arcs = new Set(highlights.flatMap(({ arcs }) => arcs));
    for (const { role, nodes } of highlights) {
      for (const node of new Set(nodes)) {
        if (view.draws(node))
          colors.set(node, colors.has(node) && role !== "warning" ? roles.text : roles[role]);
      }
    }
    for (const node of this.focus) colors.set(node, roles.text);
    const nodes = [...colors.keys()];
    const others = nodes.filter((node) => !this.focus.includes(node));
    /** The lit nodes in the order in which their names get room. */
    this.ranking = [...this.focus, ...view.network.ranked(others)];

    const { marks, texts } = view.layers.graph;
    const hasCycles = highlights.some(({ role }) => role === "warning");
    const looped = hasCycles ? colors : new Set(this.focus);
    const labelled = view.layers.routes
      ? new Set(view.routesOf([...this.arcs]).map((of) => of.labelOwner))
      : this.arcs;
    /** @template {{owner: number}} Item @param {string} name @param {Item[]} batch */
    const lit = (name, batch) => {
      const kind = ownerKind(name);
      const owners = kind === "arc" ? labelled : name.startsWith("loop") ? looped : colors;
      return kind === "group" ? [] : batch.filter(({ owner }) => owners.has(owner));
    };
    // The long batches are looked up, as a search of them would slow down hovering.
    /** @type {Layer["marks"]} */
    const known = { junctions: [], arrowheads: [], ports: [], vertices: this.#outlines() };
    for (const name in marks) layer.marks[name] = known[name] ?? lit(name, marks[name]);
    for (const name in texts) {
      layer.texts[name] =
        name === "names" ? nodes.map((node) => view.names[node]) : lit(name, texts[name]);
    }
    const { sources, targets } = view.network;
    /** @param {Route} route */
    const isTrunk = ({ owner }) =>
      this.arcs.size <= MAX_STRONG_ARCS ||
      this.focus.includes(sources[owner]) ||
      this.focus.includes(targets[owner]);
    for (const highlight of highlights) {
      if (!view.layers.routes) this.#addArms(highlight);
      else this.#addRoutes(view.routesOf(highlight.arcs), roles[highlight.role], isTrunk);
    }
    const loops = (view.layers.loops ?? []).filter(({ owner }) => looped.has(owner));
    if (loops.length) this.#addRoutes(loops, hasCycles ? roles.warning : roles.text, () => true);
  }

  get bounds() {
    const { view, colors, layer, arcs } = this;
    const vertices = [...colors.keys()].map((node) => view.vertices[node]);
    return around(boundsOf([...vertices, ...layer.texts.names, ...view.routesOf([...arcs])]), 24);
  }

  /** A box takes its node's colour as its rim; a dot is too small for that. */
  #outlines() {
    const { outlines, scene } = this.view;
    return [...this.colors].map(([node, stroke]) => {
      const mark = outlines[node];
      return scene.compact ? { ...mark, paint: { ...mark.paint, stroke, width: 1.5 } } : mark;
    });
  }

  /** @param {Route[]} routes @param {number} color @param {(route: Route) => boolean} isTrunk */
  #addRoutes(routes, color, isTrunk) {
    const { scene, endMarks } = this.view;
    const { marks } = this.layer;
    const [thin, strong, curve] = [1, 2, 2.4].map((width) => pen(color, width));
    const ends = new Set(routes.map((route) => markedEnds(route).head));
    const starts = new Set(routes.map((route) => markedEnds(route).tail));
    /** @param {Set<string>} places */
    const marksAt = (places) => [...places].flatMap((place) => endMarks.get(place) ?? []);
    marks.arrowheads = marks.arrowheads.concat(marksAt(ends).map(tinter(color)));
    marks.ports = (marks.ports ?? []).concat(marksAt(starts));
    marks.junctions = marks.junctions.concat(
      routes.flatMap((route) => cornersOf(route, scene.bend, curve)),
    );
    /** @param {Point} end */
    const covered = (end) =>
      ends.has(placeOf(end)) && endMarks.has(placeOf(end)) ? UNDER_HEAD : 0;
    for (const layer of [this.layer, this.trunk]) {
      const own = routes.filter((route) => isTrunk(route) === (layer === this.trunk));
      const tracks = new Tracks(own.flatMap((route) => straightParts(route, scene.bend, covered)));
      const [rows, columns] = tracks.lines(layer === this.trunk ? strong : thin);
      layer.rows = layer.rows.concat(rows);
      layer.columns = layer.columns.concat(columns);
    }
  }

  /** @param {Highlight} highlight */
  #addArms({ role, arcs }) {
    const { scene, network, vertices, junctions, endMarks } = this.view;
    const { marks } = this.layer;
    const color = scene.roles[role];
    const tinted = tinter(color);
    const drawn = arcs.filter((arc) => junctions[arc]);
    for (const arc of drawn) marks.junctions.push(tinted(junctions[arc]));
    const [thin, strong] = [1, 2].map((width) => pen(color, width));
    for (const axis of /** @type {const} */ (["x", "y"])) {
      const ends = axis === "x" ? network.targets : network.sources;
      const reach = reaches(
        drawn.map((arc) => [vertices[ends[arc]], junctions[arc]]),
        axis,
      );
      for (const [half, distance] of reach) {
        const [owner, side] = [half >> 1, half % 2 ? 1 : -1];
        const near = lineStart(vertices[owner], axis, side);
        const far = Math.max(near, distance - scene.bend);
        const isTrunk = this.focus.includes(owner) || this.arcs.size <= MAX_STRONG_ARCS;
        const line = stretch(vertices[owner], axis, side, near, far);
        const lines = (isTrunk ? this.trunk : this.layer)[axis === "x" ? "rows" : "columns"];
        lines.push({ ...line, paint: isTrunk ? strong : thin, owner });
        if (axis === "x") marks.arrowheads.push(...(endMarks.get(half) ?? []).map(tinted));
      }
    }
  }
}

/** @returns {Layer} */
function emptyLayer() {
  return { boxes: [], rows: [], columns: [], marks: {}, texts: {} };
}
