// What the words of a translation say about a word's entity type, learned from unannotated pairs.
// A word's state is its look and its type. The sign that it gets from the translation is the type of the linked word, or
// that word's look if it is in no entity. Expectation maximisation finds how likely each sign is in each state, and so
// learns where two languages differ: "French" is no entity, though its translation may always be one.
import type { Link } from '../corpus/pair';
import { type Chunk, formsOf, type Sentence } from '../corpus/sentence';
import { type Chain, marginalsOf } from '../learn/chain';
import { isCapitalised, opensSentence } from '../tag/entities/features';
import { labelsOf, typeOfLabel } from '../tag/entities/labels';
import { entityChain, type EntityTagger } from '../tag/entities/tagger';

/** One sentence as its tagger sees it alone. */
export interface Reading {
  chain: Chain;
  /** The number of entity types, and one for no entity. */
  width: number;
  /** Probabilities at `word * width + type`. */
  types: Float32Array;
  looks: Uint8Array;
}

/** At `state * signs + sign`: how much more likely the sign is in that state than anywhere. */
export type Ratios = Float32Array;

const LOOKS = 12;
const OVERRULING = 50;
/** Below 1, because the two taggers' mistakes are not independent, and nor are the words of one name. */
const WEIGHT = 0.6;
const PASSES = 4;
/** Counts borrowed from the type as a whole by each of its states, and from all words by each type. */
const SMOOTHING = 10;

function casingOf(forms: readonly string[], word: number): number {
  const form = forms[word];
  if (!isCapitalised(form)) return /\p{Lo}/u.test(form) ? 0 : 1;
  if (form.includes('-')) return 2;
  return opensSentence(forms, word) ? 3 : form === form.toUpperCase() ? 4 : 5;
}

/** The words that a treebank shows to be outside entities as a rule. */
export function commonWordsOf(treebank: readonly Sentence[]): Set<string> {
  const votes = new Map<string, number>();
  for (const { words, chunks = [] } of treebank) {
    words.forEach(({ form }, word) => {
      const isName = chunks.some(({ from, to }) => from <= word && word < to);
      votes.set(form, (votes.get(form) ?? 0) + (isName ? -2 : 1));
    });
  }
  return new Set([...votes].flatMap(([form, sum]) => (sum > 1 ? form : [])));
}

/** `known` entities overrule the tagger. */
export function readingOf(
  tagger: EntityTagger,
  commonWords: ReadonlySet<string>,
  sentence: Sentence,
  known?: Chunk[],
): Reading {
  const chain = entityChain(tagger, sentence);
  if (known)
    labelsOf(known, chain.length, tagger.types).forEach(
      (label, word) => (chain.scores[word * chain.labels + label] += OVERRULING),
    );
  const width = tagger.types.length + 1;
  const types = new Float32Array(chain.length * width);
  marginalsOf(chain).marginals.forEach((row, word) => {
    for (let label = 0; label < row.length; label++) types[word * width + typeOfLabel(label)] += row[label];
  });
  const forms = formsOf(sentence);
  const looks = Uint8Array.from(forms, (form, word) => 2 * casingOf(forms, word) + Number(commonWords.has(form)));
  return { chain, width, types, looks };
}

/** Each sign comes once for linked words, and once for the translation's unlinked words, which an unlinked word sees. */
const signCount = ({ width }: Reading): number => 2 * (LOOKS + width);

