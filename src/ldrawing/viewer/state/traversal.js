/** Walks along arcs: reach, shortest paths and cycles. */

/** The numbers from 0, sorted into a bucket for each owner. An owner of -1 drops its number. */
export class Buckets {
  /** @param {number} ownerCount @param {Int32Array} owners */
  constructor(ownerCount, owners) {
    this.starts = new Int32Array(ownerCount + 1);
    for (const owner of owners) if (owner >= 0) this.starts[owner + 1]++;
    for (let owner = 0; owner < ownerCount; owner++) this.starts[owner + 1] += this.starts[owner];
    this.numbers = new Int32Array(this.starts[ownerCount]);
    const next = this.starts.slice();
    owners.forEach((owner, number) => {
      if (owner >= 0) this.numbers[next[owner]++] = number;
    });
  }

  /** @param {number} owner */
  of(owner) {
    return this.numbers.subarray(this.starts[owner], this.starts[owner + 1]);
  }

  /** @param {number} owner */
  size(owner) {
    return this.starts[owner + 1] - this.starts[owner];
  }
}

/**
 * The arcs at each node, followed either with or against their direction.
 * @typedef {{arcs: Buckets, near: Int32Array, far: Int32Array}} Adjacency
 */

/**
 * Breadth first. `via` gives each node the arc that first led to it; the start has one only if
 * it lies on a cycle.
 * @param {Adjacency} adjacency @param {number} start
 */
export function breadthFirst({ arcs, far }, start) {
  /** @type {Map<number, number>} */
  const via = new Map();
  const nodes = [start];
  const followed = [];
  for (const node of nodes) {
    for (const arc of arcs.of(node)) {
      followed.push(arc);
      if (via.has(far[arc])) continue;
      via.set(far[arc], arc);
      if (far[arc] !== start) nodes.push(far[arc]);
    }
  }
  return { nodes, arcs: followed, via };
}

/** The arcs of a shortest path, or of a shortest cycle if its ends are one; none if there is none.
 * @param {Adjacency} adjacency @param {number} start @param {number} end */
export function shortestPath(adjacency, start, end) {
  const { via } = breadthFirst(adjacency, start);
  const arcs = [];
  for (let arc = via.get(end); arc !== undefined; arc = via.get(adjacency.near[arc])) {
    arcs.push(arc);
    if (adjacency.near[arc] === start) break;
  }
  return arcs.reverse();
}

/** The strong components of several nodes, largest first (Kosaraju).
 * @param {Adjacency} down @param {Adjacency} up @param {number[]} nodes */
export function cyclicComponents(down, up, nodes) {
  const finished = depthFirst(down, nodes).flat().reverse();
  return depthFirst(up, finished)
    .filter((tree) => tree.length > 1)
    .sort((one, other) => other.length - one.length);
}

/** Each tree of a depth-first search, in postorder. @param {Adjacency} adjacency @param {number[]} roots */
function depthFirst({ arcs, far }, roots) {
  const next = arcs.starts.slice();
  const seen = new Uint8Array(next.length);
  const trees = [];
  for (const root of roots) {
    if (seen[root]) continue;
    seen[root] = 1;
    const tree = [];
    const stack = [root];
    while (stack.length) {
      const node = stack[stack.length - 1];
      if (next[node] === arcs.starts[node + 1]) {
        tree.push(node);
        stack.pop();
        continue;
      }
      const neighbor = far[arcs.numbers[next[node]++]];
      if (!seen[neighbor]) stack.push(neighbor);
      seen[neighbor] = 1;
    }
    trees.push(tree);
  }
  return trees;
}
