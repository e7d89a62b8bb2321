// A command's result written over its own input, which must lose nothing by it.
import { Refusal } from '../../corpus/refusal';
import { detectFormat } from '../../formats';
import { HEAD_LENGTH } from '../../formats/blocks';
import { decode, detectEncoding } from '../../formats/encoding';
import { readHead, stampOf } from '../../runtime/folders';
import { writeFile } from '../../runtime/write';

export interface Rewritten {
  input: string;
  /** The code page that the user named. */
  encoding?: string;
  /** The command itself makes sure that another format loses nothing. */
  countsLosses?: boolean;
}

const ENCODING_SAMPLE = 2 ** 26;

/** `pieces` must read the input only once they are asked for, so that a change made meanwhile is noticed. */
export async function rewriteInPlace(pieces: AsyncIterable<string>, rewritten: Rewritten): Promise<void> {
  const { input, encoding, countsLosses } = rewritten;
  const expected = stampOf(input);
  const head = readHead(input, ENCODING_SAMPLE);
  const saved = detectEncoding(head, input, encoding, head.length === ENCODING_SAMPLE);
  if (saved.guessed) {
    throw new Refusal(
      `${input}: its code page is only guessed, so rewriting it could change letters. ` +
        'Write to another file, or convert it first with "twintree convert --encoding NAME".',
    );
  }
  async function* checked(): AsyncGenerator<string> {
    let opening = '';
    for await (const piece of pieces) {
      if (opening.length < HEAD_LENGTH) opening += piece;
      yield piece;
    }
    if (countsLosses) return;
    const texts = [decode(head.subarray(0, HEAD_LENGTH), input, saved.encoding).text, opening];
    const [old, fresh] = texts.map((text) => detectFormat(input, text).name);
    if (old !== fresh && old !== 'text')
      throw new Refusal(
        `${input}: this file reads as ${old}, and would be overwritten with ${fresh}. Write to another file.`,
      );
  }
  await writeFile(input, checked(), expected);
}
