/** The state as a URL fragment, such as `#v=flask.app&show=upstream`. Nodes go by their ids. */

import { CHANGES } from "./network.js";

/** @import { Data, Show, State } from "../types.js" */

/** @type {Show[]} */
const SHOWS = ["upstream", "downstream", "cycles", "path", "arc"];

/**
 * Where there is a map, the empty fragment is its top level, and any other needs `in` to be on it.
 * So links from before there were maps still show the whole drawing.
 * @param {Pick<Data, "graph" | "levels">} data @param {State} state
 */
export function fragmentOf(
  { graph: { keys }, levels },
  { level, node, show, other, folded, hidden },
) {
  const fields = new URLSearchParams();
  if (level !== null)
    fields.set("in", level === levels?.top ? "" : keys[level].replace("group:", ""));
  if (node >= 0) fields.set("v", keys[node]);
  if (show !== "neighbors") fields.set("show", show);
  if (other >= 0) fields.set("to", keys[other]);
  for (const group of folded) fields.append("fold", keys[group].replace("group:", ""));
  for (const [name, bit] of Object.entries(CHANGES)) if (hidden & bit) fields.append("hide", name);
  const fragment = fields.toString();
  return fragment === "in=" ? "" : fragment || (levels ? "whole" : "");
}

/** What the graph does not have is left out, and listed: a link may be older than the drawing.
 * @param {Pick<Data, "graph" | "levels">} data @param {string} fragment
 * @returns {{state: State, unknown: string[]}} */
export function stateOf({ graph, levels }, fragment) {
  const { keys, vertexCount, allChanges } = graph;
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  /** @type {string[]} */
  const unknown = [];
  /** @param {string | null} key */
  const nodeOf = (key, start = 0) => {
    const node = key === null ? -1 : keys.indexOf(key, start);
    if (key !== null && node < 0) unknown.push(key);
    return node;
  };
  const hidden = Object.entries(CHANGES).filter(([name]) => fields.getAll("hide").includes(name));
  const folded = fields.getAll("fold").map((id) => nodeOf(`group:${id}`, vertexCount));
  const group = fields.get("in") ? nodeOf(`group:${fields.get("in")}`, vertexCount) : -1;
  const isOnMap = levels && (fields.has("in") || fields.toString() === "");
  const state = {
    level: isOnMap ? levels.nearest(group) : null,
    node: nodeOf(fields.get("v")),
    show: SHOWS.find((show) => show === fields.get("show")) ?? "neighbors",
    other: nodeOf(fields.get("to")),
    folded: folded.filter((group) => group >= 0),
    hidden:
      allChanges === CHANGES.unchanged
        ? 0
        : hidden.reduce((bits, [, bit]) => bits | bit, 0) & allChanges,
  };
  return { state, unknown };
}
