// Reads corpus files. `readDocument` keeps every problem; the other readers refuse a file that they would misread.
import type { Link, Pair } from '../corpus/pair';
import { Refusal } from '../corpus/refusal';
import type { Candidate, Sentence } from '../corpus/sentence';
import { formatCount, printable } from '../corpus/wording';
import { type FormatOptions, detectFormat } from '../formats';
import { indexAtOffset, lineAt } from '../formats/blocks';
import type { Block, Document, Format, Problem } from '../formats/document';
import { type Saved, decode } from '../formats/encoding';
import { savedProblems } from '../formats/saved';
import { declaredFormat } from './configuration';
import { readWhole } from './folders';
import { requireRoomToRead } from './memory';

export interface ReadOptions extends FormatOptions {
  /** The code page of a file that is not Unicode. */
  encoding?: string;
}

export interface LoadedDocument extends Document {
  /** How the file was saved. The faults of that are among `problems`, until the first `update`. */
  saved: Saved;
}

/** Errors that leave no doubt about what the file means. */
const HARMLESS = new Set([
  'dangling-reference',
  'empty-column',
  'empty-node-nonempty-field',
  'empty-sentence',
  'empty-side',
  'extra-empty-line',
  'invalid-whitespace',
  'invalid-whitespace-mwt',
  'iob-sequence',
  'leading-whitespace',
  'missing-empty-line',
  'mwt-nonempty-field',
  'pseudo-empty-line',
  'repeated-whitespace',
  'trailing-whitespace',
]);

/** The format that the options or twintree.json name, or else the one that the text shows. */
export const formatOfFile = (path: string, text: string, options: ReadOptions): Format =>
  detectFormat(path, text, { ...options, format: options.format ?? declaredFormat(path) });

/** Refuses only a file that is too large, cannot be decoded, or is of a kind that is not read. */
export async function readDocument(path: string, options: ReadOptions = {}): Promise<LoadedDocument> {
  const { text, ...saved } = decode(readWhole(path), path, options.encoding);
  const format = formatOfFile(path, text, options);
  // Methods index or copy the sentences that they are given.
  requireRoomToRead(path, text, format, { copies: 2 });
  const document = format.read(text);
  return { ...document, saved, problems: [...savedProblems(text, document.format.name, saved), ...document.problems] };
}

export function refuseMisreadBlock(path: string, block: Block): void {
  const fault = block.problems.find(({ severity, code }) => severity === 'error' && !HARMLESS.has(code));
  if (fault) throw new Refusal(`${path}:${lineAt(block, fault.span.start) + 1}: ${fault.message}`);
}

/** A problem of the document as `file:line: cause`. */
export function located(path: string, { blocks }: Document, { span, message }: Problem): string {
  const block = blocks[indexAtOffset(blocks, span.start)];
  return `${path}:${block ? lineAt(block, span.start - block.start) + 1 : 1}: ${message}`;
}

/** For guesses, which are never silent. Standard error is the log of the language server too. */
export const tell = (message: string): void => void process.stderr.write(`twintree: ${printable(message)}\n`);

/** Refuses text that lost characters in decoding, and says so where the encoding was guessed. */
export function refuseUndecoded(path: string, document: LoadedDocument): void {
  for (const problem of document.problems) {
    if (problem.code === 'wrong-encoding' && document.saved.guessed) tell(located(path, document, problem));
    if (problem.code === 'damaged-text') throw new Refusal(located(path, document, problem));
  }
}

/** Refuses a document that may not mean what it was read as, naming file, line and cause. */
export function refuseMisreading(path: string, document: LoadedDocument): void {
  refuseUndecoded(path, document);
  for (const block of document.blocks) refuseMisreadBlock(path, block);
  const fault = document.problems.find(({ code }) => ['malformed-xml', 'past-limit', 'repeated-pair'].includes(code));
  if (fault) throw new Refusal(located(path, document, fault));
  for (const note of document.problems) if (note.code === 'unused-column') tell(located(path, document, note));
}

export async function readSoundDocument(path: string, options: ReadOptions = {}): Promise<LoadedDocument> {
  const document = await readDocument(path, options);
  refuseMisreading(path, document);
  return document;
}

function required<T>(value: T | undefined, path: string, { name }: Format, what: string): T {
  if (value === undefined) throw new Refusal(`${path}: this file reads as ${name}, which holds no ${what}.`);
  return value;
}

export const sentencesIn = (path: string, { entries, format }: Document): Sentence[] =>
  entries.map((entry) => required(entry.sentence, path, format, 'sentences'));

/** A file's sentences. Of an N-best list they are the first candidates, and of a bitext the source side. */
export const readSentences = async (path: string, options: ReadOptions = {}): Promise<Sentence[]> =>
  sentencesIn(path, await readSoundDocument(path, options));

/** Pairs by position, from two files or from one that holds both sides. */
export async function readBitext(source: string, target?: string, options: ReadOptions = {}): Promise<Pair[]> {
  if (target === undefined) {
    const { entries, format } = await readSoundDocument(source, options);
    return entries.map(({ sentence, translation }) => ({
      source: required(sentence, source, format, 'sentences'),
      target: required(translation, source, format, 'translations'),
    }));
  }
  const sources = await readSentences(source, options);
  const targets = await readSentences(target, options);
  if (sources.length !== targets.length) {
    const counts = `${formatCount(sources.length)} sentences, but ${target} has ${formatCount(targets.length)}`;
    throw new Refusal(`${source}: this file has ${counts}. They must pair one to one.`);
  }
  return sources.map((sentence, n) => ({ source: sentence, target: targets[n] }));
}

export const linksIn = (path: string, { entries, format }: Document): Link[][] =>
  entries.map(({ links, sentence }) =>
    required(links ?? (sentence?.words.length ? undefined : []), path, format, 'links'),
  );

/** Each pair's links as the file counts them. */
export const readLinks = async (path: string, options: ReadOptions = {}): Promise<Link[][]> =>
  linksIn(path, await readSoundDocument(path, options));

/** Each sentence's candidates, in the file's order. A failed parse has none. */
export async function readCandidates(path: string, options: ReadOptions = {}): Promise<Candidate[][]> {
  const { entries } = await readSoundDocument(path, { format: 'nbest', ...options });
  return entries.map((entry) => entry.candidates ?? []);
}

/** One file after another, so that only one document is held at a time. */
export async function readAll<File, Item>(files: File[] = [], read: (file: File) => Promise<Item[]>): Promise<Item[]> {
  let items: Item[] = [];
  for (const file of files) items = items.concat(await read(file));
  return items;
}
