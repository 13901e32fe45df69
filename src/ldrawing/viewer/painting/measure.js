/** Measures and shortens the texts that the scene has not set. */

/** @typedef {{size: number, bold?: boolean, italic?: boolean}} Size */

/** Of the names in the headers, and of landmarks. */
export const NAME_SIZE = 11;
export const NAME_HEIGHT = 12;

const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);
/** @type {Map<string, number>} */
const widths = new Map();

/** @param {Size} face @param {string} family */
export function fontOf({ size, bold, italic }, family) {
  return `${italic ? "italic " : ""}${bold ? "bold " : ""}${size}px ${family}`;
}

/** @param {string} string @param {Size} face @param {string} family */
export function widthOf(string, face, family) {
  const key = `${face.size} ${face.bold} ${string}`;
  let width = widths.get(key);
  if (width === undefined) {
    ruler.font = fontOf(face, family);
    width = ruler.measureText(string).width;
    widths.set(key, width);
  }
  return width;
}

/** A path loses its start, which says least, and any other name its middle.
 * @param {string} string @param {number} room @param {Size} face @param {string} family */
export function shorten(string, room, face, family) {
  const width = widthOf(string, face, family);
  if (width <= room) return string;
  const letters = [...string];
  const headShare = /^\S+[./:]\D\S*$/.test(string) ? 0 : 0.6;
  for (let kept = Math.floor((letters.length * room) / width) - 1; kept > 0; kept--) {
    const head = Math.floor(kept * headShare);
    const short = `${letters.slice(0, head).join("")}…${letters.slice(head - kept).join("")}`;
    if (widthOf(short, face, family) <= room) return short;
  }
  return "…";
}
