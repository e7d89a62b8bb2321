import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { sentenceOf } from '../../server/src/corpus/sentence';
import { conllu } from '../../server/src/formats/conllu';
import { seeded, shuffle } from '../../server/src/learn/random';
import { projectAnnotation } from '../../server/src/methods/project/annotation';
import {
  markingSlips,
  pairInOrder,
  readBitexts,
  type StreamedPair,
  withTranslations,
} from '../../server/src/models/pairing';
import { loadTrainingData } from '../../server/src/models/training-data';
import { readSentences } from '../../server/src/runtime/files';
import { input } from '../formats/support';
import { folderWith, parsed, shared, testWithData, twintree } from '../support';

const at = (name) => input(`conventions/${name}`);
const FILES: [string, string] = ['a', 'b'];

function copy(files = {}) {
  const folder = folderWith(files);
  cpSync(input('conventions'), folder, { recursive: true });
  return folder;
}

/** What is said on standard error from now on. */
function told() {
  const spy = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.join('');
}

/** Sentences of random lengths, with a number in common with their translations. */
function story(size) {
  const random = seeded(1);
  const lengths = Array.from({ length: size }, () => 3 + Math.floor(random() * 25));
  return ['word', 'ord'].map((form) => lengths.map((length, n) => sentenceOf([`${n}`, ...Array(length).fill(form)])));
}

const namesOf = (pairs) => pairs.map(({ source, target }) => [source.words[0]?.form, target.words[0].form]);
const mispaired = (pairs) => namesOf(pairs).filter(([source, target]) => source !== target);
const numbered = (sentences, first) => sentences.map((sentence, n) => ({ ...sentence, id: `s${first + n}` }));

test('project pairs past a slip and says so', () => {
  const { status, stdout, stderr } = twintree(copy(), 'project', 'slip.en.conllu', 'slip.sv');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/slip\.sv: at sentence 4,.*26 sentences/)]);
  const words = conllu.read(stdout).entries.flatMap(({ sentence }) => sentence!.words);
  expect(new Set(words.filter(({ form }) => form === 'igen').map(({ upos }) => upos))).toEqual(new Set(['ADV']));
  expect(words.at(-1)!.misc).toContain('UposConfidence=0.00');
});

test('links that count on slipped lines are refused', () => {
  const folder = copy({ links: '0-0\n'.repeat(30) });
  const { status, stderr } = twintree(folder, 'project', 'slip.en.conllu', 'slip.sv', '--links', 'links');
  expect([status, stderr]).toEqual([2, expect.stringContaining('which pairs the lines of links belong to')]);
});

test('align links no slipped pair, and keeps a line for each', () => {
  const { stdout, stderr } = twintree(copy(), 'align', 'slip.en.conllu', 'slip.sv');
  expect(stdout.split('\n').map(Boolean)).toEqual([true, true, true, ...Array(28).fill(false)]);
  expect(stderr).toContain('slip.sv:4: the two sides have slipped');
});

test('training data and annotation pair past a slip, and by ids', async () => {
  const said = told();
  const files: [string, string] = [at('slip.en.conllu'), at('slip.sv')];
  const { bitext, parallel } = await loadTrainingData({ bitext: [files], parallel: [files] });
  expect([bitext.length, mispaired(bitext)]).toEqual([29, []]);
  expect([parallel.length, mispaired(parallel)]).toEqual([30, [[undefined, 'Slut']]]);
  expect(said()).toContain('slips out of step');
  expect(await pairInOrder(...files, {})).toBe(false);
  expect(await pairInOrder(at('en.conllu'), at('sv.conllu'), {})).toBe(true);
  expect(namesOf(await readBitexts([[at('en.conllu'), at('sv-reordered.conllu')]]))).toEqual([
    ['Old', 'Gamla'],
    ['Anna', 'Anna'],
  ]);
});

test('convert, which goes by position, refuses sentences whose ids pair otherwise', () => {
  const { status, stderr } = twintree(
    copy(),
    'convert',
    'en.conllu',
    '--target',
    'sv-reordered.conllu',
    '--to',
    'bitext',
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining('sentence 1 translates sentence 2')]);
});

