/** The state, what follows from it, and every way in which the user can change it. */

import { around } from "../geometry.js";
import { aimed, middle, project } from "../painting/camera.js";
import { DETAIL } from "../painting/painter.js";
import { Spotlight } from "../painting/spotlight.js";
import { Stage } from "../painting/stage.js";
import { emphasisOf, isEmpty, neighborsOf, translated } from "./emphasis.js";
import { excerptView } from "./excerpt/view.js";
import { networkFor, selecting, settled } from "./selection.js";
import { drawingView } from "./view.js";

/** @import { Emphasis } from "./emphasis.js" */
/** @import { Data, Show, State, Target } from "../types.js" */

/** Fires "change" after each change of its state or theme. */
export class Session extends EventTarget {
  /** In the numbers of `network`. @type {Emphasis | null} */
  emphasis = null;
  /** The selection that the excerpt was made for; none for the opening. @type {State | null} */
  excerpted = null;

  /** @param {Data} data @param {string} theme */
  constructor(data, theme) {
    super();
    this.data = data;
    this.graph = data.graph;
    this.theme = theme;
    const submap = data.submaps?.top ?? null;
    /** @type {State} */
    this.state = {
      submap,
      node: -1,
      show: "neighbors",
      other: -1,
      folded: [],
      hidden: 0,
      only: false,
    };
    /** The whole drawing or a submap, even while an excerpt is shown in its place. */
    this.drawing = drawingView(data, this.state);
    this.view = this.drawing;
    /** What the selection and the panel speak of, which may be finer than what the view draws. */
    this.network = this.view.network;
    this.stage = new Stage(data, this.view, this.palette);
    this.stage.frame();
  }

  get palette() {
    return this.view.scene.palettes[this.theme];
  }

  /** The map, while it is shown. */
  get submaps() {
    return this.state.submap === null || this.state.only ? null : this.data.submaps;
  }

  /** @param {Partial<State>} changes */
  update(changes) {
    const { stage, state: old } = this;
    const state = { ...old, ...changes };
    const wasFitted = stage.isFitted;
    const isNewDrawing =
      state.submap !== old.submap ||
      state.hidden !== old.hidden ||
      `${state.folded}` !== `${old.folded}`;
    if (isNewDrawing) this.drawing = drawingView(this.data, state);
    const { drawing, view: shown } = this;
    this.network = networkFor(drawing, state);
    this.state = settled({ ...state, folded: drawing.canFold ? state.folded : [] }, this.network);
    this.emphasis = emphasisOf(this.network, this.state);
    const lit = this.emphasis && translated(this.emphasis, this.network, drawing.network);
    const hasContent = !isEmpty(this.emphasis);
    this.state.only &&= hasContent || this.data.hasOpening;
    this.view = this.state.only ? this.#excerpt(hasContent) : drawing;
    const { view } = this;
    const spotlight = view.isExcerpt ? this.#marked() : lit && new Spotlight(view, lit);
    // With nothing to light, dimming everything would only hide the drawing.
    stage.show(view, spotlight?.colors.size ? spotlight : null, this.palette);
    if (view !== shown && view.isExcerpt) {
      const anchor = view.names[this.state.node] ?? { x: view.bounds.left, y: view.bounds.top };
      stage.frame(view.bounds, false, anchor);
    } else if (view !== shown) {
      stage.pan(0, 0);
      if (shown.isExcerpt || state.submap !== old.submap || wasFitted || stage.isBlank)
        stage.frame(view.bounds, false);
    }
    this.dispatchEvent(new Event("change"));
  }

