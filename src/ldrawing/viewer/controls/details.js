/** The panel's content while something is pinned. */

import { isEmpty } from "../state/emphasis.js";
import { ancestors, byName, changeName } from "../state/network.js";
import { allCycles, cycleThrough } from "./cycles.js";
import { button, element, iconButton, list, note, section } from "./dom.js";
import { nodeRow, ownArcRow } from "./links.js";
import { searchBox } from "./search.js";
import { arcCount, numeral, termsOf, vertexCount } from "./terms.js";
import { arcName, caveats, edgeCount, edgesOf } from "./wording.js";

/** @import { Child } from "./dom.js" */
/** @import { Emphasis, Highlight } from "../state/emphasis.js" */
/** @import { Session } from "../state/session.js" */

const MODES = /** @type {const} */ (["neighbors", "upstream", "downstream", "path"]);

/** @param {Session} session @param {Emphasis} emphasis @returns {Child[]} */
export function details(session, emphasis) {
  const { highlights, components } = emphasis;
  const { graph, state } = session;
  if (components) {
    const only = !isEmpty(emphasis) && onlyButton(session);
    return [
      heading(session, "Cycles"),
      only,
      ...allCycles(
        session,
        components,
        highlights.flatMap(({ arcs }) => arcs),
      ),
    ];
  }
  if (state.show === "arc") return arcDetails(session, highlights[0].arcs[0]);
  const terms = termsOf(graph);
  const path = ["Path", `The shortest path from it to another ${terms.vertex}`];
  const modes = MODES.map((show) => {
    const [text, title] = show === "path" ? path : terms[show];
    const click = () => {
      session.select(state.node, show);
      if (show !== "path" && !session.stage.isFitted) session.reveal();
    };
    return button(text, click, { title, "aria-pressed": show === state.show, "data-keep": show });
  });
  return [
    heading(session, graph.labels[state.node]),
    element("div", { class: "modes", role: "group", "aria-label": "What to light" }, ...modes),
    highlights.length > 0 && onlyButton(session),
    ...(state.show === "neighbors"
      ? [...nodeFacts(session, state.node), ...neighbors(session, highlights)]
      : walk(session, highlights[0])),
  ];
}

/** @param {Session} session */
function onlyButton(session) {
  const attributes = { class: "only", "aria-pressed": session.state.only, "data-keep": "only" };
  return button("Show only this", () => session.toggleOnly(), attributes);
}

/** @param {Session} session @param {string} text */
function heading(session, text) {
  const close = iconButton("close", "Clear the selection", () => session.clear());
  const { node } = session.state;
  const locate =
    session.view.draws(node) && iconButton("locate", "Zoom to it", () => session.centerOn(node));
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

/** @param {Session} session @param {number} node */
function nodeFacts(session, node) {
  const { graph, network } = session;
  const isGroup = network.isGroup(node);
  const label = graph.labels[node];
  const groups = ancestors(graph, node);
  /** @type {[string, string][]} */
  const known = [
    ["id", isGroup || graph.keys[node] === label ? "" : graph.keys[node]],
    [termsOf(graph).group, groups.length ? graph.labels[groups[0]] : ""],
    ["change", changeName(graph.changes[node])],
    ["holds", isGroup ? vertexCount(graph, network.members.size(node)) : ""],
  ];
  const own = graph.tables[graph.tableOfNode[node]].filter(
    ([name, value]) => name !== "label" || value !== label,
  );
  const folding = isGroup ? node : groups[0];
  const terms = termsOf(graph);
  const action = session.drawing.canFold
    ? folding !== undefined &&
      button(isGroup ? "Unfold" : `Fold its ${terms.group}`, () => session.toggleGroup(folding))
    : session.state.submap !== null &&
      session.data.submaps?.has(node) &&
      button("Open", () => session.open(node));
  return [
    table([...known.filter(([, value]) => value), ...own]),
    action && element("div", { class: "actions" }, action),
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
      `${termsOf(graph)[role === "outgoing" ? "outgoing" : "incoming"]} (${numeral(arcs.length)})`,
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
    return [note(`Click the ${termsOf(graph).vertex} where the path should end, or find it:`), box];
  }
  const { nodes, arcs, role } = highlight;
  const isRoute = state.show === "path" || state.show === "cycles";
  const rows = nodes.map((node, at) => ({ node, arc: isRoute && at ? arcs[at - 1] : -1 }));
  if (!isRoute) rows.sort((one, other) => byName(graph, one.node, other.node));
  const steps = list(rows, ({ node, arc }) => nodeRow(session, node, arc), 40);
  steps.classList.toggle("route", isRoute);
  const length = arcCount(graph, arcs.length);
  const when = arcs.every((arc) => network.isAtStartup(arc) && !network.isBundle(arc))
    ? " at start-up"
    : "";
  const noCycle = network.looped[state.node] ? "On no cycle but its own loop" : "On no cycle";
  const title = {
    path: arcs.length ? `Shortest path: ${length}` : `No path to ${graph.labels[state.other]}`,
    cycles: arcs.length ? `Shortest cycle${when}: ${length}` : noCycle,
  }[/** @type {string} */ (state.show)];
  const reach = termsOf(graph).reach(vertexCount(graph, nodes.length), state.show === "upstream");
  const part = section(title ?? reach, steps);
  part.className = role;
  const swap = () => {
    session.select(state.other, "path", state.node);
    session.reveal();
  };
  const reverse = state.show === "path" && button("Swap the ends", swap, { "data-keep": "swap" });
  return [part, reverse && element("div", { class: "actions" }, reverse), caveats(session)];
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
    const own = section(edgeCount(graph, edges.length), edgeList(session, edges));
    return [...parts, own, cycleThrough(session, arc)];
  }
  const toCut = new Set(session.data.findings.toCut);
  const merged = [...network.merged.of(arc)];
  const lists = [true, false].map((isCut) => {
    const arcs = merged.filter((own) => toCut.has(own) === isCut);
    const title = isCut ? " to cut" : arcs.length < merged.length ? " more" : "";
    const part = section(
      arcCount(graph, arcs.length) + title,
      list(arcs, (own) => ownArcRow(session, own)),
    );
    part.classList.toggle("warning", isCut);
    return arcs.length > 0 && part;
  });
  return [...parts, ...lists];
}

/** @param {Session} session @param {number[]} numbers */
function edgeList({ graph: { edges, tables, places } }, numbers) {
  const described = numbers
    .map((edge) => {
      const change = changeName(edges.change[edge]);
      /** @type {[string, string][]} */
      const lines = (places[edge] ?? []).map(([place, kind]) => [kind || "at", place]);
      const own = [...lines, ...tables[edges.table[edge]]];
      return change ? [/** @type {[string, string]} */ (["change", change]), ...own] : own;
    })
    .filter((rows) => rows.length);
  return described.length ? list(described, (rows) => [table(rows)]) : note("No attributes.");
}
