// Levels 2 and 3: the enhanced graph in DEPS.
import { baseRelation, type EmptyNode, type Sentence, type Word } from '../../../corpus/sentence';
import { memoised } from '../../../corpus/values';
import { compareIds, depsOf, edgesOf, itemsOf, type Edge } from '../../../formats/conllu/attributes';
import { quote } from '../../../formats/lines';
import { getOrAdd } from '../../../learn/collections';
import { type Fault, type Inspection, NO_FAULTS } from './inspection';
import { UNIVERSAL_RELATIONS } from './inventory';

/** What can be said of a DEPS value without its sentence. */
interface Reading {
  edges: Edge[];
  /** Each edge's head as a word id, or -1 for an empty node. */
  heads: number[];
  malformed?: Fault;
  order: readonly Fault[];
  labels: readonly Fault[];
  roots: readonly Fault[];
}

const ZERO = 48;
const COLON = 58;
const HEAD = /^(?:0|[1-9]\d*)(?:\.[1-9]\d*)?$/;

/** A relation, then optionally a subtype, a case marker in any script, and a case. */
const RELATION = /^[a-z]+(?::[a-z]+)?(?::[\p{Ll}\p{Lm}\p{Lo}\p{M}]+(?:_[\p{Ll}\p{Lm}\p{Lo}\p{M}]+)*)?(?::[a-z]+)?$/u;

const labelFaults = memoised((relation): readonly Fault[] => {
  if (!RELATION.test(relation)) {
    const message = `${quote(relation)} is not an enhanced relation such as obl or obl:arg:in_front_of:gen.`;
    return [{ code: 'invalid-edeprel', message }];
  }
  const base = baseRelation(relation);
  if (base === 'ref' || UNIVERSAL_RELATIONS.has(base)) return NO_FAULTS;
  return [{ code: 'unknown-eudeprel', message: `${quote(base)} is neither a universal relation nor ref.` }];
});

function orderFaults(edges: Edge[]): readonly Fault[] {
  const fault = (code: string, message: string): Fault[] => [
    { code, message, repairs: [{ value: depsOf(edges), certain: true, title: 'Sort DEPS and drop repeats' }] },
  ];
  const neighbours = edges.slice(1).map((edge, n) => [edges[n], edge]);
  if (neighbours.some(([a, b]) => compareIds(a.head, b.head) > 0))
    return fault('unsorted-deps', 'DEPS must be ordered by head.');
  const [a, b] = neighbours.find(([one, next]) => one.head === next.head && one.relation >= next.relation) ?? [];
  if (!a) return NO_FAULTS;
  if (a.relation === b.relation) return fault('repeated-deps', `DEPS lists ${quote(`${a.head}:${a.relation}`)} twice.`);
  return fault('unsorted-deps-2', `The relations to head ${a.head} must be in alphabetical order.`);
}

function rootFaults(edges: Edge[]): readonly Fault[] {
  const n = edges.findIndex(({ head, relation }) => (head === '0') !== (baseRelation(relation) === 'root'));
  if (n < 0) return NO_FAULTS;
  const { head, relation } = edges[n];
  if (head !== '0')
    return [{ code: 'enhanced-root-is-not-0', message: `Only an edge from 0 can be root, not one from ${head}.` }];
  const repairs = [{ value: depsOf(edges.with(n, { head, relation: 'root' })) }];
  return [{ code: 'enhanced-0-is-not-root', message: `An edge from 0 must be root, not ${quote(relation)}.`, repairs }];
}

/**
 * Whether DEPS has an edge from the basic head and is plainly sound, as for nearly all words. The checks on HEAD and
 * DEPREL then cover it.
 */
function extendsTree({ head, deprel = '', deps = '' }: Word, id: number, words: number): boolean {
  const { length } = deps;
  let hasBasicHead = false;
  for (let start = 0, last = -1; start < length;) {
    let colon = start;
    let from = 0;
    for (let digit; colon < length && (digit = deps.charCodeAt(colon) - ZERO) >= 0 && digit <= 9; colon++)
      from = 10 * from + digit;
    if (colon === start || colon === length || deps.charCodeAt(colon) !== COLON) return false;
    if (colon > start + 1 && deps.charCodeAt(start) === ZERO) return false;
    hasBasicHead ||= from - 1 === head;
    if (start === 0 && hasBasicHead && endsIn(deps, colon + 1, deprel)) return true;
    const bar = deps.indexOf('|', colon);
    if (from === 0 || from <= last || from === id || from > words) return false;
    if (!isPlainLabel(deps.slice(colon + 1, bar < 0 ? length : bar))) return false;
    if (bar < 0) return hasBasicHead;
    start = bar + 1;
    last = from;
  }
  return false;
}

/** Whether `text` is `end` from `start` on. Unlike a slice, this makes no string. */
function endsIn(text: string, start: number, end: string): boolean {
  const { length } = end;
  if (length === 0 || text.length !== start + length) return false;
  let n = 0;
  while (n < length && text.charCodeAt(start + n) === end.charCodeAt(n)) n++;
  return n === length;
}

const isPlainLabel = memoised((relation) => labelFaults(relation) === NO_FAULTS && baseRelation(relation) !== 'root');

