/** The words for a graph's parts. Graphs of imports and of dependencies have their own. */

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
  /** @param {string} name @param {boolean} isUpstream */
  excerpt: (name, isUpstream) => `${isUpstream ? "Upstream" : "Downstream"} of ${name}`,
  /** @param {string} name */
  startsFrom: (name) => `What ${name} leads to`,
  source: "its source",
  target: "its target",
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
  excerpt: (name, isUpstream) => `All ${isUpstream ? "importers" : "imports"} of ${name}`,
  startsFrom: (name) => `What ${name} imports`,
  source: "the importer",
  target: "what it imports",
};

/** @param {string} vertex @returns {typeof GENERAL} */
function ofDependencies(vertex) {
  return {
    ...GENERAL,
    vertex,
    vertices: `${vertex}s`,
    arc: "dependency",
    arcs: "dependencies",
    cycleOf: `${vertex}s`,
    toCut: "Dependencies to cut",
    outgoing: "Depends on",
    incoming: "Needed by",
    uses: "Depends on",
    usedBy: "Needed by",
    neighbors: ["Direct", "What it depends on, and what depends on it"],
    upstream: ["Why here", "Everything that depends on it, directly or not"],
    downstream: ["Pulls in", "Everything that it depends on, directly or not"],
    degrees: (outgoing, incoming) => `depends on ${outgoing}, needed by ${incoming}`,
    reach: (count, isUpstream) =>
      `${isUpstream ? "Needed by" : "Depends on"} ${count}, directly or not`,
    excerpt: (name, isUpstream) => (isUpstream ? `Why ${name} is here` : `What ${name} pulls in`),
    startsFrom: (name) => `What ${name} depends on`,
    source: `a ${vertex}`,
    target: "what it depends on",
  };
}

const OF_COLLAPSED_IMPORTS = {
  ...OF_IMPORTS,
  vertex: "package",
  vertices: "packages",
  toCut: "With imports on cycles",
  aboutCut: "Without these, no cycle of modules runs through several packages.",
};

/** @param {Graph} graph */
export function termsOf({ ofImports, isCollapsed, dependent }) {
  if (dependent) return ofDependencies(dependent);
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
  const { arc, arcs } = termsOf(graph);
  return counted(count, arc, arcs);
}

/** @param {string} text */
export function capitalized(text) {
  return text[0].toUpperCase() + text.slice(1);
}
