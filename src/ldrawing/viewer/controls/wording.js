/** What the tooltip and the panel say about nodes and arcs. */

import { CHANGES } from "../state/network.js";
import { Buckets } from "../state/traversal.js";

/** @import { Network } from "../state/network.js" */
/** @import { Graph, Target } from "../types.js" */

/** @param {number} count @param {string} one */
export function counted(count, one, many = `${one}s`) {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** @param {number} count */
export function vertices(count) {
  return counted(count, "vertex", "vertices");
}

const collator = new Intl.Collator("en", { numeric: true });

/** Compares two nodes. @param {Graph} graph @param {number} one @param {number} other */
export function byName({ labels }, one, other) {
  return collator.compare(labels[one], labels[other]);
}

/** @param {number | undefined} bits Of `CHANGES`. */
export function changeName(bits) {
  const name = Object.entries(CHANGES).find(([, bit]) => bit === bits)?.[0];
  return name && bits !== CHANGES.unchanged ? name : "";
}

/** @param {Network} network @param {number} arc */
export function arcName({ graph, sources, targets }, arc) {
  return `${graph.labels[sources[arc]]} → ${graph.labels[targets[arc]]}`;
}

/** @type {WeakMap<Graph, Buckets>} */
const edgesByArc = new WeakMap();

/** The edges that an arc stands for. @param {Network} network @param {number} arc */
export function edgesOf({ graph, merged }, arc) {
  const buckets = edgesByArc.get(graph) ?? new Buckets(graph.sources.length, graph.edges.arc);
  edgesByArc.set(graph, buckets);
  return [...merged.of(arc)].flatMap((own) => [...buckets.of(own)]);
}

/** An edge's label, weight and change, as far as it has them.
 * @param {Graph} graph @param {number} edge */
function edgeNote({ edges, tables }, edge) {
  const table = new Map(tables[edges.table[edge]]);
  const weight = table.has("weight") && `weight ${table.get("weight")}`;
  return [table.get("label"), weight, changeName(edges.change[edge])].filter(Boolean).join(", ");
}

/** What there is to say of an arc beyond its ends. @param {Network} network @param {number} arc */
export function arcNotes(network, arc) {
  const { graph } = network;
  if (network.isBundle(arc)) {
    return [counted(network.merged.size(arc), "arc"), changeName(network.changes[arc])].filter(
      Boolean,
    );
  }
  const edges = edgesOf(network, arc);
  const notes = [...new Set(edges.map((edge) => edgeNote(graph, edge)))].filter(Boolean);
  return edges.length > 1 ? [counted(edges.length, "edge"), ...notes] : notes;
}

/** A headline, then details. @param {Network} network @param {Target} target */
export function tooltipLines(network, { kind, number }) {
  if (kind === "arc") return [arcName(network, number), ...arcNotes(network, number)];
  const { graph, down, up, members } = network;
  const label = graph.labels[number];
  if (kind === "heading") return [label, "Click to fold"];
  const degrees = `${down.arcs.size(number)} outgoing, ${up.arcs.size(number)} incoming`;
  const more = network.isGroup(number)
    ? `${vertices(members.size(number))}; double-click to unfold`
    : changeName(graph.changes[number]);
  return [label, degrees, more].filter(Boolean);
}
