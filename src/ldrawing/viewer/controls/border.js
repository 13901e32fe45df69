/** The border of a submap, with the nodes outside it. */

import { byName } from "../state/network.js";
import { button, element, fill } from "./dom.js";
import { arcCount, numeral, termsOf } from "./terms.js";

/** @import { Spotlight } from "../painting/spotlight.js" */
/** @import { Graph } from "../types.js" */
/** @import { Session } from "../state/session.js" */

/** A package's own module would pass for the package. @param {Graph} graph @param {number} node */
function nameAtBorder({ ofImports, keys, parents, shortLabels }, node) {
  const isInit = ofImports && keys[parents[node]] === `group:${keys[node]}`;
  return isInit ? `${shortLabels[node]}.__init__` : shortLabels[node] || "(no name)";
}

/** One side of a submap's border. Arcs run down, so their sources lie above and their targets below. */
export class Border {
  element = element("div", { class: "border", role: "group", hidden: true });
  /** Each node's element, with its arcs across the border. @type {[HTMLElement, number[]][]} */
  #entries = [];
  /** @type {Session["view"] | null} */
  #view = null;

  /** @param {Session} session @param {"source" | "target"} kind */
  constructor(session, kind) {
    this.session = session;
    this.kind = kind;
    this.element.classList.add(kind === "source" ? "incoming" : "outgoing");
    session.addEventListener("change", () => this.#refresh());
  }

  /** @param {Spotlight | null} lit */
  light(lit) {
    for (const [entry, arcs] of this.#entries) {
      const isLit = arcs.some((arc) => lit?.arcs.has(arc));
      entry.classList.toggle("lit", isLit);
      entry.classList.toggle("dimmed", lit !== null && !isLit);
    }
  }

  #refresh() {
    const { graph, view, submaps, stage } = this.session;
    if (view === this.#view) return;
    this.#view = view;
    const { network } = view;
    const { arcs, far } = this.kind === "source" ? network.up : network.down;
    /** @type {Map<number, number[]>} */
    const crossing = new Map();
    for (const arc of submaps ? view.nodes.flatMap((node) => [...arcs.of(node)]) : []) {
      if (!view.draws(far[arc])) crossing.set(far[arc], [...(crossing.get(far[arc]) ?? []), arc]);
    }
    const outside = [...crossing]
      .map(([node, own]) => ({
        node,
        own,
        count: own.reduce((sum, arc) => sum + network.merged.size(arc), 0),
      }))
      .sort((one, other) => other.count - one.count || byName(graph, one.node, other.node));
    this.#entries = outside.map(({ node, own, count }) => [this.#entry(node, count), own]);
    const title = termsOf(graph)[this.kind === "source" ? "usedBy" : "uses"];
    const hadFocus = this.element.contains(document.activeElement);
    this.element.ariaLabel = title;
    this.element.hidden = !outside.length;
    fill(this.element, element("b", {}, title), ...this.#entries.map(([entry]) => entry));
    this.light(stage.pinned);
    if (hadFocus) stage.screen.canvas.focus({ preventScroll: true });
  }

  /** Its name leads to the node, and its count to the arcs. @param {number} node @param {number} count */
  #entry(node, count) {
    const { session, kind } = this;
    const { graph, stage } = session;
    const submap = session.state.submap ?? -1;
    const [source, target] = kind === "source" ? [node, submap] : [submap, node];
    const [light, dim] = [() => stage.hover({ kind, number: node }), () => stage.hover(null)];
    const listing = `List the ${arcCount(graph, count)} from ${graph.labels[source]} to ${graph.labels[target]}`;
    const isGroup = node >= graph.vertexCount;
    return element(
      "span",
      { class: "joined", pointerenter: light, focusin: light, pointerleave: dim, focusout: dim },
      button(nameAtBorder(graph, node), () => session.choose(node), {
        class: isGroup ? "opens" : "",
        title: `Go to ${graph.labels[node]}`,
      }),
      button(numeral(count), () => session.select(source, "arc", target), {
        class: "count",
        title: listing,
        "aria-label": listing,
      }),
    );
  }
}
