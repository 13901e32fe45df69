/** Finds nodes by name. */

/** @import { Graph } from "../types.js" */

/** @type {WeakMap<Graph, string[]>} */
const searchTexts = new WeakMap();

/** Without case or accents. @param {string} text */
function plain(text) {
  return text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
}

/**
 * The nodes whose label or id holds every word: first whole names, then whole last parts of a
 * path, then beginnings, and the shorter first. A group comes before a vertex of the same name,
 * such as a package's `__init__`.
 * @param {Graph} graph @param {string} query
 */
export function matches(graph, query) {
  const texts =
    searchTexts.get(graph) ??
    graph.labels.map((label, node) => {
      const id = node < graph.vertexCount && graph.keys[node] !== label ? graph.keys[node] : "";
      const whole = graph.tables[graph.tableOfNode[node]].find(([name]) => name === "label")?.[1];
      return plain(`${whole ?? label}\n${id}`);
    });
  searchTexts.set(graph, texts);
  const wanted = plain(query.trim());
  const words = wanted.split(/\s+/);
  /** @type {{node: number, rank: number}[]} */
  const found = [];
  texts.forEach((text, node) => {
    if (!words.every((word) => text.includes(word))) return;
    const at = text.indexOf(wanted);
    const starts = at >= 0 && !/[\p{L}\p{N}]/u.test(text[at - 1] ?? "");
    const ends = at >= 0 && (text[at + wanted.length] ?? "\n") === "\n";
    const rank = starts && ends ? Math.min(at, 1) : at === 0 ? 2 : starts ? 3 : 4;
    found.push({ node, rank: rank * 1e6 + text.length - (node < graph.vertexCount ? 0 : 0.5) });
  });
  return found.sort((one, other) => one.rank - other.rank).map(({ node }) => node);
}
