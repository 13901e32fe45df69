/** Names what is under the pointer. */

import { clamp } from "../geometry.js";
import { element, fill } from "./dom.js";

/** @import { Point, Rect } from "../types.js" */

const MAX_LINES = 7;
const OFFSET = 16;

export class Tooltip {
  element = element("div", { class: "tooltip", role: "tooltip", hidden: true });

  hide() {
    this.element.hidden = true;
  }

  /** @param {string[]} lines @param {Point} spot @param {Rect} area */
  show([headline, ...details], { x, y }, area) {
    const tip = this.element;
    const lines = details.length > MAX_LINES ? [...details.slice(0, MAX_LINES), "…"] : details;
    fill(tip, element("strong", {}, headline), ...lines.map((line) => element("div", {}, line)));
    tip.hidden = false;
    const { offsetWidth: width, offsetHeight: height } = tip;
    const left = clamp(Math.max(x, area.left) + OFFSET, 0, area.right - width - 4);
    const below = Math.max(y, area.top) + OFFSET;
    const top = below + height < area.bottom ? below : Math.max(0, y - OFFSET - height);
    tip.style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
  }
}
