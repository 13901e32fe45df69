/** The picture of an excerpt: a dot and a name for each node, and a route for each arc. */

import { around } from "../../geometry.js";
import { shorten, widthOf } from "../../painting/measure.js";
import { changeName } from "../network.js";
import { routeOf } from "../routes.js";
import { BEND, HEAD, paintRoutes } from "./arcs.js";

/** @import { Content } from "./content.js" */
/** @import { Cell } from "./grid.js" */
/** @import { Network } from "../network.js" */
/** @import { Layer, Line, Mark, Point, Scene, Text } from "../../types.js" */

/** Between neighbouring columns that an arc joins, there is room for its corner and its arrowhead. */
const JOINED_GAP = 26;
const DOT = 5;
const [NAME, NOTE] = [13, 11].map((size) => ({ size, leading: 14, bold: false }));
const WIDEST_NAME = 420;
const CIRCLE = {
  path: "M4.5 0A4.5 4.5 0 1 1-4.5 0A4.5 4.5 0 1 1 4.5 0Z",
  start: [4.5, 0],
  closed: true,
};

/**
 * @param {Scene} whole @param {Network} network @param {Content} content
 * @param {Map<number, Cell>} cells By node.
 * @param {number} pitch From one row to the next.
 * @param {(node: number) => string} noteOf What to add to a name.
 * @returns {Scene}
 */
export function excerptScene(whole, network, content, cells, pitch, noteOf) {
  const xOf = columnPlaces(network, content, cells, pitch - 3);
  /** @type {Map<number, Point>} */
  const centers = new Map();
  for (const [node, { row, column }] of cells) {
    centers.set(node, { x: xOf(column), y: Math.round(row * pitch) });
  }
  const centerOf = (/** @type {number} */ node) => /** @type {Point} */ (centers.get(node));
  const routes = [...content.arcs.keys()].map((arc) => {
    const [source, target] = [network.sources[arc], network.targets[arc]];
    const [from, to] = [centerOf(source), centerOf(target)];
    const across = Math.sign(to.x - from.x);
    const points = cells.get(source)?.joins
      ? [from, { x: to.x, y: from.y }, { x: to.x, y: to.y - DOT - 1 }]
      : [from, { x: from.x, y: to.y }, { x: to.x - across * (DOT + 1), y: to.y }];
    return routeOf(points, arc);
  });
  const { rows, columns, junctions, arrowheads } = paintRoutes(whole, network, content, routes);

  const plain = { fill: whole.roles.muted, stroke: whole.roles.muted, width: 1, dashes: [] };
  const ownDots = whole.compact ? [] : whole.layers.graph.marks.vertices;
  /** @type {Record<"names" | "notes", Text[]>} */
  const texts = { names: [], notes: [] };
  /** @type {Mark[]} */
  const dots = [];
  /** @type {Line[]} */
  const leaders = [];
  const dotted = { ...plain, stroke: whole.roles.line, dashes: [1, 3] };
  for (const [owner, { side, column, clear }] of cells) {
    const { x, y } = centerOf(owner);
    const color = whole.roles[changeName(network.graph.changes[owner])] ?? whole.roles.text;
    dots.push({ ...(ownDots[owner] ?? { shape: CIRCLE, paint: plain }), x, y, owner });
    const start = xOf(clear) + side * (DOT + 5);
    const face = { ...NAME, bold: network.isGroup(owner) };
    const name = shorten(network.graph.shortLabels[owner], WIDEST_NAME, face, whole.font);
    const set = textAt(name, face, { x: start, y }, side, color, owner, whole.font);
    texts.names.push(set);
    const note = shorten(noteOf(owner), WIDEST_NAME, NOTE, whole.font);
    const next = { x: side > 0 ? set.right + 4 : set.left - 4, y };
    if (note)
      texts.notes.push(textAt(note, NOTE, next, side, whole.roles.muted, owner, whole.font));
    if (clear > column)
      leaders.push({ left: x, top: y, right: start - 3, bottom: y, paint: dotted, owner });
  }
  /** @type {Layer} */
  const empty = { boxes: [], rows: [], columns: [], marks: {}, texts: {} };
  const paints = new Set(dots.map(({ paint }) => paint));
  return {
    ...whole,
    compact: false,
    pitch,
    bend: BEND,
    markReach: HEAD + 2,
    legend: whole.legend.filter(({ paint }) => paints.has(paint)),
    betweenGroups: new Int32Array(),
    layers: {
      groups: empty,
      guides: { ...empty, rows: leaders },
      graph: {
        boxes: [],
        rows,
        columns,
        marks: { junctions, arrowheads, vertices: dots },
        texts: { ...texts, "arc-labels": [], "loop-labels": [], "group-labels": [] },
      },
      vertices: dots.map(({ x, y, owner }) => ({
        ...around({ x, y }, DOT),
        x,
        y,
        starts: [],
        owner,
      })),
      routes,
    },
  };
}

/** Gives each column's x.
 * @param {Network} network @param {Content} content @param {Map<number, Cell>} cells
 * @param {number} gap */
function columnPlaces({ sources, targets }, { arcs }, cells, gap) {
  const columnOf = (/** @type {number} */ node) => cells.get(node)?.column ?? 0;
  const wide = new Set();
  for (const arc of arcs.keys()) {
    const [one, other] = [columnOf(sources[arc]), columnOf(targets[arc])];
    if (Math.abs(one - other) === 1) wide.add(Math.max(one, other));
  }
  const last = [...cells.values()].reduce((most, { clear }) => Math.max(most, clear), 0);
  const places = [0]; // From column -1, where a list on the left stands.
  for (let column = 0; column <= last; column++) {
    places.push(places[column] + (wide.has(column) ? JOINED_GAP : gap));
  }
  return (/** @type {number} */ column) => places[column + 1] - places[1];
}

/** One line of text that starts at a point and runs to one side of it.
 * @param {string} string @param {Text["face"]} face @param {Point} start @param {number} side
 * @param {number} color @param {number} owner @param {string} font @returns {Text} */
function textAt(string, face, { x, y }, side, color, owner, font) {
  const width = widthOf(string, face, font) + 3;
  const left = side > 0 ? x : x - width;
  const bounds = {
    left,
    top: y - face.leading / 2,
    right: left + width,
    bottom: y + face.leading / 2,
  };
  return { ...bounds, x: left + 1, y: y + 4, string, face, align: 0, color, plate: -1, owner };
}
