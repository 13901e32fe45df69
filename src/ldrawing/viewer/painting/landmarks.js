/** Like the names on a map, these stand in for the scene's own when those are too small to read. */

import { around, clamp, meets } from "../geometry.js";
import { middle, project, toScreen } from "./camera.js";
import { NAME_HEIGHT, NAME_SIZE, shorten, widthOf } from "./measure.js";
import { dotScale } from "./painter.js";

/** @import { Spotlight } from "./spotlight.js" */
/** @import { Camera, Rect, Target, Text } from "../types.js" */
/** @import { View } from "../state/view.js" */

/** @typedef {Rect & {string: string, bold: boolean, color: number, target: Target}} Landmark */

const WIDEST = 170;
/** A lower box is not worth the clutter of its heading. */
const MIN_HEADED_BOX = 30;
/** With no more nodes than this, every name gets a try. */
const FEW_NODES = 60;

export class Landmarks {
  /** @type {Landmark[]} */
  #placed = [];
  /** The groups that have a heading. @type {Set<number>} */
  #headed = new Set();

  /** @param {View} view @param {Spotlight | null} lit @param {Camera} camera @param {Rect} area */
  constructor(view, lit, camera, area) {
    this.view = view;
    this.lit = lit;
    this.camera = camera;
    this.area = area;
  }

  /** @param {number[]} ringed @param {number[]} candidates Nodes that are apart, best first. */
  choose(ringed, candidates) {
    const { view, lit } = this;
    for (const node of ringed) this.#name(node, true);
    for (const heading of lit ? [] : view.layers.graph.texts["group-labels"]) this.#head(heading);
    const { ranking } = lit ?? view;
    for (const node of ranking.length <= FEW_NODES ? ranking : candidates) {
      if (!ringed.includes(node) && (!lit || lit.colors.has(node))) this.#name(node, false);
    }
    return this.#placed;
  }

  /** Tries the corner that the scene chose, then the other side.
   * @param {number} node @param {boolean} isRinged */
  #name(node, isRinged) {
    const { view, camera, area } = this;
    const [dot, own] = [view.vertices[node], view.names[node]];
    const { x, y } = project(camera, dot);
    if (!meets({ x, y }, area)) return;
    const { width, ...words } = this.#worded(node, own, isRinged || view.network.isGroup(node));
    const color =
      this.lit?.colors.get(node) ?? (view.scene.compact ? view.scene.roles.text : own.color);
    const target = /** @type {const} */ ({ kind: "node", number: node });
    if (view.scene.compact) {
      const center = project(camera, middle(dot));
      const left = clamp(center.x - width / 2, area.left + 2, area.right - width - 2);
      this.#place(left, center.y - NAME_HEIGHT / 2, width, {
        ...words,
        color,
        target,
      });
      return;
    }
    const level = own.bottom < dot.y ? -1 : own.top > dot.y ? 1 : 0;
    const gap = isRinged ? 9 : level ? 3 : 3 + 5 * dotScale(camera.scale);
    const top = y + level * (NAME_HEIGHT / 2 + 2) - NAME_HEIGHT / 2;
    const lefts = [x + gap, x - gap - width];
    (own.left > dot.x ? lefts : lefts.reverse())
      .filter((left) => left > area.left && left + width < area.right)
      .some((left) => this.#place(left, top, width, { ...words, color, target }));
  }

  /** @param {Text} heading */
  #head(heading) {
    const { view, area } = this;
    const box = toScreen(this.camera, view.boxes[heading.owner]);
    if (box.bottom - box.top < MIN_HEADED_BOX || !meets(box, area)) return;
    const number = view.graph.vertexCount + heading.owner;
    const { width, ...words } = this.#worded(number, heading, true);
    const left = clamp(area.left, box.left, box.right - width - 6) + 3;
    const { color } = heading;
    if (
      this.#place(left, box.top + 1, width, {
        ...words,
        color,
        target: { kind: "heading", number },
      })
    ) {
      this.#headed.add(number);
    }
  }

  /** Inside a box that has its heading, the scene's own shorter text will do.
   * @param {number} node @param {Text} own @param {boolean} bold */
  #worded(node, own, bold) {
    const { graph, scene } = this.view;
    const face = { size: NAME_SIZE, bold };
    const isHeaded = this.#headed.has(graph.parents[node]);
    const name = isHeaded ? own.string.replaceAll("\n", " ") : graph.shortLabels[node];
    const string = shorten(name, WIDEST, face, scene.font);
    return { string, bold, width: widthOf(string, face, scene.font) };
  }

  /** @param {number} left @param {number} top @param {number} width
   * @param {Omit<Landmark, keyof Rect>} content @returns {boolean} Whether there was room. */
  #place(left, top, width, content) {
    const landmark = { left, top, right: left + width, bottom: top + NAME_HEIGHT, ...content };
    const inner = around(landmark, -1);
    const fits = top > this.area.top && !this.#placed.some((other) => meets(other, inner));
    if (fits) this.#placed.push(landmark);
    return fits;
  }
}
