/** The nodes and arcs that remain once groups are folded and changes or kinds are hidden. */

import { Buckets, shortestPath } from "./traversal.js";

/** @import { Graph } from "../types.js" */
/** @import { Adjacency } from "./traversal.js" */

export const CHANGES = { unchanged: 1, added: 2, removed: 4, altered: 8 };
/** What both versions of a diff have. */
export const IN_BOTH = CHANGES.unchanged | CHANGES.altered;

/** The bits of `hidden` that stand for kinds. */
export const KINDS = ~(IN_BOTH | CHANGES.added | CHANGES.removed);

const collator = new Intl.Collator("en", { numeric: true });

/** Whether a switch has hidden an edge or a vertex. @param {number} kinds @param {number} hidden */
export function isSwitchedOff(kinds, hidden) {
  return kinds !== 0 && !(kinds & ~hidden);
}

/** Arcs are numbered anew; `arcOf` and `merged` translate from and to the graph's own. */
export class Network {
  /** @param {Graph} graph @param {number[]} folded @param {number} hidden As in `State`. */
  constructor(graph, folded, hidden) {
    this.graph = graph;
    this.hidden = hidden;
    /** By node, itself or the outermost folded group around it; -1 if it is filtered out. */
    this.representative = representatives(graph, new Set(folded));
    const changes = new Int32Array(graph.sources.length);
    /** By vertex, whether it shows a loop. */
    this.looped = new Uint8Array(graph.vertexCount);
    graph.edges.arc.forEach((arc, edge) => {
      if (isSwitchedOff(graph.kinds.ofEdge[edge], hidden)) return;
      const change = graph.edges.change[edge];
      if (arc >= 0) changes[arc] |= change;
      else if (change & ~hidden) this.looped[graph.edges.source[edge]] = 1;
    });
    if (hidden) this.#dropHiddenVertices(changes);
    if (hidden & KINDS && graph.kinds.dropsUnreached) this.#dropUnreached(changes);

    const { arcOf, sources, targets } = this.#mergeArcs(changes, folded.length > 0);
    this.arcOf = arcOf;
    this.sources = sources;
    this.targets = targets;
    this.merged = new Buckets(sources.length, arcOf);
    /** By arc, the bits of `CHANGES` that its edges have. */
    this.changes = new Int32Array(sources.length);
    arcOf.forEach((arc, own) => {
      if (arc >= 0) this.changes[arc] |= changes[own] & ~hidden;
    });

    const count = graph.keys.length;
    this.members = new Buckets(count, this.representative.subarray(0, graph.vertexCount));
    this.nodes = [...graph.keys.keys()].filter((node) => this.members.size(node));
    const { down, up } = this.adjacencies(~0);
    this.down = down;
    this.up = up;
  }

  /** The arcs that have one of these bits of `CHANGES`.
   * @param {number} changes @param {(arc: number) => boolean} isWanted
   * @returns {{down: Adjacency, up: Adjacency}} */
  adjacencies(changes, isWanted = () => true) {
    /** @param {Int32Array} near @param {Int32Array} far */
    const adjacency = (near, far) => {
      const owners = near.map((node, arc) =>
        this.changes[arc] & changes && isWanted(arc) ? node : -1,
      );
      return { arcs: new Buckets(this.graph.keys.length, owners), near, far };
    };
    return {
      down: adjacency(this.sources, this.targets),
      up: adjacency(this.targets, this.sources),
    };
  }

  /** @param {number} node */
  has(node) {
    return node >= 0 && this.members.size(node) > 0;
  }

  /** @param {number} node */
  isGroup(node) {
    return node >= this.graph.vertexCount;
  }

  /** Whether an end of the arc is a folded group. @param {number} arc */
  isBundle(arc) {
    return this.isGroup(this.sources[arc]) || this.isGroup(this.targets[arc]);
  }

  /** Whether an arc holds an import that lies on a cycle at start-up. @param {number} arc */
  isAtStartup(arc) {
    const { atStartup } = this.graph;
    return atStartup !== null && this.merged.of(arc).some((own) => atStartup[own]);
  }

