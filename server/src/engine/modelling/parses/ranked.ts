// The ranked parses of the sentence at the cursor, from whichever source has candidates.
import { orRefusal, Refusal } from '../../../corpus/refusal';
import { bestParses } from '../../../methods/parse/parser';
import type { Ranking } from '../../../methods/rerank/rerank';
import type { CursorContext } from '../../cursor';
import type { Session } from '../../editor/session';
import { type Candidates, candidatesFor, parsedBy, PARSES } from '../candidates';
import { locationsAt } from '../locations';
import { outOfFoldParser, prepareFolds } from '../parsing/parsers';
import { rankingOf } from '../reranking';

export interface Parses extends Partial<Ranking> {
  origin: string;
  parses: Ranking['parses'];
}

function fromOwnTrees(session: Session, context: CursorContext, mayLearn: boolean): Candidates | undefined {
  const { file, sentence } = context.target;
  if (sentence.phrases) {
    const message = 'For other parses, put an N-best list beside the file, or name a parser in twintree.json.';
    return { origin: file.name, candidates: [], message };
  }
  if (!file.format.name.startsWith('conll')) return undefined;
  const message = mayLearn ? prepareFolds(session, context) : undefined;
  const parser = outOfFoldParser(context);
  if (!parser) return message === undefined ? undefined : { origin: file.name, candidates: [], message };
  const { column } = parser;
  const candidates = parsedBy(parser.model, sentence, () =>
    // The translation is the reranker's to weigh.
    bestParses(parser.model, { ...parser.inputOf(context), translation: undefined }, PARSES).map((parse) => {
      const words = parse.sentence.words.map(({ form, upos, head, deprel }) => ({
        form,
        [column]: upos,
        head,
        deprel,
      }));
      return { score: parse.score, sentence: { id: sentence.id, words } };
    }),
  );
  return { origin: parser.origin, candidates };
}

function rankedParses(session: Session, context: CursorContext, mayLearn: boolean): Parses | undefined {
  const locations = locationsAt(context);
  const given = candidatesFor(context, locations);
  const own = given?.candidates.length ? undefined : fromOwnTrees(session, context, mayLearn);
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

/** `mayLearn` starts to train a parser if there is no other source. */
export function parsesAt(session: Session, context: CursorContext, mayLearn = false): Parses | undefined {
  if (!context.target.sentence.words.length && !context.nbest) return undefined;
  const found = orRefusal(() => rankedParses(session, context, mayLearn));
  return found instanceof Refusal ? { origin: context.target.file.name, parses: [], message: found.message } : found;
}
