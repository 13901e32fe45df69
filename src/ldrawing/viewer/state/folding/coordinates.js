/**
 * Where everything goes when groups are folded. A group's columns and rows are contiguous, so
 * folding it cuts one strip out of the page each way, and the rest slides together in order.
 */

import { boundsOf, countBelow } from "../../geometry.js";

/** @import { Network } from "../network.js" */
/** @import { Box, Mark } from "../../types.js" */
/** @typedef {{x: (x: number) => number, y: (y: number) => number}} CoordinateMap */

/** The room that a folded group keeps around its vertex, for its name and its arcs' counts. */
export const FOLDED_ROOM = { above: 36, below: 17, beside: 8 };

/** @param {Box[]} folded @param {Mark[]} dots @param {Network} network @returns {CoordinateMap} */
export function foldedCoordinates(folded, dots, { graph, representative }) {
  /** @type {Map<number, Mark[]>} */
  const inside = new Map(folded.map((box) => [graph.vertexCount + box.owner, []]));
  // By way of the parent, since a member that a filter hides has no representative.
  for (const dot of dots) inside.get(representative[graph.parents[dot.owner]])?.push(dot);
  const { above, below, beside } = FOLDED_ROOM;
  const columns = [...inside.values()].map(boundsOf).map(({ left, right }) => [left, right]);
  const rows = folded.map(({ top, bottom }) => [Math.ceil(top), Math.floor(bottom)]);
  return { x: cutting(columns, beside, beside), y: cutting(rows, above, below) };
}

/** Where each coordinate goes when each range shrinks to a point, with room before and after it.
 * @param {number[][]} ranges @param {number} before @param {number} after */
function cutting(ranges, before, after) {
  ranges.sort((one, other) => one[0] - other[0]);
  const ends = ranges.map(([, end]) => end);
  const saved = [0];
  for (const [start, end] of ranges)
    saved.push(saved[saved.length - 1] + end - start - before - after);
  return (/** @type {number} */ place) => {
    const passed = countBelow(ends, place);
    const start = ranges[passed]?.[0] ?? Infinity;
    return (place < start ? place : start + before) - saved[passed];
  };
}
