// The chunker: a CRF over words and tags, from annotated chunks, from projected noun phrases, or from both.
import type { Progress } from '../../corpus/progress';
import type { Chunk } from '../../corpus/sentence';
import { chunksOfTags, tagsOfChunks } from '../../formats/iob/tags';
import { bestPaths, marginalsOf } from '../../learn/chain';
import { chainOf, type Crf, type CrfExample, type CrfOptions, trainCrf } from '../../learn/crf';
import { combine, hashText } from '../../learn/hash';
import { FeatureWriter, type SequenceFeatures } from '../../learn/sequence-features';
import {
  type ChunkedPair,
  type ChunkedWords,
  linkEvidence,
  NOUN_PHRASE_LABELS,
  phraseConstraints,
  type TaggedWords,
} from './phrase-constraints';
import { spellingOf } from './spelling';
import { classesOf, type WordClasses } from './word-classes';

export type { ChunkedPair, ChunkedWords, TaggedWords };

export interface Chunker {
  /** IOB2 tags. */
  labels: string[];
  crf: Crf;
  classes?: WordClasses;
  /** A chunker from projected phrases, whose posteriors this one has learned to correct. */
  guide?: Chunker;
}

interface ChunkerOptions extends Pick<Chunker, 'classes' | 'guide'> {
  progress?: Progress;
}

const PROJECTED_TRAINING = { rate: 0.1, dropout: 0.4, minCount: 3, epochs: 2 } satisfies Partial<CrfOptions>;
const MOST_PAIRS = 15_000;
/** In log score, what a sure link is worth. */
const TRANSLATION_WEIGHT = 0.5;

const writer = new FeatureWriter();

export function chunkFeatures({ classes, guide }: ChunkerOptions, sentence: TaggedWords): SequenceFeatures {
  const forms = ['', '', ...sentence.forms, '', ''];
  const words = forms.map(spellingOf);
  const tags = ['', '', ...sentence.tags, '', ''].map(hashText);
  const kinds = forms.map((form) => (classes ? classesOf(classes, form)[0] : 0));
  const guidePosteriors = guide && marginalsOf(chainOf(guide.crf, chunkFeatures(guide, sentence))).marginals;
  for (let n = 2; n < words.length - 2; n++) {
    let template = 0;
    for (let at = n - 2; at <= n + 2; at++) writer.add(template++, tags[at]);
    for (let at = n - 2; at <= n + 1; at++) writer.add(template++, combine(tags[at], tags[at + 1]));
    for (let at = n - 2; at <= n; at++) writer.add(template++, combine(combine(tags[at], tags[at + 1]), tags[at + 2]));
    for (let at = n - 1; at <= n + 1; at++) {
      writer.add(template++, words[at].lower);
      writer.add(template++, combine(words[at].lower, tags[at === n ? n - 1 : n]));
      writer.add(template++, kinds[at]);
    }
    writer.add(template++, combine(kinds[n - 1], kinds[n]));
    writer.add(template++, combine(words[n].lower, tags[n + 1]));
    writer.add(template++, combine(words[n - 1].shape, words[n].shape));
    writer.add(template++, words[n].suffixes[1] ?? words[n].lower);
    guidePosteriors?.[n - 2].forEach((probability, label) => writer.add(template, label, probability));
    writer.endPosition();
  }
  return writer.finish();
}

function fit(labels: string[], examples: CrfExample[], options: Partial<CrfOptions>): Crf {
  const mayFollow = (previous: number, next: number): boolean =>
    !labels[next]?.startsWith('I') || labels[previous]?.slice(2) === labels[next].slice(2);
  return trainCrf(examples, { ...options, labels: labels.length, mayFollow, stage: 'Training the chunker' });
}

export function trainChunker(sentences: readonly ChunkedWords[], options: ChunkerOptions = {}): Chunker {
  const { classes, guide, progress } = options;
  const gold = sentences.map(({ forms, chunks }) => tagsOfChunks(chunks, forms.length));
  const labels = [...new Set([...NOUN_PHRASE_LABELS, ...gold.flat()])];
  const examples = sentences.map((sentence, n) => ({
    features: chunkFeatures(options, sentence),
    labels: gold[n].map((label) => labels.indexOf(label)),
  }));
  return { labels, crf: fit(labels, examples, { epochs: sentences.length > 5000 ? 4 : 10, progress }), classes, guide };
}

/** `sourceTreebank` shows how often each tag stands in a noun phrase. Both languages have UPOS. */
export function trainProjectedChunker(
  pairs: readonly ChunkedPair[],
  sourceTreebank: readonly ChunkedWords[],
  { classes, progress }: ChunkerOptions = {},
): Chunker {
  const allowedIn = phraseConstraints(sourceTreebank);
  const examples = pairs
    .slice(0, MOST_PAIRS)
    .map((pair) => ({ features: chunkFeatures({ classes }, pair.target), allowed: allowedIn(pair) }));
  const epochs = Math.min(10, Math.round((PROJECTED_TRAINING.epochs * MOST_PAIRS) / examples.length));
  const crf = fit(NOUN_PHRASE_LABELS, examples, { ...PROJECTED_TRAINING, epochs, progress });
  return { labels: NOUN_PHRASE_LABELS, crf, classes };
}

/** With a translation, the chunker leans to the noun phrases that it projects. */
export function findChunks(
  chunker: Chunker,
  sentence: TaggedWords,
  translation?: Pick<ChunkedPair, 'phrases' | 'links'>,
): Chunk[] {
  const chain = chainOf(chunker.crf, chunkFeatures(chunker, sentence));
  const size = NOUN_PHRASE_LABELS.length;
  const evidence = translation ? linkEvidence({ ...translation, target: sentence }) : [];
  evidence.forEach((fits, word) => {
    // Chunks of other types lie outside noun phrases, as O does.
    for (let label = 0; label < chain.labels; label++) {
      chain.scores[word * chain.labels + label] += TRANSLATION_WEIGHT * Math.log(fits[label < size ? label : 0]);
    }
  });
  return chunksOfTags(Array.from(bestPaths(chain)[0].labels, (label) => chunker.labels[label]));
}
