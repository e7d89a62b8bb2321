// Refuses work that would exhaust the heap, which Node answers only by crashing, and only after minutes.
import { getHeapStatistics } from 'node:v8';
import { Refusal } from '../corpus/refusal';
import type { Sentence } from '../corpus/sentence';
import { formatCount } from '../corpus/wording';
import { HEAD_LENGTH } from '../formats/blocks';
import type { Block, Format, Problem } from '../formats/document';
import { sumBy } from '../learn/numeric';

/** Measured heap bytes, rounded up. A problem includes its report. */
export const BYTES = {
  block: 300,
  word: 75,
  annotatedWord: 160,
  wordInPhrases: 650,
  link: 75,
  problem: 1500,
  analysedWord: 600,
};

/** The collector needs room too, and the limit includes the space for new objects. */
const [SHARE, RESERVED] = [0.8, 48 * 2 ** 20];
const WINDOW = 2 ** 15;

export const megabytes = (bytes: number): string => `${formatCount(Math.ceil(bytes / 2 ** 20))} MB`;

export const MORE_MEMORY = 'or give Node more with NODE_OPTIONS=--max-old-space-size=MEGABYTES';

function freeBytes(): number {
  const { heap_size_limit: limit, used_heap_size: used } = getHeapStatistics();
  return Math.max(0, limit - RESERVED - used);
}

export const hasRoomFor = (bytes: number): boolean => bytes <= SHARE * freeBytes();

/** `work` is what would hold so many bytes, such as "reading this file". */
export function requireRoom(bytes: number, file: string, work: string): void {
  if (hasRoomFor(bytes)) return;
  const sizes = `about ${megabytes(bytes / SHARE)} of memory, and ${megabytes(freeBytes())} are left`;
  throw new Refusal(`${file}: ${work} would take ${sizes}. Split it, ${MORE_MEMORY}.`);
}

function bytesOfWord({ phrases, words }: Sentence): number {
  if (phrases) return BYTES.wordInPhrases;
  return words[0] && 'head' in words[0] ? BYTES.annotatedWord : BYTES.word;
}

const bytesOfSentence = (sentence?: Sentence): number => (sentence ? sentence.words.length * bytesOfWord(sentence) : 0);

/** Without its text, which is part of the file's. */
export const bytesOfBlock = ({ sentence, translation, links = [], candidates = [] }: Block): number =>
  BYTES.block +
  BYTES.link * links.length +
  sumBy([sentence, translation, ...candidates.slice(1).map((each) => each.sentence)], bytesOfSentence);

/** Refuses a text that is too large to read whole, by reading a few evenly spread windows of it. */
export function requireRoomToRead(
  file: string,
  text: string,
  format: Format,
  { copies = 1, problemsIn = (blocks: Block[]): Problem[] => blocks.flatMap(({ problems }) => problems) },
): void {
  // Sampling costs time, and few files could come near the limit.
  if (hasRoomFor(text.length * (BYTES.block + BYTES.problem)) || text.length < 4 * WINDOW) return;
  const count = Math.min(16, 2 + Math.floor(text.length / 2 ** 22));
  const blocks = Array.from({ length: count }, (_, n) => {
    const start = Math.floor(((n + 0.5) * (text.length - WINDOW)) / count);
    const window = format.readPart(text.slice(start, start + WINDOW), text.slice(0, HEAD_LENGTH));
    // The blocks at either end are cut.
    return window.length > 2 ? window.slice(1, -1) : window;
  }).flat();
  const sampled = sumBy(blocks, bytesOfBlock) + BYTES.problem * problemsIn(blocks).length;
  const share = sumBy(blocks, ({ source }) => source.length) / text.length;
  requireRoom((copies * sampled) / share, file, 'reading this file');
}
