/** A surface on a canvas. Lines and marks snap to the device's pixels, to stay sharp. */

import { clamp } from "../geometry.js";
import { fontOf } from "./measure.js";

/** @import { Rect, Shape, Style, Surface, TextStyle } from "../types.js" */

/** @type {WeakMap<Shape, Path2D>} */
const paths = new WeakMap();
/** @type {CanvasTextAlign[]} */
const ALIGNS = ["left", "center", "right"];

/** @implements {Surface} */
export class CanvasSurface {
  /** Device pixels per CSS pixel. */
  ratio = 1;

  /** @param {string} family */
  constructor(family) {
    this.family = family;
    this.canvas = document.createElement("canvas");
    this.context = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
  }

  /** @param {number} width @param {number} height @param {number} ratio */
  resize(width, height, ratio) {
    this.ratio = ratio;
    this.canvas.width = Math.max(1, Math.round(width * ratio));
    this.canvas.height = Math.max(1, Math.round(height * ratio));
  }

  /** @param {Rect} rect @param {() => void} paint */
  clipped({ left, top, right, bottom }, paint) {
    const { context } = this;
    const [x, y] = [this.#snap(left), this.#snap(top)];
    context.save();
    context.beginPath();
    context.rect(x, y, this.#snap(right) - x, this.#snap(bottom) - y);
    context.clip();
    paint();
    context.restore();
  }

  /** Copies another canvas, with its corner at (x, y).
   * @param {CanvasSurface} other @param {number} x @param {number} y @param {number} scale */
  copy({ canvas }, x, y, scale = 1) {
    const size = /** @type {const} */ ([canvas.width * scale, canvas.height * scale]);
    this.context.globalAlpha = 1;
    this.context.drawImage(canvas, this.#snap(x), this.#snap(y), ...size);
  }

  /** @param {Rect} rect @param {number} radius @param {Style} style */
  box(rect, radius, style) {
    const { context, canvas, ratio } = this;
    // A canvas loses precision on a shape that is far larger than itself.
    const spare = 100 + radius * ratio;
    const shift = style.stroke && Math.round(ratio) % 2 ? 0.5 : 0;
    const [left, right] = [rect.left, rect.right].map(
      (x) => clamp(this.#snap(x), -spare, canvas.width + spare) + shift,
    );
    const [top, bottom] = [rect.top, rect.bottom].map(
      (y) => clamp(this.#snap(y), -spare, canvas.height + spare) + shift,
    );
    this.#use(style, Math.round(ratio));
    context.beginPath();
    context.roundRect(left, top, right - left, bottom - top, radius * ratio);
    if (style.fill) context.fill();
    if (style.stroke) context.stroke();
  }

  /** @param {number[]} ends @param {Style} style */
  lines(ends, style) {
    const { context, canvas } = this;
    const width = Math.max(1, Math.round((style.width ?? 1) * this.ratio));
    const half = width >> 1;
    this.#use({ ...style, fill: style.stroke }, this.ratio);
    context.lineWidth = width;
    for (let at = 0; at < ends.length; at += 4) {
      const isRow = ends[at + 1] === ends[at + 3];
      const start = this.#snap(ends[at + (isRow ? 0 : 1)]);
      const from = Math.max(start, 0);
      const to = Math.min(
        this.#snap(ends[at + (isRow ? 2 : 3)]) + 1,
        canvas[isRow ? "width" : "height"],
      );
      const side = this.#snap(ends[at + (isRow ? 1 : 0)]) - half;
      if (to <= from) continue;
      if (style.dashes?.length) this.#dashed(isRow, side + width / 2, start, from, to);
      else if (isRow) context.fillRect(from, side, to - from, width);
      else context.fillRect(side, from, width, to - from);
    }
    context.lineDashOffset = 0;
  }

  /** @param {Shape} shape @param {number[]} points @param {number} scale @param {Style} style */
  stamps(shape, points, scale, style) {
    const { context } = this;
    const path = paths.get(shape) ?? new Path2D(shape.path);
    paths.set(shape, path);
    // Centres the mark on its lines, whose width may be an odd or an even count of pixels.
    const shift = Math.max(1, Math.round(Math.max(scale, 0.75) * this.ratio)) % 2 ? 0.5 : 0;
    const size = scale * this.ratio;
    this.#use(style, 1);
    for (let at = 0; at < points.length; at += 2) {
      const [x, y] = [this.#snap(points[at]), this.#snap(points[at + 1])];
      context.setTransform(size, 0, 0, size, x + shift, y + shift);
      if (style.fill) context.fill(path);
      if (style.stroke) context.stroke(path);
    }
    context.resetTransform();
  }

  /** @param {number[]} points @param {number} size @param {Style} style */
  dots(points, size, style) {
    const side = Math.max(1, Math.round(size * this.ratio));
    const half = side >> 1;
    this.#use(style, 1);
    for (let at = 0; at < points.length; at += 2) {
      const x = this.#snap(points[at]) - half;
      this.context.fillRect(x, this.#snap(points[at + 1]) - half, side, side);
    }
  }

  /** @param {string} string @param {number} x @param {number} y @param {TextStyle} style */
  text(string, x, y, { size, bold, italic, color, align = 0, turned, halo, room }) {
    const { context, ratio } = this;
    this.#use({ fill: color, stroke: halo, width: 3.5 }, ratio);
    context.font = fontOf({ size: size * ratio, bold, italic }, this.family);
    context.textAlign = ALIGNS[2 * align];
    const [cos, sin] = turned ? [0, -1] : [1, 0];
    context.setTransform(cos, sin, -sin, cos, this.#snap(x), this.#snap(y));
    if (halo) context.strokeText(string, 0, 0);
    context.fillText(string, 0, 0, room && room * ratio);
    context.resetTransform();
  }

  /** @param {boolean} isRow @param {number} level @param {number} start Where the dashes begin.
   * @param {number} from @param {number} to */
  #dashed(isRow, level, start, from, to) {
    const { context } = this;
    context.lineDashOffset = from - start;
    context.beginPath();
    for (const end of [from, to]) context.lineTo(isRow ? end : level, isRow ? level : end);
    context.stroke();
  }

  /** The nudge keeps rounding errors from moving a half either way. @param {number} place */
  #snap(place) {
    return Math.round(place * this.ratio + 1e-4);
  }

  /** @param {Style} style @param {number} unit */
  #use({ fill, stroke, width = 1, dashes = [], alpha = 1 }, unit) {
    const { context } = this;
    context.globalAlpha = alpha;
    if (fill) context.fillStyle = fill;
    if (!stroke) return;
    context.strokeStyle = stroke;
    context.lineWidth = width * unit;
    context.lineJoin = "round";
    context.setLineDash(dashes.map((dash) => dash * unit));
  }
}
