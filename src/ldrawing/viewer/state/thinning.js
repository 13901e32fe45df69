/** The lines, corners and end marks of a compact scene, cut back to some of its routes. */

import { tinter } from "../painting/tints.js";
import { cornersOf, placeOf, straightParts, Tracks } from "./routes.js";

/** @import { Layer, Line, Mark, Paint, Route, Scene, SceneRoute } from "../types.js" */

/**
 * What routes of several colours shared takes the colour of those that are left, if they agree.
 * @param {Scene} scene @param {Layer} layer
 * @param {Route[][]} left By the scene's route, what is left of it.
 * @returns {Layer}
 */
export function thinnedOut({ routes, bend }, layer, left) {
  const kept = routes.filter((_, at) => left[at].length);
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
        const paint = onlyPaint(before, line) ? undefined : linePaints.get(onlyPaint(now, part));
        return { ...part, paint: paint ?? line.paint };
      }),
    );

  /** By the place of an end mark, the paints of the routes that had it, and of those that still do.
   * @type {Map<string, Set<Paint>[]>} */
  const users = new Map();
  routes.forEach(({ points, paint, backward }, at) => {
    for (const place of [points[0], points[points.length - 1]].map(placeOf)) {
      const [had, have] = users.get(place) ?? [new Set(), new Set()];
      users.set(place, [had.add(paint), have]);
      // On a line for both directions, each mark is the head of one.
      const isUsed = left[at].some(
        (of) => !backward.length || placeOf(of.points[of.points.length - 1]) === place,
      );
      if (isUsed) have.add(paint);
    }
  });
  /** @param {Mark} mark @param {boolean} isHead */
  const ifUsed = (mark, isHead) => {
    const [had, have] = users.get(placeOf(mark)) ?? [];
    if (!have) return mark;
    const [paint] = have;
    return !paint
      ? []
      : isHead && have.size === 1 && had.size > 1
        ? tinter(paint.stroke)(mark)
        : mark;
  };
  const marks = {
    ...layer.marks,
    junctions: routes.flatMap(({ paint }, at) =>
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
