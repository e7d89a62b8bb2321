// Levels 2 and 3: the enhanced graph in DEPS.
import { baseRelation, type EmptyNode, type Word } from '../../corpus/sentence';
import { compareIds, depsOf, edgesOf, itemsOf, type Edge } from '../../formats/conllu/attributes';
import { quote } from '../../formats/lines';
import type { Fault, Inspection } from './inspection';
import { memoised, UNIVERSAL_RELATIONS } from './inventory';

/** What can be said of a DEPS value without its sentence. */
interface Reading {
  edges: Edge[];
  /** Each edge's head as a word id, or -1 for an empty node. */
  heads: number[];
  malformed?: Fault;
  order: Fault[];
  labels: Fault[];
  roots: Fault[];
}

const HEAD = /^(?:0|[1-9]\d*)(?:\.[1-9]\d*)?$/;

/** A relation, then optionally a subtype, a case marker in any script, and a case. */
const RELATION = /^[a-z]+(?::[a-z]+)?(?::[\p{Ll}\p{Lm}\p{Lo}\p{M}]+(?:_[\p{Ll}\p{Lm}\p{Lo}\p{M}]+)*)?(?::[a-z]+)?$/u;

const labelFaults = memoised((relation): Fault[] => {
  if (!RELATION.test(relation)) {
    return [
      {
        code: 'invalid-edeprel',
        message: `${quote(relation)} is not an enhanced relation such as obl or obl:arg:in_front_of:gen.`,
      },
    ];
  }
  const base = baseRelation(relation);
  if (base === 'ref' || UNIVERSAL_RELATIONS.has(base)) return [];
  return [{ code: 'unknown-eudeprel', message: `${quote(base)} is neither a universal relation nor ref.` }];
});

function orderFaults(edges: Edge[]): Fault[] {
  const fault = (code: string, message: string): Fault[] => [
    { code, message, repairs: [{ value: depsOf(edges), certain: true, title: 'Sort DEPS and drop repeats' }] },
  ];
  const neighbours = edges.slice(1).map((edge, n) => [edges[n], edge]);
  if (neighbours.some(([a, b]) => compareIds(a.head, b.head) > 0))
    return fault('unsorted-deps', 'DEPS must be ordered by head.');
  return neighbours.slice(0, 200).flatMap(([a, b]) => {
    if (a.head !== b.head || a.relation < b.relation) return [];
    if (a.relation === b.relation)
      return fault('repeated-deps', `DEPS lists ${quote(`${a.head}:${a.relation}`)} twice.`);
    return fault('unsorted-deps-2', `The relations to head ${a.head} must be in alphabetical order.`);
  });
}

function rootFaults(edges: Edge[]): Fault[] {
  return edges.flatMap(({ head, relation }, n): Fault[] => {
    if ((head === '0') === (baseRelation(relation) === 'root')) return [];
    if (head !== '0')
      return [{ code: 'enhanced-root-is-not-0', message: `Only an edge from 0 can be root, not one from ${head}.` }];
    const repairs = [{ value: depsOf(edges.with(n, { head, relation: 'root' })) }];
    return [
      { code: 'enhanced-0-is-not-root', message: `An edge from 0 must be root, not ${quote(relation)}.`, repairs },
    ];
  });
}

const read = memoised((deps): Reading => {
  const edges = edgesOf(deps);
  const heads = edges.map(({ head }) => (head.includes('.') ? -1 : Number(head)));
  const odd = edges.find(({ head }) => !HEAD.test(head));
  const malformed = itemsOf(deps).some((item) => !item.includes(':'))
    ? { code: 'invalid-deps', message: `DEPS holds head:relation pairs separated by bars, not ${quote(deps)}.` }
    : odd && { code: 'invalid-ehead', message: `${quote(odd.head)} is not an id such as 0, 3 or 3.1.` };
  const labels = edges.flatMap(({ relation }) => labelFaults(relation));
  return {
    edges,
    heads,
    malformed,
    order: edges.length > 1 ? orderFaults(edges) : [],
    labels,
    roots: labels.length > 0 ? [] : rootFaults(edges),
  };
});

