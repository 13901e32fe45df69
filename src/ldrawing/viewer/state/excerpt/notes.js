/** What an excerpt says after a name, as its arcs have no room for texts of their own. */

import { isSwitchedOff } from "../network.js";

/** @import { Content } from "./content.js" */
/** @import { Network } from "../network.js" */

export class Notes {
  /** By node, the edges that bring it into the excerpt. @type {Map<number, number[]>} */
  #edges = new Map();

  /**
   * @param {Network} network @param {Content} content
   * @param {number} hub An edge that leads to this node counts for its source instead.
   * @param {boolean} countsRest Whether to count the outgoing arcs that are left out.
   */
  constructor(network, { arcs }, hub, countsRest) {
    const { graph, arcOf, hidden, sources, targets } = network;
    this.network = network;
    this.countsRest = countsRest;
    this.opened = new Set([...arcs.keys()].map((arc) => sources[arc]));
    graph.edges.arc.forEach((own, edge) => {
      const arc = arcOf[own];
      if (!arcs.has(arc) || isSwitchedOff(graph.kinds.ofEdge[edge], hidden)) return;
      const node = targets[arc] === hub ? sources[arc] : targets[arc];
      if (!this.#edges.get(node)?.push(edge)) this.#edges.set(node, [edge]);
    });
  }

  /** Its own kinds, or else those of its edges, unless one of them is ordinary. @param {number} node */
  kindsOf(node) {
    const { graph, hidden } = this.network;
    const bits = (this.#edges.get(node) ?? []).map((edge) => graph.kinds.ofEdge[edge] & ~hidden);
    return (
      graph.kinds.ofVertex[node] || (bits.includes(0) ? 0 : bits.reduce((all, of) => all | of, 0))
    );
  }

  /** @param {number} node */
  textOf(node) {
    const { network } = this;
    const kinds = this.kindsOf(node);
    const rest = this.countsRest && !this.opened.has(node) ? network.down.arcs.size(node) : 0;
    return [
      network.isGroup(node) ? `(${network.members.size(node)})` : this.#labelOf(node),
      network.graph.kinds.switches
        .flatMap(({ bit, label }) => (kinds & bit ? label : []))
        .join(", "),
      network.looped[node] && "loop",
      rest > 0 && `+${rest}`,
    ]
      .filter(Boolean)
      .join(" · ");
  }

  /** With several arcs, nothing would tell whose label it is. @param {number} node */
  #labelOf(node) {
    const { edges, tables } = this.network.graph;
    const own = this.#edges.get(node) ?? [];
    if (own.some((edge) => edges.arc[edge] !== edges.arc[own[0]])) return "";
    const labels = own.flatMap(
      (edge) => tables[edges.table[edge]].find(([name]) => name === "label")?.[1] || [],
    );
    return [...new Set(labels)].map((label) => `“${label.replaceAll("\n", " ")}”`).join(", ");
  }
}
