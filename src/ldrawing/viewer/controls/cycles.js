/** What the panel says about cycles: where they are, and which arcs to cut. */

import { versionOf } from "../state/emphasis.js";
import { ancestors, CHANGES, KINDS } from "../state/network.js";
import { unfoldedNetwork } from "../state/selection.js";
import { shortestPath } from "../state/traversal.js";
import { button, element, list, note, section } from "./dom.js";
import { arcRow, nodeRow, ownArcRow } from "./links.js";
import { arcCount, numeral, termsOf, vertexCount } from "./terms.js";
import { caveats } from "./wording.js";

/** @import { Child } from "./dom.js" */
/** @import { Session } from "../state/session.js" */
/** @import { Step } from "../types.js" */

/** Those that are not hidden; on a submap below the top, those with an end inside it.
 * @param {Session} session @param {number[]} arcs */
function arcsHere({ graph, submaps, state }, arcs) {
  const shown = state.hidden & KINDS ? unfoldedNetwork(graph, state.hidden) : null;
  /** @param {number} vertex */
  const isInside = (vertex) =>
    !submaps ||
    state.submap === submaps.top ||
    ancestors(graph, vertex).some((group) => group === state.submap);
  return arcs.filter(
    (arc) =>
      shown?.arcOf[arc] !== -1 && (isInside(graph.sources[arc]) || isInside(graph.targets[arc])),
  );
}

/** Those for the cycles at start-up stand apart, and first.
 * @param {Session} session @param {number} firstPart @returns {Child[]} */
function toCut(session, firstPart) {
  const { graph, data } = session;
  const { toCut, startup } = data.findings;
  const terms = termsOf(graph);
  /** @param {number[]} all @param {string} title @param {string} about @param {string} role */
  const part = (all, title, about, role, purpose = "") => {
    const arcs = arcsHere(session, all);
    if (!all.length) return null;
    if (!arcs.length)
      return note(`Of ${arcCount(graph, all.length)} to cut${purpose}, none is here.`);
    const count =
      arcs.length < all.length
        ? `${numeral(arcs.length)} here, of ${numeral(all.length)}`
        : numeral(all.length);
    const made = section(
      `${title} (${count})`,
      note(about),
      list(arcs, (arc) => ownArcRow(session, arc), firstPart),
    );
    made.className = `${role} to-cut`;
    return made;
  };
  if (!startup) return [part([...toCut], terms.toCut, terms.aboutCut, "warning")];
  const first = new Set(startup.toCut);
  const rest = [...toCut].filter((arc) => !first.has(arc));
  return [
    part(
      [...first],
      "To cut for start-up",
      "Without these imports, no cycle runs at start-up.",
      "warning",
      " for start-up",
    ),
    !first.size && rest.length > 0 && note("No cycle runs at start-up."),
    part(rest, first.size ? "Other imports to cut" : terms.toCut, terms.aboutCut, "incoming"),
  ];
}

/** @param {Session} session @param {number} firstPart */
function betweenGroups(session, firstPart) {
  const { scene, network } = session.view;
  const { nodes, sources, targets } = scene;
  /** @param {number} arc */
  const isShown = (arc) => {
    const [source, target] = [sources, targets].map((of) => network.representative[nodes[of[arc]]]);
    return source >= 0 && (source === target || network.arcBetween(source, target) >= 0);
  };
  const arcs = [...scene.betweenGroups].filter(isShown);
  const { groups, cycleOf } = termsOf(session.graph);
  if (!arcs.length) return null;
  const part = section(
    `Upward only between ${groups} (${numeral(arcs.length)})`,
    note(`These need not be cut to end the cycles of ${cycleOf}.`),
    list(arcs, (arc) => arcRow(session, nodes[sources[arc]], nodes[targets[arc]]), firstPart),
  );
  part.className = "between-groups";
  return part;
}

/** For the panel while nothing is pinned. @param {Session} session @returns {Child[]} */
export function cyclesInBrief(session) {
  const [cut, between] = [toCut(session, 4), betweenGroups(session, 2)];
  const all = button("List the cycles", () => session.toggleCycles(), { "data-keep": "cycles" });
  if (cut.some(Boolean)) return [...cut, between, element("div", { class: "actions" }, all)];
  return between
    ? [note(`No cycle of ${termsOf(session.graph).cycleOf} shows here.`), between]
    : [];
}

/** @param {Session} session @param {number} size @param {Step[]} steps @returns {Child[]} */
export function exampleCycle(session, size, steps) {
  const among = `Among ${vertexCount(session.graph, size)} that all reach each other.`;
  return [element("section", {}, cycleSteps(session, steps), size > steps.length && note(among))];
}

