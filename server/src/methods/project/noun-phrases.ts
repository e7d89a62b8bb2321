// Base noun phrases, and their projection over links (Yarowsky and Ngai 2001).
import type { Link } from '../../corpus/pair';
import {
  baseRelation,
  type Chunk,
  hasHeads,
  overlap,
  type Phrase,
  ROOT,
  type Sentence,
  type Word,
  wordsIn,
} from '../../corpus/sentence';
import { getOrAdd } from '../../learn/collections';

export interface NounPhrase extends Chunk {
  head: number;
}

const NOMINAL = new Set(['NOUN', 'PROPN', 'PRON', 'NUM']);
const INSIDE = new Set(['det', 'amod', 'nummod', 'compound', 'flat', 'fixed', 'clf', 'goeswith']);

function joinsHead(words: readonly Word[], n: number): boolean {
  const { head = ROOT, deprel = '', upos } = words[n];
  if (head === ROOT) return false;
  const relation = baseRelation(deprel);
  if (relation === 'advmod') return baseRelation(words[head].deprel ?? '') === 'amod';
  return INSIDE.has(relation) || (deprel === 'nmod:poss' && upos === 'PRON');
}

function fromDependencies(words: readonly Word[]): NounPhrase[] {
  const owners = words.map((_, n) => {
    let top = n;
    for (let steps = 0; steps < words.length && joinsHead(words, top); steps++) top = words[top].head as number;
    return top;
  });
  const phrases: NounPhrase[] = [];
  words.forEach(({ upos = '' }, head) => {
    if (owners[head] !== head || !NOMINAL.has(upos)) return;
    const reach = (step: number): number => {
      let at = head;
      while (owners[at + step] === head || (words[at + step]?.form === '-' && owners[at + 2 * step] === head)) {
        at += step;
      }
      return at;
    };
    phrases.push({ type: 'NP', from: reach(-1), to: reach(1) + 1, head });
  });
  return phrases;
}

function fromPhrases(top: Phrase): NounPhrase[] {
  const phrases: NounPhrase[] = [];
  const visit = ({ word, category, children }: Phrase): number[] => {
    if (word !== undefined) return [word];
    const before = phrases.length;
    const words = children.flatMap(visit).sort((a, b) => a - b);
    const [from, to] = [words[0], words[words.length - 1] + 1];
    if (/^(WH)?NP$/.test(category) && phrases.length === before && to - from === words.length) {
      phrases.push({ type: 'NP', from, to, head: to - 1 });
    }
    return words;
  };
  visit(top);
  return phrases.sort((a, b) => a.from - b.from);
}

/** The noun phrases that hold no other, left to right, from a dependency tree, a phrase tree or chunks. */
export function baseNounPhrases(sentence: Sentence): NounPhrase[] {
  if (hasHeads(sentence)) return fromDependencies(sentence.words);
  if (sentence.phrases) return fromPhrases(sentence.phrases);
  return (sentence.chunks ?? []).filter(({ type }) => type === 'NP').map((chunk) => ({ ...chunk, head: chunk.to - 1 }));
}

export interface ProjectedPhrase extends Chunk {
  /** The source phrase. */
  source: Chunk;
  links: Link[];
  /** The mean strength of the links, times the share of the span's words that they reach. */
  confidence: number;
}

export interface PhraseProjection {
  /** Every source phrase that has a link, in source order. Conflicting ones overlap. */
  phrases: ProjectedPhrase[];
  /** Phrases that overlap, which most likely means a wrong link. */
  conflicts: [ProjectedPhrase, ProjectedPhrase][];
}

/** Each phrase becomes the widest span of its links, and takes in a determiner just before it if those are known. */
export function projectNounPhrases(
  sourcePhrases: readonly Chunk[],
  links: readonly Link[],
  isDeterminer: (targetWord: number) => boolean = () => false,
): PhraseProjection {
  const places = new Map<number, number[]>();
  links.forEach(({ source }, at) => getOrAdd(places, source, () => []).push(at));
  const phrases = sourcePhrases.flatMap((source): ProjectedPhrase[] => {
    const own = wordsIn(source)
      .flatMap((word) => places.get(word) ?? [])
      .sort((a, b) => a - b)
      .map((at) => links[at]);
    if (own.length === 0) return [];
    const reached = [...new Set(own.map((link) => link.target))].sort((a, b) => a - b);
    const [from, to] = [reached[0], reached[reached.length - 1] + 1];
    const strength = own.reduce((sum, link) => sum + (link.strength ?? 1), 0) / own.length;
    return [{ type: source.type, from, to, source, links: own, confidence: (strength * reached.length) / (to - from) }];
  });
  for (const phrase of phrases) {
    if (phrase.from > 0 && !isDeterminer(phrase.from) && isDeterminer(phrase.from - 1)) phrase.from--;
  }
  return {
    phrases,
    // Every two phrases are compared, and few callers ask.
    get conflicts() {
      return phrases.flatMap((phrase, n): PhraseProjection['conflicts'] =>
        phrases.filter((other, k) => k > n && overlap(phrase, other)).map((other) => [phrase, other]),
      );
    },
  };
}

/** Left to right, without any phrase of which an earlier one in the list has a part. */
export function withoutOverlaps<T extends Chunk>(phrases: readonly T[]): T[] {
  const kept: T[] = [];
  const taken = new Set<number>();
  for (const phrase of phrases) {
    const words = wordsIn(phrase);
    if (words.some((word) => taken.has(word))) continue;
    for (const word of words) taken.add(word);
    kept.push(phrase);
  }
  return kept.sort((a, b) => a.from - b.from);
}
