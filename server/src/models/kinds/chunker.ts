import { type Progress, within } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import { type Chunk, formsOf, hasHeads, type Sentence, tagOf } from '../../corpus/sentence';
import { baseNounPhrases } from '../../methods/project/noun-phrases';
import { bracket, type Bracketer, trainBracketer } from '../../methods/tag/bracketer';
import {
  type ChunkedPair,
  type ChunkedWords,
  type Chunker,
  findChunks,
  type TaggedWords,
  trainChunker,
  trainProjectedChunker,
} from '../../methods/tag/chunker';
import { decodeHmm, type Hmm } from '../../methods/tag/hmm';
import { type Tagger, tagWords, trainTagger } from '../../methods/tag/tagger';
import {
  canProject,
  isTagged,
  projectedBitext,
  projectedTaggerOf,
  sentencesOn,
  sourceTreebankOf,
} from '../recipes/training-projection';
import type { AnnotationItem, ModelKind, TrainingData } from '../training';
import { asIob } from './output';
import { taggerKind } from './tagger';

export interface ChunkerModel {
  /** Absent when there were no tags to learn from. */
  tagger?: Tagger | Hmm;
  chunker: Chunker | Bracketer;
  source?: { tagger: Tagger; chunker: Chunker };
}

const MOST_PAIRS = 20_000;

const hasPhrases = (sentence: Sentence): boolean => hasHeads(sentence) || !!sentence.phrases || !!sentence.chunks;

/** A chunk file keeps all its types. A tree gives its base noun phrases. */
const chunksOf = (sentence: Sentence): Chunk[] =>
  hasHeads(sentence) || sentence.phrases ? baseNounPhrases(sentence) : (sentence.chunks ?? []);

const withOwnTags = (sentence: Sentence): TaggedWords => ({
  forms: formsOf(sentence),
  tags: sentence.words.map((word) => tagOf(word) ?? ''),
});

function taggedBy(tagger: ChunkerModel['tagger'], sentence: Sentence): TaggedWords {
  const forms = formsOf(sentence);
  if (!tagger) return { forms, tags: forms.map(() => '') };
  const tags = 'crf' in tagger ? tagWords(tagger, forms) : decodeHmm(tagger, forms).tags.map((n) => tagger.tags[n]);
  return { forms, tags };
}

/** The bitext with the source's noun phrases and the target's tags. A long one is sampled evenly. */
async function chunkedBitext(
  data: TrainingData,
  tagger: Tagger | Hmm,
  progress: Progress,
): Promise<{ pairs: ChunkedPair[]; treebank: ChunkedWords[]; source: ChunkerModel['source'] }> {
  const treebank = sourceTreebankOf(data)
    .filter(hasPhrases)
    .map((sentence) => ({ ...withOwnTags(sentence), chunks: baseNounPhrases(sentence) }));
  const { pairs: all, sourceTagger } = await projectedBitext(data, within(progress, 0, 0.3));
  const chunker = trainChunker(treebank, { progress: within(progress, 0.3, 0.5) });
  const sample = all.filter((_, n) => (n * MOST_PAIRS) % all.length < MOST_PAIRS);
  const pairs = sample.map(({ source, target, links, score }, n) => {
    if (n % 256 === 0) progress('Projecting noun phrases', 0.5 + (0.5 * n) / sample.length);
    const phrases = hasPhrases(source) ? baseNounPhrases(source) : findChunks(chunker, withOwnTags(source));
    return { target: taggedBy(tagger, target), phrases, links, score };
  });
  return { pairs, treebank, source: { tagger: sourceTagger, chunker } };
}

const canProjectPhrases = (data: TrainingData): boolean => canProject(data) && sourceTreebankOf(data).some(hasPhrases);

async function trainDefault(data: TrainingData, treebank: Sentence[], progress: Progress): Promise<ChunkerModel> {
  const guide = canProject(data) ? await projectedTaggerOf(data, within(progress, 0, 0.6)) : undefined;
  // A guide brings UPOS, which the projected chunker needs, so other tags must not replace it.
  const tagged = treebank.filter((sentence) => (guide ? sentence.words.some(({ upos }) => upos) : isTagged(sentence)));
  const tagger = tagged.length
    ? trainTagger(tagged, { guide, progress: within(progress, guide ? 0.6 : 0, 0.65) })
    : guide;
  const classes = guide?.classes;
  let model: (ChunkerModel & { chunker: Chunker }) | undefined;
  if (tagger && canProjectPhrases(data)) {
    const { pairs, treebank: sources, source } = await chunkedBitext(data, tagger, within(progress, 0.65, 0.85));
    const chunker = trainProjectedChunker(pairs, sources, { classes, progress: within(progress, 0.85, 0.95) });
    model = { tagger, chunker, source };
  }
  const annotated = treebank
    .filter(hasPhrases)
    .map((sentence) => ({ ...taggedBy(tagger, sentence), chunks: chunksOf(sentence) }));
  if (model && !annotated.length) return model;
  const options = { classes, guide: model?.chunker, progress: within(progress, model ? 0.95 : 0.65, 1) };
  return { ...model, tagger, chunker: trainChunker(annotated, options) };
}

export function chunksFor(
  { tagger, chunker, source: other }: ChunkerModel,
  { sentence, source, alignment }: Omit<AnnotationItem, 'index'>,
): Chunk[] {
  const words = taggedBy(tagger, sentence);
  if ('rules' in chunker) {
    if (source) throw new Refusal("Only a chunker of the default method can use --source. The paper's works alone.");
    return bracket(chunker, words);
  }
  if (!source || !alignment?.links.length) return findChunks(chunker, words);
  if (!other && !hasPhrases(source)) {
    throw new Refusal('This chunker was trained without a --source-treebank, so its --source needs trees or chunks.');
  }
  const phrases =
    other && !hasPhrases(source) ? findChunks(other.chunker, taggedBy(other.tagger, source)) : baseNounPhrases(source);
  return findChunks(chunker, words, { phrases, links: alignment.links });
}

export const chunkerKind: ModelKind<ChunkerModel> = {
  name: 'chunker',
  methods: {
    crf: 'a conditional random field that learns from whatever it is given',
    'yarowsky-ngai': 'transformation rules from filtered projections of noun phrases (2001)',
  },
  async train(data, { method, progress }) {
    const treebank = sentencesOn(data, 'target');
    if (!canProjectPhrases(data) && !(method === 'crf' && treebank.some(hasPhrases))) {
      const supervised = method === 'crf' ? 'a --treebank with trees or chunks, or else ' : '';
      throw new Refusal(
        `This chunker needs ${supervised}a --source-treebank with tags and trees or chunks, and a --bitext.`,
      );
    }
    if (method === 'crf') return trainDefault(data, treebank, progress);
    const tagging = { method, settings: { tags: 'upos' }, progress: within(progress, 0, 0.7) } as const;
    const { tagger } = await taggerKind.train(data, tagging);
    const { pairs } = await chunkedBitext(data, tagger, within(progress, 0.7, 0.85));
    progress('Learning transformation rules', 0.85);
    return { tagger, chunker: trainBracketer(pairs) };
  },
  takes: ['source'],
  annotator: (model) => (item) => asIob({ words: item.sentence.words, chunks: chunksFor(model, item) }),
};
