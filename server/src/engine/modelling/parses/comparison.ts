// How the file's tree compares with the other parses of its sentence.
import { leadOf, mainChange } from '../../../checks/detection/better-parse';
import type { Explanation } from '../../../corpus/explanation';
import type { CursorContext } from '../../cursor';
import type { Session } from '../../editor/session';
import { type Parses, parsesAt } from './ranked';

export type ParseComparison = { count: number; origin: string; explanation: Explanation } & (
  | { kind: 'best' }
  | { kind: 'beaten'; change: string }
  /** A candidate of an N-best file. With `change`, the explanation is of its lead over the file's tree. */
  | { kind: 'listed'; rank: number; oldRank: number; isCurrent: boolean; change?: string }
);

function ofCandidate(
  { block, offset }: CursorContext,
  { parses, current, origin }: Parses,
): ParseComparison | undefined {
  // A line that could not be read would put the count out.
  if (block.problems.length) return undefined;
  const before = block.source.slice(0, offset).trimStart();
  const candidate = block.candidates?.[before.split(block.sentence?.phrases ? '\n' : /\n\s*\n/).length - 1];
  const rank = parses.findIndex((parse) => parse.candidate === candidate) + 1;
  if (rank === 0) return undefined;
  const { oldRank, current: isCurrent, explain, tree } = parses[rank - 1];
  const listed = { kind: 'listed', count: parses.length, origin, rank, oldRank, isCurrent } as const;
  if (isCurrent || !current) return { ...listed, explanation: explain() };
  return { ...listed, change: mainChange(current.tree, tree).text, explanation: leadOf(explain(), current.explain()) };
}

/** On a sentence: where its tree stands. On a word: only if the best parse beats that tree and treats the word differently. */
export function compareParsesAt(session: Session, context: CursorContext): ParseComparison | undefined {
  const found = parsesAt(session, context);
  if (!found?.parses.length) return undefined;
  if (context.file === context.nbest?.file) return ofCandidate(context, found);
  const { parses, current, origin } = found;
  const [[best], count, { word }] = [parses, parses.length, context.place];
  if (!current) return undefined;
  if (best.score <= current.score) {
    const next = parses.find((parse) => !parse.current);
    if (word !== undefined || !next) return undefined;
    return { kind: 'best', count, origin, explanation: leadOf(current.explain(), next.explain()) };
  }
  const change = mainChange(current.tree, best.tree);
  if (word !== undefined) {
    const explained = context.unit.result?.findings.some(
      ({ code, at }) => code === 'better-parse' && at.in === context.side && at.word === word,
    );
    if (explained || (word !== change.word && best.tree.heads[word] === current.tree.heads[word])) return undefined;
  }
  return { kind: 'beaten', count, origin, change: change.text, explanation: leadOf(best.explain(), current.explain()) };
}