const read = memoised((deps): Reading => {
  const edges = edgesOf(deps);
  const reading: Reading = {
    edges,
    heads: [],
    malformed: undefined,
    order: NO_FAULTS,
    labels: NO_FAULTS,
    roots: NO_FAULTS,
  };
  let isOrdered = true;
  let hasBareItem: boolean | undefined;
  for (const { head, relation } of edges) {
    if (!relation && (hasBareItem ??= itemsOf(deps).some((item) => !item.includes(':')))) {
      const message = `DEPS holds head:relation pairs separated by bars, not ${quote(deps)}.`;
      return { ...reading, malformed: { code: 'invalid-deps', message } };
    }
    if (!HEAD.test(head)) {
      reading.malformed ??= { code: 'invalid-ehead', message: `${quote(head)} is not an id such as 0, 3 or 3.1.` };
    }
    const id = head.includes('.') ? -1 : Number(head);
    isOrdered &&= id > (reading.heads.at(-1) ?? -1);
    reading.heads.push(id);
    if (reading.labels === NO_FAULTS) reading.labels = labelFaults(relation);
  }
  if (!isOrdered) reading.order = orderFaults(edges);
  if (reading.labels === NO_FAULTS && (reading.heads.includes(0) || deps.includes(':root')))
    reading.roots = rootFaults(edges);
  return reading;
});

const idOf = (node: Word | EmptyNode, n: number): string =>
  'after' in node ? `${node.after}.${node.index}` : `${n + 1}`;

/** A node whose DEPS needs a closer look, or is empty while others are not. */
export interface Enhanced {
  reading: Reading;
  node: Word;
  /** Its id: a number for a word. */
  id: number | string;
}

export function enhancedNodes({ words, emptyNodes }: Sentence): Enhanced[] {
  const found: Enhanced[] = [];
  if (!emptyNodes && words.every((word) => word.deps === undefined)) return found;
  for (let n = 0; n < words.length; n++)
    if (!extendsTree(words[n], n + 1, words.length)) found.push(enhanced(words[n], n + 1, words[n].deps));
  return emptyNodes ? found.concat(emptyNodes.map((node) => enhanced(node, idOf(node, 0), node.deps))) : found;
}

const enhanced = (node: Word, id: number | string, deps = ''): Enhanced => ({ node, id, reading: read(deps) });

/** Whether every DEPS can be read, and names only nodes that exist. */
export function checkEnhancedHeads(inspection: Inspection, nodes: Enhanced[]): boolean {
  const { words, problems } = inspection;
  const before = problems.length;
  for (const { node, reading } of nodes) {
    const { edges, heads, malformed } = reading;
    if (malformed) inspection.reportFaults(node, 'deps', [malformed]);
    for (let n = 0; n < heads.length && !malformed; n++) {
      if (heads[n] < 0 ? nodes.some(({ id }) => id === edges[n].head) : heads[n] <= words.length) continue;
      inspection.reportAt('unknown-ehead', node, 'deps', `There is no node ${edges[n].head} in this sentence.`);
    }
  }
  return problems.length === before;
}

export function checkEnhancedGraph(inspection: Inspection, nodes: Enhanced[]): void {
  const { standard } = inspection;
  let hasLoop = false;
  for (const { node, id, reading } of nodes) {
    const { edges, heads, order, labels, roots } = reading;
    if (order !== NO_FAULTS) inspection.reportFaults(node, 'deps', order);
    if (labels !== NO_FAULTS && standard.relations) inspection.reportFaults(node, 'deps', labels);
    if (roots !== NO_FAULTS && standard.relations && standard.level >= 3) inspection.reportFaults(node, 'deps', roots);
    if (typeof id === 'number' ? heads.includes(id) : edges.some(({ head }) => head === id)) {
      hasLoop = true;
      const others = depsOf(edges.filter(({ head }) => head !== `${id}`));
      const fix = others ? inspection.set(node, 'deps', others, true) : undefined;
      inspection.reportAt('deps-self-loop', node, 'deps', `${quote(node.form)} is its own enhanced head.`, fix);
    }
  }
  if (nodes.length > 0 && !hasLoop && !isPlainlyConnected(inspection, nodes)) checkConnected(inspection);
}

/** Whether one edge of each word, the basic one if DEPS has it, leads to the root. That settles most graphs. */
function isPlainlyConnected({ words, sentence }: Inspection, nodes: Enhanced[]): boolean {
  if (sentence.emptyNodes) return false;
  const above = words.map(({ head }) => (head === undefined ? -1 : head + 1));
  const moved = nodes.filter(({ id, reading }) => !reading.heads.includes(above[Number(id) - 1]));
  for (const { id, reading } of moved) above[Number(id) - 1] = reading.heads.at(0) ?? -1;
  return moved.every(({ id }) => {
    let at = Number(id);
    for (let steps = 0; at > 0 && steps < 50; steps++) at = above[at - 1];
    return at === 0;
  });
}

function checkConnected(inspection: Inspection): void {
  const nodes = inspection.words.concat(inspection.sentence.emptyNodes ?? []);
  const dependents = new Map<string, string[]>();
  nodes.forEach((node, n) => {
    for (const { head } of edgesOf(node.deps)) getOrAdd(dependents, head, () => []).push(idOf(node, n));
  });
  const reached = new Set(['0']);
  for (const id of reached) for (const dependent of dependents.get(id) ?? []) reached.add(dependent);
  const lost = nodes.filter((node, n) => !reached.has(idOf(node, n)));
  if (lost.length === 0) return;
  const cause = lost.find((node) => node.deps === undefined) ?? lost[0];
  const { deps, head, deprel } = cause;
  const canCopy = deps === undefined && head !== undefined && deprel;
  const fix = canCopy ? inspection.set(cause, 'deps', `${head + 1}:${deprel}`) : undefined;
  const others = lost.length > 1 ? ` and ${lost.length - 1} more` : '';
  const message = `No path in the enhanced graph leads from the root to ${quote(cause.form)}${others}.`;
  inspection.reportAt('unconnected-egraph', cause, 'deps', message, fix);
}
