/** Finds what lies under the pointer. */

import { around, meets, within } from "../geometry.js";
import { routeAt } from "../state/routes.js";
import { unproject } from "./camera.js";
import { NAME_HEIGHT } from "./measure.js";
import { minTextScale } from "./painter.js";

/** @import { Names } from "./names.js" */
/** @import { Camera, Mark, Point, Rect, Target } from "../types.js" */
/** @import { Spotlight } from "./spotlight.js" */
/** @import { View } from "../state/view.js" */

const MIN_REACH = 9;

/**
 * @param {{view: View, pinned: Spotlight | null, camera: Camera, area: Rect}} stage
 * @param {Names} names As they are with nothing hovered, so that hovering cannot move its cause.
 * @param {Point} spot On the screen.
 * @param {number} slack How far off a pointer of this kind may be.
 * @returns {Target | null}
 */
export function pick({ view, pinned, camera, area }, names, spot, slack) {
  if (spot.x < area.left || spot.y < area.top) return inHeader(names, spot, area);
  const point = unproject(camera, spot);
  const { marks, texts } = view.layers.graph;
  /** @param {Target["kind"]} kind @param {{owner: number} | undefined} item @param {number} first */
  const target = (kind, item, first = 0) => item && { kind, number: first + item.owner };
  /** @param {string} name How the names of the batches begin. */
  const textAt = (name) =>
    camera.scale < minTextScale(view.scene)
      ? undefined
      : Object.keys(texts).flatMap((of) =>
          of.startsWith(name) ? within(texts[of], around(point, 0)) : [],
        )[0];
  const reach = Math.max(slack / camera.scale, MIN_REACH);
  /** What is lit comes first, as the rest is faint. @param {string} name @param {number} radius */
  const markAt = (name, radius) =>
    nearest(pinned?.layer.marks[name] ?? [], point, radius) ?? nearest(marks[name], point, radius);

  const box = view.scene.compact ? within(view.layers.vertices, around(point, 1))[0] : undefined;
  const vertex = view.scene.compact ? undefined : markAt("vertices", reach);
  const { routes } = view.layers;
  const junction = routes ? undefined : markAt("junctions", reach);
  const lit = routes && pinned ? view.routesOf([...pinned.arcs]) : [];
  const route = routes && (routeAt(lit, point, reach) ?? routeAt(routes, point, reach));
  // A vertex wins unless the pointer is clearly on the junction instead.
  const lead = vertex && junction ? distance(vertex, point) - distance(junction, point) : 0;
  return (
    target("node", box ?? (lead * camera.scale < 4 ? vertex : undefined)) ??
    names.landmarks.find((landmark) => meets(spot, landmark))?.target ??
    target("arc", junction) ??
    target("node", textAt("names") ?? textAt("notes") ?? textAt("loop-")) ??
    target("arc", textAt("arc-")) ??
    target("heading", textAt("group-labels"), view.graph.vertexCount) ??
    target("arc", route) ??
    target("node", routeAt(view.layers.loops ?? [], point, reach)) ??
    null
  );
}

/** @param {Names} names @param {Point} spot @param {Rect} area @returns {Target | null} */
function inHeader({ rows, columns }, { x, y }, area) {
  const [headings, place] = x < area.left ? [rows, y] : [columns, x];
  const [closest] = headings.toSorted((a, b) => Math.abs(a.at - place) - Math.abs(b.at - place));
  const isNear = closest && Math.abs(closest.at - place) <= NAME_HEIGHT;
  return isNear && (x >= area.left || y >= area.top)
    ? { kind: "node", number: closest.node }
    : null;
}

/** @param {Mark[]} marks @param {Point} point @param {number} radius */
function nearest(marks, point, radius) {
  let [best, least] = [/** @type {Mark | undefined} */ (undefined), radius];
  for (const mark of within(marks, around(point, radius))) {
    if (distance(mark, point) < least) [best, least] = [mark, distance(mark, point)];
  }
  return best;
}

/** @param {Point} one @param {Point} other */
function distance(one, other) {
  return Math.hypot(one.x - other.x, one.y - other.y);
}