/** @param {Session} session */
function startupCycles(session) {
  const cycles = session.data.findings.startup?.cycles ?? [];
  const part = section(
    `Cycles at start-up (${numeral(cycles.length)})`,
    list(cycles, ({ vertices, steps }) => exampleCycle(session, vertices.length, steps), 6),
  );
  part.className = "warning startup";
  return cycles.length > 0 && part;
}

/** @param {Session} session @param {number[][]} components @param {number[]} arcs On any cycle.
 * @returns {Child[]} */
export function allCycles(session, components, arcs) {
  const { graph, network, state, data } = session;
  if (!arcs.length && !components.length) {
    return [note("There are no cycles."), caveats(session), betweenGroups(session, 6)];
  }
  const version = versionOf(network, state);
  // A cycle is the version's own exactly if one of its arcs is.
  const changed = new Set(
    arcs.filter((arc) => network.changes[arc] === version).map((arc) => network.sources[arc]),
  );
  /** @param {number[]} nodes */
  const isChanged = (nodes) => nodes.some((node) => changed.has(node));
  const startup = version === CHANGES.removed ? null : data.findings.startup;
  /** The same modules as a cycle of the whole graph, unless folding or hiding has changed it.
   * @param {number[]} nodes */
  const placeOf = (nodes) =>
    (startup?.others ?? []).findIndex(
      ({ vertices }) =>
        vertices.length === nodes.length && nodes.every((node) => vertices.includes(node)),
    );
  /** @param {number[]} nodes */
  const isTold = (nodes) =>
    startup?.cycles.some(({ vertices }) => nodes.every((node) => vertices.includes(node)));
  /** @param {number[]} nodes */
  const title = (nodes) => {
    if (nodes.length === 1) return "A loop";
    const kind = startup?.others[placeOf(nodes)]?.kind;
    const size = vertexCount(graph, nodes.length);
    const text = kind ? `${size} on cycles ${kind}` : `${size} that all reach each other`;
    const own = version === CHANGES.added ? "With new cycles" : "With cycles since broken";
    return graph.allChanges === CHANGES.unchanged
      ? text
      : `${isChanged(nodes) ? own : "Old"}: ${text}`;
  };
  const ordered = components
    .filter((nodes) => !isTold(nodes))
    .map((nodes) => ({
      nodes,
      rank: placeOf(nodes) - (isChanged(nodes) ? components.length + 1 : 0),
    }))
    .sort((one, other) => one.rank - other.rank);
  const parts = list(ordered, ({ nodes }) => [
    section(
      title(nodes),
      list(network.ranked(nodes), (node) => nodeRow(session, node), 6),
    ),
  ]);
  parts.className = `${startup ? "incoming" : "warning"} components`;
  const ends = new Set([...components.flat(), ...arcs.map((arc) => network.sources[arc])]);
  const size = `${vertexCount(graph, ends.size)} and ${arcCount(graph, arcs.length)}`;
  return [
    note(`On cycles: ${size}. Choose a ${termsOf(graph).vertex} to see its shortest cycle.`),
    caveats(session),
    startup && startupCycles(session),
    parts,
    ...(version === CHANGES.removed ? [] : toCut(session, 12)),
    betweenGroups(session, 6),
  ];
}

/** The steps of a cycle, each with where it comes from. @param {Session} session @param {Step[]} steps */
function cycleSteps(session, steps) {
  /** @param {Step} step */
  const row = ([source, target, end]) => {
    const [cell] = arcRow(session, source, target);
    if (end !== target)
      cell.append(element("small", {}, `which first runs ${session.graph.labels[end]}`));
    return [cell];
  };
  return list(steps, row, 8);
}

/** The shortest cycle of the gravest kind that the pinned arc closes, if there is one.
 * @param {Session} session @param {number} arc */
export function cycleThrough(session, arc) {
  const { graph, network, state } = session;
  if (network.isBundle(arc)) return null;
  const isGone = network.changes[arc] === CHANGES.removed;
  const { down } = network.adjacencies(~(isGone ? CHANGES.added : CHANGES.removed));
  const isGrave = network.isAtStartup(arc);
  const back = isGrave
    ? network.pathAtStartup(state.other, state.node)
    : shortestPath(down, state.other, state.node);
  if (!back.length)
    return (
      isGrave &&
      note("It is on a cycle at start-up, through an __init__.py that Python runs on the way.")
    );
  const steps = [arc, ...back].map((step) => [
    network.sources[step],
    network.targets[step],
    network.targets[step],
  ]);
  const when = isGrave
    ? " at start-up"
    : graph.atStartup && !isGone
      ? ", but none at start-up"
      : "";
  const part = section(
    `${isGone ? "Closed" : "Closes"} a cycle of ${arcCount(graph, steps.length)}${when}`,
    cycleSteps(session, steps),
  );
  part.className = "warning";
  return part;
}
