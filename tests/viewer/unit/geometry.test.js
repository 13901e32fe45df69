import { deepEqual, equal } from "node:assert/strict";
import { test } from "node:test";
import { meets, within } from "../../../src/ldrawing/viewer/geometry.js";
import {
  fitting,
  keptInView,
  project,
  unproject,
} from "../../../src/ldrawing/viewer/painting/camera.js";
import { lineStart, spanOf, stretch } from "../../../src/ldrawing/viewer/state/arms.js";

const rect = (left, top, right, bottom) => ({ left, top, right, bottom });

test("the index of a long list finds what a scan finds", () => {
  const items = Array.from({ length: 3000 }, (_, at) => {
    const [x, y] = [((at * 37) % 1000) - 200.5, (at * 91) % 700];
    return rect(x, y, x + (at % 50), y + (at % 7));
  });
  for (const window of [rect(0, 0, 40, 40), rect(-300, 100, -190, 600), rect(5, 5, 5, 5)]) {
    deepEqual(new Set(within(items, window)), new Set(items.filter((item) => meets(item, window))));
  }
});

test("fitting centres the drawing, and never enlarges it too far", () => {
  const camera = fitting(rect(0, 0, 100, 50), rect(20, 20, 820, 620), 1.5);
  equal(camera.scale, 1.5);
  deepEqual(project(camera, { x: 50, y: 25 }), { x: 420, y: 320 });
  deepEqual(unproject(camera, { x: 420, y: 320 }), { x: 50, y: 25 });
});

test("a drawing that has left the window is brought back to its edge", () => {
  const camera = keptInView(
    { scale: 1, x: 5000, y: 10 },
    rect(0, 0, 400, 400),
    rect(0, 0, 800, 600),
  );
  deepEqual(camera, { scale: 1, x: 740, y: 10 });
});

test("the arms of a box start where the scene says", () => {
  const box = { x: 10, y: 10, starts: [18, 10, 58, 10] };
  const near = lineStart(box, "x", 1);
  deepEqual(stretch(box, "x", 1, near, 100), rect(68, 10, 110, 10));
  const up = stretch(box, "y", -1, lineStart(box, "y", -1), 40);
  deepEqual(up, rect(10, -30, 10, 0));
  deepEqual(spanOf(up, box, "y"), { side: -1, near: 10, far: 40 });
});
