import { deepEqual, equal } from "node:assert/strict";
import { test } from "node:test";
import { emphasisOf, translated } from "../../../src/ldrawing/viewer/state/emphasis.js";
import { CHANGES, Network } from "../../../src/ldrawing/viewer/state/network.js";
import { cyclicComponents, shortestPath } from "../../../src/ldrawing/viewer/state/traversal.js";
import { graphOf, mapped, named, namedArcs, stateWith } from "./graphs.js";

test("folding merges arcs and drops those inside the group", () => {
  const network = new Network(graphOf("abcd", "ab ac bc cd", { g: ["b", "c"] }), [4], 0);
  equal(namedArcs(network), "a>g g>d");
  deepEqual([...network.arcOf], [0, 0, -1, 1]);
  deepEqual([...network.members.of(4)], [1, 2]);
});

test("the outermost folded group stands for a vertex", () => {
  const { graph, node } = mapped();
  const network = new Network(graph, [node("deep"), node("out")], 0);
  equal(named(graph, network.nodes), "a e f g out");
});

test("hiding what is unchanged keeps the ends of changed arcs", () => {
  const network = new Network(graphOf("abcd", "ab +bc cd"), [], CHANGES.unchanged);
  equal(named(network.graph, network.nodes), "b c");
  equal(namedArcs(network), "b>c");
});

test("a shortest path has the fewest arcs, and to its start is a cycle", () => {
  const network = new Network(graphOf("abcde", "ab bc cd bd da"), [], 0);
  equal(namedArcs(network, shortestPath(network.down, 0, 3)), "a>b b>d");
  equal(namedArcs(network, shortestPath(network.down, 2, 2)), "c>d d>a a>b b>c");
  deepEqual(shortestPath(network.down, 0, 4), []);
});

test("cyclic components come largest first", () => {
  const { graph, down, up, nodes } = new Network(graphOf("abcdef", "ab ba bc cd de ec ef"), [], 0);
  const found = cyclicComponents(down, up, nodes).map((of) => named(graph, of.sort()));
  deepEqual(found, ["c d e", "a b"]);
});

test("an added and a removed arc form no cycle", () => {
  const network = new Network(graphOf("ab", "-ab +ba"), [], 0);
  deepEqual(emphasisOf(network, stateWith({ show: "cycles" })).components, []);
});

test("an emphasis in the graph lights the groups that stand for it", () => {
  const { graph, node } = mapped();
  const [whole, folded] = [[], [node("out"), node("side")]].map((of) => new Network(graph, of, 0));
  const path = emphasisOf(whole, stateWith({ node: node("a"), show: "path", other: node("e") }));
  const { focus, highlights } = translated(path, whole, folded);
  equal(named(graph, focus), "a side");
  equal(namedArcs(folded, highlights[0].arcs), "a>out out>side");
});
