/** The scene's own items, moved and thinned out to show a folded or filtered network. */

import { countBelow, within } from "../../geometry.js";
import { widthOf } from "../../painting/measure.js";
import { foldedBox, refitBoxes } from "./boxes.js";
import { foldedCoordinates } from "./coordinates.js";
import { TrimmedLines } from "./lines.js";

/** @import { Network } from "../network.js" */
/** @import { CoordinateMap } from "./coordinates.js" */
/** @import { Layer, Layers, Line, Mark, Paint, Point, Rect, Scene, Text } from "../../types.js" */

const COUNT_FACE = { size: 10, leading: 12, bold: false };

/** @param {Scene} scene @param {Network} network @returns {Layers} */
export function foldedLayers(scene, network) {
  const { groups, guides, graph } = scene.layers;
  const { vertexCount } = network.graph;
  const dots = graph.marks.vertices;
  const folded = groups.boxes.filter((box) => network.has(vertexCount + box.owner));
  const coordinates = foldedCoordinates(folded, dots, network);
  const blend = blender(scene, coordinates);
  /** @param {{owner: number}} item */
  const stays = ({ owner }) => network.representative[owner] === owner;
  /** @param {{owner: number}} item */
  const loopStays = (item) => stays(item) && network.looped[item.owner] > 0;
  /** @param {Text} text */
  const carried = (text, { x, y } = /** @type {Point} */ (dots[text.owner])) =>
    shifted(text, coordinates.x(x) - x, coordinates.y(y) - y);

  const vertices = network.nodes.map((node) => blend(dots, network.members.of(node), node));
  const headings = new Map(graph.texts["group-labels"].map((text) => [text.owner, text]));
  const closed = folded.map((box) => {
    const node = vertexCount + box.owner;
    const heading = /** @type {Text} */ (headings.get(box.owner));
    const dot = vertices[countBelow(network.nodes, node)];
    return foldedBox(box, heading, dot, network.members.size(node), scene.font);
  });
  const names = graph.texts.names.filter(stays).map((text) => carried(text));
  const open = refitBoxes(scene, network, { carried, vertices, names, closed });

  const junctions = Array.from(network.sources, (_, arc) =>
    blend(graph.marks.junctions, network.merged.of(arc), arc),
  );
  const arcLabels = graph.texts["arc-labels"].flatMap((text) => {
    const arc = network.arcOf[text.owner];
    if (arc < 0 || network.isBundle(arc)) return [];
    return { ...carried(text, graph.marks.junctions[text.owner]), owner: arc };
  });
  const counts = junctions
    .filter(({ owner }) => network.merged.size(owner) > 1)
    .map((junction) => countLabel(scene, junction, network.merged.size(junction.owner)))
    .filter((count) => !within(names, count).length);

  const numbers = { node: network.representative, arc: network.arcOf };
  const rows = new TrimmedLines(scene, numbers, coordinates, "x");
  const loops = graph.marks.loops.filter(loopStays);
  return {
    vertices: vertices.map(({ x, y, owner }) => {
      const vertex = scene.layers.vertices[network.members.of(owner)[0]];
      return { ...shifted(vertex, x - vertex.x, y - vertex.y), owner };
    }),
    groups: { ...groups, boxes: [...open.boxes, ...closed.map(({ box }) => box)] },
    guides: movedGuides(guides, coordinates, network),
    graph: {
      boxes: [],
      rows: rows.lines(),
      columns: new TrimmedLines(scene, numbers, coordinates, "y").lines(),
      marks: {
        junctions,
        arrowheads: rows.arrowheads(),
        loops: loops.map((loop, at) => blend(loops, [at], loop.owner)),
        vertices,
      },
      texts: {
        names: [...names, ...closed.map(({ name }) => name)],
        "arc-labels": [...arcLabels, ...counts],
        "loop-labels": graph.texts["loop-labels"].filter(loopStays).map((text) => carried(text)),
        "group-labels": open.headings,
      },
    },
  };
}

/** Gives a function that makes one mark, in its new place, of those that fall together.
 * @param {Scene} scene @param {CoordinateMap} coordinates */
function blender({ roles }, coordinates) {
  /** Marks that differ in paint give one in the colour of text. @type {Record<string, Paint>} */
  const mixed = {
    stroked: { fill: -1, stroke: roles.text, width: 2, dashes: [] },
    filled: { fill: roles.text, stroke: roles.text, width: 1, dashes: [] },
  };
  /** @param {Mark[]} marks @param {Int32Array | number[]} chosen @param {number} owner */
  return (marks, chosen, owner) => {
    const { x, y, shape, paint: first } = marks[chosen[0]];
    const agree = chosen.every((at) => marks[at].paint === first);
    const paint = agree ? first : mixed[first.fill < 0 ? "stroked" : "filled"];
    return { x: coordinates.x(x), y: coordinates.y(y), shape, paint, owner };
  };
}

/** @template {Rect & Point} Item @param {Item} item @param {number} dx @param {number} dy */
function shifted(item, dx, dy) {
  const { x, y, left, top, right, bottom } = item;
  const bounds = { left: left + dx, top: top + dy, right: right + dx, bottom: bottom + dy };
  return { ...item, ...bounds, x: x + dx, y: y + dy };
}

/** How many arcs a junction stands for, set in its elbow.
 * @param {Scene} scene @param {Mark} junction @param {number} count @returns {Text} */
function countLabel({ roles, font }, { x, y, shape, owner }, count) {
  const string = String(count);
  const left = x + 4;
  const top = shape.start[1] > 0 ? y + 4 : y - 4 - COUNT_FACE.leading;
  const right = left + widthOf(string, COUNT_FACE, font) + 2;
  const bounds = { left, top, right, bottom: top + COUNT_FACE.leading };
  const look = { face: COUNT_FACE, align: 0, color: roles.muted, plate: -1 };
  return { ...bounds, x: left + 1, y: top + 9, string, ...look, owner };
}

/** @param {Layer} guides @param {CoordinateMap} coordinates @param {Network} network @returns {Layer} */
function movedGuides(guides, { x, y }, { members, representative }) {
  /** @param {Line[]} lines */
  const moved = (lines) =>
    lines
      .filter(
        ({ owner }) => representative[owner] >= 0 && members.of(representative[owner])[0] === owner,
      )
      .map((line) => {
        const { left, top, right, bottom } = line;
        return { ...line, left: x(left), top: y(top), right: x(right), bottom: y(bottom) };
      });
  return { ...guides, rows: moved(guides.rows), columns: moved(guides.columns) };
}
