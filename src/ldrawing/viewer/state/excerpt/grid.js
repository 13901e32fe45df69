/**
 * Gives an excerpt its rows and columns. Each vertex has a row of its own, and so any order is
 * legal. This one lets arcs run down, and puts each vertex right of the columns that pass its row,
 * so that no line crosses a name.
 */

/**
 * @typedef {object} Cell
 * @property {number} row Lists on both sides of a line take turns, half a row apart.
 * @property {number} column
 * @property {number} side Of its name: 1 for right, -1 for left.
 * @property {number} clear The column beyond which its name is clear of lines.
 * @property {boolean} joins Whether its one arc leaves sideways, to enter its target from above.
 */

const MIN_LISTED = 4;

/**
 * @param {number} count Vertices are numbered from 0, in the order that they prefer.
 * @param {number[][]} arcs The source and the target of each.
 * @param {(arc: number) => boolean} mayRise Whether an arc is among those to turn upward first.
 * @param {boolean} isTwoSided Whether lists may use both sides of their line.
 * @param {number} last A vertex to put below all others, if any.
 * @returns {Cell[]}
 */
export function placeInGrid(count, arcs, mayRise, isTwoSided, last = -1) {
  /** @type {number[][][]} */
  const [after, before, below] = [0, 1, 2].map(() => Array.from({ length: count }, () => []));
  arcs.forEach(([source, target], arc) => {
    after[source].push(target);
    before[target].push(source);
    if (!mayRise(arc)) below[source].push(target);
  });
  const order = downward(below).sort((one, other) => Number(one === last) - Number(other === last));
  const rank = new Int32Array(count);
  order.forEach((vertex, at) => {
    rank[vertex] = at;
  });

  // Vertices with one arc need no column: they stand in a list along their neighbour's.
  /** @param {number[]} vertices */
  const listed = (vertices) => {
    const lone = vertices.filter((of) => after[of].length + before[of].length === 1);
    return lone.length < MIN_LISTED ? [] : lone.sort((one, other) => one - other);
  };
  const under = after.map(listed);
  /** By vertex, the first and the last rank that its column spans. */
  const spans = after.map((targets, vertex) => {
    const inList = new Set(under[vertex]);
    const ranks = [vertex, ...targets].filter((of) => !inList.has(of)).map((of) => rank[of]);
    return [ranks.reduce((a, b) => Math.min(a, b)), ranks.reduce((a, b) => Math.max(a, b))];
  });
  // A column that runs upward leaves no room for a list above its vertex.
  const over = before.map((sources, of) => (spans[of][0] < rank[of] ? [] : listed(sources)));
  const inLists = new Set([...over.flat(), ...under.flat()]);
  /** By rank, the vertices further down whose columns begin there. @type {number[][]} */
  const rising = order.map(() => []);
  for (const vertex of order.toReversed()) {
    if (spans[vertex][0] < rank[vertex]) rising[spans[vertex][0]].push(vertex);
  }

  /** @type {Cell[]} */
  const cells = [];
  /** @type {number[]} */
  const columns = [];
  /** The vertices whose columns are under way, from left to right. One that has ended keeps its
   * place until those right of it have. @type {number[]} */
  const passing = [];
  /** @param {(vertex: number) => boolean} hasEnded */
  const release = (hasEnded) => {
    while (passing.length && hasEnded(passing[passing.length - 1])) passing.pop();
  };
  let row = 0;
  const nextColumn = () => (passing.length ? columns[passing[passing.length - 1]] + 1 : 0);
  /** @param {number[]} list @param {number} owner @param {boolean} joins */
  const addList = (list, owner, joins) => {
    /** @param {number} of */
    const isAside = (of) =>
      of === owner || (joins ? spans[of][0] === rank[owner] : spans[of][1] <= rank[owner]);
    const onLeft = isTwoSided && list.length && passing.every(isAside) ? list.length >> 1 : 0;
    list.forEach((vertex, at) => {
      const side = at < onLeft ? -1 : 1;
      const column = side < 0 ? columns[owner] - 1 : nextColumn();
      const own = row + (side < 0 ? at + 0.5 : at - onLeft);
      cells[vertex] = { row: own, column, side, clear: column, joins };
    });
    row += list.length - onLeft + (onLeft ? 0.5 : 0);
  };
  for (const vertex of order.filter((of) => !inLists.has(of))) {
    const at = rank[vertex];
    for (const owner of [...rising[at], ...(vertex in columns ? [] : [vertex])]) {
      columns[owner] = nextColumn();
      passing.push(owner);
    }
    addList(over[vertex], vertex, true);
    const column = columns[vertex];
    cells[vertex] = { row: row++, column, side: 1, clear: nextColumn() - 1, joins: false };
    release((of) => of !== vertex && spans[of][1] <= at);
    addList(under[vertex], vertex, false);
    release((of) => spans[of][1] <= at);
  }
  return cells;
}

/** The reverse postorder, in which what only one vertex leads to follows it, as in an outline.
 * @param {number[][]} successors */
function downward(successors) {
  const entered = new Set(successors.flat());
  const vertices = [...successors.keys()];
  const waiting = successors.map((of) => of.toSorted((one, other) => one - other));
  const sources = vertices.filter((of) => !entered.has(of)).reverse();
  const seen = new Set();
  const finished = [];
  for (const start of [...sources, ...vertices]) {
    const stack = seen.has(start) ? [] : [start];
    seen.add(start);
    while (stack.length) {
      const next = waiting[stack[stack.length - 1]].pop();
      if (next === undefined) finished.push(...stack.splice(-1));
      else if (!seen.has(next)) stack.push(next);
      seen.add(next);
    }
  }
  return finished.reverse();
}
