/** The bar above the drawing that says which part is shown, and leads to the others. */

import { around } from "../geometry.js";
import { isEmpty } from "../state/emphasis.js";
import { rootsOf } from "../state/excerpt/content.js";
import { button, element, fill, icon } from "./dom.js";
import { numeral, termsOf, vertexCount } from "./terms.js";

/** @import { Child } from "./dom.js" */
/** @import { Session } from "../state/session.js" */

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
    home.ariaPressed = String(submaps !== null || isOpening(session));
    whole.ariaPressed = String(state.submap === null && !state.only);
    fill(trail, ...(state.only ? caption(session) : submapTrail(session)));
    if (hadFocus) stage.screen.canvas.focus({ preventScroll: true });
  });
  return bar;
}

/** @param {Session} session */
function isOpening({ state, excerpted, emphasis }) {
  return state.only && excerpted?.node === -1 && isEmpty(emphasis);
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
  const size = view.nodes.reduce((sum, node) => sum + view.network.members.size(node), 0);
  return [...crumbs, element("small", {}, vertexCount(graph, size))];
}

/** @param {Session} session @returns {Child[]} */
function caption(session) {
  const { graph, view } = session;
  const size = `${numeral(view.nodes.length)} of ${vertexCount(graph, view.network.nodes.length)}`;
  const more = session.stage.shows(around(view.bounds, -18)) ? "" : "; scroll to see them all";
  const title = isOpening(session) ? openingTitle(session) : excerptTitle(session);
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

/** @param {Session} session */
function excerptTitle({ graph, excerpted, state }) {
  const { node, show, other } = excerpted ?? state;
  const [name, far] = [graph.shortLabels[node], graph.shortLabels[other]];
  if (show === "cycles") return node < 0 ? "All cycles" : `The shortest cycle through ${name}`;
  if (show === "path") return `The shortest path from ${name} to ${far}`;
  if (show === "neighbors") return `${name} and its neighbours`;
  return termsOf(graph).excerpt(name, show === "upstream");
}