const idOf = (node: Word | EmptyNode, n: number): string =>
  'after' in node ? `${node.after}.${node.index}` : `${n + 1}`;

const nodesOf = ({ words, sentence }: Inspection): Word[] =>
  sentence.emptyNodes ? words.concat(sentence.emptyNodes) : words;

/** Whether every DEPS can be read, and names only nodes that exist. */
export function checkEnhancedHeads(inspection: Inspection): boolean {
  const { words, sentence, problems } = inspection;
  const before = problems.length;
  for (const node of nodesOf(inspection)) {
    if (node.deps === undefined) continue;
    const { edges, heads, malformed } = read(node.deps);
    if (malformed) inspection.reportFaults(node, 'deps', [malformed]);
    for (let n = 0; n < heads.length && !malformed; n++) {
      const { head } = edges[n];
      if (heads[n] < 0 ? sentence.emptyNodes?.some((empty) => idOf(empty, 0) === head) : heads[n] <= words.length)
        continue;
      inspection.report('unknown-ehead', inspection.cell(node, 'deps'), `There is no node ${head} in this sentence.`);
    }
  }
  return problems.length === before;
}

export function checkEnhancedGraph(inspection: Inspection): void {
  const { words, standard, problems } = inspection;
  const nodes = nodesOf(inspection);
  if (nodes === words && words.every((word) => word.deps === undefined)) return;
  const before = problems.length;
  let holdsTree = nodes === words;
  nodes.forEach((node, n) => {
    if (node.deps === undefined) return void (holdsTree = false);
    const { edges, heads, order, labels, roots } = read(node.deps);
    holdsTree &&= node.head !== undefined && heads.includes(node.head + 1);
    inspection.reportFaults(node, 'deps', order);
    if (standard.relations) inspection.reportFaults(node, 'deps', labels);
    if (standard.relations && standard.level >= 3) inspection.reportFaults(node, 'deps', roots);
    if (n < words.length ? heads.includes(n + 1) : edges.some(({ head }) => head === idOf(node, n))) {
      const others = depsOf(edges.filter(({ head }) => head !== idOf(node, n)));
      const fix = others ? inspection.set(node, 'deps', others, true) : undefined;
      inspection.report(
        'deps-self-loop',
        inspection.cell(node, 'deps'),
        `${quote(node.form)} is its own enhanced head.`,
        fix,
      );
    }
  });
  if (!holdsTree && !problems.slice(before).some(({ code }) => code === 'deps-self-loop'))
    checkConnected(inspection, nodes);
}

function checkConnected(inspection: Inspection, nodes: Word[]): void {
  const dependents = new Map<string, string[]>();
  nodes.forEach((node, n) => {
    for (const { head } of node.deps ? read(node.deps).edges : []) {
      if (!dependents.get(head)?.push(idOf(node, n))) dependents.set(head, [idOf(node, n)]);
    }
  });
  const reached = new Set(['0']);
  for (const id of reached) for (const dependent of dependents.get(id) ?? []) reached.add(dependent);
  const lost = nodes.filter((node, n) => !reached.has(idOf(node, n)));
  if (lost.length === 0) return;
  const cause = lost.find((node) => node.deps === undefined) ?? lost[0];
  const basic =
    cause.deps === undefined && cause.head !== undefined && cause.deprel
      ? `${cause.head + 1}:${cause.deprel}`
      : undefined;
  const others = lost.length > 1 ? ` and ${lost.length - 1} more` : '';
  const message = `No path in the enhanced graph leads from the root to ${quote(cause.form)}${others}.`;
  inspection.report(
    'unconnected-egraph',
    inspection.cell(cause, 'deps'),
    message,
    basic ? inspection.set(cause, 'deps', basic) : undefined,
  );
}