/** At `word * signs + sign`, for the targets of the links. A word's signs add up to 1. */
function signsOf(length: number, translation: Reading, links: readonly Link[]): Float32Array {
  const { width, types, looks } = translation;
  const count = signCount(translation);
  const signs = new Float32Array(length * count);
  const add = (to: Float32Array, at: number, source: number, share: number): void => {
    to[at + looks[source]] += share * types[source * width];
    for (let type = 1; type < width; type++) to[at + LOOKS + type] += share * types[source * width + type];
  };
  const linked = new Float32Array(length);
  const free = new Float32Array(looks.length).fill(1);
  for (const { source, target, strength = 1 } of links) {
    linked[target] += strength;
    free[source] = Math.max(0.001, free[source] - strength);
  }
  for (const { source, target, strength = 1 } of links) {
    add(signs, target * count, source, strength / Math.max(1, linked[target]));
  }
  const loose = new Float32Array(count / 2);
  const allFree = free.reduce((sum, share) => sum + share, 0);
  free.forEach((share, source) => add(loose, 0, source, share / allFree));
  if (allFree === 0) loose[LOOKS] = 1;
  linked.forEach((share, word) => {
    for (let sign = 0; share < 1 && sign < loose.length; sign++) {
      signs[word * count + loose.length + sign] = (1 - share) * loose[sign];
    }
  });
  return signs;
}

function ratiosOf(counts: Float64Array, width: number, signs: number): Ratios {
  const smoothed = (isCounted: (state: number) => boolean, prior: number[]): number[] => {
    const sums = prior.map((share) => SMOOTHING * share);
    counts.forEach((count, at) => (sums[at % signs] += isCounted(Math.floor(at / signs)) ? count : 0));
    const total = sums.reduce((sum, each) => sum + each);
    return sums.map((sum) => sum / total);
  };
  const anywhere = smoothed(() => true, new Array<number>(signs).fill(1 / signs));
  const ratios = new Float32Array(counts.length);
  for (let type = 0; type < width; type++) {
    const inType = smoothed((state) => state % width === type, anywhere);
    for (let own = type; own < LOOKS * width; own += width) {
      smoothed((state) => state === own, inType).forEach((share, sign) => {
        ratios[own * signs + sign] = share / anywhere[sign];
      });
    }
  }
  return ratios;
}

function fitOf(ratios: Ratios, state: number, signs: Float32Array, word: number, count: number): number {
  let sum = 0;
  for (let sign = 0; sign < count; sign++) sum += signs[word * count + sign] * ratios[state * count + sign];
  return sum;
}

/** Learns what each pair's `source` says of its `target`. There is at least one pair. */
export function learnRatios(pairs: readonly { source: Reading; target: Reading; links: readonly Link[] }[]): Ratios {
  const [{ width }, count] = [pairs[0].target, signCount(pairs[0].source)];
  const seen = pairs.map(({ source, target, links }) => signsOf(target.looks.length, source, links));
  let ratios: Ratios = new Float32Array(LOOKS * width * count).fill(1);
  for (let pass = 0; pass < PASSES; pass++) {
    const counts = new Float64Array(ratios.length);
    pairs.forEach(({ target: { looks, types } }, n) => {
      const signs = seen[n];
      for (let word = 0; word < looks.length; word++) {
        const first = looks[word] * width;
        let total = 0;
        for (let type = 0; type < width; type++) {
          total += types[word * width + type] * fitOf(ratios, first + type, signs, word, count);
        }
        for (let type = 0; type < width; type++) {
          const share = types[word * width + type] / total;
          for (let sign = 0, at = (first + type) * count; sign < count; sign++, at++) {
            counts[at] += share * signs[word * count + sign] * ratios[at];
          }
        }
      }
    });
    ratios = ratiosOf(counts, width, count);
  }
  return ratios;
}

/** The target's chain, with what the source says added to its scores. */
export function informedChain(ratios: Ratios, source: Reading, target: Reading, links: readonly Link[]): Chain {
  const { chain, looks, width } = target;
  const [signs, count] = [signsOf(looks.length, source, links), signCount(source)];
  const scores = chain.scores.slice();
  const fits = new Float64Array(width);
  looks.forEach((look, word) => {
    for (let type = 0; type < width; type++)
      fits[type] = Math.log(fitOf(ratios, look * width + type, signs, word, count));
    for (let label = 0; label < chain.labels; label++)
      scores[word * chain.labels + label] += WEIGHT * fits[typeOfLabel(label)];
  });
  return { ...chain, scores };
}
