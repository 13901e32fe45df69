/** What the tooltip and the panel say about nodes and arcs. */

import { versionOf } from "../state/emphasis.js";
import { CHANGES, changeName, isSwitchedOff } from "../state/network.js";
import { Buckets } from "../state/traversal.js";
import { note } from "./dom.js";
import { arcCount, counted, numeral, termsOf, vertexCount } from "./terms.js";

/** @import { Network } from "../state/network.js" */
/** @import { Session } from "../state/session.js" */
/** @import { View } from "../state/view.js" */
/** @import { Graph, Target } from "../types.js" */

const USUAL_KIND = "top level";

/** @param {Network} network @param {number} arc */
export function arcName({ graph, sources, targets }, arc) {
  return `${graph.labels[sources[arc]]} → ${graph.labels[targets[arc]]}`;
}

/** @type {WeakMap<Graph, {edges: Buckets, leaving: Buckets}>} */
const indexes = new WeakMap();

/** The edges of each of the graph's own arcs, and the arcs of each vertex. @param {Graph} graph */
function indexOf(graph) {
  const index = indexes.get(graph) ?? {
    edges: new Buckets(graph.sources.length, graph.edges.arc),
    leaving: new Buckets(graph.keys.length, graph.sources),
  };
  indexes.set(graph, index);
  return index;
}

/** @param {Graph} graph @param {number} source @param {number} target */
export function ownArcBetween(graph, source, target) {
  return (
    indexOf(graph)
      .leaving.of(source)
      .find((arc) => graph.targets[arc] === target) ?? -1
  );
}

/** The edges that an arc stands for. @param {Network} network @param {number} arc */
export function edgesOf({ graph, merged, hidden }, arc) {
  return [...merged.of(arc)]
    .flatMap((own) => [...indexOf(graph).edges.of(own)])
    .filter((edge) => !isSwitchedOff(graph.kinds.ofEdge[edge], hidden));
}

/** By arc of the graph itself, the bits of `CHANGES` that its edges have. @param {Graph} graph */
export function changesByArc({ sources, edges }) {
  const changes = new Int32Array(sources.length);
  edges.arc.forEach((arc, edge) => {
    if (arc >= 0) changes[arc] |= edges.change[edge];
  });
  return changes;
}

/** Where one of the graph's own arcs comes from, and how it changed.
 * @param {Graph} graph @param {number} own */
export function ownArcNote(graph, own) {
  const edges = [...indexOf(graph).edges.of(own)];
  const [first, ...others] = edges.flatMap((edge) => graph.places[edge] ?? []);
  const more = others.length > 0 && `and ${numeral(others.length)} more`;
  return [...(first ?? []), more, changeName(graph.edges.change[edges[0]])]
    .filter(Boolean)
    .join(", ");
}

/** An edge's label, weight, line and change, as far as it has them.
 * @param {Graph} graph @param {number} edge */
function edgeNote({ edges, tables, places }, edge) {
  const table = new Map(tables[edges.table[edge]]);
  const weight = table.has("weight") && `weight ${table.get("weight")}`;
  const [place, kind] = places[edge]?.[0] ?? [];
  const notes = [
    table.get("label"),
    weight,
    place?.replace(/.*[\\/]/, ""),
    kind === undefined ? table.get("kind") : kind !== USUAL_KIND && kind,
  ];
  return [...notes, changeName(edges.change[edge])].filter(Boolean).join(", ");
}

/** What there is to say of an arc beyond its ends. @param {Network} network @param {number} arc */
export function arcNotes(network, arc) {
  const { graph } = network;
  if (network.isBundle(arc)) {
    const size = arcCount(graph, network.merged.size(arc));
    return [size, changeName(network.changes[arc])].filter(Boolean);
  }
  const edges = edgesOf(network, arc);
  const notes = [...new Set(edges.map((edge) => edgeNote(graph, edge)))].filter(Boolean);
  return edges.length > 1 ? [edgeCount(graph, edges.length), ...notes] : notes;
}

/** @param {Graph} graph @param {number} count */
export function edgeCount(graph, count) {
  return graph.ofImports || graph.dependent ? arcCount(graph, count) : counted(count, "edge");
}

/** A headline, then details. @param {View} view @param {Target} target */
export function tooltipLines({ network, canFold }, { kind, number }) {
  if (kind === "arc") return [arcName(network, number), ...arcNotes(network, number)];
  const { graph, down, up, members, merged } = network;
  const label = graph.labels[number];
  if (kind === "heading") return [label, canFold ? "Click to fold" : "Click to pin"];
  // On the map, what is folded is no choice of the user's, so the graph's own arcs are counted.
  const [outgoing, incoming] = [down, up].map(({ arcs }) =>
    numeral(arcs.of(number).reduce((sum, arc) => sum + (canFold ? 1 : merged.size(arc)), 0)),
  );
  const more = network.isGroup(number)
    ? `${vertexCount(graph, members.size(number))}; ${canFold ? "double-click to unfold" : "click to open"}`
    : changeName(graph.changes[number]);
  return [label, termsOf(graph).degrees(outgoing, incoming), more].filter(Boolean);
}

/** What a walk follows, where that is not simply the graph. @param {Session} session */
export function caveats({ graph, network, state }) {
  const version = versionOf(network, state);
  const { arcs, group, vertex } = termsOf(graph);
  const texts = [
    version > 0 && `In the ${version === CHANGES.added ? "new" : "old"} version.`,
    state.hidden > 0 && `Hidden ${arcs} are not followed.`,
    network.nodes.some((node) => network.isGroup(node)) &&
      `A folded ${group} counts as one ${vertex}.`,
  ].filter(Boolean);
  return texts.length > 0 && note(texts.join(" "));
}
