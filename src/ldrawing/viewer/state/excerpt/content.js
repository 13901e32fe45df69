/** What an excerpt holds: a selection, or what a page opens on if its whole drawing is too large. */

import { CHANGES } from "../network.js";

/** @import { Emphasis } from "../emphasis.js" */
/** @import { Network } from "../network.js" */

/**
 * @typedef {object} Content
 * @property {number[]} nodes
 * @property {Map<number, string>} arcs Each with the role of its colour.
 */

/** About what a screen holds. */
const MAX_OPENING = 60;
/** With fewer, the opening goes one step further from the roots. */
const MIN_OPENING = 10;

/** @param {Emphasis} emphasis @returns {Content} */
export function selected({ focus, highlights }) {
  return {
    nodes: [...new Set([...focus, ...highlights.flatMap(({ nodes }) => nodes)])],
    arcs: new Map(highlights.flatMap(({ role, arcs }) => arcs.map((arc) => [arc, role]))),
  };
}

/** What a diff changed; or else the roots and what they lead to directly.
 * @param {Network} network @returns {Content} */
export function opening(network) {
  return network.graph.allChanges & ~CHANGES.unchanged ? changed(network) : fromRoots(network);
}

/** Hiding a package may make roots of those that it used. @param {Network} network */
export function rootsOf({ graph, representative, nodes, up, down }) {
  const given = new Set(Array.from(graph.roots, (root) => representative[root]));
  return nodes
    .filter((node) => given.has(node) || !up.arcs.size(node))
    .sort((one, other) => down.arcs.size(other) - down.arcs.size(one));
}

/** @param {Network} network @returns {Content} */
function fromRoots(network) {
  const { down, targets } = network;
  const all = rootsOf(network);
  const roots = all.slice(0, MAX_OPENING / 2);
  const nodes = new Set(roots);
  const arcs = new Map();
  /** @param {number} node @param {number} most */
  const expand = (node, most) => {
    const leaving = [...down.arcs.of(node)];
    if (nodes.size + leaving.filter((arc) => !nodes.has(targets[arc])).length > most) return;
    for (const arc of leaving) {
      nodes.add(targets[arc]);
      arcs.set(arc, "junction");
    }
  };
  // Among a few roots the largest is the project, which shows all that it uses.
  if (roots.length && roots.length === all.length) expand(roots[0], Infinity);
  for (const root of roots) expand(root, MAX_OPENING);
  for (const node of nodes) if (nodes.size < MIN_OPENING) expand(node, MAX_OPENING);
  return { nodes: [...nodes], arcs };
}

/** @param {Network} network @returns {Content} */
function changed({ graph, nodes, changes, sources, targets }) {
  const arcs = [...changes.keys()].filter((arc) => changes[arc] & ~CHANGES.unchanged);
  const ends = arcs.flatMap((arc) => [sources[arc], targets[arc]]);
  const own = nodes.filter((node) => graph.changes[node] & ~CHANGES.unchanged);
  return {
    nodes: [...new Set([...ends, ...own])],
    arcs: new Map(arcs.map((arc) => [arc, "muted"])),
  };
}
