/** The panel's content while something is pinned. */

import { versionOf } from "../state/emphasis.js";
import { ancestors, CHANGES } from "../state/network.js";
import { button, element, iconButton, list, section } from "./dom.js";
import { link, nodeRow } from "./links.js";
import { searchBox } from "./search.js";
import { arcName, byName, changeName, counted, edgesOf, vertices } from "./wording.js";

/** @import { Child } from "./dom.js" */
/** @import { Emphasis, Highlight } from "../state/emphasis.js" */
/** @import { Session } from "../state/session.js" */
/** @import { Show } from "../types.js" */

/** @type {[Show, string, string][]} */
const MODES = [
  ["neighbors", "Arcs", "Its own arcs"],
  ["upstream", "Upstream", "Everything that leads to it"],
  ["downstream", "Downstream", "Everything that it leads to"],
  ["path", "Path", "The shortest path from it to another vertex"],
];

/** @param {Session} session @param {Emphasis} emphasis @returns {Child[]} */
export function details(session, { highlights, components }) {
  const { graph, state } = session;
  if (components)
    return [heading(session, "Cycles"), ...allCycles(session, components, highlights[0])];
  if (state.show === "arc") return arcDetails(session, highlights[0].arcs[0]);
  const modes = MODES.map(([show, text, title]) => {
    const click = () => {
      session.select(state.node, show);
      if (show !== "path" && !session.stage.isFitted) session.reveal();
    };
    return button(text, click, { title, "aria-pressed": show === state.show, "data-keep": show });
  });
  return [
    heading(session, graph.labels[state.node]),
    element("div", { class: "modes", role: "group", "aria-label": "What to light" }, ...modes),
    ...(state.show === "neighbors"
      ? [...nodeFacts(session, state.node), ...neighbors(session, highlights)]
      : walk(session, highlights[0])),
  ];
}

/** @param {Session} session @param {string} text */
function heading(session, text) {
  const close = iconButton("close", "Clear the selection", () => session.clear());
  const { node } = session.state;
  const locate = node >= 0 && iconButton("locate", "Zoom to it", () => session.centerOn(node));
  return element("header", {}, element("h2", {}, text), locate, close);
}

/** @param {[string, string][]} rows */
function table(rows) {
  const cells = rows.flatMap(([name, value]) => [
    element("dt", {}, name),
    element("dd", {}, value),
  ]);
  return rows.length > 0 && element("dl", {}, ...cells);
}

/** @param {Child[]} content */
function note(...content) {
  return element("p", { class: "note" }, ...content);
}

/** @param {Session} session @param {number} node */
function nodeFacts(session, node) {
  const { graph, network } = session;
  const isGroup = network.isGroup(node);
  const label = graph.labels[node];
  const groups = ancestors(graph, node);
  /** @type {[string, string][]} */
  const known = [
    ["id", isGroup || graph.keys[node] === label ? "" : graph.keys[node]],
    ["group", groups.length ? graph.labels[groups[0]] : ""],
    ["change", changeName(graph.changes[node])],
    ["holds", isGroup ? vertices(network.members.size(node)) : ""],
  ];
  const own = graph.tables[graph.tableOfNode[node]].filter(
    ([name, value]) => name !== "label" || value !== label,
  );
  const folding = isGroup ? node : groups[0];
  const toggle = button(isGroup ? "Unfold" : "Fold its group", () => session.toggleGroup(folding));
  return [
    table([...known.filter(([, value]) => value), ...own]),
    folding !== undefined && element("div", { class: "actions" }, toggle),
  ];
}

/** @param {Session} session @param {Highlight[]} highlights */
function neighbors(session, highlights) {
  const { graph, network, state } = session;
  const parts = highlights.map(({ role, nodes, arcs }) => {
    const rows = nodes
      .map((node, at) => ({ node, arc: arcs[at] }))
      .sort((one, other) => byName(graph, one.node, other.node));
    const part = section(
      `${role === "outgoing" ? "Outgoing" : "Incoming"} (${arcs.length.toLocaleString("en")})`,
      list(rows, ({ node, arc }) => nodeRow(session, node, arc)),
    );
    part.className = role;
    return part;
  });
  if (!network.looped[state.node]) return parts;
  const loops = [...graph.edges.arc.keys()].filter(
    (edge) => graph.edges.arc[edge] < 0 && graph.edges.source[edge] === state.node,
  );
  return [...parts, section(`Loops (${loops.length})`, edgeList(session, loops))];
}

