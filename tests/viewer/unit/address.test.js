import { deepEqual, equal } from "node:assert/strict";
import { test } from "node:test";
import { fragmentOf, stateOf } from "../../../src/ldrawing/viewer/state/address.js";
import { mapped, stateWith } from "./graphs.js";

const { graph, levels, node } = mapped();

test("each state has one fragment, which gives it back", () => {
  const states = {
    "": { level: -1 },
    whole: {},
    "in=deep": { level: node("deep") },
    "in=&v=a&show=arc&to=group%3Aout": { level: -1, node: 0, show: "arc", other: node("out") },
    "v=c&show=upstream&fold=side": { node: 2, show: "upstream", folded: [node("side")] },
  };
  for (const [fragment, changes] of Object.entries(states)) {
    equal(fragmentOf({ graph, levels, hasOpening: false }, stateWith(changes)), fragment);
    deepEqual(stateOf({ graph, levels, hasOpening: false }, fragment), {
      state: stateWith(changes),
      unknown: [],
    });
  }
});

test("without a map, a link to a level shows the whole drawing", () => {
  equal(fragmentOf({ graph, levels: null, hasOpening: false }, stateWith({})), "");
  deepEqual(
    stateOf({ graph, levels: null, hasOpening: false }, "in=out&v=b").state,
    stateWith({ node: 1 }),
  );
});

test("what the graph lacks is listed and left out", () => {
  const { state, unknown } = stateOf(
    { graph, levels, hasOpening: false },
    "#in=gone&v=x&show=nonsense",
  );
  deepEqual([state, unknown], [stateWith({ level: -1 }), ["group:gone", "x"]]);
});

test("a page with an opening has it at the empty fragment, and old links show the whole", () => {
  const kinds = { switches: [{ name: "dev", bit: 16 }] };
  const data = { graph: { ...graph, kinds }, levels: null, hasOpening: true };
  const states = {
    "": { only: true },
    whole: {},
    "v=b": { node: 1 },
    "v=b&show=upstream&only": { node: 1, show: "upstream", only: true },
    "without=dev&only": { hidden: 16, only: true },
  };
  for (const [fragment, changes] of Object.entries(states)) {
    equal(fragmentOf(data, stateWith(changes)), fragment);
    deepEqual(stateOf(data, fragment), { state: stateWith(changes), unknown: [] });
  }
});
