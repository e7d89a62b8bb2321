// What is usual in one corpus, with which each of its pairs is compared.
import { increment } from '../../../learn/collections';
import { alignPair, type AlignmentModel } from '../../../methods/align/aligner';
import { whyUnaligned } from '../../../methods/align/bitext';
import { type Alignment, type Link, type Pair, SIDES } from '../../../corpus/pair';
import { fitLogistic } from '../../../learn/logistic';
import { linkName } from '../../validation/links/link-problems';

export interface AlignmentProfile {
  /** A bias and the weight of `evidenceOf`, or none if the corpus is too small to tell translations from other pairs. */
  weights?: number[];
  /** Of the user's links, the share that the aligner contradicts. Of the aligner's, the share that the user lacks. */
  contradicted: number;
  lacking: number;
  /** Words that the user's file leaves without links as a rule, as one that links only content words does. */
  leftOut: Set<string>;
}

/** A pair with the aligner's own alignment, and the user's links if there are any. */
export interface LinkedPair {
  pair: Pair;
  alignment: Alignment;
  links?: readonly Link[];
}

/** The same score says more of a longer pair. */
export const evidenceOf = ({ pair, alignment }: LinkedPair): number =>
  alignment.score * Math.sqrt((pair.source.words.length + pair.target.words.length) / 25);

/** Some of the corpus's pairs are no translations, and must not define what one looks like. */
const NOISE = 0.02;
const SAMPLE = 600;
const LINKED_SAMPLE = 3000;
const FEWEST_PAIRS = 20;

const sampleOf = <T>(items: readonly T[], most: number): T[] =>
  items.filter((_, n) => n % Math.ceil(items.length / most) === 0);

const wordsOf = ({ source, target }: Pair, link: Link): string[] => [
  `0${source.words[link.source].form.toLowerCase()}`,
  `1${target.words[link.target].form.toLowerCase()}`,
];

const isMark = (form: string): boolean => /^\p{P}+$/u.test(form) && !/[%&#@§]/.test(form);

/** The aligner may pair a comma with a word that stands where it does, but nobody would ask for that link. */
const joinsMarkToWord = ({ source, target }: Pair, link: Link): boolean =>
  isMark(source.words[link.source].form) !== isMark(target.words[link.target].form);

/** Whether a file is not expected to have this link. */
export const isLeftOut = (leftOut: Set<string>, pair: Pair, link: Link): boolean =>
  joinsMarkToWord(pair, link) || wordsOf(pair, link).some((word) => leftOut.has(word));

function leftOutWords(pairs: readonly LinkedPair[]): Set<string> {
  const balances = new Map<string, number>();
  for (const { pair, alignment, links = [] } of pairs) {
    for (const link of alignment.links) {
      const isLinked = SIDES.map((side) => links.some((given) => given[side] === link[side]));
      wordsOf(pair, link).forEach((word, side) => increment(balances, word, isLinked[side] ? -2 : 1));
    }
  }
  return new Set([...balances].filter(([, balance]) => balance >= 3).map(([word]) => word));
}

/** The aligner is seldom wrong at this strength, in any language, so what differs is down to the file. */
export const SURE = 0.9;

function describeLinks(pairs: readonly LinkedPair[]): Pick<AlignmentProfile, 'contradicted' | 'lacking' | 'leftOut'> {
  const leftOut = leftOutWords(pairs);
  // The counts start as those of a fair file, for files of a few lines.
  let [given, contradicted, expected, lacking] = [50, 2, 50, 2];
  for (const { pair, alignment, links = [] } of pairs) {
    const names = new Set(links.map(linkName));
    const sure = alignment.links.filter((link) => (link.strength ?? 1) >= SURE && !isLeftOut(leftOut, pair, link));
    const absent = sure.filter((link) => !names.has(linkName(link)));
    const plausible = new Set(alignment.posteriors.map(linkName));
    for (const link of links.filter(({ possible }) => !possible)) {
      given++;
      const isMoved = absent.some(({ source, target }) => source === link.source || target === link.target);
      contradicted += Number(isMoved && !plausible.has(linkName(link)));
    }
    expected += sure.length;
    lacking += absent.length;
  }
  return { contradicted: contradicted / given, lacking: lacking / expected, leftOut };
}

/** Learns what a mismatched pair looks like in this corpus by making some: a source with another pair's target. */
export function profileAlignment(model: AlignmentModel, pairs: readonly LinkedPair[]): AlignmentProfile {
  const usable = pairs.filter(({ pair }) => whyUnaligned(pair) === undefined);
  const sample = sampleOf(usable, SAMPLE);
  const withLinks = usable.filter(({ links }) => links?.length);
  const profile = describeLinks(sampleOf(withLinks, LINKED_SAMPLE));
  if (sample.length < FEWEST_PAIRS) return profile;
  const mismatched = sample.map(({ pair: { source } }, n) => {
    const pair = { source, target: sample[(n + Math.floor(sample.length / 3)) % sample.length].pair.target };
    return { pair, alignment: alignPair(model, pair) };
  });
  const features = (linked: LinkedPair): number[] => [1, evidenceOf(linked)];
  const [bias, slope] = fitLogistic(mismatched.map(features), sample.map(features), NOISE);
  // Mismatches are rare, so the more the two kinds overlap, the more evidence a finding needs.
  const overlap =
    (mismatched.filter((linked) => bias + slope * evidenceOf(linked) < 0).length + 1.5) / mismatched.length;
  return { ...profile, weights: [bias - 1 - Math.min(3.6, 60 * Math.max(0, overlap - 0.03)), slope] };
}
