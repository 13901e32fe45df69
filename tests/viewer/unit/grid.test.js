import { deepEqual, equal, ok } from "node:assert/strict";
import { test } from "node:test";
import { placeInGrid } from "../../../src/ldrawing/viewer/state/excerpt/grid.js";

/** A core with cycles, and around two hubs the vertices that make lists. */
function randomGraph(seed) {
  let state = seed;
  const below = (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  const core = 1 + below(8);
  const count = core + below(25);
  const pairs = Array.from({ length: below(3 * core) }, () => [below(core), below(core)]);
  for (let lone = core; lone < count; lone++) {
    const hub = below(Math.min(core, 2));
    pairs.push(below(2) ? [hub, lone] : [lone, hub]);
  }
  const distinct = new Map(
    pairs.filter(([one, other]) => one !== other).map((of) => [`${of}`, of]),
  );
  return { count, arcs: [...distinct.values()] };
}

/** The points of the grid that an arc passes between its ends, with rows doubled. */
function pointsOf(cells, [source, target]) {
  const [from, to] = [source, target].map((of) => [cells[of].column, 2 * cells[of].row]);
  const at = [...from];
  const points = [];
  for (const axis of cells[source].joins ? [0, 1] : [1, 0]) {
    ok(at[axis] !== to[axis], "every arc turns once");
    while (at[axis] !== to[axis]) {
      at[axis] += Math.sign(to[axis] - at[axis]);
      points.push({ x: at[0], y: at[1], axis });
    }
  }
  return points.slice(0, -1);
}

test("no line meets another vertex or a name, and only arcs with a common end share one", () => {
  let [joined, onLeft] = [0, 0];
  for (let seed = 1; seed <= 250; seed++) {
    const { count, arcs } = randomGraph(seed);
    const cells = placeInGrid(count, arcs, (arc) => arc % 7 === 0, seed % 2 === 0, (seed % 3) - 1);
    equal(new Set(cells.map(({ row }) => row)).size, count);
    joined += cells.some(({ joins }) => joins);
    onLeft += cells.some(({ side }) => side < 0);
    const users = new Map();
    for (const arc of arcs) {
      for (const { x, y, axis } of pointsOf(cells, arc)) {
        for (const { row, column, side, clear } of cells) {
          const isHit = y === 2 * row && (x === column || side * (x - clear) > 0);
          ok(!isHit, `seed ${seed}, arc ${arc}`);
        }
        const other = users.get(`${x} ${y} ${axis}`) ?? arc;
        ok(other[0] === arc[0] || other[1] === arc[1], `seed ${seed}, arcs ${other} and ${arc}`);
        users.set(`${x} ${y} ${axis}`, arc);
      }
    }
  }
  ok(joined > 10 && onLeft > 10);
});

test("arcs run down, but for those that may rise to close a cycle", () => {
  const arcs = ["20", "01", "12", "31"].map((arc) => [...arc].map(Number));
  const cells = placeInGrid(4, arcs, (arc) => arc === 1, false);
  const rising = arcs.filter(([source, target]) => cells[source].row > cells[target].row);
  deepEqual(rising, [[0, 1]]);
});
