// The ranked parses of the sentence at a spot, from whichever source has candidates.
import { Refusal } from '../../corpus/refusal';
import { hasHeads } from '../../corpus/sentence';
import { bestParses, type ParserModel } from '../../parse/parser';
import type { Ranking } from '../../rerank/rerank';
import { type Candidates, candidatesFor, parsedBy, PARSES } from '../../workspace/candidates';
import type { CorpusFile } from '../../workspace/corpus-file';
import { FEWEST_TREES, foldOf, trainHeldOutParsers } from '../../workspace/held-out-parsers';
import { rankingOf } from '../../workspace/reranking';
import type { Server } from '../server';
import type { Spot } from '../spot';

export interface Parses extends Partial<Ranking> {
  origin: string;
  parses: Ranking['parses'];
}

/** A file's parsers, or what to say while it has none. */
const learned = new WeakMap<CorpusFile, ParserModel[] | string>();

const HOW_TO_GET_PARSES = 'Put an N-best list beside the file, or name a parser in twintree.json.';

function startLearning(server: Server, { parallel, target: { file } }: Spot): string {
  const treebank = parallel.filesLike(file).flatMap(({ entries }) => entries.flatMap(({ sentence }) => sentence ?? []));
  if (treebank.filter(hasHeads).length < FEWEST_TREES)
    return `${file.name} has too few trees to learn a parser from. ${HOW_TO_GET_PARSES}`;
  const waiting = `Learning a parser from ${file.name}…`;
  learned.set(file, waiting);
  void server.client
    .run(`Learning a parser from ${file.name}`, (progress, signal) =>
      trainHeldOutParsers(treebank, { progress, signal }),
    )
    .catch((error: unknown) => {
      server.fail(error);
      return `No parser was learned. ${HOW_TO_GET_PARSES}`;
    })
    .then((result) => {
      learned.set(file, result);
      server.redraw(file);
    });
  return waiting;
}

function fromOwnTrees(server: Server, spot: Spot, mayLearn: boolean): Candidates | undefined {
  const { file, sentence } = spot.target;
  if (sentence.phrases)
    return { origin: file.name, candidates: [], message: `There are no other parses. ${HOW_TO_GET_PARSES}` };
  // Without a translation there is nothing to rerank by, and the analysis has the first claim on the processor.
  const worthLearning = mayLearn && spot.source && spot.parallel.analysis && server.settings.analysis === 'full';
  const parsers =
    learned.get(file) ??
    (worthLearning && file.format.name.startsWith('conll') ? startLearning(server, spot) : undefined);
  if (parsers === undefined) return undefined;
  const origin = `a parser learned from ${file.name}`;
  if (typeof parsers === 'string') return { origin, candidates: [], message: parsers };
  const parser = parsers[foldOf(sentence)];
  return { origin, candidates: parsedBy(parser, sentence, () => bestParses(parser, { sentence }, PARSES)) };
}

/** `mayLearn` starts training a parser if there is no other source. */
export function parsesAt(server: Server, spot: Spot, mayLearn = false): Parses | undefined {
  if (!spot.target.sentence.words.length && !spot.nbest) return undefined;
  try {
    const given = candidatesFor(spot);
    const own = given?.candidates.length ? undefined : fromOwnTrees(server, spot, mayLearn);
    const source = own?.candidates.length ? own : (given ?? own);
    if (!source) return undefined;
    const { origin, candidates, message } = source;
    if (!candidates.length && message) return { origin, parses: [], message };
    const ranking = rankingOf(spot, candidates);
    if (spot.source && !spot.alignment && ranking.parses.length) {
      return { ...ranking, origin, message: 'The words are not aligned yet, so these ranks ignore the translation.' };
    }
    return { ...ranking, origin, message: [ranking.message, message].filter(Boolean).join(' ') || undefined };
  } catch (error) {
    if (error instanceof Refusal) return { origin: spot.target.file.name, parses: [], message: error.message };
    throw error;
  }
}
