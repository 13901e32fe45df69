/** The lines, corners and arrowheads of an excerpt. */

import { CHANGES, changeName } from "../network.js";
import { cornersOf, placeOf, straightParts, Tracks } from "../routes.js";

/** @import { Content } from "./content.js" */
/** @import { Network } from "../network.js" */
/** @import { Mark, Paint, Point, Route, Scene } from "../../types.js" */

export const BEND = 7;
export const HEAD = 8;
/** With more, lines are paler than their corners, so that a crossing never looks like one. */
const MAX_STRONG_ARCS = 40;
/** @param {string} path */
const shape = (path) => ({ path, start: [0, 0], closed: true });
/** By the way that they point. */
const HEADS = {
  right: shape(`M0 0L${-HEAD} -3.5V3.5Z`),
  left: shape(`M0 0L${HEAD} -3.5V3.5Z`),
  down: shape(`M0 0L-3.5 ${-HEAD}H3.5Z`),
};

/** In a diff, colour tells the change. What arcs of several colours share is grey.
 * @param {Scene} whole @param {Network} network @param {Content} content
 * @param {Route[]} routes */
export function paintRoutes({ roles }, network, content, routes) {
  const isDiff = network.graph.allChanges & ~CHANGES.unchanged;
  /** @param {number} arc */
  const colorOf = (arc) =>
    isDiff
      ? (roles[changeName(network.changes[arc])] ?? roles.muted)
      : roles[content.arcs.get(arc) ?? "junction"];
  /** @type {Map<string, Paint>} */
  const known = new Map();
  /** @param {number} fill @param {number} stroke @param {number} width */
  const paintOf = (fill, stroke, width) => {
    const dashes = stroke === roles.removed && width < 2 ? [5, 3] : [];
    const key = `${fill} ${stroke} ${width}`;
    if (!known.has(key)) known.set(key, { fill, stroke, width, dashes });
    return /** @type {Paint} */ (known.get(key));
  };
  /** @type {Map<string, Mark>} */
  const heads = new Map();
  for (const { points, owner } of routes) {
    const [, corner, end] = points;
    const way = corner.y < end.y ? "down" : corner.x < end.x ? "right" : "left";
    const own = colorOf(owner);
    const color = (heads.get(placeOf(end))?.paint.fill ?? own) === own ? own : roles.muted;
    const mark = { shape: HEADS[way], paint: paintOf(color, -1, 1), owner: network.targets[owner] };
    heads.set(placeOf(end), { ...end, ...mark });
  }
  /** @param {Point} end */
  const covered = (end) => (heads.has(placeOf(end)) ? HEAD - 1 : 0);
  const isPale = !isDiff && routes.length > MAX_STRONG_ARCS;
  const byColor = [...new Set(routes.map(({ owner }) => colorOf(owner)))].map((color) => {
    const own = routes.filter(({ owner }) => colorOf(owner) === color);
    const tracks = new Tracks(own.flatMap((route) => straightParts(route, BEND, covered)));
    return { tracks, lines: tracks.lines(paintOf(-1, isPale ? roles.line : color, 1)) };
  });
  const [rows, columns] = [0, 1].map((axis) => [
    ...byColor.flatMap(({ lines }) => lines[axis]),
    ...byColor.flatMap(({ lines }, at) =>
      byColor
        .slice(0, at)
        .flatMap(({ tracks }) => lines[axis].flatMap((line) => tracks.clip(line)))
        .map((line) => ({ ...line, paint: paintOf(-1, roles.muted, 1) })),
    ),
  ]);
  const junctions = routes.flatMap((of) =>
    cornersOf(of, BEND, paintOf(-1, colorOf(of.owner), 2.2)),
  );
  return { rows, columns, junctions, arrowheads: [...heads.values()] };
}
