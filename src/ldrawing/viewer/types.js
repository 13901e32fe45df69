/**
 * The data that the viewer's modules share. A *node* is a vertex or a group: the vertices are
 * numbered first. -1 stands for no node, no arc and no colour.
 */

/** @import { Submaps } from "./state/submaps.js" */

/** @typedef {{left: number, top: number, right: number, bottom: number}} Rect */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {"x" | "y"} Axis */

/**
 * The scene of `ldrawing.scene.model`, with an object for each item. Colours index a palette.
 * @typedef {{fill: number, stroke: number, width: number, dashes: number[]}} Paint
 * @typedef {{path: string, start: number[], closed: boolean}} Shape
 * @typedef {Rect & {radius: number, paint: Paint, owner: number}} Box
 * @typedef {Rect & {paint: Paint, owner: number}} Line
 * @typedef {Point & {shape: Shape, paint: Paint, owner: number}} Mark
 * @typedef {{size: number, leading: number, bold: boolean, italic?: boolean}} Face
 * @typedef {Rect & Point & {string: string, face: Face, align: number, color: number,
 *   plate: number, owner: number}} Text
 */

/**
 * @typedef {object} Layer
 * @property {Box[]} boxes
 * @property {Line[]} rows
 * @property {Line[]} columns
 * @property {Record<string, Mark[]>} marks
 * @property {Record<string, Text[]>} texts
 */

/**
 * A vertex's bounds and its centre. In a plain drawing, `starts` says how far from there the lines
 * of its left, top, right and bottom arm start.
 * @typedef {Rect & Point & {starts: number[], owner: number}} Vertex
 */

/**
 * The way of an arc, from its source's outline through each corner to its target's. Where arcs
 * both ways have one line, `labelOwner` is the one that owns its texts and samples, and the mark at
 * the start is the head of the other.
 * @typedef {Rect & {points: Point[], owner: number, labelOwner: number, isTwoWay: boolean}} Route
 */

/**
 * A route as the scene has it: between two of its vertices, with its edges of either direction.
 * @typedef {{ends: number[], points: Point[], paint: Paint, forward: number[],
 *   backward: number[]}} SceneRoute
 */

/**
 * A plain drawing has no routes: each of its arcs turns where a column meets a row. The route of a
 * loop is owned by its node.
 * @typedef {{groups: Layer, guides: Layer, graph: Layer, vertices: Vertex[],
 *   routes?: Route[], loops?: Route[]}} Layers
 */

/**
 * @typedef {object} Scene
 * @property {string} title
 * @property {string} description
 * @property {string} theme
 * @property {Record<string, string[]>} palettes
 * @property {Record<string, number>} roles The colour of each `Role`, by its name in lower case.
 * @property {string} font
 * @property {number} plateOpacity
 * @property {number} pitch The least distance between two rows or columns.
 * @property {boolean} compact Whether vertices are boxes that share rows and columns, or dots.
 * @property {"dots" | "packed" | "levels"} geometry The first two draw every arc as an L.
 * @property {number} markReach No mark reaches farther than this from its point.
 * @property {number} bend The radius of a junction.
 * @property {{text: string, shape: Shape, paint: Paint}[]} legend
 * @property {Layers} layers
 * @property {SceneRoute[]} routes
 * @property {Int32Array} nodes By the scene's vertex, the node that it shows.
 * @property {Int32Array} sources By the scene's arc, the scene's vertex.
 * @property {Int32Array} targets
 * @property {Int32Array} betweenGroups The scene's arcs that run upward only because of groups.
 */

/**
 * @typedef {object} Graph
 * @property {number} vertexCount
 * @property {boolean} ofImports Whether vertices are modules, and arcs imports.
 * @property {boolean} isCollapsed Whether it is of imports, with a vertex for each package.
 * @property {string} dependent What a vertex is, such as "package", if arcs mean "depends on".
 * @property {Kinds} kinds
 * @property {Int32Array | null} atStartup By import, whether it is on a cycle at start-up.
 * @property {Int32Array} roots Vertices from which all others can be reached.
 * @property {string[]} keys By node, its name in the address.
 * @property {string[]} labels By node.
 * @property {string[]} shortLabels By node, without the prefix that all share.
 * @property {Int32Array} parents By node, the group around it.
 * @property {Int32Array} changes By vertex, a bit of `CHANGES`.
 * @property {number} allChanges The bits that any vertex or edge has.
 * @property {Int32Array} tableOfNode
 * @property {Int32Array} sources By arc.
 * @property {Int32Array} targets By arc.
 * @property {Record<"arc" | "source" | "change" | "table", Int32Array>} edges A loop has no arc.
 * @property {[string, string][][]} tables The distinct lists of attributes.
 * @property {Record<number, [string, string][] | undefined>} places By edge, each "file:line"
 *   that it comes from, with the kind of statement there.
 */

