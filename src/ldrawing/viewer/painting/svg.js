/** A surface that builds an SVG element, node by node, so that text can only be text. */

import { clamp } from "../geometry.js";

/** @import { Rect, Shape, Style, Surface, TextStyle } from "../types.js" */
/** @typedef {Record<string, string | number | undefined>} Attributes */

/** XML parsers limit the length of an attribute. */
const MAX_DOTS_PER_PATH = 4000;

/** @param {string} tag @param {Attributes} attributes @param {(Node | string)[]} children */
export function svgElement(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    element.setAttribute(name, typeof value === "number" ? short(value) : value);
  }
  element.append(...children);
  return element;
}

/** @implements {Surface} */
export class SvgSurface {
  /** @param {number} width @param {number} height @param {string} family */
  constructor(width, height, family) {
    this.width = width;
    this.height = height;
    this.root = svgElement("svg", {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": family,
      "stroke-linejoin": "round",
    });
  }

  /** @param {Rect} rect @param {number} radius @param {Style} style */
  box({ left, top, right, bottom }, radius, style) {
    const place = { x: left, y: top, width: right - left, height: bottom - top };
    this.root.append(svgElement("rect", { ...place, rx: radius || undefined, ...paintOf(style) }));
  }

  /** A path for each line, since faint ones must add up where they overlap.
   * @param {number[]} ends @param {Style} style */
  lines(ends, style) {
    const group = this.#group(style);
    for (let at = 0; at < ends.length; at += 4) {
      const [left, top, right, bottom] = ends
        .slice(at, at + 4)
        .map((end, part) => short(clamp(end, -10, (part % 2 ? this.height : this.width) + 10)));
      group.append(svgElement("path", { d: `M${left} ${top}L${right} ${bottom}` }));
    }
  }

  /** @param {Shape} shape @param {number[]} points @param {number} scale @param {Style} style */
  stamps({ path }, points, scale, style) {
    const group = this.#group(style);
    for (let at = 0; at < points.length; at += 2) {
      const transform = `translate(${short(points[at])} ${short(points[at + 1])})scale(${short(scale)})`;
      group.append(svgElement("path", { d: path, transform }));
    }
  }

  /** @param {number[]} points @param {number} size @param {Style} style */
  dots(points, size, { fill, alpha }) {
    const group = this.#group({ stroke: fill, width: size, alpha });
    for (let start = 0; start < points.length; start += 2 * MAX_DOTS_PER_PATH) {
      const end = Math.min(start + 2 * MAX_DOTS_PER_PATH, points.length);
      let d = "";
      for (let at = start; at < end; at += 2) {
        d += `M${short(points[at] - size / 2)} ${short(points[at + 1])}h${short(size)}`;
      }
      group.append(svgElement("path", { d }));
    }
  }

  /** @param {string} string @param {number} x @param {number} y @param {TextStyle} style */
  text(string, x, y, { size, bold, italic, color, align = 0, turned, halo }) {
    const attributes = {
      x,
      y,
      transform: turned ? `rotate(-90 ${short(x)} ${short(y)})` : undefined,
      "font-size": size,
      "font-weight": bold ? "bold" : undefined,
      "font-style": italic ? "italic" : undefined,
      "text-anchor": [undefined, "middle", "end"][2 * align],
      "paint-order": halo && "stroke",
      ...paintOf({ fill: color, stroke: halo, width: 3.5 }),
    };
    this.root.append(svgElement("text", attributes, string));
  }

  /** @param {Style} style */
  #group(style) {
    return this.root.appendChild(svgElement("g", paintOf(style)));
  }
}

/** @param {Style} style @returns {Attributes} */
function paintOf({ fill, stroke, width = 1, dashes, alpha = 1 }) {
  const opacity = alpha < 1 ? alpha : undefined;
  return {
    fill: fill ?? "none",
    "fill-opacity": fill && opacity,
    stroke,
    "stroke-width": stroke && width,
    "stroke-opacity": stroke && opacity,
    "stroke-dasharray": dashes?.map(short).join(" ") || undefined,
  };
}

/** @param {number} value */
function short(value) {
  return String(Math.round(value * 100) / 100);
}
