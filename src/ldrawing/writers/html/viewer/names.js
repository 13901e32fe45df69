/**
 * Chooses the names that keep their size at any zoom: those in the frozen headers, and the
 * landmarks that stand in for the scene's own labels when these are too small to read.
 */

import { project, toScreen } from "./camera.js";
import { around, clamp, countBelow, meets } from "./geometry.js";
import { shorten, widthOf } from "./measure.js";
import { DETAIL, dotScale } from "./painter.js";

/** @import { Camera, Rect, Target } from "./types.js" */
/** @import { Spotlight } from "./spotlight.js" */
/** @import { View } from "./view.js" */

/** @typedef {{node: number, at: number}} Heading A name in a header, and its place along it. */
/** @typedef {Rect & {string: string, bold: boolean, color: number, target: Target}} Landmark */
/** @typedef {{rows: Heading[], columns: Heading[], landmarks: Landmark[]}} Names */

export const NAME_SIZE = 11;
export const NAME_HEIGHT = 13;
const WIDEST_LANDMARK = 170;
/** A smaller box is not worth the clutter of its heading. */
const LEAST_HEADED_BOX = 30;

/** @param {View} view @param {Spotlight | null} lit @param {number[]} first Nodes to name first.
 * @param {Camera} camera @param {Rect} area @returns {Names} */
export function chooseNames(view, lit, first, camera, area) {
  /** @param {"x" | "y"} axis @param {number} from @param {number} to */
  const headings = (axis, from, to) => {
    const [start, end] = [from, to].map((place) => (place - camera[axis]) / camera.scale);
    const candidates = (lit ? [lit, view] : [view]).flatMap((of) => {
      const { nodes, places } = spaced(view, of.ranking, axis, camera.scale);
      return nodes.slice(countBelow(places, start), countBelow(places, end));
    });
    const claim = claims(to);
    return [...first, ...candidates]
      .map((node) => ({ node, at: project(camera, view.dots[node])[axis] }))
      .filter(({ at }) => at >= from && at <= to && claim(at));
  };
  const rows = headings("y", area.top + 5, area.bottom);
  const columns = headings("x", area.left + 5, area.right);
  const far = camera.scale < DETAIL.texts;
  return { rows, columns, landmarks: far ? landmarks(view, lit, first, rows, camera, area) : [] };
}

/** Gives a function that takes the room for a name at a place, if that is free.
 * @param {number} length */
function claims(length) {
  const taken = new Uint8Array(Math.ceil(Math.max(length, 0)) + NAME_HEIGHT + 1);
  return (/** @type {number} */ place) => {
    const at = Math.round(place);
    if (taken[at] || taken[at + NAME_HEIGHT - 2]) return false;
    taken.fill(1, at, at + NAME_HEIGHT - 1);
    return true;
  };
}

/** @typedef {{scale: number, nodes: number[], places: number[]}} Spaced */
/** @type {WeakMap<number[], {x?: Spaced, y?: Spaced}>} */
const spacings = new WeakMap();

/**
 * The best-ranked nodes whose names fit along an axis, in order. Chosen for the whole drawing at
 * once, so that names hold still while it is panned.
 * @param {View} view @param {number[]} ranking @param {"x" | "y"} axis @param {number} scale
 */
function spaced({ dots, bounds, scene }, ranking, axis, scale) {
  const known = spacings.get(ranking) ?? {};
  spacings.set(ranking, known);
  // One pixel to spare, so that rounding cannot make chosen names collide on the screen.
  const shrunk = Math.min(scale * (1 - 1 / (NAME_HEIGHT - 1)), 1.1 * (NAME_HEIGHT / scene.pitch));
  if (known[axis]?.scale === shrunk) return known[axis];
  const claim = claims(Math.max(bounds.right, bounds.bottom) * shrunk);
  const nodes = ranking
    .filter((node) => claim(dots[node][axis] * shrunk))
    .sort((one, other) => dots[one][axis] - dots[other][axis]);
  known[axis] = { scale: shrunk, nodes, places: nodes.map((node) => dots[node][axis]) };
  return known[axis];
}

/** @param {View} view @param {Spotlight | null} lit @param {number[]} first
 * @param {Heading[]} rows @param {Camera} camera @param {Rect} area */
function landmarks(view, lit, first, rows, camera, area) {
  const { graph, scene, network } = view;
  /** @type {Landmark[]} */
  const placed = [];
  /** @param {Landmark} landmark */
  const place = (landmark) => {
    const inner = around(landmark, -1);
    if (meets(inner, area) && !placed.some((other) => meets(other, inner))) placed.push(landmark);
  };
  /** @param {number} node @param {boolean} bold */
  const worded = (node, bold) => {
    const face = { size: NAME_SIZE, bold };
    const string = shorten(graph.shortLabels[node], WIDEST_LANDMARK, face, scene.font);
    return { string, bold, width: widthOf(string, face, scene.font) };
  };
  /** @param {number} node */
  const nameNode = (node) => {
    const { x, y } = project(camera, view.dots[node]);
    if (!meets({ x, y }, area)) return;
    const { width, ...words } = worded(node, first.includes(node) || network.isGroup(node));
    const gap = first.includes(node) ? 11 : 3 + 5 * dotScale(camera.scale);
    const left = x + gap + width < area.right ? x + gap : x - gap - width;
    const color = lit?.colors.get(node) ?? view.names[node].color;
    place({
      ...words,
      ...line(left, y - NAME_HEIGHT / 2, width),
      color,
      target: { kind: "node", number: node },
    });
  };

  for (const node of first) nameNode(node);
  const headings = lit ? [] : view.layers.graph.texts["group-labels"];
  for (const { owner, color } of headings) {
    const box = toScreen(camera, view.boxes[owner]);
    if (box.bottom - box.top < LEAST_HEADED_BOX || !meets(box, area)) continue;
    const number = graph.vertexCount + owner;
    const { width, ...words } = worded(number, true);
    const left = clamp(area.left, box.left, box.right - width - 6) + 3;
    place({
      ...words,
      ...line(left, box.top + 1, width),
      color,
      target: { kind: "heading", number },
    });
  }
  for (const { node } of rows) if (!lit || lit.colors.has(node)) nameNode(node);
  return placed;
}

/** @param {number} left @param {number} top @param {number} width @returns {Rect} */
function line(left, top, width) {
  return { left, top, right: left + width, bottom: top + NAME_HEIGHT };
}
