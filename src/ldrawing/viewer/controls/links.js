/** Buttons that lead to a node or an arc, and light it while they are pointed at. */

import { button, element } from "./dom.js";
import { arcNotes, changeName } from "./wording.js";

/** @import { Session } from "../state/session.js" */
/** @import { Target } from "../types.js" */

/** @param {Session} session @param {string} text @param {Target} target @param {() => void} act */
export function link(session, text, target, act) {
  const { stage } = session;
  const [light, dim] = [() => stage.hover(target), () => stage.hover(null)];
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
