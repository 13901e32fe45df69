/** The summary of a diff. */

import { CHANGES } from "../state/network.js";
import { exampleCycle } from "./cycles.js";
import { element, list, section } from "./dom.js";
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
  const [newCycles, atStartup] = [diff.newCycleCount, diff.newStartupCount].map((count) =>
    count ? numeral(count) : "none",
  );
  const startup = graph.ofImports ? `new start-up cycles: ${atStartup}, ` : "";
  /** @param {number[]} counts */
  const signed = ([added, removed]) => `+${numeral(added)} −${numeral(removed)}`;
  const headline = `${capitalized(terms.vertices)} ${signed(vertices)}, ${terms.arcs} ${signed(arcs)}, ${startup}new cycles: ${newCycles}`;

  /** @template Item @param {string} title @param {string} role @param {Item[]} items
   * @param {(item: Item) => Child[]} row */
  const part = (title, role, items, row) => {
    if (!items.length) return null;
    const made = section(`${title} (${numeral(items.length)})`, list(items, row, 4));
    made.className = role;
    return made;
  };
  /** @param {CycleChange} cycle */
  const cycleRow = ({ size, steps }) => exampleCycle(session, size, steps);
  const kinds = /** @type {const} */ (["added", "removed", "altered"]);
  /** @param {Int32Array} changes @param {number} bit */
  const having = (changes, bit) => [...changes.keys()].filter((at) => changes[at] & bit);
  return [
    element("p", {}, headline),
    ...diff.newCycles.map(({ kind, isGrave, cycles }) =>
      part(`New cycles ${kind}`.trim(), isGrave ? "warning" : "incoming", cycles, cycleRow),
    ),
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
