/** Arcs that are given as routes: their lines and corners, and which of them a point is on. */

import { around, boundsOf, clamp, within } from "../geometry.js";

/** @import { Line, Mark, Paint, Point, Rect, Route, Shape } from "../types.js" */

/** @type {Map<string, Shape>} */
const curves = new Map();

/** @param {Point[]} points @param {number} owner @returns {Route} */
export function routeOf(points, owner, labelOwner = owner, isTwoWay = false) {
  return { ...boundsOf(points), points, owner, labelOwner, isTwoWay };
}

/** Tells apart the places where routes end or turn. @param {Point} point */
export function placeOf({ x, y }) {
  return `${x} ${y}`;
}

/** The places of the marks that belong to a route: at its end, and perhaps at its start.
 * @param {Route} route */
export function markedEnds({ points, isTwoWay }) {
  return { head: placeOf(points[points.length - 1]), tail: isTwoWay ? "" : placeOf(points[0]) };
}

/** The point at some distance along a straight part. @param {Point} from @param {Point} to
 * @param {number} distance */
function toward(from, to, distance) {
  const [dx, dy] = [Math.sign(to.x - from.x), Math.sign(to.y - from.y)];
  return { x: from.x + dx * distance, y: from.y + dy * distance };
}

/** @param {Point} one @param {Point} other */
function apart(one, other) {
  return Math.hypot(one.x - other.x, one.y - other.y);
}

/** By point, the radius on which a route turns there; two corners share the part between them.
 * @param {Point[]} points @param {number} bend */
function radii(points, bend) {
  const last = points.length - 1;
  /** @param {number} at @param {number} next */
  const room = (at, next) => apart(points[at], points[next]) / (next % last ? 2 : 1);
  return points.map((_, at) =>
    at % last ? Math.min(bend, room(at, at - 1), room(at, at + 1)) : 0,
  );
}

/** The straight parts, which stop where a corner's curve begins and short of the marks at the ends.
 * @param {{points: Point[]}} route @param {number} bend @param {(end: Point) => number} covered
 * @returns {Rect[]} */
export function straightParts({ points }, bend, covered = () => 0) {
  const gaps = radii(points, bend);
  for (const at of [0, points.length - 1]) gaps[at] = covered(points[at]);
  return points.slice(1).flatMap((to, at) => {
    const from = points[at];
    if (apart(from, to) <= gaps[at] + gaps[at + 1]) return [];
    return boundsOf([toward(from, to, gaps[at]), toward(to, from, gaps[at + 1])]);
  });
}

/** @param {Route} route @param {number} bend @param {Paint} paint @returns {Mark[]} */
export function cornersOf({ points, owner }, bend, paint) {
  const gaps = radii(points, bend);
  return points.slice(1, -1).map((corner, at) => {
    const [start, end] = [points[at], points[at + 2]].map((far) => {
      const { x, y } = toward(corner, far, gaps[at + 1]);
      return [x - corner.x, y - corner.y];
    });
    const handles = [...start, ...end].map((offset) => 0.44 * offset);
    const path = `M${start.join(" ")}C${[...handles, ...end].join(" ")}`;
    if (!curves.has(path)) curves.set(path, { path, start, closed: false });
    return { ...corner, shape: /** @type {Shape} */ (curves.get(path)), paint, owner };
  });
}

/** Straight parts, with those that overlap on a row or a column made one. */
export class Tracks {
  /** By row's y or column's x, its spans in order. @type {Map<number, number[][]>[]} */
  #spans = [new Map(), new Map()];

  /** @param {Rect[]} parts */
  constructor(parts) {
    for (const { axis, track, from, to } of parts.map(spanOf).sort((a, b) => a.from - b.from)) {
      const spans = this.#spans[axis].get(track) ?? [];
      this.#spans[axis].set(track, spans);
      const last = spans.at(-1);
      if (last && from <= last[1]) last[1] = Math.max(last[1], to);
      else spans.push([from, to]);
    }
  }

  /** @param {Paint} paint @returns {Line[][]} The rows, then the columns. */
  lines(paint) {
    return this.#spans.map((tracks, axis) =>
      [...tracks].flatMap(([track, spans]) =>
        spans.map(([from, to]) => ({ ...rectOf(axis, track, from, to), paint, owner: 0 })),
      ),
    );
  }

  /** What of a line lies on these tracks. @param {Line} line @returns {Line[]} */
  clip(line) {
    const { axis, track, from, to } = spanOf(line);
    return (this.#spans[axis].get(track) ?? []).flatMap((span) => {
      const [start, end] = [Math.max(from, span[0]), Math.min(to, span[1])];
      return start < end ? { ...line, ...rectOf(axis, track, start, end) } : [];
    });
  }
}

/** @param {Rect} part */
function spanOf({ left, top, right, bottom }) {
  return top === bottom
    ? { axis: 0, track: top, from: left, to: right }
    : { axis: 1, track: left, from: top, to: bottom };
}

/** @param {number} axis @param {number} track @param {number} from @param {number} to */
function rectOf(axis, track, from, to) {
  return axis
    ? { left: track, top: from, right: track, bottom: to }
    : { left: from, top: track, right: to, bottom: track };
}

/**
 * The route that a point is on. A line that several share belongs to none, except at a corner;
 * and of two that run opposite ways on one line, it is the one that ends nearer.
 * @param {Route[]} routes @param {Point} point @param {number} reach
 */
export function routeAt(routes, point, reach) {
  const near = within(routes, around(point, reach))
    .map((route) => ({ route, off: distanceTo(route, point) }))
    .filter(({ off }) => off <= reach);
  const least = near.reduce((most, { off }) => Math.min(most, off), reach);
  const closest = near.filter(({ off }) => off === least).map(({ route }) => route);
  /** @param {Route} route */
  const toHead = ({ points }) => apart(points[points.length - 1], point);
  /** Measured from the curve's inside, which tells the two corners of a T apart.
   * @param {Route} route */
  const toCorner = ({ points }) =>
    Math.min(
      ...points.slice(1, -1).map((corner, at) => {
        const inside = toward(toward(corner, points[at], 1), points[at + 2], 1);
        return apart(inside, point);
      }),
    );
  const isAlone = closest.every((of) => of.labelOwner === closest[0].labelOwner);
  const candidates = isAlone
    ? closest
    : near.map(({ route }) => route).filter((of) => toCorner(of) <= reach);
  return candidates
    .sort(
      (one, other) =>
        (isAlone ? 0 : toCorner(one) - toCorner(other)) || toHead(one) - toHead(other),
    )
    .at(0);
}

/** @param {Route} route @param {Point} point */
function distanceTo({ points }, point) {
  const distances = points.slice(1).map((to, at) => {
    const { left, top, right, bottom } = boundsOf([points[at], to]);
    return apart(point, { x: clamp(point.x, left, right), y: clamp(point.y, top, bottom) });
  });
  return Math.min(...distances);
}
