import { deepEqual, equal } from "node:assert/strict";
import { test } from "node:test";
import { Network } from "../../../src/ldrawing/viewer/state/network.js";
import { networkFor, selecting } from "../../../src/ldrawing/viewer/state/selection.js";
import { mapped, named, stateWith } from "./graphs.js";

const { graph, levels, node } = mapped();

function viewOf(level, drawn) {
  const folded = levels.foldedAt(level);
  const draws = (of) => drawn.includes(graph.labels[of]);
  return { graph, folded, network: new Network(graph, folded, 0), canFold: false, draws };
}

test("a group with one thing inside is passed over", () => {
  deepEqual(levels.above(node("c")), [-1, node("out"), node("deep")]);
  equal(
    named(
      graph,
      ["wrap", "lone", "side"].map((of) => levels.resolve(node(of))),
    ),
    "deep f side",
  );
  equal(levels.nearest(node("lone")), -1);
});

test("a level folds all groups but those on the way to it", () => {
  equal(named(graph, levels.foldedAt(-1)), "out deep side");
  equal(named(graph, levels.foldedAt(node("deep"))), "side");
});

test("a selection goes to the deepest level that holds it", () => {
  const levelFor = (name, show = "neighbors", other = "") => {
    const state = stateWith({ level: node("side"), node: node(name), show, other: node(other) });
    return selecting({ graph, levels }, viewOf(node("side"), ["e", "g"]), state).level;
  };
  equal(levelFor("c"), node("deep"));
  equal(levelFor("b", "arc", "c"), node("out"));
  equal(levelFor("g", "arc", "c"), node("side"), "an arc across the border is seen from here");
  equal(levelFor("c", "cycles"), node("deep"));
  equal(levelFor("g", "path", "e"), -1, "the path leaves the group");
});

test("on the map, a vertex is selected in the graph itself", () => {
  const view = viewOf(-1, ["a", "f", "out", "side"]);
  equal(named(graph, networkFor(view, stateWith({ node: node("a") })).nodes), "a b c d e f g");
  equal(named(graph, networkFor(view, stateWith({ node: node("out") })).nodes), "a f out side");
});
