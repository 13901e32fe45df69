/** The canvas: holds the camera and what is hovered, and paints a frame when either changes. */

import { around, boundsOf, clamp, within } from "../geometry.js";
import { acrossBorder, neighborsOf, oneArc } from "../state/emphasis.js";
import { PaintCache } from "./cache.js";
import {
  aimed,
  between,
  covering,
  fitting,
  keptInView,
  middle,
  toScene,
  toScreen,
  unproject,
} from "./camera.js";
import { CanvasSurface } from "./canvas.js";
import { chooseNames } from "./names.js";
import { areaWithinHeaders, paintOverlay } from "./overlay.js";
import { Painter } from "./painter.js";
import { pick } from "./picking.js";
import { Spotlight } from "./spotlight.js";

/** @import { Camera, Data, Point, Rect, Surface, Target } from "../types.js" */
/** @import { View } from "../state/view.js" */

const SCALES = { largest: 5, largestFit: 1.5, legible: 0.85 };
const GLIDE_MILLISECONDS = 240;
const SETTLE_MILLISECONDS = 120;

export class Stage {
  /** @type {Camera} */
  camera = { scale: 1, x: 0, y: 0 };
  /** The window less its headers. @type {Rect} */
  area = around({ x: 0, y: 0 }, 0);
  /** @type {Spotlight | null} */
  pinned = null;
  /** @type {Target | null} */
  target = null;
  /** @type {Spotlight | null} */
  #hovered = null;
  /** @type {{from: Camera, to: Camera, start: number} | null} */
  #glide = null;
  /** Until the user moves the camera, it follows the window's size. @type {Rect | null} */
  #framed = null;
  /** What stays in sight if the framed part is too large to read. @type {Point | null} */
  #anchor = null;
  #frame = 0;
  /** Told what is lit, by the pointer or else by the selection. @type {(lit: Spotlight | null) => void} */
  onLight = () => {};
  #settling = 0;

  /** @param {Data} data @param {View} view @param {string[]} palette */
  constructor(data, view, palette) {
    this.data = data;
    this.view = view;
    this.palette = palette;
    this.screen = new CanvasSurface(data.scene.font);
    this.cache = new PaintCache(data.scene.font, (surface, camera, window) =>
      this.#painter(surface, camera, window).drawing(this.view.layers, this.pinned),
    );
  }

