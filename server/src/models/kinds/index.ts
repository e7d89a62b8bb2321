import { Refusal } from '../../corpus/refusal';
import { chunkerKind } from './chunker';
import { entitiesKind } from './entities';
import { withMultiview } from './joint-parser';
import { parserKind } from './parser';
import { phraseParserKind } from './phrase-parser';
import { rerankerKind } from './reranker';
import { taggerKind } from './tagger';
import type { ModelKind, TrainingData } from '../training';

/** Of kinds that share a word after `twintree train`, the one with a `suits` comes first. */
export const MODEL_KINDS: ModelKind[] = [
  taggerKind,
  chunkerKind,
  withMultiview(phraseParserKind),
  withMultiview(parserKind),
  entitiesKind,
  rerankerKind,
];

export function kindToTrain(command: string, data: TrainingData): ModelKind {
  const kind = MODEL_KINDS.find((each) => (each.trainedAs ?? each.name) === command && (each.suits?.(data) ?? true));
  if (!kind) throw new Refusal(`No ${command} can be trained on these files.`);
  return kind;
}
