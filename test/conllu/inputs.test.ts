// The CoNLL-U rows of test/inputs/README.md.
import { expect, test } from 'vitest';
import { validate } from '../../server/src/checks/validation/validate';
import { applyEdits } from '../../server/src/formats/blocks';
import { conllu } from '../../server/src/formats/conllu';
import { attribute, itemsOf } from '../../server/src/formats/conllu/attributes';
import { surfaceTokens } from '../../server/src/formats/conllu/surface';
import { readDocument } from '../../server/src/runtime/files';
import { codesIn, errorsIn, input, inputPath, lineOf, sentenceIn } from './support';

test.each([
  ['multiword-tokens', [7], []],
  ['empty-nodes', [7, 3], []],
  ['space-in-form', [5], []],
  ['hash-and-underscore', [5], []],
  ['misc-and-comments', [5], []],
  ['right-to-left', [5], []],
  ['no-final-blank', [3, 3], ['11 missing-empty-line']],
  ['crlf', [3, 3], ['1 non-unix-newline']],
  ['bom', [3, 3], ['1 invalid-line']],
  ['spaces-for-tabs', [3, 3], ['5 number-of-columns']],
  ['cycle', [5], ['4 non-tree']],
  ['two-roots', [3], ['5 multiple-roots']],
  ['backwards-range', [6], ['5 reversed-word-interval']],
  ['tokens-only', [3], ['1 invalid-head', '1 missing-sent-id', '1 missing-text']],
  ['astral-columns', [4], ['5 unknown-head']],
])('%s.conllu has its words and its faults', async (name, lengths, faults) => {
  const text = input(`${name}.conllu`);
  const document = await readDocument(inputPath(`${name}.conllu`));
  expect(document.entries.map(({ sentence }) => sentence.words.length)).toEqual(lengths);
  for (const level of [undefined, 2] as const) {
    expect(validate(document, { level }).map(({ span, code }) => `${lineOf(text, span.start)} ${code}`)).toEqual(
      faults,
    );
  }
  if (faults.length === 0) expect(conllu.write(document.entries)).toBe(text);
});

const first = (name) => sentenceIn(input(`${name}.conllu`));

test('ranges are surface tokens', () => {
  expect(surfaceTokens(first('multiword-tokens')).map(({ form }) => form)).toEqual(['Tráemelo', 'del', 'taller', '.']);
});

test('empty nodes are kept beside the words', () => {
  const [one, two] = conllu.read(input('empty-nodes.conllu')).entries.map(({ sentence }) => sentence);
  expect(one.words[5]).toMatchObject({ form: 'plums', head: 4, deps: '5.1:obj' });
  expect(two.emptyNodes).toMatchObject([{ after: 0, index: 1, form: 'Peel' }]);
});

test('spaces, hashes, underscores and digits are ordinary forms', () => {
  expect(first('space-in-form').words[2]).toMatchObject({ form: '12 000', head: 3 });
  expect(first('right-to-left').words[2]).toMatchObject({ form: '3', head: 3 });
  const { words, text } = first('hash-and-underscore');
  expect([words[0].form, words[2].form, text]).toEqual(['#', '_', '# precedes _ here.']);
});

test('MISC is split at every bar and at the first equals sign', () => {
  const { words, comments } = first('misc-and-comments');
  expect([attribute(words[0].misc, 'MSeg'), attribute(words[2].misc, 'Gloss')]).toEqual(['otter=s', ',']);
  expect(itemsOf(words[3].misc)).toEqual(['Note=as\\', 'well', 'SpaceAfter=No']);
  expect([comments.length, comments[3]]).toEqual([5, '# morphs = otter=s swim too']);
});

test('neither a carriage return nor a byte order mark reaches a value', async () => {
  expect(first('crlf').words[1].misc).toBe('SpaceAfter=No');
  expect((await readDocument(inputPath('bom.conllu'))).entries[0].sentence.id).toBe('s1');
  expect(codesIn(input('bom.conllu').slice(1))).toEqual([]);
});

test('words without heads have none', () => {
  expect(first('tokens-only').words.map(({ head }) => head)).toEqual([undefined, undefined, undefined]);
});

test.each([
  ['no-final-blank', (text) => `${text}\n`],
  ['spaces-for-tabs', (text) => text.replaceAll('    ', '\t')],
  ['backwards-range', (text) => text.replace('4-3', '3-4')],
])('the fix makes %s.conllu valid', (name, repair) => {
  const text = input(`${name}.conllu`);
  expect(applyEdits(text, errorsIn(text)[0].fixes[0].edits)).toBe(repair(text));
  expect(codesIn(repair(text))).toEqual([]);
});

test('a cycle points to its other word', () => {
  const text = input('cycle.conllu');
  expect(errorsIn(text)[0].related.map(({ span }) => lineOf(text, span.start))).toEqual([5]);
});

test('columns count UTF-16 units', () => {
  const text = input('astral-columns.conllu');
  const { start, end } = errorsIn(text)[0].span;
  const line = text.lastIndexOf('\n', start) + 1;
  expect([start - line, end - line]).toEqual([16, 17]);
});
