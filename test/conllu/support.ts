import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { validate } from '../../server/src/checks/validation/validate';
import { conllu } from '../../server/src/formats/conllu';
import { PROJECT } from '../support';

export const inputPath = (name) => path.join(PROJECT, 'test/inputs', name);

export const input = (name) => readFileSync(inputPath(name), 'utf8');

/** CoNLL-U from lines whose columns are separated by spaces. Missing columns at the end are `_`. */
export const table = (text) =>
  `${text
    .trim()
    .split('\n')
    .map((line) => line.trim())
    .map((line) => (/^\d/.test(line) ? [...line.split(/ +/), ...Array(10).fill('_')].slice(0, 10).join('\t') : line))
    .join('\n')}\n\n`;

export const sentenceIn = (text) => conllu.read(text).entries[0].sentence;

export const errorsIn = (text, options?) =>
  validate(conllu.read(text), options).filter(({ severity }) => severity === 'error');

export const codesIn = (text, options?) => errorsIn(text, options).map(({ code }) => code);

export const lineOf = (text, offset) => text.slice(0, offset).split('\n').length;

/** A valid sentence with a multiword token, an empty node and an enhanced graph. */
export const RICH = table(`
  # sent_id = s1
  # text = Ola can't peel pears, and Ben plums.
  1   Ola   Ola   PROPN _ Number=Sing 4 nsubj  4:nsubj
  2-3 can't
  2   ca    can   AUX   _ _           4 aux    4:aux
  3   n't   not   PART  _ _           4 advmod 4:advmod
  4   peel  peel  VERB  _ _           0 root   0:root
  5   pears pear  NOUN  _ Number=Plur 4 obj    4:obj     SpaceAfter=No
  6   ,     ,     PUNCT _ _           8 punct  8.1:punct
  7   and   and   CCONJ _ _           8 cc     8.1:cc
  8   Ben   Ben   PROPN _ Number=Sing 4 conj   8.1:nsubj
  8.1 peel  peel  VERB  _ _           _ _      4:conj:and
  9   plums plum  NOUN  _ Number=Plur 8 orphan 8.1:obj   SpaceAfter=No
  10  .     .     PUNCT _ _           4 punct  4:punct`);

const PIECES = [
  '',
  '\t',
  '\n',
  '\n\n',
  '\r\n',
  ' ',
  '_',
  '#',
  '0',
  '7',
  '-',
  '.',
  '|',
  ':',
  '"',
  'e\u0301',
  '🦉',
  '99999999999',
];

/** A text with a few small stretches replaced. */
export const mutated = (text) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(6), fc.constantFrom(...PIECES)), { minLength: 1, maxLength: 4 })
    .map((changes) =>
      changes.reduce((old, [at, length, piece]) => old.slice(0, at) + piece + old.slice(at + length), text),
    );
