/** Small graphs in the form that the payload gives. */

import { CHANGES } from "../../../src/ldrawing/viewer/state/network.js";
import { Submaps } from "../../../src/ldrawing/viewer/state/submaps.js";

/**
 * Vertices are letters. `arcs` is such as "ab +bc -cd", where the signs mark a diff's changes.
 * `groups` maps each group's name, parents first, to its members' names.
 */
export function graphOf(letters, arcs, groups = {}) {
  const names = [...letters, ...Object.keys(groups)];
  const words = arcs.split(" ").filter(Boolean);
  const ends = (at) => Int32Array.from(words, (word) => letters.indexOf(word.at(at)));
  const signs = { "+": CHANGES.added, "-": CHANGES.removed };
  const change = Int32Array.from(words, (word) => signs[word[0]] ?? CHANGES.unchanged);
  const parentOf = (name) => Object.keys(groups).find((group) => groups[group].includes(name));
  return {
    vertexCount: letters.length,
    keys: names.map((name, node) => (node < letters.length ? name : `group:${name}`)),
    labels: names,
    parents: Int32Array.from(names, (name) => names.indexOf(parentOf(name))),
    changes: new Int32Array(letters.length).fill(CHANGES.unchanged),
    allChanges: change.reduce((bits, bit) => bits | bit, CHANGES.unchanged),
    tableOfNode: new Int32Array(names.length),
    tables: [[]],
    atStartup: null,
    kinds: {
      switches: [],
      ofEdge: new Int32Array(words.length),
      ofVertex: new Int32Array(letters.length),
    },
    sources: ends(-2),
    targets: ends(-1),
    edges: { arc: change.map((_, edge) => edge), source: ends(-2), change },
  };
}

/** "wrap" holds only "deep", and "lone" only f, so these two have no submap. */
export function mapped() {
  const groups = { out: ["b", "wrap"], wrap: ["deep"], deep: ["c", "d"], side: ["e", "g"] };
  const graph = graphOf("abcdefg", "ab bc cd de gc fa", { ...groups, lone: ["f"] });
  const node = (name) => graph.labels.indexOf(name);
  const submaps = new Submaps(
    graph,
    new Map([-1, ...["out", "deep", "side"].map(node)].map((submap) => [submap, null])),
  );
  return { graph, submaps, node };
}

export function stateWith(changes) {
  return {
    submap: null,
    node: -1,
    show: "neighbors",
    other: -1,
    folded: [],
    hidden: 0,
    only: false,
    ...changes,
  };
}

export function named({ labels }, nodes) {
  return nodes.map((node) => labels[node]).join(" ");
}

export function namedArcs({ graph: { labels }, sources, targets }, arcs = [...sources.keys()]) {
  return arcs.map((arc) => `${labels[sources[arc]]}>${labels[targets[arc]]}`).join(" ");
}
