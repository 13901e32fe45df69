/** Saves the window, or all of an excerpt, as a file. */

import { CanvasSurface } from "../painting/canvas.js";
import { SvgSurface, svgElement } from "../painting/svg.js";
import { element } from "./dom.js";

/** @import { Stage } from "../painting/stage.js" */

const MIN_PNG_RATIO = 2;
/** A larger canvas stays blank in some browsers. */
const MAX_PNG_SIDE = 16_000;

/** @param {Stage} stage */
export function saveSvg(stage) {
  const { font, title, description } = stage.data.scene;
  const { width, height, paint } = stage.snapshot();
  const surface = new SvgSurface(width, height, font);
  surface.root.append(svgElement("title", {}, title), svgElement("desc", {}, description));
  paint(surface);
  const markup = new XMLSerializer().serializeToString(surface.root);
  download(new Blob([markup], { type: "image/svg+xml" }), title, "svg");
}

/** @param {Stage} stage */
export function savePng(stage) {
  const { font, title } = stage.data.scene;
  const surface = new CanvasSurface(font);
  const { width, height, paint } = stage.snapshot();
  const ratio = Math.max(MIN_PNG_RATIO, devicePixelRatio);
  surface.resize(width, height, Math.min(ratio, MAX_PNG_SIDE / Math.max(width, height)));
  paint(surface);
  surface.canvas.toBlob((blob) => blob && download(blob, title, "png"));
}

/** @param {Blob} blob @param {string} title @param {string} extension */
function download(blob, title, extension) {
  const stem =
    title
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("-")
      .slice(0, 60) ?? "ldrawing";
  const href = URL.createObjectURL(blob);
  element("a", { href, download: `${stem}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
