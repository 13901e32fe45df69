/** An excerpt is a few of the graph's nodes and arcs, alone on the screen. */

import { clamp } from "../../geometry.js";
import { byName } from "../network.js";
import { View } from "../view.js";
import { opening, selected } from "./content.js";
import { placeInGrid } from "./grid.js";
import { Notes } from "./notes.js";
import { excerptScene } from "./scene.js";

/** @import { Emphasis } from "../emphasis.js" */
/** @import { Network } from "../network.js" */
/** @import { Data, Rect, Show } from "../../types.js" */

/** Rows move together to fit the window, until their names would touch. */
const PITCH = { roomy: 21, tight: 15 };
const MIN_TWO_SIDED_WIDTH = 560;

/**
 * @param {Data} data @param {Network} network @param {Emphasis | null} emphasis None for the opening.
 * @param {Show} show @param {Rect} area Of the window.
 */
export function excerptView({ scene, findings }, network, emphasis, show, area) {
  const { graph, sources, targets } = network;
  const content = emphasis ? selected(emphasis) : opening(network);
  const [focus = -1] = emphasis?.focus ?? [];
  const notes = new Notes(
    network,
    content,
    show === "neighbors" ? focus : -1,
    !emphasis && !findings.diff,
  );
  const nodes = content.nodes.toSorted(
    (one, other) =>
      Number(other === focus) - Number(one === focus) ||
      notes.kindsOf(one) - notes.kindsOf(other) ||
      byName(graph, one, other),
  );
  const numbers = new Map(nodes.map((node, at) => [node, at]));
  const arcs = [...content.arcs.keys()];
  const toCut = new Set(Array.from(findings.toCut, (own) => network.arcOf[own]));
  const leaving = new Set(arcs.filter((arc) => sources[arc] === focus).map((arc) => targets[arc]));
  /** What was chosen stands last of its upstream, and before all that it leads to.
   * @param {number} arc */
  const mayRise = (arc) => {
    if (focus < 0) return toCut.has(arc);
    if (show === "upstream")
      return sources[arc] === focus || (targets[arc] !== focus && toCut.has(arc));
    if (show === "downstream")
      return targets[arc] === focus || (sources[arc] !== focus && toCut.has(arc));
    return targets[arc] === focus && (show !== "neighbors" || leaving.has(sources[arc]));
  };
  const ends = arcs.map((arc) => [sources[arc], targets[arc]].map((end) => numbers.get(end) ?? 0));
  const isTwoSided = area.right >= MIN_TWO_SIDED_WIDTH && nodes.length * PITCH.roomy > area.bottom;
  const last = show === "upstream" ? numbers.get(focus) : -1;
  const cells = placeInGrid(nodes.length, ends, (at) => mayRise(arcs[at]), isTwoSided, last);
  const rows = cells.reduce((most, { row }) => Math.max(most, row), 0) + 3;
  const pitch = clamp(Math.floor(area.bottom / rows), PITCH.tight, PITCH.roomy);

  const byNode = new Map(nodes.map((node, at) => [node, cells[at]]));
  const drawn = excerptScene(scene, network, content, byNode, pitch, (node) => notes.textOf(node));
  return new View(drawn, network, drawn.layers, { isExcerpt: true });
}
