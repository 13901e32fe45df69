/** Rectangles, and finding the items of a scene that lie in one. */

/** @import { Point, Rect } from "./types.js" */

/** @param {number} value @param {number} least @param {number} most */
export function clamp(value, least, most) {
  return Math.max(least, Math.min(value, most));
}

/** @param {Rect | Point} item @param {number} margin @returns {Rect} */
export function around(item, margin) {
  const { left, top, right, bottom } =
    "left" in item ? item : { left: item.x, top: item.y, right: item.x, bottom: item.y };
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}

/** @param {Rect | Point} item @param {Rect} rect */
export function meets(item, { left, top, right, bottom }) {
  return "left" in item
    ? item.left <= right && item.right >= left && item.top <= bottom && item.bottom >= top
    : item.x <= right && item.x >= left && item.y <= bottom && item.y >= top;
}

/** @param {(Rect | Point)[]} items @returns {Rect} */
export function boundsOf(items) {
  const bounds = around(items[0] ?? { x: 0, y: 0 }, 0);
  for (const item of items) {
    const { left, top, right, bottom } = around(item, 0);
    bounds.left = Math.min(bounds.left, left);
    bounds.top = Math.min(bounds.top, top);
    bounds.right = Math.max(bounds.right, right);
    bounds.bottom = Math.max(bounds.bottom, bottom);
  }
  return bounds;
}

/** How many of the ascending numbers are less than `limit`.
 * @param {ArrayLike<number>} ascending @param {number} limit */
export function countBelow(ascending, limit) {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** @typedef {{order: Int32Array, starts: Float64Array, longest: number}} Sorted */
/** @type {WeakMap<object, Sorted[]>} */
const indexes = new WeakMap();
const MIN_INDEXED = 2000;

/**
 * The items that meet a rectangle. A long list is sorted along both axes on first use, and must
 * not change after that.
 * @template {Rect | Point} Item
 * @param {Item[]} items @param {Rect} rect @returns {Item[]}
 */
export function within(items, rect) {
  if (items.length < MIN_INDEXED) return items.filter((item) => meets(item, rect));
  const index = indexes.get(items) ?? [
    sorted(items, "left", "right"),
    sorted(items, "top", "bottom"),
  ];
  indexes.set(items, index);
  const across = candidates(index[0], rect.left, rect.right);
  const down = candidates(index[1], rect.top, rect.bottom);
  /** @type {Item[]} */
  const found = [];
  for (const at of across.length < down.length ? across : down) {
    const item = items[at];
    if (meets(item, rect)) found.push(item);
  }
  return found;
}

/** @param {Sorted} sorted @param {number} from @param {number} to */
function candidates({ order, starts, longest }, from, to) {
  return order.subarray(countBelow(starts, from - longest - 1), countBelow(starts, to + 1));
}

/** @param {(Rect | Point)[]} items @param {keyof Rect} near @param {keyof Rect} far */
function sorted(items, near, far) {
  // Start and place share one number, since sorting without a comparator is far quicker.
  const count = items.length;
  const starts = new Float64Array(count);
  let longest = 0;
  items.forEach((item, at) => {
    const rect = around(item, 0);
    starts[at] = Math.floor(rect[near]) * count + at;
    longest = Math.max(longest, rect[far] - rect[near]);
  });
  const order = new Int32Array(count);
  starts.sort().forEach((key, at) => {
    starts[at] = Math.floor(key / count);
    order[at] = key - starts[at] * count;
  });
  return { order, starts, longest };
}
