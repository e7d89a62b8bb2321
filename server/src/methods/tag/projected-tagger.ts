// A tagger with no annotation in its own language: a CRF trained under type and token constraints from projection.
import type { AlignedPair } from '../../corpus/pair';
import { type Progress, quietly, within } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import { formsOf, type Sentence } from '../../corpus/sentence';
import { type CrfOptions, pruned, trainCrf } from '../../learn/crf';
import { tagConstraints } from './constraints';
import { tagFeatures } from './features';
import { LEAST_WEIGHT, type Tagger } from './tagger';
import { induceClasses } from './word-classes';

/** Gentle, because a model that fits its constraints closely has learned their errors too. */
const TRAINING: Partial<CrfOptions> = { rate: 0.05, dropout: 0.4, minCount: 2 };
/** A short bitext is read many times, and a long one once. */
const SENTENCES_TO_READ = 20_000;
const MOST_EPOCHS = 12;
/** Every pair counts for the constraints and the classes, but no more than these are held as examples. */
const MOST_EXAMPLES = 50_000;

/** Each pair's source has UPOS. The source treebank shows which functions its words have. */
export function trainProjectedTagger(
  pairs: readonly AlignedPair[],
  sourceTreebank: readonly Sentence[],
  progress: Progress = quietly,
): Tagger {
  const text = pairs.map(({ target }) => formsOf(target));
  progress('Finding word classes', 0);
  const classes = induceClasses(text);
  const { tags, allowedIn } = tagConstraints(pairs, sourceTreebank, classes);
  if (tags.length === 0) throw new Refusal('No link reaches a tagged source word, so there is nothing to project.');
  const examples = pairs
    .slice(0, MOST_EXAMPLES)
    .map((_, n) => ({ features: tagFeatures(text[n], { classes }), allowed: allowedIn(n) }));
  const crf = trainCrf(examples, {
    labels: tags.length,
    epochs: Math.min(MOST_EPOCHS, Math.round(SENTENCES_TO_READ / examples.length) || 1),
    ...TRAINING,
    progress: within(progress, 0.3, 1),
    stage: 'Learning from projected tags',
  });
  return { tags, crf: pruned(crf, LEAST_WEIGHT), classes, projected: true };
}
