// Finds what a conversion lost by counting the input and the output as read back, so that no table can go stale.
import type { Phrase, Sentence, Word } from '../../corpus/sentence';
import { formatCount } from '../../corpus/wording';
import type { BlockWith } from '../blocks';
import type { PlusWord } from '../conllu/columns';
import type { Content, Document } from '../document';
import type { IobLayout } from '../iob/layout';
import { rowsOf } from '../phrases/negra-rows';
import { hasCrossingBranches, isLeaf, nodesOf } from '../phrases/shape';

type Counter = (entry: Content) => number;

const inSentence =
  (count: (sentence: Sentence) => number | boolean | undefined): Counter =>
  ({ sentence }) =>
    Number((sentence && count(sentence)) ?? 0);
const inWords = (has: (word: Word) => unknown): Counter => inSentence(({ words }) => words.filter(has).length);
const inNodes = (has: (node: Phrase) => unknown): Counter =>
  inSentence(({ phrases }) => phrases && nodesOf(phrases).filter(has).length);

const METADATA = /^# ?(sent_id|text|score|global\.columns) ?=/;
const extraValues = ({ extra = [] }: PlusWord): string[] => extra.filter((value) => value !== '_');
const opensChunk = ({ misc = '' }: Word): boolean => misc.includes('Chunk=B-');

const SENTENCES = 'sentences';
const LINKS = 'links';
const PHRASES = 'phrases';

/** What is counted, and the larger thing whose total loss makes it not worth a mention. */
const COUNTED: [string, Counter, string?][] = [
  [SENTENCES, inSentence(() => 1)],
  ['translations', ({ translation }) => Number(Boolean(translation?.words.length))],
  ['sentence ids', inSentence(({ id }) => id !== undefined), SENTENCES],
  ['comments', inSentence(({ comments }) => comments?.filter((line) => !METADATA.test(line)).length), SENTENCES],
  ['original texts', inSentence(({ text }) => text !== undefined), SENTENCES],
  ['multiword tokens', inSentence(({ multiwordTokens }) => multiwordTokens?.length), SENTENCES],
  ['empty nodes', inSentence(({ emptyNodes }) => emptyNodes?.length), SENTENCES],
  ['lemmas', inWords((word) => word.lemma), SENTENCES],
  ['tags', inWords((word) => word.upos ?? word.xpos), SENTENCES],
  ['universal tags', inWords((word) => word.upos && word.xpos), 'tags'],
  ['morphological analyses', inWords((word) => word.feats ?? word.misc?.includes('Morph=')), SENTENCES],
  ['heads', inWords((word) => word.head !== undefined), SENTENCES],
  ['enhanced dependencies', inWords((word) => word.deps), SENTENCES],
  ['MISC values', inWords((word) => word.misc?.split('|').some((item) => !/^(SpaceAfter|NER)=/.test(item))), SENTENCES],
  ['values in extra columns', inSentence(({ words }) => words.flatMap(extraValues).length), SENTENCES],
  [PHRASES, inNodes((node) => !isLeaf(node) && node.category), SENTENCES],
  ['function labels', inNodes((node) => node.function), PHRASES],
  ['traces', inNodes((node) => node.trace), SENTENCES],
  ['phrase indices', inNodes((node) => node.coindex), PHRASES],
  ['sentences with crossing branches', inSentence(({ phrases }) => phrases && hasCrossingBranches(phrases)), PHRASES],
  ['chunks', inSentence(({ chunks, words }) => chunks?.length ?? words.filter(opensChunk).length), SENTENCES],
  ['candidates after the first, and all scores', ({ candidates = [] }) => candidates.slice(1).length, SENTENCES],
  [LINKS, ({ links = [] }) => links.length],
  ['marks of possible links', ({ links = [] }) => links.filter((link) => link.possible).length, LINKS],
  ['link confidences', ({ links = [] }) => links.filter((link) => link.strength !== undefined).length, LINKS],
];

const lost = (count: number, what: string): string[] => (count > 0 ? [`${what} (${formatCount(count)})`] : []);

const total = <T>(items: readonly T[], count: (item: T) => number): number =>
  items.reduce((sum, item) => sum + count(item), 0);

export function lossesBetween(before: Content[], after: Content[]): string[] {
  const gone = new Set<string>();
  const losses = COUNTED.flatMap(([what, count, whole]) => {
    const had = total(before, count);
    const kept = had && total(after, count);
    if (kept === 0) gone.add(what);
    return whole && gone.has(whole) ? [] : lost(had - kept, what);
  });
  const respelt = (side: 'sentence' | 'translation'): number =>
    total([...before.keys()], (n) => {
      const [old, fresh] = [before[n][side]?.words ?? [], after[n][side]?.words ?? []];
      return old.length === fresh.length ? old.filter((word, at) => word.form !== fresh[at].form).length : 0;
    });
  const spellings = before.length === after.length ? respelt('sentence') + respelt('translation') : 0;
  return [...losses, ...lost(spellings, 'the exact spelling of words with spaces or brackets')];
}

/** What a file holds that its reader passes over. */
export function unreadParts({ format, blocks, entries }: Document): string[] {
  const occurrences = (pattern: RegExp): number => total(blocks, ({ source }) => source.match(pattern)?.length ?? 0);
  const matches = (pattern: RegExp, what: string): string[] => lost(occurrences(pattern), what);
  switch (format.name) {
    case 'tiger':
      return [...matches(/<secedge\s/g, 'secondary edges'), ...matches(/<head[\s>]/g, 'corpus header')];
    case 'negra': {
      const edges = total(entries, ({ source }) => total(rowsOf(source), (row) => row.secondary.length >> 1));
      return [...lost(edges, 'secondary edges'), ...matches(/^#BOT\s/gm, 'header tables')];
    }
    case 'tmx':
      return [
        ...lost(occurrences(/<tuv\s/g) - 2 * entries.length, 'segments outside the pairs'),
        ...matches(/<(?:bpt|it|ph|ut|hi)[\s>]/g, 'inline markup'),
        ...matches(/<(?:prop|note)[\s>]/g, 'notes and properties'),
      ];
    case 'giza':
      return matches(/alignment score/g, 'alignment scores');
    case 'iob': {
      const layout = (blocks[0] as BlockWith<IobLayout> | undefined)?.layout;
      const used = layout ? layout.wordColumn + (layout.posColumn === undefined ? 2 : 3) : 0;
      return lost((layout?.width ?? 0) - used, 'other columns');
    }
    default:
      return [];
  }
}
