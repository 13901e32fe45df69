/**
 * The scene's own items, moved and thinned out to show a folded or filtered network.
 *
 * A group's columns and rows are contiguous, so folding it cuts one strip out of the page each
 * way. Everything else slides together and keeps its order, its shape and its paint.
 */

import { foldedBox, refitBoxes } from "./boxes.js";
import { arm, boundsOf, countBelow } from "./geometry.js";
import { widthOf } from "./measure.js";

/** @import { Box, Layer, Layers, Line, Mark, Point, Scene, Text } from "./types.js" */
/** @import { Network } from "./network.js" */
/** @typedef {{x: (x: number) => number, y: (y: number) => number}} Squeeze */

/** How far a folded box reaches above and below its row. */
const FOLDED_REACH = { above: 24, below: 13 };
const COUNT_FACE = { size: 10, leading: 12, bold: false };

/** @param {Scene} scene @param {Network} network @returns {Layers} */
export function reshape(scene, network) {
  const { groups, guides, graph } = scene.layers;
  const { standIn, graph: facts } = network;
  const dots = graph.marks.vertices;
  const folded = groups.boxes.filter((box) => network.has(facts.vertexCount + box.owner));
  const squeeze = squeezeOut(folded, dots, network);
  /** @param {{owner: number}} item */
  const stays = ({ owner }) => standIn[owner] === owner;
  /** @param {{owner: number}} item */
  const loopStays = (item) => stays(item) && network.looped[item.owner] > 0;
  /** @param {Mark} mark @param {number} owner */
  const moved = (mark, owner) => ({ ...mark, x: squeeze.x(mark.x), y: squeeze.y(mark.y), owner });
  /** @param {Text} text @param {Point} anchor */
  const carried = (text, { x, y }) => shifted(text, squeeze.x(x) - x, squeeze.y(y) - y);

  const vertices = network.nodes.map((node) => moved(dots[network.members.of(node)[0]], node));
  const headings = new Map(graph.texts["group-labels"].map((text) => [text.owner, text]));
  const closed = folded.map((box) => {
    const node = facts.vertexCount + box.owner;
    const dot = vertices[countBelow(network.nodes, node)];
    const heading = /** @type {Text} */ (headings.get(box.owner));
    dot.paint = { ...dot.paint, fill: heading.color, stroke: heading.color };
    return foldedBox(box, heading, dot, network.members.size(node), FOLDED_REACH, scene.font);
  });
  const names = graph.texts.names.filter(stays).map((text) => carried(text, dots[text.owner]));
  const open = refitBoxes(scene, network, { carried, vertices, names, closed });

  const junctions = Array.from(network.sources, (_, arc) => {
    const [first, ...rest] = Array.from(network.merged.of(arc), (of) => graph.marks.junctions[of]);
    const mark = moved(first, arc);
    if (rest.some(({ paint }) => paint !== first.paint)) mark.paint = mixed(scene, first);
    return mark;
  });
  const arcLabels = graph.texts["arc-labels"].flatMap((text) => {
    const arc = network.arcOf[text.owner];
    if (arc < 0 || isBundle(network, arc)) return [];
    return { ...carried(text, graph.marks.junctions[text.owner]), owner: arc };
  });
  const counts = junctions
    .filter(({ owner }) => network.merged.size(owner) > 1)
    .map((mark) => countLabel(scene, mark, network.merged.size(mark.owner)));

  const rowReach = reaches(network, dots, squeeze, "x");
  const heads = new Map();
  for (const head of graph.marks.arrowheads) {
    const [node, side] = [standIn[head.owner], head.shape.start[0]];
    if (rowReach[arm(head.owner, side)]) heads.set(arm(node, side), moved(head, node));
  }
  return {
    groups: { ...groups, boxes: [...open.boxes, ...closed.map(({ box }) => box)] },
    guides: squeezedGuides(guides, squeeze, network),
    graph: {
      boxes: [],
      rows: shortened(scene, network, squeeze, "x", rowReach),
      columns: shortened(scene, network, squeeze, "y", reaches(network, dots, squeeze, "y")),
      marks: {
        junctions,
        arrowheads: [...heads.values()],
        loops: graph.marks.loops.filter(loopStays).map((mark) => moved(mark, mark.owner)),
        vertices,
      },
      texts: {
        names: [...names, ...closed.map(({ name }) => name)],
        "arc-labels": [...arcLabels, ...counts],
        "loop-labels": graph.texts["loop-labels"]
          .filter(loopStays)
          .map((text) => carried(text, dots[text.owner])),
        "group-labels": open.headings,
      },
    },
  };
}

/** @param {Text} text @param {number} dx @param {number} dy @returns {Text} */
function shifted(text, dx, dy) {
  const { x, y, left, top, right, bottom } = text;
  const bounds = { left: left + dx, top: top + dy, right: right + dx, bottom: bottom + dy };
  return { ...text, ...bounds, x: x + dx, y: y + dy };
}

/** @param {Network} network @param {number} arc */
function isBundle(network, arc) {
  return network.isGroup(network.sources[arc]) || network.isGroup(network.targets[arc]);
}

