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

const modules = ["shop", "shop.db", "shop.db.orm", "shop.web.db", "src", "ms@2.1", "@scope/ms"];
const first = (query) => modules[matches(graphOf(modules, ""), query)[0]];

test("a file's path finds its module or its package", () => {
  const paths = {
    "src/shop/db/orm.py": "shop.db.orm",
    "C:\\work\\shop\\db\\orm.py:19": "shop.db.orm",
    "/home/me/shop/src/shop/db/__init__.py": "shop.db",
    "web/db.py": "shop.web.db",
    "orm.py": "shop.db.orm",
    "shop/db/": "shop.db",
    "node_modules/ms/index.js": "ms@2.1",
    "node_modules/@scope/ms/index.js": "@scope/ms",
    "other/place.py": undefined,
  };
  deepEqual(Object.keys(paths).map(first), Object.values(paths));
});

test("a typo is forgiven only where nothing matches, and not in a short word", () => {
  const graph = graphOf(["pillow", "willow", "requests", "six"], "");
  const queries = { pilow: [0], pillow: [0], plilow: [0], reqeusts: [2], rekwests: [2], sux: [] };
  for (const [query, nodes] of Object.entries(queries)) deepEqual(matches(graph, query), nodes);
});
