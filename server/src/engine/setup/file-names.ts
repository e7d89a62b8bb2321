// What file names say about which files belong together.
import path from 'node:path';
import { isLanguageCode } from '../../corpus/languages';

const TREEBANK_ENDING =
  /\.(conllu|conllup|conllx?|cupt|mrg|ptb|penn|trees?|(tiger\.)?xml|tiger|export|negra|iob[12]?|bio)$/i;
const LINKS_ENDING = /\.(align|alignments?|links|pharaoh|talp|naacl|wa)$/i;
const OTHER_ENDING = /\.(txt|tok|bitext|src-tgt|tmx|nbest)$/i;

export const namesTreebank = (file: string): boolean => TREEBANK_ENDING.test(file);
export const namesLinks = (file: string): boolean => LINKS_ENDING.test(file);

/** The name without the ending that gives its format: `en.dev` of `en.dev.conllu`, but all of `news.en`. */
export const stemOf = (file: string): string =>
  path.basename(file).replace(TREEBANK_ENDING, '').replace(LINKS_ENDING, '').replace(OTHER_ENDING, '');

export const partsOf = (name: string): string[] =>
  name
    .toLowerCase()
    .split(/[._ -]+/)
    .filter(Boolean);

export const nameParts = (file: string): string[] => partsOf(stemOf(file));

const ROLES = new Set(['src', 'tgt', 'trg', 'source', 'target', 'e', 'f']);

/** `say` of `say_autogramm-ud-test.conllu`. In a name like UD's, any code is a language. */
export const treebankLanguage = (file: string): string | undefined =>
  /^([a-z]{2,3})_[a-z\d]+-ud-/.exec(path.basename(file))?.[1];

/** Whether this part of a file's name or folder stands for a language. */
export const isLanguage = (part: string, file: string): boolean =>
  ROLES.has(part) || isLanguageCode(part) || part === treebankLanguage(file);

const folderAndStem = (file: string): string[] => partsOf(`${path.basename(path.dirname(file))} ${stemOf(file)}`);

/** The two languages, if the paths differ in nothing else: `news.en` and `news.de`, or `en/a.mrg` and `de/a.conllu`. */
export function languagesOf(first: string, second: string): [string, string] | undefined {
  const byPath = languagesIn(first, second, folderAndStem);
  // Treebanks have to prove themselves by their content, so they may lie in any two folders.
  if (byPath || !namesTreebank(first) || !namesTreebank(second)) return byPath;
  return languagesIn(first, second, nameParts);
}

function languagesIn(first: string, second: string, parts: typeof nameParts): [string, string] | undefined {
  const [a, b] = [parts(first), parts(second)];
  const at = a.findIndex((part, n) => part !== b[n]);
  if (a.length !== b.length || at < 0) return undefined;
  const nothingElse = a.every((part, n) => part === b[n] || (part === a[at] && b[n] === b[at]));
  return nothingElse && isLanguage(a[at], first) && isLanguage(b[at], second) ? [a[at], b[at]] : undefined;
}

/**
 * Which of the `known` languages a file is in. A name like UD's or `news.en-de.de` is sure of it. Otherwise the name
 * counts before the folder, and a language that is `configured` before another.
 */
export function languageOf(file: string, configured: string[], known: (code: string) => boolean): string | undefined {
  const isKnown = (part: string): boolean => configured.includes(part) || (isLanguage(part, file) && known(part));
  const between = stemOf(file).toLowerCase().split('.');
  const sure = [...between, treebankLanguage(file) ?? ''].findLast(isKnown);
  if (sure) return sure;
  const inFolder = partsOf(path.basename(path.dirname(file)));
  // A folder such as `en-de` does not say which of the two a file is in.
  const isShared =
    inFolder.filter(isKnown).length > 1 || (inFolder.filter(isLanguageCode).length > 1 && between.some(isLanguageCode));
  const parts = [...nameParts(file), ...(isShared ? [] : inFolder)];
  return parts.find((part) => configured.includes(part)) ?? parts.find(isKnown);
}

/** What tells a file from its translation, as `en` tells `en_pud.conllu` from `de_pud.conllu`. */
export function markOf(file: string, other: string): string {
  const shared = new Set(folderAndStem(other));
  const own = [...nameParts(file), ...folderAndStem(file)].filter((part) => !shared.has(part));
  return (
    languagesOf(file, other)?.[0] ?? own.find((part) => isLanguage(part, file)) ?? own[0] ?? path.extname(file).slice(1)
  );
}

/** Whether the name suggests the better annotated side, which others are checked against. */
export const namesSource = (file: string, other: string): boolean =>
  /^(en|eng|english|src|source|e)$/.test(markOf(file, other));

/** The parts of a file's name other than its language. */
function commonParts(source: string, target: string): string[] {
  const parts = nameParts(target);
  const at = parts.lastIndexOf(markOf(target, source));
  return source === target || at < 0 ? parts : parts.toSpliced(at, 1);
}

type Direction = 'forward' | 'backward' | 'unsaid';

/** How a link file's name ties it to a pair: with its direction, as `en-de.align`, or without, as `news.align`. */
export function linkDirection(links: string, source: string, target: string): Direction | undefined {
  const name = nameParts(links);
  const common = commonParts(source, target).join();
  if (source === target) return name.join() === common ? 'forward' : undefined;
  const [from, to] = [markOf(source, target), markOf(target, source)];
  for (let at = 0; at + 1 < name.length; at++) {
    const forward = name[at] === from && name[at + 1] === to;
    if (!forward && !(name[at] === to && name[at + 1] === from)) continue;
    if (['', common].includes(name.toSpliced(at, 2).join()) || name.join() === common) {
      return forward ? 'forward' : 'backward';
    }
  }
  const stems = [common, nameParts(source).join(), nameParts(target).join()];
  return stems.includes(name.join()) ? 'unsaid' : undefined;
}

/** Where a pair's links go when it has no link file yet. The name gives their direction. */
export function newLinksPath(source: string, target: string): string {
  const name =
    source === target
      ? stemOf(target)
      : [...commonParts(source, target), `${markOf(source, target)}-${markOf(target, source)}`].join('.');
  return path.join(path.dirname(target), `${name}.align`);
}

/** The same for `de_gsd-ud-train.conllu` and `de_gsd-ud-dev.conllu`, which are one treebank. */
export const withoutSplit = (file: string): string =>
  path.join(path.dirname(file), path.basename(file).replace(/(?<![a-z])(train(-[a-z](-\d)?)?|dev|test)(?![a-z])/, '*'));

/** Sorted the same way everywhere, with `part2` before `part10`. */
export function inNaturalOrder(files: string[]): string[] {
  const keys = new Map(files.map((file) => [file, file.replace(/\d+/g, (digits) => digits.padStart(20, '0'))]));
  return files.toSorted((a, b) => ((keys.get(a) ?? a) < (keys.get(b) ?? b) ? -1 : 1));
}
