// For link files that number their pairs: entry n must be pair n even where the file skips some.
import { formatCount } from '../../corpus/wording';
import type { Block, Document, Problem } from '../document';
import { LIMITS, pastLimit } from '../limits';
import { openingOf, shift } from '../problems';

/** Stands for a pair that the file leaves out. It is among the entries, but not among the blocks. */
export interface Gap extends Block {
  number: number;
}

/** Test sets are often numbered from 101 or 1001, so counting starts at the hundred below the lowest number. */
const firstNumber = (lowest: number): number => (lowest === 0 ? 0 : lowest - ((lowest - 1) % 100));

interface Group {
  number: number;
  blocks: Block[];
}

/** Each number's blocks, from the first number to the highest. */
export function groupByNumber(document: Document, numberOf: (block: Block) => number): Group[] {
  const groups = new Map<number, Block[]>();
  let [lowest, highest] = [Infinity, -1];
  let refused: Problem | undefined;
  for (const block of document.entries) {
    const number = numberOf(block);
    if (number > LIMITS.sentenceNumber) {
      const message = `Pairs are numbered up to ${formatCount(LIMITS.sentenceNumber)}, so this one is not read.`;
      refused ??= pastLimit(message, shift(openingOf(block.source), block.start));
      continue;
    }
    if (!groups.get(number)?.push(block)) groups.set(number, [block]);
    [lowest, highest] = [Math.min(lowest, number), Math.max(highest, number)];
  }
  if (refused) document.problems.push(refused);
  const first = firstNumber(lowest);
  return Array.from({ length: groups.size && highest - first + 1 }, (_, n) => ({
    number: first + n,
    blocks: groups.get(first + n) ?? [],
  }));
}

/** The entries for these groups, with a gap placed before the next pair that the file has. */
export function fillGaps(groups: Group[], entryOf: (blocks: Block[]) => Block, empty: Partial<Block>): Block[] {
  const entries = new Array<Block>(groups.length);
  for (let n = groups.length - 1; n >= 0; n--) {
    const { number, blocks } = groups[n];
    if (blocks.length > 0) entries[n] = entryOf(blocks);
    else {
      const { start, line } = entries[n + 1];
      entries[n] = { start, line, source: '', problems: [], number, ...empty } as Gap;
    }
  }
  return entries;
}