  /** The shortest way from one node to another that stays on cycles at start-up.
   * @param {number} start @param {number} end */
  pathAtStartup(start, end) {
    if (!this.graph.atStartup) return [];
    const { down } = this.adjacencies(~0, (arc) => this.isAtStartup(arc) && !this.isBundle(arc));
    return shortestPath(down, start, end);
  }

  /** @param {number} node */
  degree(node) {
    return this.down.arcs.size(node) + this.up.arcs.size(node);
  }

  /** The best connected first. @param {number[]} nodes */
  ranked(nodes) {
    return nodes.toSorted((one, other) => this.degree(other) - this.degree(one));
  }

  /** @param {number} source @param {number} target */
  arcBetween(source, target) {
    return this.down.arcs.of(source).find((arc) => this.targets[arc] === target) ?? -1;
  }

  /** A vertex of both versions stays as long as something at it does. @param {Int32Array} changes */
  #dropHiddenVertices(changes) {
    const { graph, hidden } = this;
    const needed = this.looped.slice();
    changes.forEach((change, arc) => {
      if (change & ~hidden) needed[graph.sources[arc]] = needed[graph.targets[arc]] = 1;
    });
    graph.changes.forEach((change, vertex) => {
      const isGone = change & hidden && !(needed[vertex] && change & IN_BOTH);
      if (isGone || isSwitchedOff(graph.kinds.ofVertex[vertex], hidden)) {
        this.representative[vertex] = -1;
      }
    });
  }

  /** @param {Int32Array} changes 0 for an arc whose kind is hidden. */
  #dropUnreached(changes) {
    const { vertexCount, sources, targets, roots } = this.graph;
    const owners = sources.map((source, arc) => (changes[arc] ? source : -1));
    const leaving = new Buckets(vertexCount, owners);
    const reached = new Set(roots);
    for (const vertex of reached) for (const arc of leaving.of(vertex)) reached.add(targets[arc]);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (!reached.has(vertex)) this.representative[vertex] = -1;
    }
  }

  /** @param {Int32Array} changes @param {boolean} anyFolded */
  #mergeArcs(changes, anyFolded) {
    const { graph, representative } = this;
    /** @type {number[][]} */
    const [sources, targets] = [[], []];
    /** @type {Map<number, number>} */
    const known = new Map();
    const arcOf = changes.map((change, own) => {
      const source = representative[graph.sources[own]];
      const target = representative[graph.targets[own]];
      if (!(change & ~this.hidden) || source < 0 || target < 0 || source === target) return -1;
      const pair = source * representative.length + target;
      const arc = known.get(pair) ?? sources.length;
      if (anyFolded) known.set(pair, arc);
      sources[arc] = source;
      targets[arc] = target;
      return arc;
    });
    return { arcOf, sources: Int32Array.from(sources), targets: Int32Array.from(targets) };
  }
}

/** Compares two nodes. @param {Graph} graph @param {number} one @param {number} other */
export function byName({ labels }, one, other) {
  return collator.compare(labels[one], labels[other]);
}

/** @param {number | undefined} bits Of `CHANGES`. */
export function changeName(bits) {
  const name = Object.entries(CHANGES).find(([, bit]) => bit === bits)?.[0];
  return name && bits !== CHANGES.unchanged ? name : "";
}

/** The groups around a node, innermost first. @param {Graph} graph @param {number} node */
export function ancestors({ parents }, node) {
  const groups = [];
  for (let group = parents[node]; group >= 0; group = parents[group]) groups.push(group);
  return groups;
}

/** @param {Graph} graph @param {Set<number>} folded */
function representatives({ parents, vertexCount }, folded) {
  const representative = parents.map((_, node) => node);
  /** @param {number} node */
  const settle = (node) => {
    const parent = parents[node];
    if (parent >= 0 && folded.has(representative[parent]))
      representative[node] = representative[parent];
  };
  // A group is listed after its parent.
  for (let group = vertexCount; group < parents.length; group++) settle(group);
  for (let vertex = 0; vertex < vertexCount; vertex++) settle(vertex);
  return representative;
}
