/** Gives marks and lines another colour. */

/** @import { Mark, Paint } from "../types.js" */

/** @param {number} stroke @param {number} width @returns {Paint} */
export function pen(stroke, width) {
  return { fill: -1, stroke, width, dashes: [] };
}

/** Recolours marks. Those that shared a paint still do, and so are painted together.
 * @param {number} color */
export function tinter(color) {
  /** @type {Map<Paint, Paint>} */
  const known = new Map();
  return (/** @type {Mark} */ mark) => {
    const { fill, stroke } = mark.paint;
    const isHollow = fill >= 0 && stroke >= 0 && fill !== stroke;
    const paint = known.get(mark.paint) ?? {
      ...mark.paint,
      fill: fill < 0 || isHollow ? fill : color,
      stroke: stroke < 0 ? -1 : color,
    };
    known.set(mark.paint, paint);
    return { ...mark, paint };
  };
}
