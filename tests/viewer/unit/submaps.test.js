import { deepEqual, equal } from "node:assert/strict";
import { test } from "node:test";
import { Network } from "../../../src/ldrawing/viewer/state/network.js";
import { networkFor, selecting } from "../../../src/ldrawing/viewer/state/selection.js";
import { mapped, named, stateWith } from "./graphs.js";

const { graph, submaps, node } = mapped();

function viewOf(submap, drawn) {
  const folded = submaps.foldedAt(submap);
  const draws = (of) => drawn.includes(graph.labels[of]);
  return { graph, folded, network: new Network(graph, folded, 0), canFold: false, draws };
}

test("a group with one thing inside is passed over", () => {
  deepEqual(submaps.above(node("c")), [-1, node("out"), node("deep")]);
  equal(
    named(
      graph,
      ["wrap", "lone", "side"].map((of) => submaps.resolve(node(of))),
    ),
    "deep f side",
  );
  equal(submaps.nearest(node("lone")), -1);
});

test("a submap folds all groups but those on the way to it", () => {
  equal(named(graph, submaps.foldedAt(-1)), "out deep side");
  equal(named(graph, submaps.foldedAt(node("deep"))), "side");
});

test("a selection goes to the deepest submap that holds it", () => {
  const submapFor = (name, show = "neighbors", other = "") => {
    const state = stateWith({ submap: node("side"), node: node(name), show, other: node(other) });
    return selecting({ graph, submaps }, viewOf(node("side"), ["e", "g"]), state).submap;
  };
  equal(submapFor("c"), node("deep"));
  equal(submapFor("b", "arc", "c"), node("out"));
  equal(submapFor("g", "arc", "c"), node("side"), "an arc across the border is seen from here");
  equal(submapFor("c", "cycles"), node("deep"));
  equal(submapFor("g", "path", "e"), -1, "the path leaves the group");
});

test("on the map, a vertex is selected in the graph itself", () => {
  const view = viewOf(-1, ["a", "f", "out", "side"]);
  equal(named(graph, networkFor(view, stateWith({ node: node("a") })).nodes), "a b c d e f g");
  equal(named(graph, networkFor(view, stateWith({ node: node("out") })).nodes), "a f out side");
});
