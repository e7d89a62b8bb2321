// The noun-phrase bracketer of Yarowsky and Ngai (2001): transformation-based learning from filtered projections.
import { Refusal } from '../../corpus/refusal';
import type { Chunk } from '../../corpus/sentence';
import { chunksOfTags, tagsOfChunks } from '../../formats/iob/tags';
import { rowIn } from '../../learn/collections';
import { hashText } from '../../learn/hash';
import { argmax } from '../../learn/numeric';
import {
  applyTransformations,
  type LayeredText,
  learnTransformations,
  PADDING,
  type Template,
  type Transformation,
} from '../../learn/transformations';
import { projectNounPhrases } from '../project/noun-phrases';
import { type ChunkedPair, NOUN_PHRASE_LABELS as LABELS, type TaggedWords } from './phrase-constraints';
import { bestShare } from './yarowsky-ngai';

export interface Bracketer {
  /** The label that each tag starts with. */
  usual: Map<string, number>;
  rules: Transformation[];
}

const BEST_ALIGNED = 0.75;
const MOST_SENTENCES = 10_000;
const REACH = 2;

/** Words, tags and labels near the position, after Ramshaw and Marcus. */
export const TEMPLATES = [
  't0, t-1, t1, t-1 t0, t0 t1, t-1 t1, t-2 t-1 t0, t-1 t0 t1, t0 t1 t2',
  'l-1, l1, l-1 t0, l1 t0, l-1 l1 t0, l-1 t-1 t0, l1 t0 t1, l-2 l-1 t0',
  'w0, w-1, w0 l-1, w0 t-1, w0 t1, w-1 t0, w1 t0',
]
  .flatMap((group) => group.split(', '))
  .map((template): Template => template.split(' ').map((part) => ['lwt'.indexOf(part[0]) - 1, Number(part.slice(1))]));

function padded(rows: number[][]): Int32Array {
  const gap = new Array<number>(REACH).fill(PADDING);
  return Int32Array.from([gap, ...rows.flatMap((row) => [row, gap])].flat());
}

const layered = (sentences: TaggedWords[], usual: Bracketer['usual']): LayeredText => ({
  layers: [
    padded(sentences.map(({ forms }) => forms.map((form) => hashText(form.toLowerCase())))),
    padded(sentences.map(({ tags }) => tags.map(hashText))),
  ],
  labels: padded(sentences.map(({ tags }) => tags.map((tag) => usual.get(tag) ?? 0))),
});

/** Leaves out the worst aligned quarter of the pairs, and those whose projected phrases overlap. */
export function trainBracketer(pairs: readonly ChunkedPair[]): Bracketer {
  const scores = pairs.map(({ score }) => score);
  const sentences = bestShare(pairs, scores, BEST_ALIGNED)
    .flatMap(({ target, phrases: source, links }) => {
      const { phrases, conflicts } = projectNounPhrases(source, links, (n) => target.tags[n] === 'DET');
      const labels = tagsOfChunks(phrases, target.forms.length).map((label) => LABELS.indexOf(label));
      return conflicts.length ? [] : [{ ...target, labels }];
    })
    .slice(0, MOST_SENTENCES);
  if (sentences.length === 0) throw new Refusal('No pair of the bitext gives noun phrases without a conflict.');
  const counts = new Map<string, Float64Array>();
  for (const { tags, labels } of sentences) tags.forEach((tag, n) => rowIn(counts, tag, LABELS.length)[labels[n]]++);
  const usual = new Map([...counts].map(([tag, row]) => [tag, argmax(row)]));
  const gold = padded(sentences.map(({ labels }) => labels));
  const limits = { labels: LABELS.length, mostRules: 300, leastGain: 3 };
  return { usual, rules: learnTransformations(layered(sentences, usual), gold, TEMPLATES, limits) };
}

export function bracket({ usual, rules }: Bracketer, words: TaggedWords): Chunk[] {
  const text = layered([words], usual);
  applyTransformations(text, TEMPLATES, rules);
  return chunksOfTags(Array.from(text.labels.subarray(REACH, -REACH), (label) => LABELS[label]));
}
