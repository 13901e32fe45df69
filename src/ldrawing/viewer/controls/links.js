/** Buttons that lead to a node or an arc, and light it while they are pointed at. */

import { changeName } from "../state/network.js";
import { button, element } from "./dom.js";
import { arcNotes, ownArcBetween, ownArcNote } from "./wording.js";

/** @import { Session } from "../state/session.js" */
/** @import { Target } from "../types.js" */

/** @param {Session} session @param {string} text @param {Target} target @param {() => void} act */
function link(session, text, target, act) {
  const [light, dim] = [() => session.point(target), () => session.point(null)];
  const click = () => {
    act();
    session.reveal();
  };
  const listeners = { pointerenter: light, focus: light, pointerleave: dim, blur: dim };
  return button(text, click, { class: "link", ...listeners });
}

/** A row of a list that leads to a node, perhaps by way of an arc.
 * @param {Session} session @param {number} node @param {number} arc */
export function nodeRow(session, node, arc = -1) {
  const { graph, network } = session;
  /** @type {Target} */
  const target = arc < 0 ? { kind: "node", number: node } : { kind: "arc", number: arc };
  const name = link(session, graph.shortLabels[node] || "(no name)", target, () =>
    session.choose(node),
  );
  const note =
    arc < 0 ? changeName(graph.changes[node]) : arcNotes(network, arc).slice(0, 4).join(" · ");
  return [name, note && element("small", { title: note }, note)];
}

/** A row that leads to the arc between two nodes, with the file and line that it comes from.
 * @param {Session} session @param {number} source @param {number} target */
export function arcRow(
  session,
  source,
  target,
  own = ownArcBetween(session.graph, source, target),
) {
  const { graph, network } = session;
  const arc = own < 0 ? network.arcBetween(source, target) : network.arcOf[own];
  const made = link(
    session,
    `${graph.shortLabels[source]} → ${graph.shortLabels[target]}`,
    arc < 0 ? { kind: "node", number: source } : { kind: "arc", number: arc },
    () => session.select(source, "arc", target),
  );
  const note = own >= 0 ? ownArcNote(graph, own) : arc >= 0 && arcNotes(network, arc)[0];
  return [element("div", { class: "arc" }, made, note && element("small", {}, note))];
}

/** @param {Session} session @param {number} own An arc of the graph itself. */
export function ownArcRow(session, own) {
  return arcRow(session, session.graph.sources[own], session.graph.targets[own], own);
}
