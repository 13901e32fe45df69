/** Finds nodes by name. */

/** @import { Graph } from "../types.js" */

/** Gives a function that ranks a text, the best lowest, or -1 for no match.
 * @typedef {(wanted: string) => (text: string) => number} Ranker */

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
 * The nodes whose label or id holds every word; failing that, those that a file's path leads to;
 * and failing that, those that match but for a typo.
 * @param {Graph} graph @param {string} query
 */
export function matches(graph, query) {
  const texts = textsOf(graph);
  const wanted = plain(query.trim());
  for (const ranker of [byWords, byPath, byNearness]) {
    const rankOf = ranker(wanted);
    /** @type {{node: number, rank: number}[]} */
    const found = [];
    texts.forEach((text, node) => {
      const rank = rankOf(text);
      if (rank < 0) return;
      // A package's name means its group, but the path of its __init__.py means that module.
      const isPreferred = node >= graph.vertexCount !== /\.py\w?\b/.test(wanted);
      found.push({ node, rank: rank * 1e6 + text.length - (isPreferred ? 0.5 : 0) });
    });
    if (found.length)
      return found.sort((one, other) => one.rank - other.rank).map(({ node }) => node);
  }
  return [];
}

/** By node, its label and on a second line its id. @param {Graph} graph */
function textsOf(graph) {
  const texts =
    searchTexts.get(graph) ??
    graph.labels.map((label, node) => {
      const id = node < graph.vertexCount && graph.keys[node] !== label ? graph.keys[node] : "";
      const whole = graph.tables[graph.tableOfNode[node]].find(([name]) => name === "label")?.[1];
      return plain(`${whole ?? label}\n${id}`);
    });
  searchTexts.set(graph, texts);
  return texts;
}

/** Whole names come first, then whole last parts of a path, then beginnings. @type {Ranker} */
function byWords(wanted) {
  const words = wanted.split(/\s+/);
  return (text) => {
    if (!words.every((word) => text.includes(word))) return -1;
    const at = text.indexOf(wanted);
    const starts = at >= 0 && !/[\p{L}\p{N}]/u.test(text[at - 1] ?? "");
    const ends = at >= 0 && (text[at + wanted.length] ?? "\n") === "\n";
    return starts && ends ? Math.min(at, 1) : at === 0 ? 2 : starts ? 3 : 4;
  };
}

/**
 * A name that ends with the path, or that the path holds: `src/shop/db.py:19` is `shop.db`, and
 * `node_modules/ms/index.js` is in `ms`. The one that reaches deepest comes first.
 * @type {Ranker}
 */
function byPath(wanted) {
  const file = wanted.replace(/(:\d+)+:?$/, "");
  if (!/[\\/]|\.[a-z]\w*$/.test(file)) return () => -1;
  /** @param {string} name */
  const slashed = (name) => `/${name}/`.replace(/[\\/.:]+/g, "/");
  const whole = slashed(file);
  const stem = slashed(file.replace(/\.[a-z]\w{0,3}$/, "").replace(/[\\/]__init__$/, ""));
  const hasFolder = /[\\/]/.test(file);
  /** @param {string} name */
  const rankOf = (name) => {
    const own = slashed(name.replace(/(?<=.)@.*/, ""));
    if (own.endsWith(stem)) return 0;
    const at = hasFolder && name ? whole.lastIndexOf(own) : -1;
    return at < 0 ? Infinity : 1 + 1000 * (whole.length - at - own.length) + at;
  };
  return (text) => {
    const rank = Math.min(...text.split("\n").map(rankOf));
    return rank < Infinity ? rank : -1;
  };
}

/** One slip is forgiven from four letters on, and two from eight. @type {Ranker} */
function byNearness(wanted) {
  const typed = wanted.replace(/\.py\w?(:\d+)*$/, "");
  const allowed = Math.min(typed.length >> 2, 2);
  const letters = [...new Set(typed)];
  return (text) => {
    // This spares most names the slower test.
    if (!allowed || letters.filter((letter) => !text.includes(letter)).length > allowed) return -1;
    const slips = fewestSlips(typed, text);
    return slips > allowed ? -1 : slips;
  };
}

/** How many letters must be added, dropped, changed or swapped to find `typed` within `text`
 * (Sellers's form of the edit distance). @param {string} typed @param {string} text */
function fewestSlips(typed, text) {
  let [older, last] = [0, 0].map(() => new Array(text.length + 1).fill(0));
  for (let i = 1; i <= typed.length; i++) {
    const row = [i];
    for (let j = 1; j <= text.length; j++) {
      const isSwap = typed[i - 1] === text[j - 2] && typed[i - 2] === text[j - 1];
      const changed = last[j - 1] + Number(typed[i - 1] !== text[j - 1]);
      row[j] = Math.min(
        changed,
        last[j] + 1,
        row[j - 1] + 1,
        isSwap && i > 1 && j > 1 ? older[j - 2] + 1 : i,
      );
    }
    [older, last] = [last, row];
  }
  return last.reduce((least, slips) => Math.min(least, slips));
}
