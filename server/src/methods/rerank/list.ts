// An N-best list as features see it. Parses share most of their arcs and phrases, so each is measured once.
import { baseRelation, type Candidate, ROOT, type Sentence, type Stretch } from '../../corpus/sentence';
import type { TagSet } from '../../corpus/tagsets';
import { type Tree, treeOf } from '../../corpus/tree';
import { getOrAdd } from '../../learn/collections';
import { softmax } from '../../learn/numeric';
import { characterOffsets, type Translation } from './translation';

/** How much of the list has a part: by the parser's probabilities, and by a count of parses. */
export interface Support {
  probability: number;
  votes: number;
}

/** A word with its head word. In a phrase tree, that is where the word's highest phrase is attached. */
export interface Arc {
  tree: Tree;
  dependent: number;
  head: number;
  /** The relation, or the labels of the phrase and of its parent. */
  label: string;
  /** For the attachment, whatever its label. */
  support: Support;
  labelSupport: Support;
}

/** A phrase or subtree with its children. */
export interface Family {
  tree: Tree;
  node: number;
}

/** A phrase or subtree, whatever is inside it. */
export interface Span extends Family, Stretch {
  support: Support;
}

export interface Parts {
  arcs: Arc[];
  spans: Span[];
  families: Family[];
}

export interface Parse {
  tree: Tree;
  /** How far the parser's score is below the best, and its rank from 0. */
  scoreGap: number;
  rank: number;
  /** Indices into the list's parts. */
  parts: Record<keyof Parts, number[]>;
}

export interface List extends Parts {
  parses: Parse[];
  tagSet: TagSet;
  characters: number[];
  /** In lower case. */
  forms: string[];
  translation?: Translation;
}

/** A node's label without what is particular to one treebank: its relation, or else its class. */
export function categoryOf({ kind, nodes }: Tree, node: number): string {
  if (node === ROOT) return 'top';
  return kind === 'dependencies' && nodes[node].children.length ? baseRelation(nodes[node].label) : nodes[node].class;
}

/** Scores further below the best than this all mean "hopeless", which keeps minus infinity out of the sums. */
const LARGEST_SCORE_GAP = 1e4;

function interner<T>(items: T[]): (key: string, make: () => T) => number {
  const known = new Map<string, number>();
  return (key, make) => getOrAdd(known, key, () => items.push(make()) - 1);
}

/** `unscored` becomes the last parse. The parser did not score it, so it has no vote and no score gap. */
export function listOf(candidates: Candidate[], tagSet: TagSet, translation?: Translation, unscored?: Sentence): List {
  const best = candidates.reduce((most, { score }) => Math.max(most, score), -Infinity);
  const scoreGaps = candidates.map(({ score }) => (score === best ? 0 : Math.min(best - score, LARGEST_SCORE_GAP)));
  const ranks: number[] = [];
  [...scoreGaps.keys()].sort((a, b) => scoreGaps[a] - scoreGaps[b]).forEach((n, rank) => (ranks[n] = rank));
  const probabilities = softmax(scoreGaps.map((scoreGap) => -scoreGap));

  const parts: Parts = { arcs: [], spans: [], families: [] };
  const [arcIndex, spanIndex, familyIndex] = [interner(parts.arcs), interner(parts.spans), interner(parts.families)];
  const supports = new Map<string, Support>();
  const supportOf = (key: string): Support => getOrAdd(supports, key, () => ({ probability: 0, votes: 0 }));

  const parseOf = (sentence: Sentence, scoreGap: number, rank: number): Parse => {
    const tree = treeOf(sentence, tagSet);
    const { nodes, heads, projections, words, kind } = tree;
    const own: Parse['parts'] = { arcs: [], spans: [], families: [] };
    heads.forEach((head, dependent) => {
      const { label: child, parent } = nodes[projections[dependent]];
      const label = kind === 'phrases' ? `${child}^${nodes[parent]?.label ?? ''}` : child;
      const key = `${dependent} ${head} ${label}`;
      const make = (): Arc => ({
        tree,
        dependent,
        head,
        label,
        support: supportOf(`${dependent}>${head}`),
        labelSupport: supportOf(key),
      });
      own.arcs.push(arcIndex(`${key} ${nodes[dependent].label} ${nodes[head]?.label}`, make));
    });
    for (let node = words.length; node < nodes.length; node++) {
      const { label, from, to, head, children } = nodes[node];
      const bracket = `${from}-${to} ${kind === 'phrases' ? label : ''}`;
      let key = `${from} ${to} ${head} ${label} ${nodes[head].label}`;
      own.spans.push(spanIndex(key, () => ({ tree, node, from, to, support: supportOf(bracket) })));
      key += nodes[nodes[node].parent]?.label;
      for (const child of children) key += `${nodes[child].label}${nodes[child].head} `;
      own.families.push(familyIndex(key, () => ({ tree, node })));
    }
    return { tree, scoreGap, rank, parts: own };
  };

  const parses = candidates.map(({ sentence }, n) => parseOf(sentence, scoreGaps[n], ranks[n]));
  for (const [parse, { parts: own }] of parses.entries()) {
    const vote = (support: Support): void => {
      support.probability += probabilities[parse];
      support.votes += 1 / candidates.length;
    };
    for (const n of own.arcs) {
      vote(parts.arcs[n].support);
      vote(parts.arcs[n].labelSupport);
    }
    for (const n of own.spans) vote(parts.spans[n].support);
  }
  if (unscored) parses.push(parseOf(unscored, 0, 0));
  const { words } = candidates[0].sentence;
  const forms = words.map(({ form }) => form.toLowerCase());
  return { ...parts, parses, tagSet, characters: characterOffsets(words), forms, translation };
}
