/** An *arm* is one half of a vertex's row (along x) or column (along y). */

/** @import { Axis, Line, Mark, Vertex } from "../types.js" */

/** Numbers the two arms of each node along one axis. @param {number} node @param {number} side */
export function arm(node, side) {
  return 2 * node + (side > 0 ? 1 : 0);
}

/** How far from (x, y) an arm's line starts.
 * @param {Vertex} vertex @param {Axis} axis @param {number} side */
export function lineStart({ starts }, axis, side) {
  return starts[(axis === "x" ? 0 : 1) + (side > 0 ? 2 : 0)];
}

/** The stretch of an arm between two distances from (x, y).
 * @param {{x: number, y: number}} vertex @param {Axis} axis @param {number} side
 * @param {number} near @param {number} far */
export function stretch({ x, y }, axis, side, near, far) {
  const [from, to] = side > 0 ? [near, far] : [-far, -near];
  return axis === "x"
    ? { left: x + from, top: y, right: x + to, bottom: y }
    : { left: x, top: y + from, right: x, bottom: y + to };
}

/** The side of its vertex on which a line lies, and how far away its ends are.
 * @param {Line} line @param {Vertex} vertex @param {Axis} axis */
export function spanOf({ left, top, right, bottom }, vertex, axis) {
  const [from, to] = (axis === "x" ? [left, right] : [top, bottom]).map((at) => at - vertex[axis]);
  return from + to > 0 ? { side: 1, near: from, far: to } : { side: -1, near: -to, far: -from };
}

/** @param {Mark} arrowhead @param {Vertex} vertex */
export function sideOfArrowhead({ x, shape }, vertex) {
  return Math.sign(x + shape.start[0] - vertex.x);
}

/** By arm, how far away the farthest of some junctions is.
 * @param {Iterable<[Vertex, Mark]>} junctions Each with its arm's vertex. @param {Axis} axis */
export function reaches(junctions, axis) {
  /** @type {Map<number, number>} */
  const found = new Map();
  for (const [vertex, junction] of junctions) {
    const offset = junction[axis] - vertex[axis];
    const half = arm(vertex.owner, offset);
    found.set(half, Math.max(found.get(half) ?? 0, Math.abs(offset)));
  }
  return found;
}
