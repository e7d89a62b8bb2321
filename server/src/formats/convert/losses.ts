// Finds what a conversion lost by counting the input and the output as read back, so that no table can go stale.
import type { Phrase, Sentence, Word } from '../../corpus/sentence';
import { formatCount } from '../../corpus/wording';
import type { PlusWord } from '../conllu/columns';
import type { Content } from '../document';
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
  ['candidates after the first', ({ candidates = [] }) => candidates.slice(1).length, SENTENCES],
  ['scores', ({ candidates = [] }) => candidates.length, SENTENCES],
  [LINKS, ({ links = [] }) => links.length],
  ['marks of possible links', ({ links = [] }) => links.filter((link) => link.possible).length, LINKS],
  ['link confidences', ({ links = [] }) => links.filter((link) => link.strength !== undefined).length, LINKS],
];

export const total = <T>(items: readonly T[], count: (item: T) => number): number =>
  items.reduce((sum, item) => sum + count(item), 0);

const gluedIn = ({ words, multiwordTokens = [] }: Sentence): number =>
  [...words, ...multiwordTokens].filter(({ misc }) => misc?.includes('SpaceAfter=No')).length;

/** What may still be there, but changed. */
const COMPARED: [string, (old: Sentence, fresh: Sentence) => number][] = [
  [
    'word boundaries in sentences',
    (old, fresh) => Number(old.words.length > 0 && old.words.length !== fresh.words.length),
  ],
  [
    'the exact spelling of words that the format cannot hold',
    ({ words }, fresh) =>
      words.length === fresh.words.length ? words.filter(({ form }, at) => form !== fresh.words[at].form).length : 0,
  ],
  ['SpaceAfter', (old, fresh) => (fresh.text === undefined && gluedIn(fresh) === 0 ? gluedIn(old) : 0)],
  ['the spelling of sentence ids', (old, fresh) => Number(Boolean(old.id && fresh.id && old.id !== fresh.id))],
];

/** A kind of thing, and how many there are. */
export type Count = [what: string, count: number];

/** Adds up what the batches of one conversion lose. */
export class Losses {
  private readonly counts = COUNTED.map(() => ({ had: 0, kept: 0 }));
  private readonly others = new Map<string, number>();

  add(counts: Count[]): void {
    for (const [what, count] of counts) this.others.set(what, (this.others.get(what) ?? 0) + count);
  }

  compare(before: Content[], after: Content[]): void {
    const hasPairs = after.some(({ translation }) => translation);
    const [old, fresh] = [before, after].map((entries) =>
      hasPairs ? entries.flatMap((entry) => [entry, { sentence: entry.translation }]) : entries,
    );
    COUNTED.forEach(([, count], n) => {
      const had = total(old, count);
      this.counts[n].had += had;
      this.counts[n].kept += had && total(fresh, count);
    });
    if (old.length !== fresh.length) return;
    const pairs = old.flatMap(({ sentence }, n) =>
      sentence && fresh[n].sentence ? [[sentence, fresh[n].sentence]] : [],
    );
    this.add(COMPARED.map(([what, changed]) => [what, total(pairs, ([one, other]) => changed(one, other))]));
  }

  /** Each with its count. */
  list(): string[] {
    const gone = new Set(COUNTED.filter((_, n) => this.counts[n].kept === 0).map(([what]) => what));
    const counted = COUNTED.flatMap(([what, , whole], n): Count[] =>
      whole && gone.has(whole) ? [] : [[what, this.counts[n].had - this.counts[n].kept]],
    );
    return [...counted, ...this.others].flatMap(([what, count]) =>
      count > 0 ? `${what} (${formatCount(count)})` : [],
    );
  }
}
