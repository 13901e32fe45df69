/**
 * Paints the part of a scene's layers that lies in a window, with as much detail as can be seen.
 * Detail depends on the scale alone, so that windows painted apart fit together.
 */

import { around, clamp, meets, within } from "../geometry.js";
import { toScene, toScreen } from "./camera.js";

/** @import { Camera, Layer, Layers, Mark, Paint, Rect, Scene } from "../types.js" */
/** @import { Style, Surface, Text } from "../types.js" */
/** @import { Spotlight } from "./spotlight.js" */

/** The least scale at which each kind of detail is painted. */
export const DETAIL = { texts: 0.6, boxedTexts: 0.42, grid: 0.3, curves: 0.24, vertexShapes: 0.03 };
const DIMMING = 0.8;
const MAX_ENLARGED_JUNCTIONS = 400;

export class Painter {
  /** @param {Surface} surface @param {Scene} scene @param {string[]} palette
   * @param {Camera} camera @param {Rect} window On the screen. */
  constructor(surface, scene, palette, camera, window) {
    this.surface = surface;
    this.scene = scene;
    this.palette = palette;
    this.camera = camera;
    this.window = window;
    this.visible = around(toScene(camera, around(window, 5)), scene.markReach);
  }

  /** @param {string} role */
  color(role) {
    return this.palette[this.scene.roles[role]];
  }

  paper(alpha = 1) {
    this.surface.box(this.window, 0, { fill: this.color("paper"), alpha });
  }

  /** The page, and over it what is pinned. @param {Layers} layers @param {Spotlight | null} pinned */
  drawing({ groups, guides, graph }, pinned) {
    const { scale } = this.camera;
    this.paper();
    // In the scene's order: a parent's box lies under its children's.
    for (const box of groups.boxes.filter((box) => meets(box, this.visible))) {
      this.surface.box(
        toScreen(this.camera, box),
        box.radius * scale,
        styleOf(box.paint, this.palette),
      );
    }
    if (scale >= DETAIL.grid) this.#lines(guides, 1, 1);
    // Far out, many lines share a pixel: a sample of them, each faint, gives the same shade.
    const pitch = this.scene.pitch * scale;
    const stride = Math.max(1, Math.floor(0.25 / pitch));
    const shade = this.scene.compact ? 0.3 : 0.16;
    this.#lines(graph, clamp(shade * pitch * stride, 0.07, 1), stride);
    this.#marksAndTexts(graph, false);
    if (pinned?.dims) this.spotlight(pinned, true);
  }

  /** @param {Spotlight} spotlight @param {boolean} dimming */
  spotlight({ layer, trunk }, dimming) {
    if (dimming) this.paper(DIMMING);
    const pitch = this.scene.pitch * this.camera.scale;
    const count = layer.rows.length + layer.columns.length;
    this.#lines(layer, clamp(Math.max(0.14 * pitch, 90 / count), 0.04, 0.6), 1);
    this.#lines(trunk, 1, 1);
    // A short path keeps its arrowheads at any distance, as nothing else tells its direction.
    const { arrowheads, junctions } = layer.marks;
    if (!count && this.camera.scale < DETAIL.curves) this.#stamps(arrowheads, 0.8);
    this.#marksAndTexts(layer, junctions.length < MAX_ENLARGED_JUNCTIONS);
  }

