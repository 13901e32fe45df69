/** Saves the window as a file. */

import { CanvasSurface } from "../painting/canvas.js";
import { SvgSurface, svgElement } from "../painting/svg.js";
import { element } from "./dom.js";

/** @import { Stage } from "../painting/stage.js" */

const MIN_PNG_RATIO = 2;

/** @param {Stage} stage */
export function saveSvg(stage) {
  const { font, title, description } = stage.data.scene;
  const surface = new SvgSurface(stage.area.right, stage.area.bottom, font);
  surface.root.append(svgElement("title", {}, title), svgElement("desc", {}, description));
  stage.paintAfresh(surface);
  const markup = new XMLSerializer().serializeToString(surface.root);
  download(new Blob([markup], { type: "image/svg+xml" }), title, "svg");
}

/** @param {Stage} stage */
export function savePng(stage) {
  const { font, title } = stage.data.scene;
  const surface = new CanvasSurface(font);
  surface.resize(stage.area.right, stage.area.bottom, Math.max(MIN_PNG_RATIO, devicePixelRatio));
  stage.paintAfresh(surface);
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
