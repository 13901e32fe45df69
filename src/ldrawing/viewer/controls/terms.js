/** The words for a graph's parts. A graph of imports has its own. */

/** @import { Graph } from "../types.js" */

const GENERAL = {
  vertex: "vertex",
  vertices: "vertices",
  arc: "arc",
  arcs: "arcs",
  group: "group",
  groups: "groups",
  cycleOf: "vertices",
  toCut: "Arcs to cut",
  aboutCut: "Each closes a cycle. Without them, none is left.",
  outgoing: "Outgoing",
  incoming: "Incoming",
  uses: "Arcs to",
  usedBy: "Arcs from",
  neighbors: ["Arcs", "Its own arcs"],
  upstream: ["Upstream", "Everything that leads to it"],
  downstream: ["Downstream", "Everything that it leads to"],
  /** @param {string} outgoing @param {string} incoming */
  degrees: (outgoing, incoming) => `${outgoing} outgoing, ${incoming} incoming`,
  /** @param {string} count @param {boolean} isUpstream */
  reach: (count, isUpstream) => `${count} ${isUpstream ? "upstream" : "downstream"}`,
};

/** @type {typeof GENERAL} */
const OF_IMPORTS = {
  vertex: "module",
  vertices: "modules",
  arc: "import",
  arcs: "imports",
  group: "package",
  groups: "packages",
  cycleOf: "modules",
  toCut: "Imports to cut",
  aboutCut: "Each closes a cycle of modules. Without them, none is left.",
  outgoing: "Imports",
  incoming: "Imported by",
  uses: "Imports",
  usedBy: "Imported by",
  neighbors: ["Direct", "What it imports, and what imports it"],
  upstream: ["All importers", "Everything that imports it, directly or not"],
  downstream: ["All imports", "Everything that it imports, directly or not"],
  degrees: (outgoing, incoming) => `imports ${outgoing}, imported by ${incoming}`,
  reach: (count, isUpstream) =>
    `${isUpstream ? "Imported by" : "Imports"} ${count}, directly or not`,
};

const OF_COLLAPSED_IMPORTS = {
  ...OF_IMPORTS,
  vertex: "package",
  vertices: "packages",
  toCut: "With imports on cycles",
  aboutCut: "Without these, no cycle of modules runs through several packages.",
};

/** @param {Graph} graph */
export function termsOf({ ofImports, isCollapsed }) {
  return isCollapsed ? OF_COLLAPSED_IMPORTS : ofImports ? OF_IMPORTS : GENERAL;
}

/** @param {number} count */
export function numeral(count) {
  return count.toLocaleString("en");
}

/** @param {number} count @param {string} one */
export function counted(count, one, many = `${one}s`) {
  return `${numeral(count)} ${count === 1 ? one : many}`;
}

/** @param {Graph} graph @param {number} count */
export function vertexCount(graph, count) {
  const { vertex, vertices } = termsOf(graph);
  return counted(count, vertex, vertices);
}

/** @param {Graph} graph @param {number} count */
export function arcCount(graph, count) {
  return counted(count, termsOf(graph).arc);
}

/** @param {string} text */
export function capitalized(text) {
  return text[0].toUpperCase() + text.slice(1);
}
