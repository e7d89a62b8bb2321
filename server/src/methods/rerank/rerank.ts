// N-best reranking by bitext projection features (Fraser, Wang and Schütze 2009): reorders a sentence's candidate
// parses by how well they agree with its translation.
import type { Explanation } from '../../corpus/explanation';
import type { Alignment } from '../../corpus/pair';
import { allowsRelation } from '../../corpus/relations';
import type { Candidate, Sentence } from '../../corpus/sentence';
import { detectTagSet, type TagSet } from '../../corpus/tagsets';
import { type Tree, treeOf } from '../../corpus/tree';
import { usableCandidates } from './candidates';
import { defaultReranker } from './defaults';
import { explainParse } from './explain';
import { listOf } from './list';
import { type Evidence, evidenceOf, type Reranker } from './reranker';
import { scoreList } from './scoring';
import { translationOf } from './translation';

export interface RerankRequest {
  candidates: readonly Candidate[];
  /** The file's sentence. Candidates must have its words, and its tree is scored beside them. */
  sentence?: Sentence;
  /** The translation is the alignment's source. */
  translation?: Sentence;
  alignment?: Alignment;
  tagSet?: TagSet;
  translationTagSet?: TagSet;
  /** Without one for this kind of tree, the default weights are used. */
  reranker?: Reranker;
}

export interface Scored {
  score: number;
  tree: Tree;
  /** The features that tell the list's parses apart, with the places where this parse differs from the file's tree. */
  explain(): Explanation;
}

export interface RankedParse extends Scored {
  candidate: Candidate;
  /** From 1. */
  oldRank: number;
  /** Whether this is the tree that the file has. */
  current: boolean;
}

export interface Ranking {
  /** Best first. */
  parses: RankedParse[];
  /** The file's tree: one of `parses`, or scored as if the parser had liked it best. */
  current?: Scored;
  evidence: Evidence;
  /** What is missing, or wrong with the list. */
  message?: string;
}

const EVIDENCE_NOTES: Partial<Record<Evidence, string>> = {
  alone: 'This sentence has no translation, so its parses are ranked without one.',
  links: 'The translation has no tree, so only its links are used.',
};

/** Function tags, traces and the subtypes that Apply would keep aside. */
const sameTree = ({ nodes }: Tree, own: Tree): boolean =>
  nodes.length === own.nodes.length &&
  nodes.every(({ label, parent }, n) => allowsRelation(label, own.nodes[n].label) && parent === own.nodes[n].parent);

export function rerank(request: RerankRequest): Ranking {
  const sentence = request.sentence?.words.length ? request.sentence : undefined;
  const reference = sentence ?? request.candidates.find(({ sentence }) => sentence.words.length)?.sentence;
  const { usable, message } = usableCandidates(reference ? request.candidates : [], reference ?? { words: [] });
  if (!usable.length) return { parses: [], evidence: 'alone', message };

  const parsed = usable[0].sentence;
  const { translation: other, alignment, tagSet = detectTagSet([parsed]) } = request;
  const translation =
    other?.words.length && alignment
      ? translationOf(other, request.translationTagSet ?? detectTagSet([other]), alignment, parsed.words.length)
      : undefined;
  const kind = parsed.phrases ? 'phrases' : 'dependencies';
  const comparable = sentence && treeOf(sentence, tagSet).kind === kind;
  const list = listOf(usable, tagSet, translation, comparable ? sentence : undefined);
  let current = -1;
  if (comparable) {
    const own = list.parses[usable.length].tree;
    current = list.parses.findIndex(({ tree }) => sameTree(tree, own));
    if (current < usable.length) list.parses.pop();
  }

  const reranker = request.reranker?.kind === kind ? request.reranker : defaultReranker(kind);
  const scoring = scoreList(list, reranker, usable.length);
  const order = [...usable.keys()].sort(
    (a, b) => scoring.scores[b] - scoring.scores[a] || list.parses[a].rank - list.parses[b].rank,
  );
  const base = current >= 0 ? current : list.parses.findIndex(({ rank }) => rank === 0);
  const alternative = order.find((n) => n !== base) ?? base;
  const scored = (n: number): Scored => ({
    score: scoring.scores[n],
    tree: list.parses[n].tree,
    explain: () => explainParse(scoring, n, n === base ? alternative : base),
  });
  const parses = order.map((n) => ({
    ...scored(n),
    candidate: usable[n],
    oldRank: list.parses[n].rank + 1,
    current: n === current,
  }));
  const evidence = evidenceOf(list);
  return {
    parses,
    current: parses.find((parse) => parse.current) ?? (current >= 0 ? scored(current) : undefined),
    evidence,
    message: [message, EVIDENCE_NOTES[evidence]].filter(Boolean).join(' ') || undefined,
  };
}
