import { deepEqual, equal } from "node:assert/strict";
import { test } from "node:test";
import { fragmentOf, stateOf } from "../../../src/ldrawing/viewer/state/address.js";
import { mapped, stateWith } from "./graphs.js";

const { graph, submaps, node } = mapped();

test("each state has one fragment, which gives it back", () => {
  const states = {
    "": { submap: -1 },
    whole: {},
    "in=deep": { submap: node("deep") },
    "in=&v=a&show=arc&to=group%3Aout": { submap: -1, node: 0, show: "arc", other: node("out") },
    "v=c&show=upstream&fold=side": { node: 2, show: "upstream", folded: [node("side")] },
  };
  for (const [fragment, changes] of Object.entries(states)) {
    equal(fragmentOf({ graph, submaps, hasOpening: false }, stateWith(changes)), fragment);
    deepEqual(stateOf({ graph, submaps, hasOpening: false }, fragment), {
      state: stateWith(changes),
      unknown: [],
    });
  }
});

test("without a map, a link to a submap shows the whole drawing", () => {
  equal(fragmentOf({ graph, submaps: null, hasOpening: false }, stateWith({})), "");
  deepEqual(
    stateOf({ graph, submaps: null, hasOpening: false }, "in=out&v=b").state,
    stateWith({ node: 1 }),
  );
});

test("what the graph lacks is listed and left out", () => {
  const { state, unknown } = stateOf(
    { graph, submaps, hasOpening: false },
    "#in=gone&v=x&show=nonsense",
  );
  deepEqual([state, unknown], [stateWith({ submap: -1 }), ["group:gone", "x"]]);
});

test("a page with an opening has it at the empty fragment, and old links show the whole", () => {
  const kinds = { switches: [{ name: "dev", bit: 16 }] };
  const data = { graph: { ...graph, kinds }, submaps: null, hasOpening: true };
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
