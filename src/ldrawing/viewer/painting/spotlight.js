/** An emphasis as something to paint: the view's own marks and names, in the emphasis's colours. */

import { arm, around, boundsOf } from "../geometry.js";

/** @import { Emphasis, Highlight } from "../state/emphasis.js" */
/** @import { Layer, Line, Paint } from "../types.js" */
/** @import { View } from "../state/view.js" */

const MAX_STRONG_ARCS = 12;

export class Spotlight {
  #arcCount;

  /** @param {View} view @param {Emphasis} emphasis */
  constructor(view, { focus, highlights }) {
    const { roles } = view.scene;
    this.view = view;
    this.focus = focus;
    this.#arcCount = highlights.reduce((count, { arcs }) => count + arcs.length, 0);
    /** The colour of each lit node. @type {Map<number, number>} */
    this.colors = new Map();
    for (const { role, nodes } of highlights) {
      for (const node of nodes)
        this.colors.set(node, this.colors.has(node) ? roles.text : roles[role]);
    }
    for (const node of focus) this.colors.set(node, roles.text);
    const nodes = [...this.colors.keys()];
    /** The lit nodes in the order in which their names get room. */
    this.ranking = [...focus, ...view.ranked(nodes.filter((node) => !focus.includes(node)))];

    const layer = emptyLayer();
    /** The focus's own row and column, which stay strong however many others are lit. */
    this.trunk = emptyLayer();
    this.layer = layer;
    layer.marks = { junctions: [], arrowheads: [] };
    layer.texts = { names: nodes.map((node) => view.names[node]), "arc-labels": [] };
    for (const highlight of highlights) this.#addArcs(highlight);
    const { marks, texts } = view.layers.graph;
    const hasCycles = highlights[0]?.role === "warning";
    /** @param {{owner: number}} loop */
    const isLit = ({ owner }) => (hasCycles ? this.colors.has(owner) : focus.includes(owner));
    layer.marks.loops = marks.loops.filter(isLit);
    layer.texts["loop-labels"] = texts["loop-labels"].filter(isLit);
    layer.marks.vertices = nodes.map((node) => view.dots[node]);
  }

  get bounds() {
    return around(boundsOf([...this.layer.marks.vertices, ...this.layer.texts.names]), 24);
  }

  /** @param {Highlight} highlight */
  #addArcs({ role, arcs }) {
    const { scene, network, dots, junctions, arcLabels, arrowheads } = this.view;
    const color = scene.roles[role];
    const tint = tinter(color);
    /** By arm, the offset of its farthest lit junction. @type {Map<number, number>[]} */
    const [rows, columns] = [new Map(), new Map()];
    for (const arc of arcs) {
      const [source, target] = [network.sources[arc], network.targets[arc]];
      const junction = junctions[arc];
      extend(rows, target, junction.x - dots[target].x);
      extend(columns, source, junction.y - dots[source].y);
      this.layer.marks.junctions.push({ ...junction, paint: tint(junction.paint) });
      if (arcLabels[arc]) this.layer.texts["arc-labels"].push(arcLabels[arc]);
    }
    const paint = { fill: -1, stroke: color, width: 1, dashes: [] };
    const isShort = this.#arcCount <= MAX_STRONG_ARCS;
    const strong = { ...paint, width: 2 };
    for (const arms of [rows, columns]) {
      for (const [half, offset] of arms) {
        const owner = half >> 1;
        const { x, y } = dots[owner];
        const side = Math.sign(offset);
        const ends = [arms === rows ? side * scene.arrowBase : 0, offset - side * scene.bend];
        const [near, far] = side > 0 ? ends : ends.reverse();
        const [left, top, right, bottom] =
          arms === rows ? [x + near, y, x + far, y] : [x, y + near, x, y + far];
        const isTrunk = this.focus.includes(owner) || isShort;
        /** @type {Line} */
        const line = { left, top, right, bottom, paint: isTrunk ? strong : paint, owner };
        (isTrunk ? this.trunk : this.layer)[arms === rows ? "rows" : "columns"].push(line);
      }
    }
    for (const half of rows.keys()) {
      this.layer.marks.arrowheads.push({
        ...arrowheads[half],
        paint: tint(arrowheads[half].paint),
      });
    }
  }
}

/** @returns {Layer} */
function emptyLayer() {
  return { boxes: [], rows: [], columns: [], marks: {}, texts: {} };
}

/** @param {Map<number, number>} arms @param {number} node @param {number} offset */
function extend(arms, node, offset) {
  const half = arm(node, offset);
  if (Math.abs(offset) > Math.abs(arms.get(half) ?? 0)) arms.set(half, offset);
}

/** Gives the same paint in another colour, and the same object each time. @param {number} color */
function tinter(color) {
  /** @type {Map<Paint, Paint>} */
  const known = new Map();
  return (/** @type {Paint} */ paint) => {
    const tinted = known.get(paint) ?? {
      ...paint,
      fill: paint.fill < 0 ? -1 : color,
      stroke: paint.stroke < 0 ? -1 : color,
    };
    known.set(paint, tinted);
    return tinted;
  };
}
