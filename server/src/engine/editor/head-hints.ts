// The head's word beside its number.
import type { Position, Range } from '../../../../protocol/positions';
import { ROOT } from '../../corpus/sentence';
import { shortened, widthOf } from '../../corpus/wording';
import { isConll } from '../../formats/conllu';
import { columnsOf } from '../../formats/conllu/columns';
import { wordRows } from '../../formats/conllu/places';
import { cellOf } from '../../formats/conllu/rows';
import type { Block } from '../../formats/document';
import type { CorpusFile } from '../documents/corpus-file';
import { blocksOnLines, positionAt } from '../documents/positions';

interface HeadHint {
  position: Position;
  label: string;
}

const MOST_LETTERS = 12;
const SPACE = '\u00a0';

/** A hint counts towards the next tab stop, so all of a sentence's are padded to end together, the root's too. */
function hintsIn(file: CorpusFile, block: Block): HeadHint[] {
  const words = block.sentence?.words ?? [];
  const hints = wordRows(block).flatMap((row, n) => {
    const head = words[n]?.head ?? ROOT;
    const cell = cellOf(row, columnsOf(block), 'head');
    const name = head === ROOT ? '' : shortened(words[head].form, MOST_LETTERS);
    return cell ? { cell, name, width: widthOf(cell.text + name) } : [];
  });
  if (hints.every(({ name }) => !name)) return [];
  const widest = Math.max(...hints.map(({ width }) => width));
  return hints.map(({ cell, name, width }) => ({
    position: positionAt(file, block.start + cell.end),
    label: name + SPACE.repeat(widest - width) || SPACE,
  }));
}

export const headHints = (file: CorpusFile, { start, end }: Range): HeadHint[] =>
  isConll(file.format) ? blocksOnLines(file, start.line, end.line).flatMap((block) => hintsIn(file, block)) : [];
