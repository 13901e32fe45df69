import { deepEqual } from "node:assert/strict";
import { test } from "node:test";
import { matches } from "../../../src/ldrawing/viewer/state/matching.js";
import { graphOf } from "./graphs.js";

test("whole names come first, then last parts, beginnings and the rest", () => {
  const names = ["happy", "apple", "pkg.app", "App", "other"];
  deepEqual(matches(graphOf(names, ""), "app"), [3, 2, 1, 0]);
});

test("every word must occur, in any order and without accents", () => {
  deepEqual(matches(graphOf(["le café noir", "cafe"], ""), "noir CAFE"), [0]);
});

test("a package comes before the module of the same name", () => {
  const graph = graphOf(["shop.db", "shop.db.orm"], "", { "shop.db": [] });
  for (const query of ["shop.db", "db"]) deepEqual(matches(graph, query), [2, 0, 1]);
});