/** @param {Session} session @param {Highlight | undefined} highlight */
function walk(session, highlight) {
  const { graph, network, state } = session;
  if (!highlight) {
    const choose = (/** @type {number} */ node) => {
      session.choose(node);
      session.reveal();
    };
    const { element: box, input } = searchBox(graph, "Path to…", { choose, preview: () => {} });
    input.dataset.keep = "path";
    return [note("Click the vertex where the path should end, or find it:"), box];
  }
  const { nodes, arcs, role } = highlight;
  const isRoute = state.show === "path" || state.show === "cycles";
  const rows = nodes.map((node, at) => ({ node, arc: isRoute && at ? arcs[at - 1] : -1 }));
  if (!isRoute) rows.sort((one, other) => byName(graph, one.node, other.node));
  const steps = list(rows, ({ node, arc }) => nodeRow(session, node, arc), 40);
  steps.classList.toggle("route", isRoute);
  const length = counted(arcs.length, "arc");
  const noCycle = network.looped[state.node] ? "On no cycle but its own loop" : "On no cycle";
  const title = {
    path: arcs.length ? `Shortest path: ${length}` : `No path to ${graph.labels[state.other]}`,
    cycles: arcs.length ? `Shortest cycle: ${length}` : noCycle,
  }[/** @type {string} */ (state.show)];
  const part = section(title ?? `${vertices(nodes.length)} ${state.show}`, steps);
  part.className = role;
  const swap = () => {
    session.select(state.other, "path", state.node);
    session.reveal();
  };
  const reverse = state.show === "path" && button("Swap the ends", swap, { "data-keep": "swap" });
  return [part, reverse && element("div", { class: "actions" }, reverse), caveats(session)];
}

/** What a walk follows, where that is not simply the graph. @param {Session} session */
function caveats({ network, state }) {
  const version = versionOf(network, state);
  const texts = [
    version > 0 && `In the ${version === CHANGES.added ? "new" : "old"} version.`,
    state.hidden > 0 && "Hidden arcs are not followed.",
    state.folded.length > 0 && "A folded group counts as one vertex.",
  ].filter(Boolean);
  return texts.length > 0 && note(texts.join(" "));
}

/** @param {Session} session @param {number[][]} components @param {Highlight} highlight */
function allCycles(session, components, { nodes, arcs }) {
  if (!components.length) return [note("There are no cycles."), caveats(session)];
  const parts = list(components, (component) => [
    section(
      component.length > 1 ? `${vertices(component.length)} that all reach each other` : "A loop",
      list(session.view.ranked(component), (node) => nodeRow(session, node), 6),
    ),
  ]);
  parts.className = "warning";
  const summary = `On cycles: ${vertices(nodes.length)} and ${counted(arcs.length, "arc")}.`;
  return [note(`${summary} Choose a vertex to see its shortest cycle.`), caveats(session), parts];
}

/** @param {Session} session @param {number} arc */
function arcDetails(session, arc) {
  const { graph, network, state } = session;
  const parts = [
    heading(session, arcName(network, arc)),
    section(
      "From",
      list([state.node], (node) => nodeRow(session, node)),
    ),
    section(
      "To",
      list([state.other], (node) => nodeRow(session, node)),
    ),
  ];
  if (!network.isBundle(arc)) {
    const edges = edgesOf(network, arc);
    return [...parts, section(counted(edges.length, "edge"), edgeList(session, edges))];
  }
  const merged = list([...network.merged.of(arc)], (own) => {
    const [source, target] = [graph.sources[own], graph.targets[own]];
    const text = `${graph.shortLabels[source]} → ${graph.shortLabels[target]}`;
    return [
      link(session, text, { kind: "arc", number: arc }, () =>
        session.select(source, "arc", target),
      ),
    ];
  });
  return [...parts, section(counted(network.merged.size(arc), "arc"), merged)];
}

/** @param {Session} session @param {number[]} numbers */
function edgeList({ graph: { edges, tables } }, numbers) {
  const described = numbers
    .map((edge) => {
      const [change, own] = [changeName(edges.change[edge]), tables[edges.table[edge]]];
      return change ? [/** @type {[string, string]} */ (["change", change]), ...own] : own;
    })
    .filter((rows) => rows.length);
  return described.length ? list(described, (rows) => [table(rows)]) : note("No attributes.");
}
