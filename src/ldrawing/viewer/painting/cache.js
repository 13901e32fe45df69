/** Keeps the last painting of the drawing, so that a pan paints only what it uncovers. */

import { CanvasSurface } from "./canvas.js";

/** @import { Camera, Rect } from "../types.js" */

/** A drawing that takes longer than this to paint is stretched while it is being zoomed. */
const QUICK_MILLISECONDS = 20;

export class PaintCache {
  /** What the kept painting shows; null if it is out of date. @type {Camera | null} */
  #camera = null;
  #slow = false;

  /** @param {string} family
   * @param {(surface: CanvasSurface, camera: Camera, window: Rect) => void} paint */
  constructor(family, paint) {
    this.kept = new CanvasSurface(family);
    this.spare = new CanvasSurface(family);
    this.paint = paint;
  }

  /** @param {number} width @param {number} height @param {number} ratio */
  resize(width, height, ratio) {
    for (const surface of [this.kept, this.spare]) surface.resize(width, height, ratio);
    this.discard();
  }

  discard() {
    this.#camera = null;
  }

  /**
   * @param {CanvasSurface} screen @param {Camera} camera Its offsets are whole device pixels.
   * @param {boolean} hurried Whether a rough picture will do.
   * @returns {boolean} Whether the picture is exact.
   */
  show(screen, camera, hurried) {
    const old = this.#camera;
    const { canvas, ratio } = this.kept;
    const whole = { left: 0, top: 0, right: canvas.width / ratio, bottom: canvas.height / ratio };
    if (old?.scale === camera.scale) {
      this.#shift(camera, camera.x - old.x, camera.y - old.y, whole);
    } else if (old && hurried && this.#slow) {
      const stretch = camera.scale / old.scale;
      screen.copy(this.kept, camera.x - old.x * stretch, camera.y - old.y * stretch, stretch);
      return false;
    } else {
      const start = performance.now();
      this.paint(this.kept, camera, whole);
      // A canvas puts off its work until it is copied.
      screen.copy(this.kept, 0, 0);
      this.#slow = performance.now() - start > QUICK_MILLISECONDS;
      this.#camera = camera;
      return true;
    }
    this.#camera = camera;
    screen.copy(this.kept, 0, 0);
    return true;
  }

  /** @param {Camera} camera @param {number} dx @param {number} dy @param {Rect} whole */
  #shift(camera, dx, dy, whole) {
    if (!dx && !dy) return;
    [this.kept, this.spare] = [this.spare, this.kept];
    this.kept.copy(this.spare, dx, dy);
    const strips = [
      dx > 0 && { ...whole, right: Math.min(dx, whole.right) },
      dx < 0 && { ...whole, left: Math.max(whole.right + dx, 0) },
      dy > 0 && { ...whole, bottom: Math.min(dy, whole.bottom) },
      dy < 0 && { ...whole, top: Math.max(whole.bottom + dy, 0) },
    ];
    for (const strip of strips) {
      if (strip) this.kept.clipped(strip, () => this.paint(this.kept, camera, strip));
    }
  }
}
