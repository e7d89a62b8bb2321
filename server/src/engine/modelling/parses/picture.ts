// The reranked parses that the panel lists, and the changes that apply one.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ParsesPicture } from '../../../../../protocol/panel';
import type { Finding } from '../../../checks/finding';
import type { Change } from '../../../corpus/change';
import { Refusal } from '../../../corpus/refusal';
import type { Sentence } from '../../../corpus/sentence';
import type { Block } from '../../../formats/document';
import { changesToApply } from '../../../methods/rerank/apply';
import type { CursorContext } from '../../cursor';
import type { CorpusFile } from '../../documents/corpus-file';
import type { Session } from '../../editor/session';
import { severityOf } from '../../findings/problems';
import { findingOf } from '../reranking';
import { type Parses, parsesAt } from './ranked';

/** Explaining fifty parses takes longer than finding them, so a keystroke may come between any two. */
export async function pictureOf({ origin, parses, current, message }: Parses): Promise<ParsesPicture> {
  const pictures: ParsesPicture['parses'] = [];
  for (const { candidate, oldRank, explain, current } of parses) {
    await nextTurn();
    const { sentence, score: oldScore } = candidate;
    pictures.push({ sentence, oldRank, oldScore, explanation: explain(), current });
  }
  const isListed = parses.some((parse) => parse.current);
  return { origin, parses: pictures, current: isListed ? undefined : current?.explain(), message };
}

/** The parses that the panel last showed of each file. Apply names one by its place there, whatever has been learned since. */
const shown = new WeakMap<CorpusFile, { block: Block; parses: Sentence[]; finding?: Finding }>();

export async function showParses(session: Session, context: CursorContext): Promise<ParsesPicture | undefined> {
  const found = parsesAt(session, context, true);
  const { file, block } = context.target;
  const finding = found?.evidence && findingOf(context, { ...found, evidence: found.evidence });
  const before = shown.get(file);
  shown.set(file, { block, parses: found?.parses.map(({ candidate }) => candidate.sentence) ?? [], finding });
  if (finding && !context.nbest && (before?.block !== block || !before.finding)) session.redraw(file);
  return found && pictureOf(found);
}

const NO_PARSES =
  'This sentence has no other parses. They come from a learned or a stored parser, or from an N-best list beside the file.';

/** The changes that apply the parse at this place in the panel's list, from 0, or else the best one as of now. */
export function changesToParse(session: Session, context: CursorContext, rank?: number): Change[] {
  const { file, block, sentence } = context.target;
  if (rank === undefined) shown.delete(file);
  const last = shown.get(file);
  const found = last?.block === block ? undefined : parsesAt(session, context, true);
  const parse = last?.block === block ? last.parses[rank ?? 0] : found?.parses[rank ?? 0]?.candidate.sentence;
  if (!parse) throw new Refusal(found?.message ?? (rank ? `This sentence has no parse ${rank + 1}.` : NO_PARSES));
  if (!sentence.words.length) throw new Refusal('This sentence has no words to put the parse on.');
  return changesToApply(sentence, parse, file.tagSet);
}

/** Where each sentence that is known to have a better parse starts, and that parse's lead. */
export function betterParsesIn({ workspace }: Session, file: CorpusFile): { offset: number; lead: number }[] {
  if (file.configuration.severity.get('better-parse') === 'off') return [];
  const findings = new Map<Block, Finding>();
  const last = shown.get(file);
  if (last?.finding && file.entries.includes(last.block)) findings.set(last.block, last.finding);
  for (const note of workspace.homeOf(file)?.notesIn(file) ?? []) {
    if (note.finding?.code === 'better-parse' && severityOf(note) !== 'off') findings.set(note.block, note.finding);
  }
  return [...findings].map(([block, { explanation }]) => ({
    offset: block.start + file.format.locate(block, {}).start,
    lead: explanation?.score ?? 0,
  }));
}
