// A file in another format, with what that cannot carry. A large file is converted piece by piece.
import path from 'node:path';
import { Refusal } from '../../corpus/refusal';
import { FORMATS } from '../../formats';
import { textOf } from '../../formats/blocks';
import { Conversion } from '../../formats/convert';
import type { Format } from '../../formats/document';
import { iob1, iob2 } from '../../formats/iob';
import { cleanText } from '../../formats/saved';
import { TigerLabels, writeTiger } from '../../formats/xml/tiger-write';
import { tmxBetween } from '../../formats/xml/tmx';
import { writeTreeAlignment } from '../../formats/xml/treealigner';
import { withPhraseLinks } from '../../methods/multiview/phrase-links';
import {
  type LoadedDocument,
  readDocument,
  type ReadOptions,
  refuseMisreading,
  refuseUndecoded,
} from '../../runtime/files';
import { isSameFile } from '../../runtime/outputs';
import { startOfLargeFile, streamParts } from '../../runtime/streamed-files';
import { batchesOf, type InputOptions } from './conversion-input';

export interface ConvertOptions extends InputOptions {
  to: keyof typeof OUTPUT_FORMATS;
  phraseLinks?: boolean;
}

export const OUTPUT_FORMATS = { ...FORMATS, iob1, iob2 };

/** The head lists every label, so a large file is read twice. */
async function tigerFor(file: string, options: ConvertOptions): Promise<Format> {
  const [labels, survey] = [new TigerLabels(), new Conversion(file, FORMATS.tiger)];
  for await (const { entries } of batchesOf(file, { ...options, warn: () => undefined }, survey.losses))
    labels.add(survey.reshaped(entries));
  return { ...FORMATS.tiger, write: (entries, batch) => writeTiger(entries, batch, labels) };
}

function outputFormat(file: string, options: ConvertOptions): Format {
  const { to, languages, target, output, swap, phraseLinks, warn } = options;
  if (phraseLinks && to !== 'treealigner') throw new Refusal('Only --to treealigner can hold --phrase-links.');
  if (to === 'tmx' && !languages)
    warn('The languages are written as x-source and x-target. Name them with --languages.');
  if (to === 'tmx') return tmxBetween(swap && languages ? [languages[1], languages[0]] : languages);
  if (to !== 'treealigner') return OUTPUT_FORMATS[to];
  if (target === undefined)
    throw new Refusal(`${file}: treealigner needs two treebanks. Give the second with --target.`);
  const names = [file, target].map((name) =>
    path.relative(path.dirname(output ?? '.'), name).replaceAll(path.sep, '/'),
  );
  warn('The links name the nodes of these treebanks as TIGER-XML. Convert them with "--to tiger" if they are not.');
  return {
    ...FORMATS.treealigner,
    write: (entries) =>
      writeTreeAlignment(phraseLinks ? withPhraseLinks(entries) : entries, swap ? names.toReversed() : names),
  };
}

/** The text as it is, faults and all, in UTF-8 with LF line ends. */
async function* resaved(file: string, reading: ReadOptions, whole?: LoadedDocument): AsyncGenerator<string> {
  if (whole) refuseUndecoded(file, whole);
  for await (const part of whole ? [whole] : streamParts(file, reading))
    yield cleanText(textOf(part), part.format.name);
}

/** The new text, piece by piece. After it, `warn` is told how it differs from the old. */
export async function* convertFile(file: string, options: ConvertOptions): AsyncGenerator<string> {
  const { to, output, warn } = options;
  const reading = { ...options, format: options.from };
  const large = startOfLargeFile(file, reading)?.format;
  // These writers need all entries at once: for their links' numbers, or for the columns that the first one declares.
  const streams = large && to !== 'treealigner' && !(to === 'conllu-plus' && large.name === to);
  const whole = streams ? undefined : await readDocument(file, reading);
  if (whole?.blocks.length === 0) warn(`${file} is empty.`);
  const changes = options.target ?? options.links ?? options.swap ?? options.tokenize ?? options.languages;
  if ((whole?.format ?? large)?.name === to && !changes) return yield* resaved(file, reading, whole);
  if (whole) refuseMisreading(file, whole);
  const format = outputFormat(file, options);
  const conversion = new Conversion(file, streams && to === 'tiger' ? await tigerFor(file, options) : format);
  for await (const { entries, isLast } of batchesOf(file, options, conversion.losses, whole))
    yield conversion.write(entries, isLast);
  const lost = conversion.losses.list().join('; ');
  if (lost && output && isSameFile(file, output))
    throw new Refusal(`${file}: converting it in place would lose ${lost}. Write to another file.`);
  for (const note of conversion.notes) warn(note);
  if (lost) warn(`Not carried into ${to}: ${lost}.`);
}