/**
 * What the switches can hide. An edge or a vertex has the bits of its kinds, or else 0.
 * @typedef {object} Kinds
 * @property {{name: string, label: string, bit: number}[]} switches The bits follow `CHANGES`.
 * @property {Int32Array} ofEdge
 * @property {Int32Array} ofVertex
 * @property {boolean} dropsUnreached Whether a vertex goes if only hidden edges lead to it.
 */

/**
 * A step along a cycle: an arc's source and target, and the vertex that the cycle goes on from. At
 * start-up, that may be a package above the target.
 * @typedef {number[]} Step
 */

/**
 * The cycles of a graph of imports.
 * @typedef {object} Startup
 * @property {{vertices: Int32Array, steps: Step[]}[]} cycles Those at start-up, with an example each.
 * @property {Int32Array} toCut Arcs without which none of those is left.
 * @property {{vertices: Int32Array, kind: string}[]} others The strong components, gravest first.
 */

/**
 * A strong component of one version of a diff, with cycles that the other lacks.
 * @typedef {{size: number, steps: Step[]}} CycleChange
 * @typedef {object} Diff
 * @property {number[][]} counts The added and the removed vertices, then the same of the arcs.
 * @property {number} newCycleCount
 * @property {number} newStartupCount
 * @property {{kind: string, isGrave: boolean, cycles: CycleChange[]}[]} newCycles
 * @property {CycleChange[]} brokenCycles
 */

/**
 * @typedef {object} Findings
 * @property {Int32Array} toCut Arcs without which no cycle is left.
 * @property {Startup | null} startup
 * @property {Diff | null} diff
 */

/**
 * @typedef {object} Data
 * @property {Graph} graph
 * @property {Findings} findings
 * @property {Scene} scene The whole drawing.
 * @property {Submaps | null} submaps The map, if there is one.
 * @property {boolean} hasOpening Whether the page opens on an excerpt, as the whole is too large.
 * @property {Scene[]} examples For the key, one in each geometry that is used.
 */

/**
 * What the user has chosen: all that the address holds.
 * @typedef {"neighbors" | "upstream" | "downstream" | "cycles" | "path" | "arc"} Show
 * @typedef {object} State
 * @property {number} node
 * @property {Show} show
 * @property {number} other The far end of the path or the arc.
 * @property {number | null} submap Of the map; null for the whole drawing.
 * @property {number[]} folded Groups, as nodes.
 * @property {number} hidden Bits of `CHANGES` and of kinds.
 * @property {boolean} only Whether to show an excerpt: the selection alone, or else the opening.
 */

/**
 * A point of the scene appears at `scale * point + (x, y)`.
 * @typedef {Readonly<Point & {scale: number}>} Camera
 */

/**
 * What is under the pointer: a node, a junction or the heading of a group's box; or at a submap's
 * border, a node outside that is the source or the target of arcs.
 * @typedef {{kind: "node" | "arc" | "heading" | "source" | "target", number: number}} Target
 */

/**
 * Where pictures are painted, in CSS pixels: a canvas or an SVG document.
 * @typedef {{fill?: string, stroke?: string, width?: number, dashes?: number[],
 *   alpha?: number}} Style
 * @typedef {{size: number, color: string, bold?: boolean, italic?: boolean, align?: number,
 *   turned?: boolean, halo?: string, room?: number}} TextStyle
 *   A font that is wider than planned shrinks to `room`.
 * @typedef {object} Surface
 * @property {(rect: Rect, radius: number, style: Style) => void} box
 * @property {(ends: number[], style: Style) => void} lines Left, top, right and bottom of each.
 * @property {(shape: Shape, points: number[], scale: number, style: Style) => void} stamps
 * @property {(points: number[], size: number, style: Style) => void} dots
 * @property {(string: string, x: number, y: number, style: TextStyle) => void} text
 */

export {};
