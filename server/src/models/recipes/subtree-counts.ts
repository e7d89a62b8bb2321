// Counts on disk: a header, sorted lines of `item TAB count`, and a last line. Sorted files merge in a stream,
// and nothing is dropped until a parser loads them, so any way of splitting the text gives the same bytes.
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { Refusal } from '../../corpus/refusal';
import { increment } from '../../learn/collections';
import {
  extractAll,
  type ParsedText,
  type Subtrees,
  SubtreesBuilder,
} from '../../methods/parse/subtrees/lists-and-rules';

export interface Shard {
  index: number;
  count: number;
}

type Counted = [item: string, count: number];
type Counts = Generator<Counted>;

const FORMAT = 1;
const HEADER = /^# twintree-subtrees (\d+)(?: shard (\d+)\/(\d+))?$/;
const END = '# end';
const PIECE = 2 ** 16;
const LONGEST_LINE = 2 ** 24;
const MOST_OPEN_FILES = 32;
/** About 60 MB. */
const ITEMS_IN_MEMORY = 400_000;

export function* linesOf(file: string): Generator<string> {
  const handle = openSync(file, 'r');
  try {
    const [buffer, decoder] = [Buffer.alloc(PIECE), new StringDecoder()];
    let rest = '';
    for (let length; (length = readSync(handle, buffer)) > 0;) {
      const lines = (rest + decoder.write(buffer.subarray(0, length))).split('\n');
      rest = lines.pop() ?? '';
      if (rest.length > LONGEST_LINE) throw new Refusal(`${file}: a line is longer than ${LONGEST_LINE} characters.`);
      yield* lines;
    }
    if (rest) yield rest;
  } finally {
    closeSync(handle);
  }
}

/** Refuses a file that holds no counts, and says which shard the file is, if it is one. */
function shardOf(file: string): Shard | undefined {
  const [first = ''] = linesOf(file);
  const header = HEADER.exec(first);
  if (!header) throw new Refusal(`${file}:1: this file holds no subtree counts. "twintree subtrees count" makes them.`);
  if (Number(header[1]) > FORMAT) throw new Refusal(`${file}:1: these counts are in a newer format. Update Twintree.`);
  return header[2] ? { index: Number(header[2]), count: Number(header[3]) } : undefined;
}

function* countsIn(file: string): Counts {
  let [number, previous, ended] = [0, '', false];
  for (const line of linesOf(file)) {
    if (++number === 1) continue;
    if (ended)
      throw new Refusal(`${file}:${number}: there is text after the end. Join counts with "twintree subtrees merge".`);
    if ((ended = line === END)) continue;
    const tab = line.lastIndexOf('\t');
    const [item, count] = [line.slice(0, tab), Number(line.slice(tab + 1))];
    if (tab < 0 || !Number.isSafeInteger(count) || count < 1)
      throw new Refusal(`${file}:${number}: this line has no count.`);
    if (item <= previous) throw new Refusal(`${file}:${number}: this line is out of order.`);
    yield [(previous = item), count];
  }
  if (!ended) throw new Refusal(`${file}:${number}: the file is cut short. Count it again.`);
}

function* merged(streams: Counts[]): Counts {
  if (streams.length < 2) return yield* streams[0] ?? [];
  const [left, right] = [streams.slice(0, streams.length >> 1), streams.slice(streams.length >> 1)].map(merged);
  let [a, b] = [left.next(), right.next()];
  while (!a.done && !b.done) {
    const [first, second] = [a.value[0], b.value[0]];
    yield first === second ? [first, a.value[1] + b.value[1]] : first < second ? a.value : b.value;
    if (first <= second) a = left.next();
    if (second <= first) b = right.next();
  }
  for (; !a.done; a = left.next()) yield a.value;
  for (; !b.done; b = right.next()) yield b.value;
}

function* textOf(counts: Counts, shard?: Shard): Generator<string> {
  let piece = `# twintree-subtrees ${FORMAT}${shard ? ` shard ${shard.index}/${shard.count}` : ''}\n`;
  for (const [item, count] of counts) {
    piece += `${item}\t${count}\n`;
    if (piece.length < PIECE) continue;
    yield piece;
    piece = '';
  }
  yield `${piece}${END}\n`;
}

/** Sorted runs in a temporary folder. */
class Runs {
  private folder?: string;
  private written = 0;

  constructor(private readonly files: string[] = []) {}

  add(counts: Counts): void {
    this.folder ??= mkdtempSync(path.join(os.tmpdir(), 'twintree-subtrees-'));
    const file = path.join(this.folder, `${this.written++}`);
    const handle = openSync(file, 'w');
    try {
      for (const piece of textOf(counts)) writeFileSync(handle, piece);
    } finally {
      closeSync(handle);
    }
    this.files.push(file);
  }

  streams(): Counts[] {
    while (this.files.length > MOST_OPEN_FILES) {
      const batch = this.files.splice(0, MOST_OPEN_FILES);
      this.add(merged(batch.map(countsIn)));
      for (const file of batch) if (path.dirname(file) === this.folder) rmSync(file);
    }
    return this.files.map(countsIn);
  }

  remove(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }
}

function* sorted(counts: Map<string, number>): Counts {
  for (const item of [...counts.keys()].sort()) yield [item, counts.get(item) ?? 0];
}

/** The text of a counts file. No more than `mostItems` are held at a time. */
export async function* countSubtrees(
  text: AsyncIterable<ParsedText>,
  shard?: Shard,
  mostItems = ITEMS_IN_MEMORY,
): AsyncGenerator<string> {
  const runs = new Runs();
  const counts = new Map<string, number>();
  try {
    for await (const parsed of text) {
      extractAll(parsed, (item) => increment(counts, item));
      if (counts.size < mostItems) continue;
      runs.add(sorted(counts));
      counts.clear();
    }
    yield* textOf(merged([...runs.streams(), sorted(counts)]), shard);
  } finally {
    runs.remove();
  }
}

/** Each part of a split must be there as often as the others: once for each text that was split that way. */
function requireAllShards(files: string[]): void {
  const shards = files.flatMap((file) => shardOf(file) ?? []);
  for (const { index, count } of shards) {
    const copies = (part: number): number =>
      shards.filter((shard) => shard.count === count && shard.index === part).length;
    const next = (index % count) + 1;
    if (copies(next) >= copies(index)) continue;
    throw new Refusal(
      copies(next) === 0
        ? `Shard ${next}/${count} is missing. Count it alone with --shard ${next}/${count}.`
        : `Shard ${index}/${count} is given more often than shard ${next}/${count}.`,
    );
  }
}

/** The text of a counts file that holds the sums. */
export function* mergeSubtrees(files: string[]): Generator<string> {
  requireAllShards(files);
  const runs = new Runs([...files]);
  try {
    yield* textOf(merged(runs.streams()));
  } finally {
    runs.remove();
  }
}

export function loadSubtrees(file: string): Subtrees {
  shardOf(file);
  const builder = new SubtreesBuilder();
  let line = 1;
  for (const [item, count] of countsIn(file)) {
    line++;
    if (!builder.add(item, count)) throw new Refusal(`${file}:${line}: this line is neither a subtree nor a rule.`);
  }
  return builder.finish();
}
