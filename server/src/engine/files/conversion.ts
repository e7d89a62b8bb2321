// A file in another format, with what that cannot carry.
import path from 'node:path';
import { inRange } from '../../checks/validation/links/link-problems';
import { flipLink } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import { formatCount } from '../../corpus/wording';
import { FORMATS } from '../../formats';
import { textOf } from '../../formats/blocks';
import { convert } from '../../formats/convert';
import { unreadParts } from '../../formats/convert/losses';
import type { Content, Document, Format, FormatName } from '../../formats/document';
import { iob1, iob2 } from '../../formats/iob';
import { cleanText } from '../../formats/saved';
import { isRaw } from '../../formats/tokenize';
import { tmxBetween } from '../../formats/xml/tmx';
import { treebanksOf, writeTreeAlignment } from '../../formats/xml/treealigner';
import { sentenceGroups } from '../../formats/xml/treealigner-groups';
import { withPhraseLinks } from '../../methods/multiview/phrase-links';
import {
  located,
  readDocument,
  readLinks,
  type ReadOptions,
  readSentences,
  readSoundDocument,
  refuseMisreading,
  refuseUndecoded,
} from '../../runtime/files';
import { isSameFile } from '../../runtime/outputs';

export interface ConvertOptions extends Pick<ReadOptions, 'encoding' | 'tokenize' | 'languages'> {
  to: keyof typeof OUTPUT_FORMATS;
  from?: FormatName;
  /** Where the text will be written, for formats that name other files. */
  output?: string;
  target?: string;
  links?: string;
  swap?: boolean;
  phraseLinks?: boolean;
  warn(message: string): void;
}

type Warn = ConvertOptions['warn'];

export const OUTPUT_FORMATS = { ...FORMATS, iob1, iob2 };

/** The pairs of a TreeAligner file, which come from the treebanks that it names. */
async function alignedPairs(file: string, alignment: Document, losses: string[], warn: Warn): Promise<Content[]> {
  const names = treebanksOf(alignment).map(({ filename }) => filename);
  if (names.length !== 2 || names.includes('')) throw new Refusal(`${file}: its head must name two treebank files.`);
  const [source, target] = await Promise.all(
    names.map((name) => readSoundDocument(path.resolve(path.dirname(file), name))),
  );
  const { groups, problems } = sentenceGroups(source, target, alignment);
  const fault = problems.find((problem) => problem.severity === 'error');
  if (fault) throw new Refusal(located(file, alignment, fault));
  const pairs = groups.filter((group) => group.source && group.target);
  const phraseLinks = groups.reduce((sum, group) => sum + group.phraseLinks.length, 0);
  if (phraseLinks > 0) losses.push(`phrase links (${formatCount(phraseLinks)})`);
  if (pairs.length < groups.length)
    losses.push(`sentences without links (${formatCount(groups.length - pairs.length)})`);
  if (pairs.some((group) => group.source?.entries.length !== 1 || group.target?.entries.length !== 1)) {
    warn('Sentences that do not pair one to one are joined.');
  }
  return pairs.map(({ source, target, links }) => ({
    sentence: source?.sentence,
    translation: target?.sentence,
    links,
  }));
}

/** The entries with the translation and the links that other files hold. */
async function completed(file: string, own: Content[], options: ConvertOptions): Promise<Content[]> {
  const translations = options.target === undefined ? undefined : await readSentences(options.target, options);
  const linkLists = options.links === undefined ? undefined : await readLinks(options.links, options);
  for (const [other, list] of [
    [options.target, translations],
    [options.links, linkLists],
  ] as const) {
    if (!list || list.length === own.length) continue;
    throw new Refusal(
      `${file}: this file has ${formatCount(own.length)} sentences, but ${other} covers ${formatCount(list.length)}. They must pair one to one.`,
    );
  }
  return own.map(({ sentence, candidates, ...rest }, n) => {
    const translation = translations?.[n] ?? rest.translation;
    const links = linkLists?.[n] ?? rest.links;
    const stray =
      sentence && translation && links?.find((link) => !inRange(link, { source: sentence, target: translation }));
    if (stray) {
      const cause = 'Links count from 0, source first; "twintree check" offers a repair';
      throw new Refusal(
        `${options.links ?? file}: link ${stray.source}-${stray.target} of pair ${n + 1} is out of range. ${cause}.`,
      );
    }
    if (!options.swap) return { sentence, candidates, translation, links };
    if (sentence && !translation) throw new Refusal(`${file}: --swap needs a translation. Give it with --target.`);
    return { sentence: translation, translation: sentence, links: links?.map(flipLink) };
  });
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

/** The new text, piece by piece. After it, `warn` is told how it differs from the old. */
export async function* convertFile(file: string, options: ConvertOptions): AsyncGenerator<string> {
  const { warn } = options;
  const document = await readDocument(file, { ...options, format: options.from });
  const { name } = document.format;
  if (document.blocks.length === 0) warn(`${file} is empty.`);
  const changes = options.target ?? options.links ?? options.swap ?? options.tokenize ?? options.languages;
  if (name === options.to && !changes) {
    refuseUndecoded(file, document);
    return yield cleanText(textOf(document), name);
  }
  refuseMisreading(file, document);
  const opening = document.blocks.slice(0, 500).map((block) => block.source);
  if (name === 'text' && isRaw(opening.join(''))) {
    warn(`${file} looks like raw text, but is split at spaces only. Add --tokenize to split off punctuation.`);
  }
  const unread = unreadParts(document);
  const own = name === 'treealigner' ? await alignedPairs(file, document, unread, warn) : document.entries;
  const entries = await completed(file, own, options);
  const { text, losses, notes } = convert(file, entries, outputFormat(file, options));
  const lost = [...losses, ...unread];
  if (lost.length && options.output && isSameFile(file, options.output))
    throw new Refusal(`${file}: converting it in place would lose ${lost.join('; ')}. Write to another file.`);
  yield text;
  notes.forEach((note) => warn(note));
  if (lost.length) warn(`Not carried into ${options.to}: ${lost.join('; ')}.`);
}