test('ids that only count the sentences do not hide a slip, nor make one', () => {
  told();
  const [sources, targets] = story(100);
  const slipped = withTranslations(numbered(sources.slice(0, -1), 1), numbered(targets.toSpliced(40, 1), 1), FILES);
  expect(mispaired(slipped)).toEqual([[undefined, '99']]);
  expect(mispaired(withTranslations(numbered(sources, 0), numbered(targets, 1), FILES))).toEqual([]);
  expect(mispaired(withTranslations(numbered(sources, 1), numbered(targets.slice(50, 80), 51), FILES))).toEqual([]);
});

test('texts that are out of step throughout are refused', () => {
  const [sources, targets] = story(300);
  expect(() => withTranslations(sources, shuffle(targets, seeded(2)), FILES)).toThrow('too much is out of step');
});

test('a stream is marked alike on both sides of the cut between its parts', async () => {
  const [sources, targets] = story(6100);
  const moved = targets.toSpliced(2890, 1).toSpliced(2950, 0, sentenceOf(['more']));
  async function* pairs() {
    for (const [n, source] of sources.entries()) yield { source, target: moved[n] };
  }
  const marks: unknown[] = [];
  for await (const { slipped } of markingSlips<StreamedPair>(pairs())) marks.push(slipped);
  expect(marks).toEqual(sources.map((_, n) => n >= 2890 && n <= 2950));
});

testWithData('real translations that are in step stay paired by position', async () => {
  for (const name of ['hansards-fr', 'news-zh', 'xlwa-nl']) {
    const [sources, targets] = await Promise.all(
      ['src', 'tgt'].map((side) => readSentences(shared(`corpora/bench/links/${name}.${side}`))),
    );
    expect(withTranslations(sources, targets, FILES).every(({ source }, n) => source === sources[n])).toBe(true);
  }
});

const cellsOf = (text) => text.split('\n').flatMap((line) => (/^\d/.test(line) ? [line.split('\t')] : []));

test('project keeps lemmas and features, also in place', () => {
  const folder = copy();
  expect(twintree(folder, 'project', 'en.conllu', 'sv.conllu', '-o', 'sv.conllu').status).toBe(0);
  const [before, after] = [at('sv.conllu'), path.join(folder, 'sv.conllu')].map((file) => readFileSync(file, 'utf8'));
  expect(cellsOf(after).map((row) => row.slice(0, 9))).toEqual(cellsOf(before).map((row) => row.slice(0, 9)));
});

test('project keeps every column, node and sentence that it has nothing for', () => {
  const rows = (...lines) => `${lines.join('\n').replaceAll('  ', '\t')}\n\n`;
  const untranslated = rows('# sent_id = b', '# text = Ja', '1  Ja  ja  INTJ  I  _  0  root  0:root  _  z');
  const target =
    rows(
      '# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC MY:OWN',
      '# sent_id = a',
      '# note = kept',
      '# text = Anna ser',
      '1  Anna  Anna  X  PM  Case=Nom  2  nsubj  2:nsubj  NER=B-PER|Chunk=B-NP  x',
      '2  ser  se  X  VB  _  0  root  0:root  HeadConfidence=0.50  y',
      '2.1  ser  se  VERB  VB  _  _  _  2:conj  _  _',
    ) + untranslated;
  const source = rows('# sent_id = a', '1  Anna  _  PROPN  _  _  _  _  _  _', '2  sees  _  VERB  _  _  _  _  _  _');
  const folder = folderWith({ 'a.conllu': source, 'b.conllup': target });
  writeFileSync(path.join(folder, 'links'), '0-0 1-1\n\n');
  const { stdout } = twintree(folder, 'project', 'a.conllu', 'b.conllup', '--links', 'links');
  const expected = target.replace('\tX\tPM', '\tPROPN\tPM').replace('\tX\tVB', '\tVERB\tVB');
  expect(stdout.replace(/\|UposGuess=\w+\|UposConfidence=1\.00/g, '')).toBe(expected);
});

test('a relation that does not go with a kept ExtPos is not projected', () => {
  const source = parsed('left/VERB/0/root soon/ADV/1/advmod');
  const target = { words: [{ form: 'gick' }, { form: 'var', feats: 'ExtPos=PRON' }] };
  const links = [0, 1].map((n) => ({ source: n, target: n }));
  expect(projectAnnotation({ source, target, links }).words[1]).toMatchObject({ feats: 'ExtPos=PRON', deprel: 'dep' });
});
