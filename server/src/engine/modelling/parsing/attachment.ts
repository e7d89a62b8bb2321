// Why a word has its head.
import { orRefusal, Refusal } from '../../../corpus/refusal';
import { sigmoid } from '../../../learn/logistic';
import { type ArcExplanation, explainArc, LONGEST_SENTENCE } from '../../../methods/parse/parser';
import type { CursorContext } from '../../cursor';
import type { Session } from '../../editor/session';
import { outOfFoldParser, prepareFolds, storedParser } from './parsers';

/** The arc at the cursor against its best alternative, when the cursor is on a head or a relation. */
export function attachmentAt(
  session: Session,
  context: CursorContext,
): { word: number; arc: ArcExplanation; probability: number; origin: string } | { message?: string } {
  const { word, field } = context.place;
  const { file, sentence } = context.target;
  if (word === undefined || (field !== 'head' && field !== 'deprel') || context.file !== file) return {};
  const { head } = sentence.words[word];
  if (head === undefined || head === word || sentence.words.length > LONGEST_SENTENCE) return {};
  const stored = orRefusal(() => storedParser(context));
  if (stored instanceof Refusal) return { message: stored.message };
  const message = stored ? undefined : prepareFolds(session, context);
  const parser = stored ?? outOfFoldParser(context);
  if (!parser) return { message };
  const arc = explainArc(parser.model, parser.inputOf(context), word, { head });
  return arc ? { word, arc, probability: sigmoid(arc.score), origin: parser.origin } : {};
}
