/** The summary of a diff. */

import { CHANGES } from "../state/network.js";
import { cycleSteps } from "./cycles.js";
import { element, list, note, section } from "./dom.js";
import { nodeRow, ownArcRow } from "./links.js";
import { capitalized, numeral, termsOf } from "./terms.js";
import { changesByArc } from "./wording.js";

/** @import { Child } from "./dom.js" */
/** @import { Session } from "../state/session.js" */
/** @import { CycleChange } from "../types.js" */

/** @param {Session} session @returns {Child[]} Nothing, unless this is a diff. */
export function diffSummary(session) {
  const { graph, data } = session;
  const { diff } = data.findings;
  if (!diff) return [];
  const terms = termsOf(graph);
  const [vertices, arcs] = diff.counts;
  const newCycles = diff.newCycles.length ? numeral(diff.newCycles.length) : "none";
  /** @param {number[]} counts */
  const signed = ([added, removed]) => `+${numeral(added)} −${numeral(removed)}`;
  const headline = `${capitalized(terms.vertices)} ${signed(vertices)}, ${terms.arcs} ${signed(arcs)}, new cycles: ${newCycles}`;

  /** @template Item @param {string} title @param {string} role @param {Item[]} items
   * @param {(item: Item) => Child[]} row */
  const part = (title, role, items, row) => {
    if (!items.length) return null;
    const made = section(`${title} (${numeral(items.length)})`, list(items, row, 4));
    made.className = role;
    return made;
  };
  /** @param {CycleChange} cycle */
  const cycleRow = ({ example, size }) => [
    element(
      "section",
      {},
      cycleSteps(session, example),
      size > example.length &&
        note(`Among ${numeral(size)} ${terms.vertices} that all reach each other.`),
    ),
  ];
  const kinds = /** @type {const} */ (["added", "removed", "altered"]);
  /** @param {Int32Array} changes @param {number} bit */
  const having = (changes, bit) => [...changes.keys()].filter((at) => changes[at] & bit);
  return [
    element("p", {}, headline),
    part("New cycles", "warning", diff.newCycles, cycleRow),
    part("Broken cycles", "", diff.brokenCycles, cycleRow),
    ...kinds.flatMap((kind) => [
      part(
        `${capitalized(kind)} ${terms.vertices}`,
        kind,
        having(graph.changes, CHANGES[kind]),
        (node) => nodeRow(session, node).slice(0, 1),
      ),
      part(
        `${capitalized(kind)} ${terms.arcs}`,
        kind,
        having(changesByArc(graph), CHANGES[kind]),
        (arc) => ownArcRow(session, arc),
      ),
    ]),
  ];
}
