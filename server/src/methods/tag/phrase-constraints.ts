// What a translation's noun phrases say about each target word. Unlike the widest span of a phrase's links, this lets
// one source phrase become several, as "health minister" does in "ministre de la santé".
import type { Link } from '../../corpus/pair';
import type { Chunk } from '../../corpus/sentence';
import { tagsOfChunks } from '../../formats/iob/tags';
import { rowIn } from '../../learn/collections';
import { sum } from '../../learn/numeric';

export interface TaggedWords {
  forms: string[];
  tags: string[];
}

export interface ChunkedWords extends TaggedWords {
  chunks: Chunk[];
}

/** A target sentence with the noun phrases of its translation. */
export interface ChunkedPair {
  target: TaggedWords;
  phrases: Chunk[];
  links: Link[];
  score: number;
}

export const NOUN_PHRASE_LABELS = ['O', 'B-NP', 'I-NP'];
const [OUTSIDE, BEGINS, CONTINUES] = NOUN_PHRASE_LABELS.keys();

/** How well a label fits that a sure link speaks against. */
const CONTRADICTED = 0.03;
/** How well a modifier fits into a phrase when it is cut off from every noun. */
const HEADLESS = 0.01;
/** The weight of what two tags in a row do in the source, whose word order is only a hint. */
const SOURCE_ORDER = 0.3;
/** A word is taken to end a phrase when its tag is outside this often, and its link does not say otherwise. */
const SURELY = 0.9;
/** A determiner without a noun is a pronoun. */
const HEADS = new Set(['NOUN', 'PROPN', 'PRON', 'NUM', 'DET']);

/** Punctuation is shared between languages, and a hyphen does not behave like a comma. */
const kindsOf = ({ forms, tags }: TaggedWords): string[] => tags.map((tag, n) => (forms[n] === '-' ? '-' : tag));

/** For each target word, how well each label fits its own link and that of the word before it. */
export function linkEvidence({ target, phrases, links }: Omit<ChunkedPair, 'score'>): number[][] {
  const strengths = target.forms.map(() => 0);
  const owners = target.forms.map(() => -1);
  for (const { source, target: word, strength = 1 } of links) {
    if (strength < strengths[word]) continue;
    strengths[word] = strength;
    owners[word] = phrases.findIndex(({ from, to }) => source >= from && source < to);
  }
  // A hyphen within a compound has no translation of its own.
  target.forms.forEach((form, n) => {
    if (form !== '-' || !(owners[n - 1] >= 0) || owners[n - 1] !== owners[n + 1]) return;
    owners[n] = owners[n - 1];
    strengths[n] = Math.min(strengths[n - 1], strengths[n + 1]);
  });
  return owners.map((owner, n) => {
    const fits = [1, 1, 1];
    const against = CONTRADICTED ** strengths[n];
    if (owner < 0) fits[BEGINS] = fits[CONTINUES] = against;
    else {
      fits[OUTSIDE] = against;
      if (n > 0) fits[owners[n - 1] === owner ? BEGINS : CONTINUES] = against ** strengths[n - 1];
    }
    return fits;
  });
}

/** Gives the function that weighs each label of each word by its links, and by what its tag allows in the source. */
export function phraseConstraints(sourceTreebank: readonly ChunkedWords[]): (pair: ChunkedPair) => Float32Array {
  const counts = new Map<string, Float64Array>();
  for (const sentence of sourceTreebank) {
    const tags = kindsOf(sentence);
    tagsOfChunks(sentence.chunks, tags.length).forEach((name, n) => {
      const label = Math.max(NOUN_PHRASE_LABELS.indexOf(name), OUTSIDE);
      rowIn(counts, tags[n], 3)[label]++;
      rowIn(counts, `${tags[n - 1]} ${tags[n]}`, 3)[label]++;
    });
  }
  const shares = new Map([...counts].map(([key, row]) => [key, row.map((count) => (count + 1) / (sum(row) + 3))]));
  return (pair) => {
    const tags = kindsOf(pair.target);
    const outside = tags.map((tag) => shares.get(tag)?.[OUTSIDE] ?? 0.5);
    const evidence = linkEvidence(pair);
    const breaks = (n: number): boolean =>
      !(outside[n] < SURELY || evidence[n]?.[OUTSIDE] * outside[n] < (1 - outside[n]) * evidence[n]?.[BEGINS]);
    // A modifier that is cut off from every noun is in no base phrase.
    const reachesNoun = (n: number, step: number): boolean =>
      !breaks(n) && (HEADS.has(tags[n]) || reachesNoun(n + step, step));
    const allowed = new Float32Array(3 * tags.length);
    evidence.forEach((fits, n) => {
      const inside = (1 - outside[n]) * (reachesNoun(n, 1) || reachesNoun(n, -1) ? 1 : HEADLESS);
      const pairShares = shares.get(`${tags[n - 1]} ${tags[n]}`) ?? [1, 1, 1];
      const within = Math.max(pairShares[BEGINS], pairShares[CONTINUES]);
      allowed[3 * n + OUTSIDE] = fits[OUTSIDE] * outside[n];
      for (const label of [BEGINS, CONTINUES])
        allowed[3 * n + label] = fits[label] * inside * (pairShares[label] / within) ** SOURCE_ORDER;
    });
    return allowed;
  };
}
