/** The state, what follows from it, and every way in which the user can change it. */

import { around } from "../geometry.js";
import { aimed, middle, project } from "../painting/camera.js";
import { DETAIL } from "../painting/painter.js";
import { Spotlight } from "../painting/spotlight.js";
import { Stage } from "../painting/stage.js";
import { emphasisOf } from "./emphasis.js";
import { ancestors } from "./network.js";
import { View } from "./view.js";

/** @import { Emphasis } from "./emphasis.js" */
/** @import { Network } from "./network.js" */
/** @import { Data, Show, State } from "../types.js" */

/** Fires "change" after each change of its state or theme. */
export class Session extends EventTarget {
  /** @type {State} */
  state = { node: -1, show: "neighbors", other: -1, folded: [], hidden: 0 };
  /** @type {Emphasis | null} */
  emphasis = null;

  /** @param {Data} data @param {string} theme */
  constructor(data, theme) {
    super();
    this.data = data;
    this.graph = data.graph;
    this.theme = theme;
    this.view = new View(data, this.state);
    this.stage = new Stage(data, this.view, this.palette);
    this.stage.frame();
  }

  get palette() {
    return this.data.scene.palettes[this.theme];
  }

  get network() {
    return this.view.network;
  }

  /** @param {Partial<State>} changes */
  update(changes) {
    const { stage, state: old } = this;
    const state = { ...old, ...changes };
    const wasFitted = stage.isFitted;
    const isNewView = state.hidden !== old.hidden || `${state.folded}` !== `${old.folded}`;
    if (isNewView) this.view = new View(this.data, state);
    this.state = settled(state, this.network);
    this.emphasis = emphasisOf(this.network, this.state);
    // With no cycle to show, dimming everything would only hide the drawing.
    const lit = this.emphasis?.components?.length === 0 ? null : this.emphasis;
    stage.show(this.view, lit && new Spotlight(this.view, lit), this.palette);
    if (isNewView && wasFitted) stage.frame(this.view.bounds, false);
    else if (isNewView) stage.pan(0, 0);
    this.dispatchEvent(new Event("change"));
  }

  /** Pins a node, or ends the path that awaits its end. @param {number} node */
  choose(node) {
    const { show, other } = this.state;
    if (show === "path" && other < 0) this.select(this.state.node, "path", node);
    else this.select(node, show === "path" || show === "arc" ? "neighbors" : show);
  }

  /** Pins nodes wherever they are, unfolding and unhiding them as needed.
   * @param {number} node @param {Show} show */
  select(node, show, other = -1) {
    const { graph, network, state } = this;
    const missing = [node, other].filter((end) => end >= 0 && !network.has(end));
    const enclosing = missing.flatMap((end) => ancestors(graph, end));
    const folded = state.folded.filter((group) => !enclosing.includes(group));
    // Only a folded group has a row and a column to select.
    folded.push(...missing.filter((end) => network.isGroup(end) && !folded.includes(end)));
    const hidden = missing.some((end) => network.representative[end] < 0) ? 0 : state.hidden;
    this.update({ node, show, other, folded, hidden });
  }

  /** Drops the selection, or else the cycles. */
  clear() {
    const { node, show } = this.state;
    this.update({ node: -1, show: node >= 0 && show === "cycles" ? "cycles" : "neighbors" });
  }

  toggleCycles() {
    this.update({ node: -1, show: this.state.show === "cycles" ? "neighbors" : "cycles" });
  }

  /** Folds or unfolds a group, whose corner stays where it is on the screen. @param {number} group */
  toggleGroup(group) {
    const { stage, state } = this;
    const cornerOf = () => {
      const box = this.view.boxes[group - this.graph.vertexCount];
      return box && { x: box.left, y: box.top };
    };
    const [before, camera] = [cornerOf(), stage.camera];
    const others = state.folded.filter((of) => of !== group);
    this.update({ folded: others.length < state.folded.length ? others : [...others, group] });
    const after = cornerOf();
    if (before && after && !stage.isFitted) {
      stage.move(aimed(after, project(camera, before), camera.scale), false);
    }
  }

  /** Brings what is pinned into the window: whole if it can be read so, or else its focus. */
  reveal() {
    const { stage, view, state } = this;
    if (!stage.pinned) return;
    const { bounds, focus } = stage.pinned;
    const isReadable = stage.camera.scale >= DETAIL.texts;
    if (stage.shows(bounds) && isReadable) return;
    const staysClose = isReadable && state.show === "neighbors";
    if (!staysClose) stage.frame(bounds);
    else if (!stage.shows(around(view.names[focus[0]], 24))) this.centerOn(focus[0]);
  }

  /** Zooms in on a node, if its name is too small to read. @param {number} node */
  centerOn(node) {
    const { stage, view } = this;
    const scale = stage.camera.scale < DETAIL.texts ? 1 : stage.camera.scale;
    stage.move(aimed(view.dots[node], middle(stage.area), scale), true);
  }

  /** Pins the node in the next row down (1) or up (-1). @param {number} step */
  selectNext(step) {
    const { dots } = this.view;
    const rows = this.network.nodes.toSorted((one, other) => step * (dots[one].y - dots[other].y));
    if (!rows.length) return;
    const node = rows[(rows.indexOf(this.state.node) + 1) % rows.length];
    this.select(node, "neighbors");
    if (!this.stage.shows(around(dots[node], 24))) this.centerOn(node);
  }
}

/** The nearest state that makes sense in this network.
 * @param {State} state @param {Network} network @returns {State} */
function settled(state, network) {
  const [node, far] = [state.node, state.other].map((end) =>
    network.has(network.representative[end] ?? -1) ? network.representative[end] : -1,
  );
  let { show } = state;
  if (node < 0 && show !== "cycles") show = "neighbors";
  if (show === "arc" && (far < 0 || network.arcBetween(node, far) < 0)) show = "neighbors";
  const other = (show === "arc" || show === "path") && far !== node ? far : -1;
  return { ...state, node, show, other };
}
