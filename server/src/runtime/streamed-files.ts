// Reads corpus files of any size piece by piece, in bounded memory.
import { createReadStream, statSync } from 'node:fs';
import iconv from 'iconv-lite';
import { Refusal } from '../corpus/refusal';
import type { Sentence } from '../corpus/sentence';
import { numbersItsEntries } from '../formats';
import { HEAD_LENGTH, holdsContent } from '../formats/blocks';
import type { Block, Document, Format } from '../formats/document';
import { detectEncoding, endsLinesWithCr, hasLostBytes, type Saved } from '../formats/encoding';
import { LIMITS } from '../formats/limits';
import { countLineEnds } from '../formats/lines';
import { formatOfFile, located, type ReadOptions, readSoundDocument, refuseMisreadBlock, tell } from './files';
import { readHead } from './folders';

const STREAMED_BYTES = 2 ** 18;
/** A file that is ASCII for longer than this is taken for UTF-8. */
const ENCODING_SAMPLE = 2 ** 20;
/** Smaller files are read whole, which lets all of their text settle the encoding. */
const LARGE_BYTES = 2 ** 22;

/** How a file begins, if it is large and of a format that means the same when it is read piece by piece. */
export function startOfLargeFile(
  path: string,
  options: ReadOptions = {},
): { format: Format; saved: Saved } | undefined {
  if (statSync(path).size <= LARGE_BYTES) return undefined;
  const bytes = readHead(path, ENCODING_SAMPLE);
  const saved = detectEncoding(bytes, path, options.encoding, true);
  const head = iconv.decode(bytes, saved.encoding).slice(0, HEAD_LENGTH);
  const format = formatOfFile(path, endsLinesWithCr(head) ? head.replaceAll('\r', '\n') : head, options);
  return numbersItsEntries(format) ? undefined : { format, saved };
}

async function* streamText(path: string, encoding?: string): AsyncGenerator<string> {
  if (statSync(path).isDirectory()) throw new Refusal(`${path}: it is a folder, not a file.`);
  let reading: { saved: Saved; decoder: ReturnType<typeof iconv.getDecoder> } | undefined;
  let [line, length] = [1, 0];
  // It tells a U+FFFD that the file holds from one that stands for a stray byte.
  const strict = new TextDecoder('utf-8', { fatal: true });
  function isIntact(saved: Saved, text: string, bytes?: Buffer): boolean {
    // A piece of UTF-16 may end between the halves of a character.
    if (!/^utf-?8$/i.test(saved.encoding))
      return !hasLostBytes(text.replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, ''), saved, bytes ? 0 : length);
    try {
      strict.decode(bytes, { stream: bytes !== undefined });
      return true;
    } catch {
      return false;
    }
  }
  function checked(saved: Saved, decoded: string, bytes?: Buffer): string {
    const text = saved.carriageReturns ? decoded.replaceAll('\r', '\n') : decoded;
    if (!isIntact(saved, text, bytes)) {
      const at = line + countLineEnds(text, Math.max(0, text.indexOf('\ufffd')));
      throw new Refusal(`${path}:${at}: the file starts as ${saved.encoding.toUpperCase()}, but this line is not.`);
    }
    line += countLineEnds(text);
    return text;
  }
  for await (const bytes of createReadStream(path, { highWaterMark: STREAMED_BYTES }) as AsyncIterable<Buffer>) {
    if (!reading) {
      const head = readHead(path, ENCODING_SAMPLE);
      // A pipe has no head to look at.
      const sample = head.length ? head : bytes;
      const saved = detectEncoding(sample, path, encoding, sample.length >= HEAD_LENGTH);
      if (saved.guessed) tell(`${path}: this file is not UTF-8. It is read as Latin-1 (Windows-1252).`);
      saved.carriageReturns = endsLinesWithCr(iconv.decode(sample, saved.encoding));
      reading = { saved, decoder: iconv.getDecoder(saved.encoding) };
    }
    length += bytes.length;
    yield checked(reading.saved, reading.decoder.write(bytes), bytes);
  }
  if (reading) yield checked(reading.saved, reading.decoder.end() ?? '');
}

/** A stretch of a file. Its blocks count `start` and `line` from the start of the file. */
export interface Part extends Document {
  isLast: boolean;
  /** Only the last part has `problems`. These are the earlier blocks that they may stand in. */
  frame: Block[];
}

export async function* streamParts(path: string, options: ReadOptions = {}): AsyncGenerator<Part> {
  let format: Format | undefined;
  let [head, pending] = ['', ''];
  let [start, line] = [0, 0];
  const frame: Block[] = [];
  function take(isLast: boolean): Part {
    if (!format) head = pending.slice(0, HEAD_LENGTH);
    format ??= formatOfFile(path, head, options);
    const blocks = format.readPart(pending, head);
    for (const block of blocks) [block.start, block.line] = [block.start + start, block.line + line];
    const endless = blocks.find((block) => block.source.length > LIMITS.blockCharacters);
    if (endless) refuseMisreadBlock(path, endless);
    const review = numbersItsEntries(format) ? undefined : format.review;
    const whole: Document = { format, blocks: isLast ? frame.concat(blocks) : [], entries: [], problems: [] };
    if (isLast) review?.(whole);
    else {
      // The last block may be cut short, and the one before it may have needed to see more of it.
      const [kept] = blocks.splice(-2);
      pending = pending.slice(kept.start - start);
      ({ start, line } = kept);
      // A review looks at the first block, and at those between the sentences.
      for (const block of review ? blocks : [])
        if (block.start === 0 || !holdsContent(block)) frame.push(structuredClone(block));
    }
    return { format, blocks, entries: blocks.filter(holdsContent), problems: whole.problems, frame, isLast };
  }
  let enough = HEAD_LENGTH;
  for await (const text of streamText(path, options.encoding)) {
    pending += text;
    if (pending.length < enough) continue;
    yield take(false);
    enough = HEAD_LENGTH + 2 * pending.length;
  }
  yield take(true);
}

/** Refuses XML that is broken between its sentences, or cut off, and says if columns were passed over. */
function refuseBrokenFrame(path: string, part: Part): void {
  for (const problem of part.problems) {
    const message = located(path, { ...part, blocks: part.frame.concat(part.blocks) }, problem);
    if (problem.severity === 'error') throw new Refusal(message);
    if (problem.code === 'unused-column') tell(message);
  }
}

/** A file's blocks, with their problems. */
export async function* streamBlocks(path: string, options: ReadOptions = {}): AsyncGenerator<Block> {
  for await (const part of streamParts(path, options)) {
    yield* part.blocks;
    refuseBrokenFrame(path, part);
  }
}

/** `readSoundDocument` in parts, of which a small file has one. */
export async function* soundParts(path: string, options: ReadOptions): AsyncGenerator<Part> {
  if (!startOfLargeFile(path, options))
    return yield { ...(await readSoundDocument(path, options)), isLast: true, frame: [] };
  for await (const part of streamParts(path, options)) {
    for (const block of part.blocks) refuseMisreadBlock(path, block);
    refuseBrokenFrame(path, part);
    yield part;
  }
}

/** `readSentences` in bounded memory, for a file of any size. */
export async function* streamSentences(path: string, options: ReadOptions = {}): AsyncGenerator<Sentence> {
  for await (const block of streamBlocks(path, options)) {
    refuseMisreadBlock(path, block);
    if (block.sentence) yield block.sentence;
    else if (block.links) throw new Refusal(`${path}: this file holds links, not sentences.`);
  }
}
