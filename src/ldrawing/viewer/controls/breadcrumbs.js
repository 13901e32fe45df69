/** The bar above the drawing that says which part is shown, and leads to the others. */

import { around } from "../geometry.js";
import { rootsOf } from "../state/excerpt/content.js";
import { button, element, fill, icon } from "./dom.js";
import { numeral, termsOf, vertexCount } from "./terms.js";

/** @import { Child } from "./dom.js" */
/** @import { Session } from "../state/session.js" */
/** @import { Graph, State } from "../types.js" */

/** @param {Session} session */
export function breadcrumbs(session) {
  const { data, stage } = session;
  const trail = element("nav", { "aria-label": "Shown part" });
  const home = button(data.submaps ? "Map" : data.findings.diff ? "Changes" : "Roots", () => {
    if (!data.submaps) session.update({ only: true, node: -1, show: "neighbors" });
    else if (session.state.submap === null) session.toggleMap();
    else if (session.state.only) session.toggleOnly();
  });
  const whole = button("Whole drawing", () => {
    if (session.state.submap !== null) session.toggleMap();
    else if (session.state.only) session.toggleOnly();
  });
  const hasHome = data.submaps !== null || data.hasOpening;
  const switches = element("div", { class: "joined" }, hasHome && home, whole);
  const bar = element("div", { class: "breadcrumbs" }, trail, switches);
  session.addEventListener("change", () => {
    const { submaps, state } = session;
    const hadFocus =
      trail.contains(document.activeElement) || (!hasHome && bar.contains(document.activeElement));
    bar.hidden = !hasHome && !state.only;
    home.ariaPressed = String(submaps !== null || (state.only && !session.excerpted));
    whole.ariaPressed = String(state.submap === null && !state.only);
    fill(trail, ...(state.only ? caption(session) : submapTrail(session)));
    if (hadFocus) stage.screen.canvas.focus({ preventScroll: true });
  });
  return bar;
}

/** In vertices. @param {Session["view"]} view @param {number[]} nodes */
function sizeOf({ network }, nodes) {
  return nodes.reduce((sum, node) => sum + network.members.size(node), 0);
}

/** @param {Session} session @returns {Child[]} */
function submapTrail(session) {
  const { graph, submaps, state, view } = session;
  if (!submaps || state.submap === null) return [];
  const crumbs = [...submaps.above(state.submap), state.submap].flatMap((submap, at) => {
    const current = { "aria-current": submap === state.submap ? "location" : "false" };
    const { name } = submaps.get(submap);
    return [at > 0 && icon("chevron"), button(name, () => session.open(submap), current)];
  });
  return [...crumbs, element("small", {}, vertexCount(graph, sizeOf(view, view.nodes)))];
}

/** @param {Session} session @returns {Child[]} */
function caption(session) {
  const { graph, view, excerpted } = session;
  const size = `${numeral(sizeOf(view, view.nodes))} of ${vertexCount(graph, sizeOf(view, view.network.nodes))}`;
  const more = session.stage.shows(around(view.bounds, -18)) ? "" : "; scroll to see them all";
  const title = excerpted ? excerptTitle(graph, excerpted) : openingTitle(session);
  return [element("b", { title }, title), element("small", {}, size + more)];
}

/** @param {Session} session */
function openingTitle({ graph, data, view }) {
  if (data.findings.diff) return "What changed";
  const roots = rootsOf(view.network);
  const shown = roots.filter((root) => view.draws(root)).length;
  if (shown < roots.length) return `The largest ${shown} of ${numeral(roots.length)} roots`;
  const { startsFrom } = termsOf(graph);
  return roots.length === 1 ? startsFrom(graph.shortLabels[roots[0]]) : `The ${shown} roots`;
}

/** @param {Graph} graph @param {State} state */
function excerptTitle(graph, { node, show, other }) {
  const [name, far] = [graph.shortLabels[node], graph.shortLabels[other]];
  if (show === "cycles") return node < 0 ? "All cycles" : `The shortest cycle through ${name}`;
  if (show === "path") return `The shortest path from ${name} to ${far}`;
  if (show === "neighbors") return `${name} and its neighbours`;
  return termsOf(graph).excerpt(name, show === "upstream");
}
