/** Maps the scene to the screen. A camera never changes; each function gives a new one. */

import { clamp } from "../geometry.js";

/** @import { Camera, Point, Rect } from "../types.js" */

/** @param {Camera} camera @param {Rect} rect @returns {Rect} */
export function toScreen({ scale, x, y }, { left, top, right, bottom }) {
  return {
    left: left * scale + x,
    top: top * scale + y,
    right: right * scale + x,
    bottom: bottom * scale + y,
  };
}

/** @param {Camera} camera @param {Rect} rect */
export function toScene({ scale, x, y }, rect) {
  return toScreen({ scale: 1 / scale, x: -x / scale, y: -y / scale }, rect);
}

/** @param {Camera} camera @param {Point} point @returns {Point} */
export function project({ scale, x, y }, point) {
  return { x: point.x * scale + x, y: point.y * scale + y };
}

/** @param {Camera} camera @param {Point} point @returns {Point} */
export function unproject({ scale, x, y }, point) {
  return { x: (point.x - x) / scale, y: (point.y - y) / scale };
}

/** @param {Rect} rect @returns {Point} */
export function middle({ left, top, right, bottom }) {
  return { x: (left + right) / 2, y: (top + bottom) / 2 };
}

/** Puts a point of the scene at a spot on the screen.
 * @param {Point} point @param {Point} spot @param {number} scale @returns {Camera} */
export function aimed(point, spot, scale) {
  return { scale, x: spot.x - point.x * scale, y: spot.y - point.y * scale };
}

/** @param {Rect} bounds @param {Rect} area @param {number} largestScale */
export function fitting(bounds, area, largestScale) {
  const across = Math.max(area.right - area.left - 16, 1) / (bounds.right - bounds.left);
  const down = Math.max(area.bottom - area.top - 16, 1) / (bounds.bottom - bounds.top);
  return aimed(middle(bounds), middle(area), Math.min(across, down, largestScale));
}

/** Shows as much as this scale allows, around a point.
 * @param {Point} point @param {Rect} bounds @param {Rect} area @param {number} scale */
export function covering(point, bounds, area, scale) {
  /** @param {number} at @param {number} from @param {number} to @param {number} room */
  const along = (at, from, to, room) => {
    const half = Math.min(room / scale, to - from) / 2;
    return clamp(at, from + half, to - half);
  };
  const x = along(point.x, bounds.left, bounds.right, area.right - area.left);
  const y = along(point.y, bounds.top, bounds.bottom, area.bottom - area.top);
  return aimed({ x, y }, middle(area), scale);
}

/** Keeps some of the drawing in the area, so that it cannot be lost.
 * @param {Camera} camera @param {Rect} bounds @param {Rect} area @returns {Camera} */
export function keptInView(camera, bounds, area) {
  const { left, top, right, bottom } = toScreen(camera, bounds);
  const kept = 60;
  return {
    scale: camera.scale,
    x: camera.x + clamp(0, area.left + kept - right, area.right - kept - left),
    y: camera.y + clamp(0, area.top + kept - bottom, area.bottom - kept - top),
  };
}

/** The camera part of the way through a move.
 * @param {Camera} from @param {Camera} to @param {number} share @returns {Camera} */
export function between(from, to, share) {
  const scale = from.scale * (to.scale / from.scale) ** share;
  // Moving in step with the scale keeps one point still, as a zoom at the pointer does.
  const zooms = Math.abs(to.scale / from.scale - 1) > 1e-3;
  const done = zooms ? (scale - from.scale) / (to.scale - from.scale) : share;
  return { scale, x: from.x + (to.x - from.x) * done, y: from.y + (to.y - from.y) * done };
}
