// Maximum spanning trees by Chu-Liu-Edmonds (Chu and Liu 1965; Edmonds 1967), over the nodes 0 to size - 1. Node 0 is
// the root and has exactly one child. A matrix holds the arc from `head` to `node` at `node * size + head`, and
// -Infinity forbids an arc.

/** The head of each node. That of node 0, or of a node whose head is not known, is NO_HEAD. */
export type Heads = Int32Array;
export const NO_HEAD = -1;

/** Larger than any difference between trees, so that a second arc from the root is the last resort. */
const ROOT_COST = 1e7;

/** A node, or a contracted cycle, with its best way in from each node. */
interface Group {
  scores: Float64Array;
  entries: Int32Array;
  parent?: Group;
  head: number;
  state: 'new' | 'on path' | 'settled' | 'entered';
}

function contract(cycle: Group[], size: number): Group {
  const scores = new Float64Array(size).fill(-Infinity);
  const merged: Group = { scores, entries: new Int32Array(size), head: 0, state: 'new' };
  for (const member of cycle) {
    member.parent = merged;
    for (let head = 0; head < size; head++) {
      const gain = member.scores[head] - member.scores[member.head];
      if (gain > scores[head]) {
        scores[head] = gain;
        merged.entries[head] = member.entries[head];
      }
    }
  }
  return merged;
}

/** The best tree, crossing arcs allowed (Chu-Liu-Edmonds in quadratic time). The allowed arcs must hold a tree. */
export function maximumSpanningTree(matrix: Float64Array, size: number): Heads {
  const groups = Array.from({ length: size }, (_, node): Group => {
    const scores = matrix.slice(node * size, (node + 1) * size);
    scores[0] -= ROOT_COST;
    return { scores, entries: new Int32Array(size).fill(node), head: 0, state: node ? 'new' : 'settled' };
  });
  const outermost = [...groups];
  for (let start = 1; start < size; start++) {
    const path: Group[] = [];
    for (let group = outermost[start]; group.state !== 'settled';) {
      if (group.state === 'on path') {
        group = contract(path.splice(path.indexOf(group)), size);
        groups.push(group);
        for (let node = 1; node < size; node++) outermost[node] = outermost[node].parent ?? outermost[node];
      }
      for (let head = 1; head < size; head++) {
        if (outermost[head] !== group && group.scores[head] > group.scores[group.head]) group.head = head;
      }
      group.state = 'on path';
      path.push(group);
      group = outermost[group.head];
    }
    for (const group of path) group.state = 'settled';
  }
  const heads = new Int32Array(size).fill(NO_HEAD);
  for (const group of groups.slice(1).reverse()) {
    if (group.state === 'entered') continue;
    const node = group.entries[group.head];
    heads[node] = group.head;
    for (let inner: Group | undefined = groups[node]; inner && inner !== group; inner = inner.parent) {
      inner.state = 'entered';
    }
  }
  return heads;
}

/** Whether `node` is `ancestor` or lies below it. The heads must hold no cycle. */
export function isBelow(heads: Heads, node: number, ancestor: number): boolean {
  while (node > 0 && node !== ancestor) node = heads[node];
  return node === ancestor;
}

/** How many arcs pass over a node that their head does not dominate. */
export function countNonProjective(heads: Heads): number {
  let count = 0;
  for (let node = 1; node < heads.length; node++) {
    const head = heads[node];
    const [from, to] = head < node ? [head, node] : [node, head];
    for (let between = from + 1; between < to; between++) {
      if ((heads[between] < from || heads[between] > to) && !isBelow(heads, between, head)) {
        count++;
        break;
      }
    }
  }
  return count;
}
