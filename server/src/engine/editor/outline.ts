// Where a file's sentences stand, for an outline.
import type { Range } from '../../../../protocol/positions';
import { indexAtLine } from '../../formats/blocks';
import type { Block } from '../../formats/document';
import { skipBlanks } from '../../formats/lines';
import type { CorpusFile } from '../documents/corpus-file';
import { rangeOf } from '../documents/positions';

/** Editors ask again after every edit, so a large file gives only the sentences around the cursor. */
const MOST_SENTENCES = 2000;

export function sentencesAround(file: CorpusFile, line = 0): { block: Block; n: number }[] {
  const centre = indexAtLine(file.entries, line);
  const from = Math.max(0, Math.min(centre - MOST_SENTENCES / 2, file.entries.length - MOST_SENTENCES));
  return file.entries.slice(from, from + MOST_SENTENCES).map((block, n) => ({ block, n: from + n }));
}

/** A block without the blank lines around it. */
export function extentOf(file: CorpusFile, { start, source }: Block): Range {
  const length = source.trimEnd().length;
  return rangeOf(file, { start: start + Math.min(length, skipBlanks(source, 0)), end: start + length });
}
