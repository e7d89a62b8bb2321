// DEPS after the basic tree has changed. An edge that the old tree explains moves to where the new tree has it, or goes.
// The others are the annotator's own, and stay.
import { baseRelation, ROOT, type EmptyNode, type Sentence, type Word } from '../../../corpus/sentence';
import { attribute, depsOf, edgesOf, type Edge } from '../attributes';
import { antecedentOf, arcsOf, keyOf, type Arc, type Kind, type Relatives } from './arcs';
import { caseOf, partsOf, relationFor, relationOf, type Conventions } from './labels';

/** The edges into each word, and then those into each empty node. */
type Graph = Edge[][];

/** An arc of the old tree with the edge that it explains. */
type Written = Arc & { edge: Edge; relation: string };

const idOf = (word: number): string => `${word + 1}`;
const emptyId = ({ after, index }: EmptyNode): string => `${after}.${index}`;
const fromEmpty = ({ head }: Edge): boolean => head.includes('.');
const isRef = ({ relation }: Edge): boolean => relation === 'ref';

const edgeFor = (edges: Edge[], head: number | undefined, deprel = '_'): Edge | undefined => {
  const fitting = edges.filter(
    (edge) => edge.head === idOf(head ?? NaN) && baseRelation(edge.relation) === baseRelation(deprel),
  );
  return fitting.find(({ relation }) => relation === deprel) ?? fitting.at(0);
};

/** A word as DEPS has it, where its HEAD or DEPREL has been typed over, as it has when a completion is chosen. */
function asInGraph(words: Word[], n: number, edges: Edge[]): Word {
  const word = words[n];
  if (edgeFor(edges, word.head, word.deprel) || edges.some((edge) => isRef(edge) || fromEmpty(edge))) return word;
  const known = edges.filter(({ head }) => head === '0' || words[Number(head) - 1]);
  const edge =
    known.find(({ relation }) => baseRelation(relation) === relationOf(word)) ??
    known.find(({ head }) => head === idOf(word.head ?? NaN));
  if (!edge) return word;
  if (baseRelation(edge.relation) === relationOf(word)) return { ...word, head: Number(edge.head) - 1 };
  const [base, second] = edge.relation.split(':');
  const isMarked =
    second === caseOf(word) ||
    base === 'conj' ||
    words.some((other) => other.head === n && /^(?:case|mark)$/.test(relationOf(other)));
  const isSubtype = second && (!isMarked || /^(?:poss|relcl|agent|arg)$/.test(second));
  return { ...word, deprel: isSubtype ? `${base}:${second}` : base };
}

function relativesIn(words: Word[], graph: Graph): Relatives {
  const refers = (n: number): boolean =>
    graph[n].some((edge) => isRef(edge) && edge.head === idOf(antecedentOf(words, n) ?? NaN));
  const pronouns = [...words.keys()].filter(refers);
  const gaps = words.flatMap((_, n) =>
    graph[n].length < 2 || pronouns.some((pronoun) => antecedentOf(words, pronoun) === n)
      ? []
      : graph[n]
          .map(({ head, relation }) => ({ head: Number(head) - 1, deprel: relation }))
          .filter(({ head }) => words[head] && antecedentOf(words, head) === n),
  );
  return { pronouns, gaps };
}

/** The old tree's arcs that DEPS has, and those that it could have had. */
function explain(words: Word[], graph: Graph, relatives: Relatives): { written: Written[]; unwritten: Arc[] } {
  const written: Written[] = [];
  const unwritten: Arc[] = [];
  arcsOf(words, relatives, (arc) => {
    const edge = edgeFor(graph[arc.dependent], arc.head, arc.label.deprel);
    if (edge) written.push({ ...arc, edge, relation: edge.relation });
    else unwritten.push(arc);
    return edge !== undefined;
  });
  return { written, unwritten };
}

/** A word beside an ellipsis hangs from an empty node, and a promoted one has left its own edge to that node. */
function followEllipsis(old: Word, word: Word, n: number, graph: Graph, ids: string[]): void {
  const edge = graph[n].find(fromEmpty);
  if (!edge || word.head === undefined || relationOf(word) === 'orphan') return;
  const carried = edgeFor(graph[ids.indexOf(edge.head)] ?? [], old.head, old.deprel);
  const moved = carried ?? (baseRelation(edge.relation) === relationOf(old) ? edge : undefined);
  if (moved && word.head !== old.head) moved.head = idOf(word.head);
  if (moved && word.deprel !== old.deprel) moved.relation = word.deprel ?? '_';
}

function unreached(graph: Graph, ids: string[]): number[] {
  const below = new Map<string, string[]>(['0', ...ids].map((id) => [id, []]));
  graph.forEach((edges, n) => edges.forEach(({ head }) => below.get(head)?.push(ids[n])));
  const reached = new Set(['0']);
  for (const id of reached) for (const other of below.get(id) ?? []) reached.add(other);
  return [...ids.keys()].filter((n) => !reached.has(ids[n]));
}

