// What one side of a corpus usually does, counted so that any one sentence can be left out while it is judged.
import { ROOT } from '../../corpus/sentence';
import { hashText } from '../../learn/hash';
import { addTo, type Count, emptyTally, type Tally, without } from '../../learn/tally';
import { countArcs, type LeafTags } from './arc-counts';
import { type Case, identityOf, packed, sampleOf, unpacked, type View, viewOf } from './case';
import { countCrossings } from './crossings';
import { countRelations, relationEntry, type RelationEntry } from './relations';
import { countTags } from './tag-counts';

export interface TagEntry {
  name: string;
  hash: number;
  /** The universal tag that it stands for, with its hash: what a translation would project. */
  universal: string;
  universalHash: number;
  share: number;
}

export interface Usage {
  tally: Tally;
  words: number;
  /** Arcs take far more memory than tags, so a large corpus has them counted in one sentence out of this many. */
  arcStride: number;
  /** Most frequent first. */
  tags: TagEntry[];
  leafTags: LeafTags;
  relations: RelationEntry[];
  /** The sentences as they were counted, by identity. Strings pass between threads far faster than objects. */
  counted: Map<number, string>;
}

/** Rarer labels than these many are never proposed. */
const MOST_LABELS = 80;

const MOST_WORDS = 600_000;
const MOST_WORDS_WITH_ARCS = 80_000;

function countAll({ arcStride, leafTags }: Usage, view: View, count: Count): void {
  countTags(view, count);
  if (identityOf(view) % arcStride === 0) countArcs(leafTags, view, count);
  countRelations(view, count);
  countCrossings(view, count);
}

function commonest(labels: (string | undefined)[]): [string, number][] {
  const counts = new Map<string, number>();
  for (const label of labels) if (label !== undefined) counts.set(label, (counts.get(label) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).slice(0, MOST_LABELS);
}

export function tagEntry(name: string, universal: string, share: number): TagEntry {
  return { name, hash: hashText(name), universal, universalHash: hashText(universal), share };
}

/** Below this many dependents for each word, a tag is a leaf's. */
const LEAF_DEPENDENTS = 0.12;

function leafTagsOf(cases: Case[]): LeafTags {
  const heads = new Map(commonest(cases.flatMap(({ words }) => words.map(({ head = ROOT }) => words[head]?.upos))));
  const leaves = commonest(cases.flatMap(({ words }) => words.map(({ upos }) => upos))).filter(
    ([tag, times]) => (heads.get(tag) ?? 0) + 1 < LEAF_DEPENDENTS * times,
  );
  return new Set(leaves.map(([tag]) => hashText(tag)));
}

export function learnUsage(cases: Case[], universalOf: (tag: string) => string): Usage {
  const sample = sampleOf(cases, MOST_WORDS);
  const words = sample.flatMap((item) => item.words);
  const usage: Usage = {
    tally: emptyTally(),
    counted: new Map(),
    words: words.length,
    arcStride: Math.ceil(words.length / MOST_WORDS_WITH_ARCS),
    tags: commonest(words.map(({ upos }) => upos)).map(([name, times]) =>
      tagEntry(name, universalOf(name), times / words.length),
    ),
    leafTags: leafTagsOf(sample),
    relations: commonest(words.map(({ deprel }) => deprel)).map(([name]) => relationEntry(name)),
  };
  for (const item of sample) {
    usage.counted.set(identityOf(item), packed(item));
    countAll(usage, viewOf(item), (key, amount) => addTo(usage.tally, key, amount));
  }
  return usage;
}

/** Runs `judge` while the counts hold nothing of this sentence, in whatever version they had it. */
export function leavingOut<T>(usage: Usage, view: View, judge: () => T): T {
  const stored = usage.counted.get(identityOf(view));
  if (stored === undefined) return judge();
  const own = stored === packed(view) ? view : viewOf(unpacked(stored));
  return without(usage.tally, (count) => countAll(usage, own, count), judge);
}