  /** One that is shown stays while an arc of it is pinned, or a path awaits its end.
   * @param {boolean} hasContent Whether anything is selected; if not, this is the opening. */
  #excerpt(hasContent) {
    const { view, network, state, emphasis, excerpted, stage } = this;
    const { node, show, other } = state;
    const isPart = show === "arc" || (show === "path" && other < 0);
    const isDrawn =
      show === "arc" ? view.routes[network.arcBetween(node, other)] : view.draws(node);
    const isSame = excerpted
      ? node === excerpted.node && show === excerpted.show && other === excerpted.other
      : !hasContent;
    if (view.isExcerpt && view.network === network && (isPart ? isDrawn : isSame)) return view;
    const shown = isPart ? { ...state, show: /** @type {Show} */ ("neighbors"), other: -1 } : state;
    this.excerpted = hasContent ? shown : null;
    const content = isPart ? neighborsOf(network, node) : hasContent ? emphasis : null;
    return excerptView(this.data, network, content, shown.show, stage.area);
  }

  /** In an excerpt, only a pinned arc needs light. */
  #marked() {
    const { view, emphasis, state } = this;
    return (
      emphasis &&
      new Spotlight(view, state.show === "arc" ? emphasis : { ...emphasis, highlights: [] })
    );
  }

  /** Lights what stands in the view for a node or an arc of `network`.
   * @param {Target | null} target */
  point(target) {
    const { network, view, stage } = this;
    if (!target) return stage.hover(null);
    const isArc = target.kind === "arc";
    const arc = isArc ? view.network.arcOf[network.merged.of(target.number)[0]] : -1;
    const node =
      view.network.representative[isArc ? network.sources[target.number] : target.number];
    if (arc >= 0) stage.hover({ kind: "arc", number: arc });
    else stage.hover(view.draws(node) ? { kind: "node", number: node } : null);
  }

  /** Pins a node, or ends the path that awaits its end. On the map, a group opens.
   * @param {number} chosen */
  choose(chosen) {
    const { state } = this;
    const { show, other } = state;
    const submaps = state.submap === null ? null : this.data.submaps;
    const node = submaps?.resolve(chosen) ?? chosen;
    if (show === "path" && other < 0) this.select(state.node, "path", node);
    else if (submaps?.has(node)) this.open(node);
    else this.select(node, show === "path" || show === "arc" ? "neighbors" : show);
  }

  /** Pins nodes wherever they are. @param {number} node @param {Show} show */
  select(node, show, other = -1) {
    this.update(selecting(this.data, this.drawing, { ...this.state, node, show, other }));
  }

  /** Goes to a submap. @param {number} submap */
  open(submap) {
    const show = this.state.show === "cycles" ? "cycles" : "neighbors";
    this.update({ submap, node: -1, other: -1, show, only: false });
  }

  goUp() {
    const { submap } = this.state;
    const above = submap === null ? undefined : this.submaps?.above(submap).at(-1);
    if (above !== undefined) this.open(above);
  }

  /** Changes between the map and the whole drawing, and keeps the selection. */
  toggleMap() {
    const { data, state } = this;
    if (!data.submaps) return;
    const next = {
      ...state,
      submap: state.submap === null ? data.submaps.top : null,
      folded: [],
      only: false,
    };
    this.update(state.node < 0 ? next : selecting(data, drawingView(data, next), next));
    this.reveal();
  }

  /** Changes between the selection alone and the drawing around it. */
  toggleOnly() {
    const { data, drawing, state } = this;
    this.update(selecting(data, drawing, { ...state, only: !state.only }));
    this.reveal();
  }

  /** Drops the selection, or else the cycles. */
  clear() {
    const { node, show } = this.state;
    this.update({ node: -1, show: node >= 0 && show === "cycles" ? "cycles" : "neighbors" });
  }

  toggleCycles() {
    this.update({ node: -1, show: this.state.show === "cycles" ? "neighbors" : "cycles" });
  }

  /** Folds these groups and no others, and shows all that is left. @param {number[]} folded */
  fold(folded) {
    this.update({ folded });
    this.stage.frame(this.view.bounds, false);
  }

  /** Folds or unfolds a group, whose corner stays where it is on the screen. @param {number} group */
  toggleGroup(group) {
    const { stage, state } = this;
    const cornerOf = () => {
      const box = this.view.boxes[group - this.graph.vertexCount];
      return box && { x: box.left, y: box.top };
    };
    const [before, camera, wasFitted] = [cornerOf(), stage.camera, stage.isFitted];
    const others = state.folded.filter((of) => of !== group);
    this.update({ folded: others.length < state.folded.length ? others : [...others, group] });
    const after = cornerOf();
    if (before && after && !wasFitted) {
      stage.move(aimed(after, project(camera, before), camera.scale), false);
      if (stage.isBlank) stage.frame(this.view.bounds, false);
    }
  }

  /** Brings what is pinned into the window: whole if it can be read so, or else its focus. */
  reveal() {
    const { stage, view, state } = this;
    if (!stage.pinned?.dims) return;
    const { bounds, focus } = stage.pinned;
    const isReadable = stage.camera.scale >= DETAIL.texts;
    if (isReadable && (stage.isFitted || stage.shows(bounds))) return;
    const staysClose = isReadable && state.show === "neighbors" && focus.length > 0;
    if (!staysClose) stage.frame(bounds);
    else if (!stage.shows(around(view.names[focus[0]], 24))) this.centerOn(focus[0]);
  }

  /** Zooms in on a drawn node, if its name is too small to read. @param {number} node */
  centerOn(node) {
    const { stage, view } = this;
    const scale = stage.camera.scale < DETAIL.texts ? 1 : stage.camera.scale;
    stage.move(aimed(middle(view.vertices[node]), middle(stage.area), scale), true);
  }

  /** Pins the next node (1) or the previous one (-1), in reading order. @param {number} step */
  selectNext(step) {
    const { vertices, nodes } = this.drawing;
    const order = nodes.toSorted(
      (one, other) =>
        step * (vertices[one].y - vertices[other].y || vertices[one].x - vertices[other].x),
    );
    if (!order.length) return;
    const node = order[(order.indexOf(this.state.node) + 1) % order.length];
    this.select(node, "neighbors");
    if (!this.stage.shows(around(this.view.vertices[node], 16))) this.centerOn(node);
  }
}
