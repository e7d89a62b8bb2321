// The ranked parses of the sentence at the cursor, from whichever source has candidates.
import { orRefusal, Refusal } from '../../../corpus/refusal';
import { bestParses } from '../../../methods/parse/parser';
import type { Ranking } from '../../../methods/rerank/rerank';
import type { CursorContext } from '../../cursor';
import type { Session } from '../../editor/session';
import { type Candidates, candidatesFor, parsedBy, PARSES } from '../candidates';
import { locationsAt } from '../locations';
import { awaitsFolds, outOfFoldParser } from '../parsing/parsers';
import { rankingOf } from '../reranking';

export interface Parses extends Partial<Ranking> {
  origin: string;
  parses: Ranking['parses'];
}

function fromOwnTrees(session: Session, context: CursorContext): Candidates | undefined {
  const { file, sentence } = context.target;
  if (sentence.phrases) {
    const message = 'For other parses, put an N-best list beside the file, or name a parser in twintree.json.';
    return { origin: file.name, candidates: [], message };
  }
  if (!file.format.name.startsWith('conll')) return undefined;
  const parser = outOfFoldParser(context);
  if (!parser) {
    const message = `Other parses come once the full analysis has learned a parser from ${file.name}.`;
    return session.settings.analysis !== 'off' && awaitsFolds(context)
      ? { origin: file.name, candidates: [], message }
      : undefined;
  }
  const candidates = parsedBy(parser.model, sentence, () =>
    // The translation is the reranker's to weigh.
    bestParses(parser.model, { ...parser.inputOf(context), translation: undefined }, PARSES).map((parse) => {
      const words = parse.sentence.words.map(({ form, upos, head, deprel }) => ({
        form,
        [parser.column]: upos,
        head,
        deprel,
      }));
      return { score: parse.score, sentence: { id: sentence.id, words } };
    }),
  );
  return { origin: parser.origin, candidates };
}

function rankedParses(session: Session, context: CursorContext): Parses | undefined {
  const locations = locationsAt(context);
  const given = candidatesFor(context, locations);
  const own = given?.candidates.length ? undefined : fromOwnTrees(session, context);
  const source = own?.candidates.length ? own : (given ?? own);
  if (!source) return undefined;
  const { origin, candidates, message } = source;
  if (!candidates.length && message) return { origin, parses: [], message };
  const ranking = rankingOf(context, candidates, locations);
  if (context.source && !context.alignment && ranking.parses.length) {
    return { ...ranking, origin, message: 'The words are not aligned yet, so these ranks ignore the translation.' };
  }
  return { ...ranking, origin, message: [ranking.message, message].filter(Boolean).join(' ') || undefined };
}

export function parsesAt(session: Session, context: CursorContext): Parses | undefined {
  if (!context.target.sentence.words.length && !context.nbest) return undefined;
  const found = orRefusal(() => rankedParses(session, context));
  return found instanceof Refusal ? { origin: context.target.file.name, parses: [], message: found.message } : found;
}
