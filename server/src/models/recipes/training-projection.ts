// The stages that lead from a source treebank and a bitext to a tagger. Each is cached by what it was made from.
import type { AlignedPair, Pair, Side } from '../../corpus/pair';
import { type Progress, within } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import { formsOf, type Sentence, tagOf } from '../../corpus/sentence';
import { detectTagSet, withUniversalTags } from '../../corpus/tagsets';
import { getOrAdd } from '../../learn/collections';
import { argmax } from '../../learn/numeric';
import { trainProjectedTagger } from '../../methods/tag/projected-tagger';
import { type Tagger, tagProbabilities, trainTagger } from '../../methods/tag/tagger';
import { cached, cacheKey } from '../../runtime/cache';
import { withLinks } from '../links';
import type { TrainingData } from '../training';

export type Column = 'upos' | 'xpos';

export const isTagged = ({ words }: Sentence): boolean => words.some((word) => tagOf(word) !== undefined);

/** The pairs of `--bitext`, then those of `--parallel`. */
export const allPairs = ({ bitext, parallel }: TrainingData): Pair[] => bitext.concat(parallel);

/** The sentences of a side's treebank, then those that `--parallel` has on that side. */
export const sentencesOn = (data: TrainingData, side: Side): Sentence[] =>
  (side === 'source' ? data.sourceTreebank : data.treebank).concat(data.parallel.map((pair) => pair[side]));

/** The tagged source sentences, those of `--parallel` included, with UPOS whatever their tag set. */
export function sourceTreebankOf(data: TrainingData): Sentence[] {
  const sentences = data.sourceTreebank.concat(allPairs(data).map(({ source }) => source)).filter(isTagged);
  const tagSet = detectTagSet(sentences, data.tagSets);
  return sentences.map((sentence) => withUniversalTags(sentence, tagSet));
}

export const canProject = (data: TrainingData): boolean =>
  allPairs(data).length > 0 &&
  (data.sourceTreebank.some(isTagged) || allPairs(data).some(({ source }) => isTagged(source)));

export function requireProjection(data: TrainingData, what: string): void {
  if (!canProject(data))
    throw new Refusal(`${what} needs a tagged --source-treebank and a --bitext to project it over.`);
}

const fingerprints = (sentences: readonly Sentence[]): string[] =>
  sentences.map(({ words }) =>
    words.map(({ form, upos, xpos, deprel }) => [form, upos, xpos, deprel].join('\t')).join('\n'),
  );

/** Learns the UPOS of the source language, or its own tags. */
export function sourceTaggerOf(data: TrainingData, progress: Progress, column: Column = 'upos'): Promise<Tagger> {
  const treebank = sourceTreebankOf(data);
  return cached(cacheKey(`source-tagger-${column}`, fingerprints(treebank)), () =>
    trainTagger(treebank, {
      tagOf: (word) => word[column],
      progress: (_, done) => progress('Training the source tagger', done),
    }),
  );
}

export interface ProjectedBitext {
  /** `allPairs`, aligned, and with UPOS on every source word. */
  pairs: AlignedPair[];
  sourceTagger: Tagger;
}

const known = new WeakMap<TrainingData, Promise<ProjectedBitext>>();

/** The tagger's tags for all the words of the text, as indexes into its `tags`. */
function sourceTagsOf(data: TrainingData, tagger: Tagger, progress: Progress): Promise<Uint16Array> {
  const text = allPairs(data).flatMap(({ source }) => (isTagged(source) ? [] : [formsOf(source)]));
  const key = cacheKey('source-tags', [...fingerprints(sourceTreebankOf(data)), ...text]);
  return cached(key, () =>
    Uint16Array.from(
      text.flatMap((forms, n) => {
        if (n % 256 === 0) progress('Tagging the source text', n / text.length);
        return tagProbabilities(tagger, forms).map((marginals) => argmax(marginals));
      }),
    ),
  );
}

async function alignAndTag(data: TrainingData, progress: Progress): Promise<ProjectedBitext> {
  const { pairs: linked } = await withLinks(allPairs(data), { progress: within(progress, 0, 0.75) });
  const sourceTagger = await sourceTaggerOf(data, within(progress, 0.75, 0.87));
  const tags = await sourceTagsOf(data, sourceTagger, within(progress, 0.87, 1));
  const tagSet = detectTagSet(linked.map(({ source }) => source).filter(isTagged), data.tagSets);
  let at = 0;
  const pairs = linked.map(({ source, ...rest }) => {
    const tagged = isTagged(source)
      ? withUniversalTags(source, tagSet)
      : { ...source, words: source.words.map((word) => ({ ...word, upos: sourceTagger.tags[tags[at++]] })) };
    return { source: tagged, ...rest };
  });
  return { pairs, sourceTagger };
}

/** Computed once for each `data`. */
export function projectedBitext(data: TrainingData, progress: Progress): Promise<ProjectedBitext> {
  return getOrAdd(known, data, () => alignAndTag(data, progress));
}

/** The target language's tagger from projection alone. Pass it to `trainTagger` as `guide` to add annotation. */
export function projectedTaggerOf(data: TrainingData, progress: Progress): Promise<Tagger> {
  const treebank = sourceTreebankOf(data);
  const texts = allPairs(data).map(({ source, target }) => [formsOf(source), formsOf(target)]);
  return cached(cacheKey('projected-tagger', [...fingerprints(treebank), ...texts]), async () => {
    const { pairs } = await projectedBitext(data, within(progress, 0, 0.7));
    return trainProjectedTagger(pairs, treebank, within(progress, 0.7, 1));
  });
}
