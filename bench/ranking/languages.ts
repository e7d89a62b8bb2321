// The languages that the ranking is fitted on and tried on, each with its part of PUD as a program annotates it.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Sentence } from '../../server/src/corpus/sentence';
import { conllu } from '../../server/src/formats/conllu';
import { corpus } from '../support';
import { annotate, bare } from './mistakes';

/** The languages of the data folder, which has UDPipe's output for them. */
export const LANGUAGES = ['de', 'fr', 'zh'];
/** Weights are also fitted without each of these groups. */
export const GROUPS = [
  ['de', 'ru', 'id'],
  ['fr', 'fi', 'tr'],
  ['zh', 'es', 'sv'],
];
/** No weights are fitted on these. They are no blind test, though: they exposed three faults, which were then fixed. */
export const NEW_LANGUAGES = ['it', 'pl', 'ko'];

/** For each other language, the treebank that its tagger and parser learn from. */
const TREEBANKS: Record<string, string> = {
  ...{ es: 'gsd', fi: 'tdt', id: 'gsd', ru: 'gsd', sv: 'talbanken', tr: 'boun' },
  ...{ it: 'isdt', ko: 'gsd', pl: 'pdb' },
};

export const NO_RELEASE = "set UD_TREEBANKS to a folder that holds the .conllu files of UD's release, side by side.";
export const hasRelease = Boolean(process.env.UD_TREEBANKS);
const released = (file: string): string => path.resolve(process.env.UD_TREEBANKS ?? '', file);

export const read = (file: string): Sentence[] =>
  conllu.read(readFileSync(file, 'utf8')).entries.flatMap(({ sentence }) => sentence ?? []);

export const pudFile = (language: string): string =>
  language in TREEBANKS ? released(`${language}_pud-ud-test.conllu`) : corpus(`pud/${language}.conllu`);

export function smallTreebank(language: string, parts = ['dev', 'test']): Sentence[] {
  const fileOf = (part: string): string =>
    language in TREEBANKS
      ? released(`${language}_${TREEBANKS[language]}-ud-${part}.conllu`)
      : corpus(`ud/${language}_gsd-ud-${part}.conllu`);
  return parts.flatMap((part) => read(fileOf(part)).map(bare));
}

export const parsedPud = (language: string): Sentence[] =>
  language in TREEBANKS
    ? annotate(smallTreebank(language), read(pudFile(language)))
    : read(corpus(`bench/auto/${language}.conllu`));
