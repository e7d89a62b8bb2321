import { Refusal } from '../corpus/refusal';
import { chunkerKind } from './kinds/chunker';
import { entitiesKind } from './kinds/entities';
import { withMultiview } from './kinds/joint-parser';
import { parserKind } from './kinds/parser';
import { phraseParserKind } from './kinds/phrase-parser';
import { rerankerKind } from './kinds/reranker';
import { taggerKind } from './kinds/tagger';
import type { ModelKind, TrainingData } from './training';

/** Of kinds that share a word after `twintree train`, the choosier comes first. */
export const MODEL_KINDS: ModelKind[] = [
  taggerKind,
  chunkerKind,
  withMultiview(phraseParserKind),
  withMultiview(parserKind),
  entitiesKind,
  rerankerKind,
];

export const commandOf = (kind: ModelKind): string => kind.trainedAs ?? kind.name;

export function kindToTrain(command: string, data: TrainingData): ModelKind {
  const kind = MODEL_KINDS.find((each) => commandOf(each) === command && (each.suits?.(data) ?? true));
  if (!kind) throw new Refusal(`No ${command} can be trained on these files.`);
  return kind;
}
