// The ranked parses of the sentence at a spot, from whichever source has candidates.
import { Refusal } from '../../corpus/refusal';
import type { Ranking } from '../../methods/rerank/rerank';
import { type Candidates, candidatesFor, dependencyParses } from '../../engine/modelling/candidates';
import type { CorpusFile } from '../../engine/documents/corpus-file';
import { rankingOf } from '../../engine/modelling/reranking';
import { judgeAtHand } from '../parsing/models';
import type { Server } from '../server';
import type { CursorContext } from '../../engine/cursor';

export interface Parses extends Partial<Ranking> {
  origin: string;
  parses: Ranking['parses'];
}

/** The files whose parses the panel has asked for. A mere hover is no reason to learn a parser. */
const wanted = new WeakSet<CorpusFile>();

function fromOwnTrees(server: Server, context: CursorContext): Candidates | undefined {
  const { file, sentence } = context.target;
  if (sentence.phrases) {
    const message = 'For other parses, put an N-best list beside the file, or name a parser in twintree.json.';
    return { origin: file.name, candidates: [], message };
  }
  // The analysis has the first claim on the processor.
  if (!wanted.has(file) || !context.parallel.analysis || !file.format.name.startsWith('conll')) return undefined;
  const parser = judgeAtHand(server, context);
  if ('model' in parser) return { origin: parser.origin, candidates: dependencyParses(parser.model, sentence) };
  return parser.message ? { origin: file.name, candidates: [], message: parser.message } : undefined;
}

/** `mayLearn` starts training a parser if there is no other source. */
export function parsesAt(server: Server, context: CursorContext, mayLearn = false): Parses | undefined {
  if (!context.target.sentence.words.length && !context.nbest) return undefined;
  if (mayLearn) wanted.add(context.target.file);
  try {
    const given = candidatesFor(context);
    const own = given?.candidates.length ? undefined : fromOwnTrees(server, context);
    const source = own?.candidates.length ? own : (given ?? own);
    if (!source) return undefined;
    const { origin, candidates, message } = source;
    if (!candidates.length && message) return { origin, parses: [], message };
    const ranking = rankingOf(context, candidates);
    if (context.source && !context.alignment && ranking.parses.length) {
      return { ...ranking, origin, message: 'The words are not aligned yet, so these ranks ignore the translation.' };
    }
    return { ...ranking, origin, message: [ranking.message, message].filter(Boolean).join(' ') || undefined };
  } catch (error) {
    if (error instanceof Refusal) return { origin: context.target.file.name, parses: [], message: error.message };
    throw error;
  }
}