/** The paint of a junction whose arcs differ in theirs. @param {Scene} scene @param {Mark} mark */
function mixed({ roles }, { paint }) {
  return { ...paint, [paint.stroke < 0 ? "fill" : "stroke"]: roles.text, dashes: [] };
}

/** How many arcs a junction stands for, set in its elbow.
 * @param {Scene} scene @param {Mark} junction @param {number} count @returns {Text} */
function countLabel({ roles, font }, { x, y, shape, owner }, count) {
  const string = String(count);
  const left = x + 5;
  const top = shape.start[1] > 0 ? y + 3 : y - 3 - COUNT_FACE.leading;
  const right = left + widthOf(string, COUNT_FACE, font);
  const bounds = { left, top, right, bottom: top + COUNT_FACE.leading };
  const look = { face: COUNT_FACE, align: 0, color: roles.muted, plate: -1 };
  return { ...bounds, x: left, y: top + 9, string, ...look, owner };
}

/** @param {Box[]} folded @param {Mark[]} dots @param {Network} network @returns {Squeeze} */
function squeezeOut(folded, dots, { graph, standIn }) {
  /** @type {Map<number, Mark[]>} */
  const inside = new Map(folded.map((box) => [graph.vertexCount + box.owner, []]));
  // By way of the parent, since a member that a filter hides has no stand-in.
  for (const dot of dots) inside.get(standIn[graph.parents[dot.owner]])?.push(dot);
  const spans = [...inside.values()].map(boundsOf);
  return {
    x: cutting(spans.map(({ left, right }) => [left, right])),
    y: cutting(
      spans.map(({ top, bottom }, at) => [
        Math.min(top, Math.round(folded[at].top + FOLDED_REACH.above)),
        Math.max(bottom, Math.round(folded[at].bottom - FOLDED_REACH.below)),
      ]),
    ),
  };
}

/** Where each coordinate goes when each of these ranges shrinks to a point.
 * @param {number[][]} ranges */
function cutting(ranges) {
  ranges.sort((one, other) => one[0] - other[0]);
  const starts = ranges.map(([start]) => start);
  const cutBefore = [0];
  for (const [start, end] of ranges) cutBefore.push(cutBefore[cutBefore.length - 1] + end - start);
  return (/** @type {number} */ place) => {
    const last = countBelow(starts, place) - 1;
    if (last < 0) return place;
    return place - cutBefore[last] - (Math.min(place, ranges[last][1]) - starts[last]);
  };
}

/** By arm of each vertex's row (x) or column (y), how far away its last remaining junction is.
 * @param {Network} network @param {Mark[]} dots @param {Squeeze} squeeze @param {"x" | "y"} axis */
function reaches({ graph, arcOf }, dots, squeeze, axis) {
  const places = dots.map((dot) => squeeze[axis](dot[axis]));
  const [owners, others] =
    axis === "x" ? [graph.targets, graph.sources] : [graph.sources, graph.targets];
  const reach = new Float64Array(2 * dots.length);
  owners.forEach((owner, arc) => {
    const offset = places[others[arc]] - places[owner];
    const half = arm(owner, offset);
    if (arcOf[arc] >= 0) reach[half] = Math.max(reach[half], Math.abs(offset));
  });
  return reach;
}

/** The scene's rows (x) or columns (y), each ending at its last remaining junction.
 * @param {Scene} scene @param {Network} network @param {Squeeze} squeeze
 * @param {"x" | "y"} axis @param {Float64Array} reach @returns {Line[]} */
function shortened({ layers, bend, arrowBase }, { standIn }, squeeze, axis, reach) {
  const isRow = axis === "x";
  return layers.graph[isRow ? "rows" : "columns"].flatMap((line) => {
    const dot = layers.graph.marks.vertices[line.owner];
    const [x, y] = [squeeze.x(dot.x), squeeze.y(dot.y)];
    const origin = isRow ? x : y;
    const ends = isRow ? [line.left, line.right] : [line.top, line.bottom];
    const side = Math.sign(ends[0] + ends[1] - 2 * dot[axis]);
    const [first, last] = ends.map((end) => {
      const junction = Math.abs(squeeze[axis](end + side * bend) - origin);
      const length = Math.min(junction, reach[arm(line.owner, side)]) - bend;
      return origin + side * Math.max(length, isRow ? arrowBase : 0);
    });
    if (first >= last) return [];
    const [left, top, right, bottom] = isRow ? [first, y, last, y] : [x, first, x, last];
    return { left, top, right, bottom, paint: line.paint, owner: standIn[line.owner] };
  });
}

/** @param {Layer} guides @param {Squeeze} squeeze @param {Network} network @returns {Layer} */
function squeezedGuides(guides, { x, y }, { members, standIn }) {
  /** @param {Line[]} lines */
  const squeezed = (lines) =>
    lines
      .filter(({ owner }) => standIn[owner] >= 0 && members.of(standIn[owner])[0] === owner)
      .map((line) => {
        const { left, top, right, bottom } = line;
        return { ...line, left: x(left), top: y(top), right: x(right), bottom: y(bottom) };
      });
  return { ...guides, rows: squeezed(guides.rows), columns: squeezed(guides.columns) };
}
