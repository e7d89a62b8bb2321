// Why a word has its head.
import { orRefusal, Refusal } from '../../../corpus/refusal';
import { sigmoid } from '../../../learn/logistic';
import { type ArcExplanation, explainArc, LONGEST_SENTENCE } from '../../../methods/parse/parser';
import type { CursorContext } from '../../cursor';
import type { Session } from '../../editor/session';
import { awaitsFolds, outOfFoldParser, storedParser } from './parsers';

/** The arc at the cursor against its best alternative, when the cursor is on a head or a relation. It trains nothing. */
export function attachmentAt(
  { settings }: Session,
  context: CursorContext,
): { word: number; arc: ArcExplanation; probability: number; origin: string } | { message?: string } {
  const { word, field } = context.place;
  const { file, sentence } = context.target;
  if (word === undefined || (field !== 'head' && field !== 'deprel') || context.file !== file) return {};
  const { head } = sentence.words[word];
  if (head === undefined || head === word || sentence.words.length > LONGEST_SENTENCE) return {};
  const parser = orRefusal(() => storedParser(context) ?? outOfFoldParser(context));
  if (parser instanceof Refusal) return { message: parser.message };
  if (!parser) {
    const isDue = settings.analysis === 'full' && awaitsFolds(context);
    return isDue
      ? { message: `Heads are explained once the full analysis has learned a parser from ${file.name}.` }
      : {};
  }
  const arc = explainArc(parser.model, parser.inputOf(context), word, { head });
  return arc ? { word, arc, probability: sigmoid(arc.score), origin: parser.origin } : {};
}
