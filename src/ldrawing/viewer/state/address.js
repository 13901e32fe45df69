/** The state as a URL fragment, such as `#v=flask.app&show=upstream`. Nodes go by their ids. */

import { CHANGES } from "./network.js";

/** @import { Data, Show, State } from "../types.js" */

/** @type {Show[]} */
const SHOWS = ["upstream", "downstream", "cycles", "path", "arc"];

/**
 * Where there is a map, the empty fragment is its top submap, and any other needs `in` to be on it.
 * So links from before there were maps still show the whole drawing. An opening and `only` work alike.
 * @param {Pick<Data, "graph" | "submaps" | "hasOpening">} data @param {State} state
 */
export function fragmentOf(
  { graph: { keys, kinds }, submaps, hasOpening },
  { submap, node, show, other, folded, hidden, only },
) {
  const fields = new URLSearchParams();
  if (submap !== null)
    fields.set("in", submap === submaps?.top ? "" : keys[submap].replace("group:", ""));
  if (node >= 0) fields.set("v", keys[node]);
  if (show !== "neighbors") fields.set("show", show);
  if (other >= 0) fields.set("to", keys[other]);
  for (const group of folded) fields.append("fold", keys[group].replace("group:", ""));
  for (const [name, bit] of Object.entries(CHANGES)) if (hidden & bit) fields.append("hide", name);
  for (const { name, bit } of kinds.switches) if (hidden & bit) fields.append("without", name);
  const fragment = [fields.toString(), only && "only"].filter(Boolean).join("&");
  if (fragment === "in=" || fragment === "only") return "";
  return fragment || (submaps || hasOpening ? "whole" : "");
}

/** What the graph does not have is left out, and listed: a link may be older than the drawing.
 * @param {Pick<Data, "graph" | "submaps" | "hasOpening">} data @param {string} fragment
 * @returns {{state: State, unknown: string[]}} */
export function stateOf({ graph, submaps, hasOpening }, fragment) {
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
  const changes = Object.entries(CHANGES).filter(([name]) => fields.getAll("hide").includes(name));
  const kinds = fields.getAll("without").map((kind) => {
    const bit = graph.kinds.switches.find(({ name }) => name === kind)?.bit;
    if (!bit) unknown.push(kind);
    return bit ?? 0;
  });
  const hideable = allChanges === CHANGES.unchanged ? 0 : allChanges;
  const folded = fields.getAll("fold").map((id) => nodeOf(`group:${id}`, vertexCount));
  const group = fields.get("in") ? nodeOf(`group:${fields.get("in")}`, vertexCount) : -1;
  const isOnMap = submaps && (fields.has("in") || fields.toString() === "");
  const state = {
    submap: isOnMap ? submaps.nearest(group) : null,
    node: nodeOf(fields.get("v")),
    show: SHOWS.find((show) => show === fields.get("show")) ?? "neighbors",
    other: nodeOf(fields.get("to")),
    folded: folded.filter((group) => group >= 0),
    hidden: [...changes.map(([, bit]) => bit & hideable), ...kinds].reduce(
      (bits, bit) => bits | bit,
      0,
    ),
    only: fields.has("only") || (hasOpening && fields.toString() === ""),
  };
  return { state, unknown };
}
