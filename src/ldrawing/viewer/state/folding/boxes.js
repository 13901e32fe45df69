/** The boxes of groups after some have been folded. */

import { around, boundsOf } from "../../geometry.js";
import { widthOf } from "../../painting/measure.js";
import { FOLDED_ROOM } from "./coordinates.js";

/** @import { Box, Mark, Point, Rect, Scene, Text } from "../../types.js" */
/** @import { Network } from "../network.js" */

const PADDING = 6;
const AROUND_DOT = 17;

/**
 * A folded group is its own box, shrunk around one vertex that its heading names.
 * @param {Box} box @param {Text} heading @param {Mark} dot @param {number} memberCount
 * @param {string} font
 * @returns {{box: Box, name: Text}}
 */
export function foldedBox(box, heading, { x, y, owner }, memberCount, font) {
  const string = `${heading.string.replaceAll("\n", " ")} (${memberCount})`;
  const left = x + 3;
  const right = left + widthOf(string, heading.face, font) + 4;
  const top = y - FOLDED_ROOM.above + 3;
  const bounds = { left, top, right, bottom: top + heading.face.leading };
  const baseline = bounds.top + heading.y - heading.top;
  return {
    box: {
      ...box,
      left: x - AROUND_DOT,
      top: y - FOLDED_ROOM.above,
      right: right + PADDING,
      bottom: y + FOLDED_ROOM.below,
    },
    name: { ...heading, ...bounds, x: left + 2, y: baseline, string, plate: box.paint.fill, owner },
  };
}

/**
 * The boxes that stay open, each fitted to what is left in it, and their headings.
 * @param {Scene} scene @param {Network} network
 * @param {{carried: (text: Text, anchor: Point) => Text, vertices: Mark[], names: Text[],
 *   closed: {box: Box}[]}} parts What has already been moved.
 */
export function refitBoxes({ layers }, { graph, members }, { carried, vertices, names, closed }) {
  /** @type {Rect[][]} */
  const contents = graph.keys.slice(graph.vertexCount).map(() => []);
  /** @param {number} node @param {Rect} rect */
  const enclose = (node, rect) => contents[graph.parents[node] - graph.vertexCount]?.push(rect);
  for (const dot of vertices) enclose(dot.owner, around(dot, PADDING + 2));
  for (const name of names) enclose(name.owner, name);
  for (const { box } of closed) enclose(graph.vertexCount + box.owner, box);

  const headings = new Map(layers.graph.texts["group-labels"].map((text) => [text.owner, text]));
  /** @type {{boxes: Box[], headings: Text[]}} */
  const open = { boxes: [], headings: [] };
  // The scene lists a parent before its children.
  for (const old of layers.groups.boxes.toReversed()) {
    const node = graph.vertexCount + old.owner;
    if (!contents[old.owner].length || members.size(node)) continue;
    const inner = boundsOf(contents[old.owner]);
    const text = /** @type {Text} */ (headings.get(old.owner));
    const width = text.right - text.left;
    const heading = {
      ...carried(text, { x: 0, y: old.top }),
      left: inner.left,
      right: inner.left + width,
      x: inner.left + text.x - text.left,
      plate: old.paint.fill,
    };
    const box = { ...old, ...around(boundsOf([inner, heading]), PADDING) };
    box.top = heading.top - (text.top - old.top);
    enclose(node, box);
    open.boxes.push(box);
    open.headings.push(heading);
  }
  open.boxes.reverse();
  open.headings.reverse();
  return open;
}
