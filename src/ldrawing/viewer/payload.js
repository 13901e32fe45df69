/** Unpacks what `payload.py` packed, and makes an object of each item of the scene. */

import { Submaps } from "./state/submaps.js";

/** @import { Data, Layer, Line, Mark, Paint, Scene, Shape, Text, Vertex } from "./types.js" */
/** @typedef {{paints: Paint[], shapes: Shape[]}} StyleTable */

/** @param {string} payload @returns {Promise<Data>} */
export async function unpack(payload) {
  const buffer = await inflate(payload);
  const arraysAt = 4 + new DataView(buffer).getUint32(0, true);
  const text = new TextDecoder().decode(buffer.slice(4, arraysAt));
  const { graph, scene, submaps, examples, ...rest } = JSON.parse(text, (_, value) => {
    if (value?.arrayAt === undefined) return value;
    const Numbers = value.whole ? Int32Array : Float64Array;
    const size = Numbers.BYTES_PER_ELEMENT;
    const planes = new Uint8Array(buffer, arraysAt + value.arrayAt, value.length * size);
    return new Numbers(interleaved(planes, size));
  });
  // The whole drawing's vertices and arcs are the graph's own, and are sent only once.
  const { sources, targets, vertexCount } = graph;
  const nodes = new Int32Array(vertexCount).map((_, vertex) => vertex);
  const scenes = submaps.map((/** @type {any} */ of) => [
    of.group,
    { name: of.title, scene: () => sceneOf(of) },
  ]);
  return {
    ...rest,
    graph,
    scene: sceneOf({ ...scene, nodes, sources, targets }),
    submaps: scenes.length ? new Submaps(graph, new Map(scenes)) : null,
    examples: examples.map(sceneOf),
  };
}

/** Numbers of this size, from all their first bytes, all their second bytes, and so on.
 * @param {Uint8Array} planes @param {number} size */
function interleaved(planes, size) {
  const bytes = new Uint8Array(planes.length);
  for (let plane = 0, from = 0; plane < size; plane++) {
    for (let to = plane; to < bytes.length; to += size) bytes[to] = planes[from++];
  }
  return bytes.buffer;
}

/** @param {string} base64 */
function inflate(base64) {
  const characters = atob(base64);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).arrayBuffer();
}

/** @param {any} packed @returns {Scene} */
function sceneOf({ paints, shapes, legend, groups, guides, graph, vertices, routes, ...rest }) {
  const styles = { paints, shapes: shapes.map(shapeOf) };
  return {
    ...rest,
    legend: legend.map((/** @type {any} */ { text, shape, paint }) => ({
      text,
      shape: styles.shapes[shape],
      paint: paints[paint],
    })),
    routes: (routes ?? []).map((/** @type {any} */ route) => ({
      ...route,
      points: route.points.map((/** @type {number[]} */ [x, y]) => ({ x, y })),
      paint: paints[route.paint],
    })),
    layers: {
      groups: layerOf(groups, styles),
      guides: layerOf(guides, styles),
      graph: layerOf(graph, styles),
      vertices: verticesOf(vertices),
    },
  };
}

/** @param {Record<string, Int32Array | Float64Array>} columns @returns {Vertex[]} */
function verticesOf({ x, y, extents, starts }) {
  return Array.from(x, (_, owner) => {
    const at = 4 * owner;
    return {
      left: x[owner] - extents[at],
      top: y[owner] - extents[at + 1],
      right: x[owner] + extents[at + 2],
      bottom: y[owner] + extents[at + 3],
      x: x[owner],
      y: y[owner],
      starts: starts ? [starts[at], starts[at + 1], starts[at + 2], starts[at + 3]] : [],
      owner,
    };
  });
}

/** @param {{start: number[], steps: number[][], closed: boolean}} outline @returns {Shape} */
function shapeOf({ start, steps, closed }) {
  const moves = steps.map((step) => (step.length === 2 ? "L" : "C") + step.join(" "));
  return { path: `M${start.join(" ")}${moves.join("")}${closed ? "Z" : ""}`, start, closed };
}

/** @param {any} packed @param {StyleTable} styles @returns {Layer} */
function layerOf({ boxes, lines, marks, texts }, styles) {
  const every = lines ? linesOf(lines, styles) : [];
  return {
    boxes: boxes.map((/** @type {any} */ box) => ({ ...box, paint: styles.paints[box.paint] })),
    rows: every.filter((line) => line.top === line.bottom),
    columns: every.filter((line) => line.top !== line.bottom),
    marks: Object.fromEntries(Object.keys(marks).map((of) => [of, marksOf(marks[of], styles)])),
    texts: Object.fromEntries(Object.keys(texts).map((of) => [of, textsOf(texts[of])])),
  };
}

/** @param {Record<string, Int32Array>} columns @param {StyleTable} styles @returns {Line[]} */
function linesOf({ x1, y1, x2, y2, paint, owner }, { paints }) {
  return Array.from(owner, (_, at) => ({
    left: Math.min(x1[at], x2[at]),
    top: Math.min(y1[at], y2[at]),
    right: Math.max(x1[at], x2[at]),
    bottom: Math.max(y1[at], y2[at]),
    paint: paints[paint[at]],
    owner: owner[at],
  }));
}

/** @param {Record<string, Int32Array>} columns @param {StyleTable} styles @returns {Mark[]} */
function marksOf({ x, y, shape, paint, owner }, { paints, shapes }) {
  return Array.from(owner, (_, at) => ({
    x: x[at],
    y: y[at],
    shape: shapes[shape[at]],
    paint: paints[paint[at]],
    owner: owner[at],
  }));
}

/** @param {any} columns @returns {Text[]} */
function textsOf({
  size,
  leading,
  bold,
  italic,
  strings,
  x,
  y,
  align,
  color,
  bounds,
  plate,
  owner,
}) {
  const face = { size, leading, bold, italic };
  return Array.from(strings, (string, at) => ({
    left: bounds[4 * at],
    top: bounds[4 * at + 1],
    right: bounds[4 * at + 2],
    bottom: bounds[4 * at + 3],
    x: x[at],
    y: y[at],
    string,
    face,
    align: align[at],
    color: color[at],
    plate: plate[at],
    owner: owner[at],
  }));
}
