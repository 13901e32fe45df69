/** The lines, corners and end marks of a compact scene, cut back to some of its routes. */

import { tinter } from "../painting/tints.js";
import { cornersOf, markedEnds, placeOf, straightParts, Tracks } from "./routes.js";

/** @import { Layer, Line, Mark, Paint, Route, Scene, SceneRoute } from "../types.js" */

/**
 * What routes of several colours shared takes the colour of those that are left, if they agree.
 * @param {Scene} scene @param {Layer} layer
 * @param {Route[][]} left By the scene's route, what is left of it.
 * @param {Paint[]} paints By the scene's route, the paint that it has now.
 * @returns {Layer}
 */
export function thinnedOut({ routes, bend }, layer, left, paints) {
  const kept = routes.flatMap((route, at) =>
    left[at].length ? { ...route, paint: paints[at] } : [],
  );
  const [before, now] = [routes, kept].map((of) => tracksByPaint(of, bend));
  const all = new Tracks(kept.flatMap((route) => straightParts(route, bend)));
  /** The paint of the routes along a line, if they have only one. @param {typeof now} tracks @param {Line} line */
  const onlyPaint = (tracks, line) => {
    const found = tracks.filter(([, of]) => of.clip(line).length);
    return found.length === 1 ? found[0][0] : null;
  };
  const linePaints = new Map(
    [...layer.rows, ...layer.columns].map((line) => [onlyPaint(before, line), line.paint]),
  );
  linePaints.delete(null);
  /** @param {Line[]} lines */
  const clipped = (lines) =>
    lines.flatMap((line) =>
      all.clip(line).map((part) => {
        const [was, is] = [onlyPaint(before, line), onlyPaint(now, part)];
        const paint = was === is ? undefined : linePaints.get(is);
        return { ...part, paint: paint ?? line.paint };
      }),
    );

  /** By the place of an end mark, the paints of the routes that had it, and of those that still do.
   * @type {Map<string, Set<Paint>[]>} */
  const users = new Map();
  routes.forEach(({ points, paint }, at) => {
    for (const place of [points[0], points[points.length - 1]].map(placeOf)) {
      const [had, have] = users.get(place) ?? [new Set(), new Set()];
      users.set(place, [had.add(paint), have]);
      if (left[at].some((of) => Object.values(markedEnds(of)).includes(place)))
        have.add(paints[at]);
    }
  });
  /** @param {Mark} mark @param {boolean} isHead */
  const ifUsed = (mark, isHead) => {
    const [had, have] = users.get(placeOf(mark)) ?? [];
    if (!have) return mark;
    const [paint] = have;
    if (!paint) return [];
    const isRecolored = isHead && have.size === 1 && (had.size > 1 || !had.has(paint));
    return isRecolored ? tinter(paint.stroke)(mark) : mark;
  };
  const marks = {
    ...layer.marks,
    junctions: paints.flatMap((paint, at) =>
      left[at].slice(0, 1).flatMap((route) => cornersOf(route, bend, paint)),
    ),
    arrowheads: layer.marks.arrowheads.flatMap((mark) => ifUsed(mark, true)),
    ports: layer.marks.ports.flatMap((mark) => ifUsed(mark, false)),
  };
  return { ...layer, rows: clipped(layer.rows), columns: clipped(layer.columns), marks };
}

/** @param {SceneRoute[]} routes @param {number} bend @returns {[Paint, Tracks][]} */
function tracksByPaint(routes, bend) {
  return [...new Set(routes.map(({ paint }) => paint))].map((paint) => {
    const own = routes.filter((route) => route.paint === paint);
    return [paint, new Tracks(own.flatMap((route) => straightParts(route, bend)))];
  });
}
