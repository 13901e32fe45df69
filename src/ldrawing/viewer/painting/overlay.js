/** Paints what keeps its size over the drawing: rings, landmarks and the frozen headers. */

import { around, clamp } from "../geometry.js";
import { project, toScreen } from "./camera.js";
import { NAME_HEIGHT, NAME_SIZE, shorten, widthOf } from "./measure.js";
import { DETAIL, dotScale } from "./painter.js";

/** @import { Heading, Names } from "./names.js" */
/** @import { Painter } from "./painter.js" */
/** @import { Spotlight } from "./spotlight.js" */
/** @import { Rect } from "../types.js" */
/** @import { View } from "../state/view.js" */

const INSET = 7;
/** How far a tag may reach out of its header. */
const TAG_OVERHANG = 90;
const FACE = { size: NAME_SIZE };

/** What the headers leave of a window: they hold most names whole, if the window can spare that.
 * @param {View} view @param {number} width @param {number} height @returns {Rect} */
export function areaWithinHeaders({ graph, scene, hasHeaders }, width, height) {
  if (!hasHeaders) return { left: 0, top: 0, right: width, bottom: height };
  const step = Math.ceil(graph.vertexCount / 200);
  const widths = graph.shortLabels
    .filter((_, node) => node % step === 0)
    .map((name) => widthOf(name, FACE, scene.font))
    .sort((one, other) => one - other);
  const wanted = (widths[Math.floor(0.97 * widths.length)] ?? 0) + 2 * INSET;
  const left = Math.ceil(Math.min(wanted, 0.19 * width, 150));
  return {
    left,
    top: Math.ceil(Math.min(wanted, 0.13 * height, 110)),
    right: width,
    bottom: height,
  };
}

/** @param {Painter} painter @param {View} view @param {Spotlight | null} lit
 * @param {number[]} marked The nodes to ring and to tag.
 * @param {Names} names @param {Rect} area */
export function paintOverlay(painter, view, lit, marked, names, area) {
  const { surface, palette, camera } = painter;
  for (const node of marked) {
    const [vertex, { compact }] = [view.vertices[node], view.scene];
    const radius = compact
      ? 6
      : 5 * dotScale(camera.scale) + (camera.scale < DETAIL.texts ? 4 : 1.5);
    const ring = compact
      ? around(toScreen(camera, vertex), 2)
      : around(project(camera, vertex), radius);
    surface.box(ring, radius, { stroke: painter.color("text"), width: 1.5 });
  }
  const halo = painter.color("paper");
  for (const { string, left, bottom, bold, color } of names.landmarks) {
    surface.text(string, left, bottom - 3, { ...FACE, bold, color: palette[color], halo });
  }
  if (view.hasHeaders) paintHeaders(painter, view, lit, marked, names, area);
}

/** @type {typeof paintOverlay} */
function paintHeaders(painter, view, lit, marked, names, area) {
  const { surface } = painter;
  for (const band of [
    { ...area, left: 0, top: 0, right: area.left },
    { ...area, left: 0, top: 0, bottom: area.top },
  ]) {
    surface.box(band, 0, { fill: painter.color("paper") });
    surface.box(band, 0, { fill: painter.color("grid"), alpha: 0.5 });
  }
  const [left, top] = [area.left - 1, area.top - 1];
  const edges = [left, top, left, area.bottom, left, top, area.right, top];
  surface.lines(edges, { stroke: painter.color("line"), alpha: 0.5 });
  for (const turned of [false, true]) {
    const depth = turned ? area.top : area.left;
    for (const heading of turned ? names.columns : names.rows) {
      if (marked.includes(heading.node)) paintTag(painter, view, heading, turned, depth);
      else paintHeading(painter, view, lit, heading, turned, depth);
    }
  }
}

/** @param {Painter} painter @param {View} view @param {Spotlight | null} lit
 * @param {Heading} heading @param {boolean} turned @param {number} depth Of the header. */
function paintHeading(painter, { graph, scene, network }, lit, { node, at }, turned, depth) {
  const face = { ...FACE, bold: network.isGroup(node) };
  const string = shorten(graph.shortLabels[node], depth - INSET - 3, face, scene.font);
  const own = lit?.colors.get(node);
  const color = own === undefined ? painter.color(lit ? "line" : "muted") : painter.palette[own];
  const [x, y] = turned ? [at + 4, depth - INSET] : [depth - INSET, at + 4];
  painter.surface.text(string, x, y, { ...face, color, turned, align: turned ? 0 : 1 });
}

/** A name on a tag, which may reach out of its header to show more of it.
 * @param {Painter} painter @param {View} view @param {Heading} heading @param {boolean} turned
 * @param {number} depth */
function paintTag(painter, { graph, scene, vertices }, { node, at }, turned, depth) {
  // It stops short of its own vertex.
  const free = project(painter.camera, vertices[node])[turned ? "y" : "x"] - depth - 24;
  const room = depth - 11 + (free < -24 ? TAG_OVERHANG : clamp(free, 0, TAG_OVERHANG));
  const face = { ...FACE, bold: true };
  const string = shorten(graph.shortLabels[node], room, face, scene.font);
  const length = widthOf(string, face, scene.font) + 10;
  const start = clamp(depth - 2 - length, 1, depth);
  const [near, far] = [at - NAME_HEIGHT / 2 - 1, at + NAME_HEIGHT / 2 + 1];
  const tag = turned
    ? { left: near, top: start, right: far, bottom: start + length }
    : { left: start, top: near, right: start + length, bottom: far };
  painter.surface.box(tag, 4, { fill: painter.color("text") });
  const [x, y] = turned ? [at + 4, tag.bottom - 5] : [tag.left + 5, at + 4];
  painter.surface.text(string, x, y, { ...face, color: painter.color("paper"), turned });
}
