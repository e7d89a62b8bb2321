// The noise-robust estimate of P(tag | word) from projected tags (Yarowsky and Ngai 2001).
import { increment, rowIn } from '../../learn/collections';
import { normalised, sum } from '../../learn/numeric';
import { positionTag, type ProjectedTag } from '../project/tags';

/** A target sentence with the tags that its translation gave it. */
export interface ProjectedSentence {
  forms: string[];
  tags: (ProjectedTag | undefined)[];
  /** The aligner's score for the pair. */
  score: number;
}

/** The fine tags, and the core tag of each. */
export interface Inventory {
  tags: string[];
  cores: string[];
}

/** The share of its probability that the second most frequent tag keeps. */
const SECOND_TAG = 0.5;
/** The weight of the estimate from one-to-one links, against that from all links. */
const ONE_TO_ONE = 0.7;

function topTwo<Key>(shares: [Key, number][]): [Key, number][] {
  const total = shares.reduce((all, [, share]) => all + share, 0);
  const [first, second] = shares.filter(([, share]) => share > 0).sort((a, b) => b[1] - a[1]);
  if (!second) return first ? [[first[0], 1]] : [];
  const kept = (SECOND_TAG * second[1]) / total;
  return [
    [first[0], 1 - kept],
    [second[0], kept],
  ];
}

/** Keeps a word's two likeliest core tags, and the two likeliest fine tags of each, and favours the first. */
export function sharpened(row: Float64Array, cores: readonly string[]): Float64Array {
  const fine = new Map<string, [number, number][]>();
  row.forEach((share, tag) => {
    if (share > 0) fine.set(cores[tag], [...(fine.get(cores[tag]) ?? []), [tag, share]]);
  });
  const result = new Float64Array(row.length);
  const totals = [...fine.values()].map((tags): [typeof tags, number] => [tags, tags.reduce((a, b) => a + b[1], 0)]);
  for (const [tags, mass] of topTwo(totals)) for (const [tag, share] of topTwo(tags)) result[tag] = mass * share;
  return result;
}

function eachLinked(corpus: readonly ProjectedSentence[], visit: (form: string, tag: ProjectedTag) => void): void {
  for (const { forms, tags } of corpus) tags.forEach((tag, n) => tag && visit(forms[n], tag));
}

export function lexicalPrior(
  corpus: readonly ProjectedSentence[],
  { tags, cores }: Inventory,
): Map<string, Float64Array> {
  const table = (): Map<string, Float64Array> => new Map();
  const [oneToOne, all, meanings] = [table(), table(), table()];
  eachLinked(corpus, (form, { tag, oneToOne: alone }) => {
    if (alone) rowIn(oneToOne, form, tags.length)[tags.indexOf(tag)]++;
  });
  for (const [form, row] of oneToOne) oneToOne.set(form, normalised(row));
  // What a position tag stands for is learned from its words: NOUN_a is mostly a determiner in French.
  eachLinked(corpus, (form, projected) => {
    if (projected.position === undefined) return;
    const meaning = rowIn(meanings, positionTag(projected), tags.length);
    oneToOne.get(form)?.forEach((share, tag) => (meaning[tag] += share));
  });
  for (const [name, row] of meanings) meanings.set(name, normalised(row));
  eachLinked(corpus, (form, projected) => {
    const [row, meaning] = [rowIn(all, form, tags.length), meanings.get(positionTag(projected))];
    if (meaning && sum(meaning) > 0) meaning.forEach((share, tag) => (row[tag] += share));
    else row[tags.indexOf(projected.tag)]++;
  });
  for (const [form, row] of all) {
    const clean = oneToOne.get(form);
    const blend = normalised(row).map((share, tag) => (1 - ONE_TO_ONE) * share + ONE_TO_ONE * (clean?.[tag] ?? 0));
    all.set(form, sharpened(blend, cores));
  }
  return all;
}

/** Bayes' rule: with each word's own frequency, the prior becomes counts from which P(word | tag) follows. */
export function countsFromPrior(
  prior: Map<string, Float64Array>,
  corpus: readonly ProjectedSentence[],
): Map<string, Float64Array> {
  const frequencies = new Map<string, number>();
  for (const { forms } of corpus) for (const form of forms) increment(frequencies, form);
  return new Map([...prior].map(([form, row]) => [form, row.map((share) => share * (frequencies.get(form) ?? 0))]));
}