/** Gives its basic edge to a word that the root no longer reaches, highest first. */
function reconnect(words: Word[], graph: Graph, ids: string[], excused: number[]): void {
  for (;;) {
    const lost = unreached(graph, ids);
    const next = lost.find(
      (n) => !excused.includes(n) && words[n]?.head !== undefined && !lost.includes(words[n].head),
    );
    if (next === undefined) return;
    const { head = ROOT, deprel = '_' } = words[next];
    graph[next].push({ head: idOf(head), relation: baseRelation(deprel) === 'orphan' ? 'dep' : deprel });
  }
}

/** Moves the edges that `before` explains. */
function followArcs(before: Word[], after: Word[], graph: Graph): void {
  const relatives = relativesIn(before, graph);
  const { written, unwritten } = explain(before, graph, relatives);
  const parts = written.map(({ relation, label }) => ({ label, ...partsOf(relation, label) }));
  const conventions: Conventions = {
    marker: parts.some(({ label, marker }) => label.marker && marker),
    case: parts.some((part) => part.case),
  };
  // The sentence is all that shows which enhancements its treebank makes.
  const isOf = (kind: Kind) => (arc: Arc) => arc.kind === kind;
  const propagates = (kind: Kind): boolean =>
    written.some(isOf(kind)) || (kind === 'conjunct' && conventions.marker && !unwritten.some(isOf(kind)));
  const isRelative = (n: number): boolean => attribute(after[n].feats, 'PronType')?.includes('Rel') === true;
  const entering = [...after.keys()].filter((n) => isRelative(n) && antecedentOf(before, n) === undefined);
  if (conventions.marker || relatives.pronouns.length > 0) relatives.pronouns.push(...entering);

  const byKey = new Map(written.map((arc) => [keyOf(arc), arc]));
  const declined = new Set(unwritten.map(({ role }) => role));
  const inPlace = (arc: Arc): Written | undefined => {
    const same = byKey.get(keyOf(arc));
    if (same) return arc.kind === 'basic' && same.kind !== 'basic' && same.kind !== 'conjunct' ? undefined : same;
    return written.find(
      ({ dependent, head, kind }) =>
        dependent === arc.dependent && head === arc.head && kind === arc.kind && kind !== 'basic',
    );
  };
  const isNew = (arc: Arc): boolean =>
    !declined.has(arc.role) &&
    (arc.kind === 'basic' ||
      arc.kind === 'ref' ||
      ((arc.kind === 'conjunct' || arc.kind === 'top') && propagates(arc.kind)));
  const staying = new Set(
    arcsOf(after, relatives, (arc) => arc.kind === 'basic' || inPlace(arc) !== undefined).map(inPlace),
  );
  const byRole = new Map(
    written.filter((arc) => arc.kind === 'basic' || !staying.has(arc)).map((arc) => [arc.role, arc]),
  );
  const forerunner = (arc: Arc): Written | undefined => inPlace(arc) ?? byRole.get(arc.role);
  const arcs = arcsOf(after, relatives, (arc) => forerunner(arc) !== undefined || isNew(arc));

  for (const { dependent, edge } of written) graph[dependent] = graph[dependent].filter((other) => other !== edge);
  for (const arc of arcs) {
    const old = forerunner(arc);
    // UD's enhanced graph has no orphans, and only the annotator can add the empty node.
    const isOrphan = baseRelation(arc.label.deprel) === 'orphan' && old?.label.deprel !== arc.label.deprel;
    const relation = isOrphan
      ? old && old.head !== ROOT
        ? old.relation
        : 'dep'
      : relationFor(arc.label, conventions, old);
    graph[arc.dependent].push({ head: idOf(arc.head), relation });
  }
}

/**
 * DEPS of each word and then of each empty node, once the words of `sentence` have the heads and relations of `after`.
 * `attached` are the words that were given one, whether or not it differs.
 */
export function followTree(
  { words, emptyNodes = [] }: Sentence,
  after: Word[],
  attached: number[],
): (string | undefined)[] {
  const nodes = [...words, ...emptyNodes];
  const old = nodes.map(({ deps }) => deps);
  if (attached.length === 0 || !old.some(Boolean)) return old;
  const ids = [...words.map((_, n) => idOf(n)), ...emptyNodes.map(emptyId)];
  const graph = old.map(edgesOf);
  const excused = unreached(graph, ids).filter((n) => !attached.includes(n));
  const before = words.map((word, n) => (attached.includes(n) ? asInGraph(words, n, graph[n]) : word));
  const hasMoved = (n: number): boolean => before[n].head !== after[n].head || before[n].deprel !== after[n].deprel;
  const moved = [...new Set(attached)].filter(hasMoved);
  if (moved.length === 0) return old;
  const elliptical = moved.filter(
    (n) => graph[n].some(fromEmpty) && !edgeFor(graph[n], before[n].head, before[n].deprel),
  );
  followArcs(before, after, graph);
  for (const n of elliptical) followEllipsis(before[n], after[n], n, graph, ids);
  reconnect(after, graph, ids, excused);
  // A cell whose edges are the same keeps its order, right or wrong.
  return graph.map((edges, n) => (depsOf(edges) === depsOf(edgesOf(old[n])) ? old[n] : depsOf(edges)));
}
