/** Chooses the names that keep their size at any zoom: those in the headers, and landmarks. */

import { countBelow, meets } from "../geometry.js";
import { project, toScene } from "./camera.js";
import { Landmarks } from "./landmarks.js";
import { NAME_HEIGHT } from "./measure.js";
import { minTextScale } from "./painter.js";

/** @import { Landmark } from "./landmarks.js" */
/** @import { Spotlight } from "./spotlight.js" */
/** @import { Camera, Rect } from "../types.js" */
/** @import { View } from "../state/view.js" */

const MAX_LANDMARKS = 300;

/** @typedef {{node: number, at: number}} Heading A name in a header, and its place along it. */
/** @typedef {{rows: Heading[], columns: Heading[], landmarks: Landmark[]}} Names */

/** @param {View} view @param {Spotlight | null} lit @param {number[]} first Nodes to name first.
 * @param {Camera} camera @param {Rect} area @returns {Names} */
export function chooseNames(view, lit, first, camera, area) {
  const isReadable = camera.scale >= minTextScale(view.scene);
  /** @param {number[]} candidates */
  const landmarks = (candidates) =>
    isReadable ? [] : new Landmarks(view, lit, camera, area).choose(first, candidates);
  if (!view.hasHeaders) {
    const visible = toScene(camera, area);
    const shown = (lit ?? view).ranking.filter((node) => meets(view.vertices[node], visible));
    return { rows: [], columns: [], landmarks: landmarks(shown.slice(0, MAX_LANDMARKS)) };
  }
  /** @param {"x" | "y"} axis @param {number} from @param {number} to */
  const headings = (axis, from, to) => {
    const [start, end] = [from, to].map((place) => (place - camera[axis]) / camera.scale);
    const candidates = (lit ? [lit, view] : [view]).flatMap((of) => {
      const { nodes, places } = spaced(view, of.ranking, axis, camera.scale);
      return nodes.slice(countBelow(places, start), countBelow(places, end));
    });
    const claim = claims(to);
    return [...first, ...candidates]
      .map((node) => ({ node, at: project(camera, view.vertices[node])[axis] }))
      .filter(({ at }) => at >= from && at <= to && claim(at));
  };
  const rows = headings("y", area.top + 5, area.bottom);
  const columns = headings("x", area.left + 5, area.right);
  return { rows, columns, landmarks: landmarks(rows.map(({ node }) => node)) };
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
function spaced({ vertices, bounds, scene }, ranking, axis, scale) {
  const known = spacings.get(ranking) ?? {};
  spacings.set(ranking, known);
  // Room to spare keeps rounding from making chosen names collide on the screen.
  const shrunk = Math.min(scale, NAME_HEIGHT / scene.pitch) * 0.92;
  if (known[axis]?.scale === shrunk) return known[axis];
  const claim = claims(Math.max(bounds.right, bounds.bottom) * shrunk);
  const nodes = ranking
    .filter((node) => claim(vertices[node][axis] * shrunk))
    .sort((one, other) => vertices[one][axis] - vertices[other][axis]);
  known[axis] = { scale: shrunk, nodes, places: nodes.map((node) => vertices[node][axis]) };
  return known[axis];
}