  /** @param {number} width @param {number} height */
  resize(width, height) {
    const { right, bottom } = this.area;
    const isSame = width === right && height === bottom && this.screen.ratio === devicePixelRatio;
    if (!width || !height || isSame) return;
    const focus = this.view.vertices[this.pinned?.focus[0] ?? -1];
    const showedFocus = focus && this.shows(around(focus, 0));
    this.area = areaWithinHeaders(this.view, width, height);
    for (const of of [this.screen, this.cache]) of.resize(width, height, devicePixelRatio);
    const { canvas, ratio } = this.screen;
    // Stretching it by a fraction of a pixel would blur it.
    canvas.style.cssText = `width: ${canvas.width / ratio}px; height: ${canvas.height / ratio}px`;
    if (this.#framed) this.frame(this.#framed, false, this.#anchor);
    else if (showedFocus && !this.shows(around(focus, 20))) {
      this.move(aimed(focus, middle(this.area), this.camera.scale), false);
    }
    // Resizing cleared the canvas, and waiting for the next frame would show it blank.
    if (right) this.#paint(false);
  }

  /** @param {View} view @param {Spotlight | null} pinned @param {string[]} palette */
  show(view, pinned, palette) {
    const { right, bottom } = this.area;
    if (right && view.scene !== this.view.scene) this.area = areaWithinHeaders(view, right, bottom);
    Object.assign(this, { view, pinned, palette });
    this.hover(null);
    this.onLight(pinned);
    this.cache.discard();
    this.#request();
  }

  /** @param {Target | null} target */
  hover(target) {
    if (target?.kind === this.target?.kind && target?.number === this.target?.number) return;
    const { view, pinned } = this;
    this.target = target;
    this.#hovered = null;
    if (target?.kind === "arc") {
      const role = pinned || view.isExcerpt ? "text" : "outgoing";
      this.#hovered = new Spotlight(view, oneArc(view.network, target.number, role));
    } else if (target?.kind === "node" && !pinned?.dims) {
      this.#hovered = new Spotlight(view, neighborsOf(view.network, target.number));
    } else if (target?.kind === "source" || target?.kind === "target") {
      const crossing = acrossBorder(view, target.number, target.kind === "source");
      this.#hovered = new Spotlight(view, crossing);
    }
    this.onLight(this.#hovered ?? pinned);
    this.#request();
  }

  /** @param {Point} spot @param {number} slack */
  pick(spot, slack) {
    const { view, pinned, camera, area } = this;
    return pick(this, chooseNames(view, this.#lit, pinned?.focus ?? [], camera, area), spot, slack);
  }

  /** @param {number} dx @param {number} dy */
  pan(dx, dy, gliding = false) {
    const { scale, x, y } = this.#glide?.to ?? this.camera;
    this.move({ scale, x: x + dx, y: y + dy }, gliding);
  }

  /** Pans no further than the drawing's edge. Going up or down, it follows the names sideways.
   * @param {number} dx @param {number} dy */
  scroll(dx, dy) {
    const { camera, area, view } = this;
    const seen = toScene({ ...camera, x: camera.x + dx, y: camera.y + dy }, area);
    const center = middle(seen);
    const band = { ...seen, left: view.bounds.left, right: view.bounds.right };
    const names = within(view.layers.graph.texts.names, band);
    if (Math.abs(dy) > Math.abs(dx) && names.length) {
      const { left, right } = around(boundsOf(names), 24);
      center.x += clamp(0, right - seen.right, left - seen.left);
    }
    this.move(covering(center, view.bounds, area, camera.scale), false);
  }

  /** @param {number} factor @param {Point} spot */
  zoom(factor, spot = middle(this.area), gliding = true) {
    const from = this.#glide?.to ?? this.camera;
    const smallest = Math.min(fitting(this.view.bounds, this.area, 1).scale / 2, from.scale);
    const scale = clamp(from.scale * factor, smallest, SCALES.largest);
    this.move(aimed(unproject(from, spot), spot, scale), gliding);
  }

  /** Fills the window with a part of the scene. With an anchor, names stay large enough to read.
   * @param {Rect} bounds @param {Point | null} anchor */
  frame(bounds = this.view.bounds, gliding = true, anchor = null) {
    const camera =
      bounds === this.view.bounds
        ? fitting(bounds, this.area, SCALES.largestFit)
        : fitting(bounds, around(this.area, -14), 1);
    const isTooSmall = anchor && camera.scale < SCALES.legible;
    const to = isTooSmall ? covering(anchor, bounds, this.area, SCALES.legible) : camera;
    this.move(to, gliding && this.area.right > 0);
    this.#anchor = anchor;
    this.#framed = bounds;
  }

  get isFitted() {
    return this.#framed === this.view.bounds;
  }

  /** Whether a part of the scene is wholly in the window. @param {Rect} bounds */
  shows(bounds) {
    const { left, top, right, bottom } = toScreen(this.camera, bounds);
    const { area } = this;
    return left >= area.left && top >= area.top && right <= area.right && bottom <= area.bottom;
  }

  /** Whether no vertex is in the window. */
  get isBlank() {
    return !within(this.view.layers.vertices, toScene(this.camera, this.area)).length;
  }

  /** @param {Camera} camera @param {boolean} gliding */
  move(camera, gliding) {
    const to = keptInView(camera, this.view.bounds, this.area);
    this.#framed = this.#glide = null;
    if (gliding && !matchMedia("(prefers-reduced-motion)").matches) {
      this.#glide = { from: this.camera, to, start: performance.now() };
    } else {
      this.camera = to;
    }
    this.hover(null);
    this.#request();
  }

  /** What to save: the window as it is but for what is hovered, or all of an excerpt. */
  snapshot() {
    const { view, pinned } = this;
    const { left, top, right, bottom } = view.bounds;
    const size = {
      left: 0,
      top: 0,
      right: Math.ceil(right - left),
      bottom: Math.ceil(bottom - top),
    };
    const area = view.isExcerpt ? size : this.area;
    const camera = view.isExcerpt ? { scale: 1, x: -left, y: -top } : this.#snappedCamera();
    /** @param {Surface} surface */
    const paint = (surface) => {
      const painter = this.#painter(surface, camera, { ...area, left: 0, top: 0 });
      painter.drawing(view.layers, pinned);
      this.#paintOverlay(painter, this.#lit, pinned?.focus ?? [], area);
    };
    return { width: area.right, height: area.bottom, paint };
  }

  get #lit() {
    return this.pinned?.dims ? this.pinned : null;
  }

  stop() {
    cancelAnimationFrame(this.#frame);
    clearTimeout(this.#settling);
  }

  /** The camera that paints: on whole device pixels, so that a pan can reuse them. */
  #snappedCamera() {
    const { ratio } = this.screen;
    const { scale, x, y } = this.camera;
    return { scale, x: Math.round(x * ratio) / ratio, y: Math.round(y * ratio) / ratio };
  }

  #request() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      if (this.#glide) this.#advance(this.#glide);
      // The window may have moved to another display.
      if (this.screen.ratio !== devicePixelRatio) this.resize(this.area.right, this.area.bottom);
      else if (this.area.right) this.#paint(true);
    });
  }

  /** @param {{from: Camera, to: Camera, start: number}} glide */
  #advance({ from, to, start }) {
    const share = (performance.now() - start) / GLIDE_MILLISECONDS;
    this.camera = share < 1 ? between(from, to, 1 - (1 - share) ** 3) : to;
    if (share < 1) this.#request();
    else this.#glide = null;
  }

  /** @param {boolean} hurried */
  #paint(hurried) {
    const { screen, pinned, target } = this;
    const camera = this.#snappedCamera();
    const painter = this.#painter(screen, camera);
    painter.paper();
    const isExact = this.cache.show(screen, camera, hurried);
    clearTimeout(this.#settling);
    if (!isExact) this.#settling = setTimeout(() => this.#paint(false), SETTLE_MILLISECONDS);

    const dims = target !== null && target.kind !== "arc" && target.kind !== "heading";
    if (this.#hovered) painter.spotlight(this.#hovered, dims);
    const pointed = target?.kind === "node" ? [target.number] : (this.#hovered?.focus ?? []);
    const marked = [...new Set([...pointed, ...(pinned?.focus ?? [])])];
    this.#paintOverlay(painter, this.#lit ?? (dims ? this.#hovered : null), marked);
    // For scripts that drive the page; absent while the picture is still to change.
    const { dataset } = screen.canvas;
    if (isExact && !this.#glide) dataset.camera = `${camera.scale} ${camera.x} ${camera.y}`;
    else delete dataset.camera;
  }

  /** @param {Painter} painter @param {Spotlight | null} lit @param {number[]} marked */
  #paintOverlay(painter, lit, marked, area = this.area) {
    const names = chooseNames(this.view, lit, marked, painter.camera, area);
    paintOverlay(painter, this.view, lit, marked, names, area);
  }

  /** @param {Surface} surface @param {Camera} camera @param {Rect} window */
  #painter(surface, camera, window = { ...this.area, left: 0, top: 0 }) {
    return new Painter(surface, this.view.scene, this.palette, camera, window);
  }
}
