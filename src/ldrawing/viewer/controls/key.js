/** How to read an L-drawing, and the scene's legend. */

import { around, boundsOf } from "../geometry.js";
import { fitting } from "../painting/camera.js";
import { Painter, styleOf } from "../painting/painter.js";
import { SvgSurface } from "../painting/svg.js";
import { element, list, note } from "./dom.js";
import { termsOf } from "./terms.js";

/** @import { Session } from "../state/session.js" */
/** @import { Graph } from "../types.js" */

/** @param {Session} session */
export function key({ graph, data: { examples, findings }, view, submaps, theme }) {
  if (view.isExcerpt) return excerptKey(graph, findings.diff !== null);
  const example = examples.find(({ geometry }) => geometry === view.scene.geometry) ?? examples[0];
  const { arc, arcs, group, vertex, source, target } = termsOf(graph);
  const hasLevels = example.geometry === "levels";
  const area = { left: 0, top: 0, right: hasLevels ? 160 : 124, bottom: 124 };
  const surface = new SvgSurface(area.right, area.bottom, example.font);
  const { vertices, graph: layer } = example.layers;
  const camera = fitting(around(boundsOf([...vertices, ...layer.texts.names]), 2), area, 1);
  const colors = example.palettes[theme];
  new Painter(surface, example, colors, camera, area).drawing(example.layers, null);
  surface.root.setAttribute("role", "img");
  surface.root.setAttribute("aria-label", "A drawing of the arcs a → c, a → d and b → d");
  /** @param {string} text @param {string} role */
  const stress = (text, role = "") => element("b", { class: role }, text);
  const turn = hasLevels ? "line" : example.bend ? "turn" : "dot";
  const ways = hasLevels ? ["", ""] : [" along its column", " along its row"];
  const rule = hasLevels
    ? [
        stress("Follow a line to its arrowheads:"),
        ` ${arcs} may share one, and branch off or merge like railway tracks.`,
      ]
    : [stress(`Each ${turn} is one ${submaps || graph.isCollapsed ? "arrow" : arc}.`)];
  return [
    element(
      "div",
      { class: "key" },
      surface.root,
      element(
        "p",
        {},
        `Each ${arc} `,
        stress("leaves", "outgoing"),
        ` ${source}${ways[0]} and `,
        stress("enters", "incoming"),
        ` ${target}${ways[1]}.`,
      ),
    ),
    element(
      "p",
      {},
      ...rule,
      " Here a\u00a0→\u00a0c, a\u00a0→\u00a0d and b\u00a0→\u00a0d. A plain crossing means nothing.",
    ),
    note(
      submaps
        ? `A number at a ${turn} counts its ${arcs}, if it has several. Click a ${group} to open it, or a ${turn} to list them.`
        : `Point at a ${vertex} or a ${turn} to trace it; click to pin it.`,
    ),
  ];
}

/** @param {Graph} graph @param {boolean} isDiff */
function excerptKey(graph, isDiff) {
  const { arc, arcs, vertex, source, target } = termsOf(graph);
  const counts = isDiff
    ? ""
    : ` A number such as +3 counts the ${arcs} of a ${vertex} that are not shown.`;
  return [
    element("p", {}, `Each ${arc} runs from ${source}, round one turn, to ${target}.${counts}`),
    note(
      `The whole drawing is too large to read. Click or find a ${vertex} to see its neighbours, and go on from there.`,
    ),
  ];
}

/** @param {Session} session */
export function legend({ view: { scene }, theme }) {
  return list(
    scene.legend,
    ({ text, shape, paint }) => {
      const surface = new SvgSurface(22, 14, scene.font);
      surface.stamps(shape, [11, 7], 1, styleOf(paint, scene.palettes[theme]));
      surface.root.ariaHidden = "true";
      return [surface.root, element("span", {}, text)];
    },
    24,
  );
}
