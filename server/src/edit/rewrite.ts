// Puts restructured sentences back into their file.
import { Refusal } from '../corpus/refusal';
import type { Sentence } from '../corpus/sentence';
import { columnsOf } from '../formats/conllu/columns';
import { isConll } from '../formats/conllu/index';
import { writeBlock } from '../formats/conllu/write';
import type { Block, Edit, Format } from '../formats/document';
import { endOfLine } from '../formats/lines';
import { lineEndOf, rewrite, shift } from '../formats/problems';

/** Faults that writing a sentence anew mends without losing anything. */
const MENDED = /whitespace$|^(?:missing-empty-line|empty-sentence|pseudo-empty-line|empty-column)$/;

export const canRestructure = (format: Format): boolean => isConll(format) || format.name === 'text';

/** The fault that would make a rewrite lose part of the block. */
export const obstacleIn = (block: Block): string | undefined =>
  block.problems.find(({ code, severity }) => severity === 'error' && !MENDED.test(code))?.message;

/** Edits in file offsets. Lines that stay are not touched, so marks and the cursor keep their places. */
export function replaceSource({ source, start }: Block, text: string): Edit[] {
  const lines = text.replaceAll('\n', lineEndOf(source)).split(/(?<=\n)/);
  if (lines.length !== source.split(/(?<=\n)/).length) {
    return rewrite(source, { start: 0, end: source.length }, lines.join('')).map((edit) => shift(edit, start));
  }
  let end = 0;
  return lines
    .flatMap((line) => rewrite(source, { start: end, end: (end = endOfLine(source, end)) }, line))
    .map((edit) => shift(edit, start));
}

/** The edits, in file offsets, that put these sentences in the place of a block's. */
export function replaceSentence(format: Format, block: Block, sentences: Sentence[]): Edit[] {
  if (!canRestructure(format) || (format.name === 'text' && block.sentence?.id !== undefined)) {
    throw new Refusal('Words and sentences can be restructured only in CoNLL files and tokenised text.');
  }
  const obstacle = obstacleIn(block);
  if (obstacle) throw new Refusal(`Fix this sentence first. ${obstacle}`);
  const addsTokens = sentences.some(({ multiwordTokens }) => multiwordTokens) && !block.sentence?.multiwordTokens;
  if (addsTokens && format.name !== 'conllu' && format.name !== 'conllu-plus') {
    throw new Refusal('Only CoNLL-U has multiword tokens.');
  }
  if (!isConll(format)) return replaceSource(block, format.write(sentences.map((sentence) => ({ sentence }))));
  return replaceSource(block, sentences.map((sentence) => writeBlock(sentence, columnsOf(block))).join(''));
}