  /** @param {Layer} layer @param {number} alpha @param {number} stride */
  #lines({ rows, columns }, alpha, stride) {
    const { scale, x, y } = this.camera;
    const lines = within(rows, this.visible).concat(within(columns, this.visible));
    for (const [paint, batch] of grouped(lines, (line) => line.paint)) {
      const ends = [];
      for (const { left, top, right, bottom, owner } of batch) {
        if (owner % stride) continue;
        ends.push(left * scale + x, top * scale + y, right * scale + x, bottom * scale + y);
      }
      const width = paint.width * Math.max(scale, 0.75);
      const dashes = scale < DETAIL.curves ? [] : paint.dashes.map((dash) => dash * scale);
      this.surface.lines(ends, { stroke: this.palette[paint.stroke], width, dashes, alpha });
    }
  }

  /** @param {Layer} layer @param {boolean} few Whether there is room to enlarge the marks. */
  #marksAndTexts({ marks, texts }, few) {
    const { scale } = this.camera;
    for (const [name, batch] of Object.entries(marks)) {
      if (name === "vertices" && this.scene.compact) {
        this.#stamps(batch, scale);
      } else if (name === "vertices") {
        const size = Math.max(dotScale(scale), few ? 0.42 : 0);
        if (few || scale >= DETAIL.vertexShapes) this.#stamps(batch, size);
        else this.#dots(batch, 9 * size, 0.6);
      } else if (scale >= DETAIL.curves) {
        this.#stamps(batch, scale);
      } else if (name === "junctions") {
        const pitch = this.scene.pitch * scale;
        const size = few ? 3 : clamp(0.9 * pitch, 1, 3);
        this.#dots(batch, size, few ? 1 : clamp(1.6 * Math.sqrt(pitch), 0.2, 1));
      }
    }
    if (scale < minTextScale(this.scene)) return;
    const shown = Object.values(texts).flatMap((batch) => within(batch, this.visible));
    for (const text of shown) this.#text(text);
  }

  /** @param {Mark[]} marks @param {number} size */
  #stamps(marks, size) {
    for (const [paint, painted] of grouped(within(marks, this.visible), (mark) => mark.paint)) {
      const style = styleOf(paint, this.palette);
      // A junction's stroke thins more slowly than the rest, to stay darker than the lines.
      if (paint.fill < 0 && size < 1) style.width = paint.width / Math.sqrt(size);
      for (const [shape, batch] of grouped(painted, (mark) => mark.shape)) {
        this.surface.stamps(shape, this.#points(batch), size, style);
      }
    }
  }

  /** @param {Mark[]} marks @param {number} size @param {number} alpha */
  #dots(marks, size, alpha) {
    for (const [paint, batch] of grouped(within(marks, this.visible), (mark) => mark.paint)) {
      const fill = this.palette[paint.stroke < 0 ? paint.fill : paint.stroke];
      this.surface.dots(this.#points(batch), size, { fill, alpha });
    }
  }

  /** @param {Mark[]} marks */
  #points(marks) {
    const { scale, x, y } = this.camera;
    const points = [];
    for (const mark of marks) points.push(mark.x * scale + x, mark.y * scale + y);
    return points;
  }

  /** @param {Text} text */
  #text(text) {
    const { camera, palette, surface } = this;
    const { face, align, color, plate } = text;
    if (plate >= 0) {
      surface.box(toScreen(camera, text), 0, {
        fill: palette[plate],
        alpha: this.scene.plateOpacity,
      });
    }
    const style = {
      size: face.size * camera.scale,
      bold: face.bold,
      italic: face.italic,
      align,
      color: palette[color],
    };
    const room = (text.right - text.left - 2) * camera.scale;
    text.string.split("\n").forEach((line, row) => {
      const baseline = (text.y + row * face.leading) * camera.scale + camera.y;
      surface.text(line, text.x * camera.scale + camera.x, baseline, { ...style, room });
    });
  }
}

/** @param {Paint} paint @param {string[]} palette @returns {Style} */
export function styleOf({ fill, stroke, width, dashes }, palette) {
  return { fill: palette[fill], stroke: palette[stroke], width, dashes };
}

/** A name in a box has no better place, so it stays there a little longer. @param {Scene} scene */
export function minTextScale({ compact }) {
  return compact ? DETAIL.boxedTexts : DETAIL.texts;
}

/** The scale of dots, which shrink more slowly than the drawing. @param {number} scale */
export function dotScale(scale) {
  return Math.max(scale, DETAIL.texts * (scale / DETAIL.texts) ** 0.24);
}

/** @template Item, Key
 * @param {Item[]} items @param {(item: Item) => Key} keyOf */
function grouped(items, keyOf) {
  /** @type {Map<Key, Item[]>} */
  const groups = new Map();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}
