// What release 0.1.0 wrote must always mean what it meant. README.md says how the files were made.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, twintree } from '../support';

const HERE = import.meta.dirname;
const read = (file) => readFileSync(path.join(HERE, file), 'utf8');

function run(command) {
  const { status, stdout, stderr } = twintree(HERE, ...command.split(' '));
  expect(status, stderr).toBe(0);
  return stdout;
}

/** Each file of outputs/ holds commands, as `$ twintree ...`, and what each wrote. */
const transcriptOf = (model) =>
  read(`outputs/${model}.txt`)
    .split(/^\$ twintree /m)
    .slice(1)
    .map((part) => ({ command: part.slice(0, part.indexOf('\n')), output: part.slice(part.indexOf('\n') + 1) }));

test.each(readdirSync(path.join(HERE, 'models')))('%s gives the output that it gave when it was written', (model) => {
  const transcript = transcriptOf(model);
  expect(transcript).not.toEqual([]);
  for (const { command, output } of transcript) expect(run(command), command).toBe(output);
});

test('stored subtree counts are the ones that the same trees give now, and a parser learns from them', () => {
  const counts = run('subtrees count inputs/gold.de.conllu --source inputs/gold.en.conllu --links inputs/gold.align');
  expect(counts).toBe(read('models/counts.subtrees'));
  const model = path.join(folderWith(), 'parser');
  const data = ['--treebank', 'inputs/new.de.conllu', '--subtrees', 'models/counts.subtrees'];
  expect(twintree(HERE, 'train', 'parser', ...data, '-o', model).status).toBe(0);
});

function check(...args) {
  const { files, findings } = JSON.parse(
    twintree(path.join(HERE, 'project'), 'check', '--format', 'json', ...args).stdout,
  );
  const name = ({ file, line, code }) => `${file}:${line} ${code}`;
  return { files, findings: new Map<string, { severity; known }>(findings.map((found) => [name(found), found])) };
}

const REJECTED = [
  'de.conllu:36 tag-conflict',
  'de.conllu:100 attachment-conflict',
  'de.conllu:124 tag-conflict',
  'de.conllu:502 entity-type',
  'en-de.align:38 doubtful-link',
];
const FROM_LANGUAGE_LISTS = [
  'lists.conllu:3 feature-value-unknown',
  'lists.conllu:3 feature-upos-not-permitted',
  'lists.conllu:3 unknown-deprel',
  'lists.conllu:4 aux-lemma',
];

test('a twintree.json with every key is read without complaint, and takes effect', () => {
  const { files, findings } = check('--no-decisions');
  expect(files.map(({ file, format }) => `${file} ${format}`)).toEqual([
    'en.conllu conllu',
    'de.conllu conllu',
    'en-de.align pharaoh',
    'de.nbest nbest',
    'raw.en raw',
    'raw.de raw',
    'lists.conllu conllu',
  ]);
  const names = [...findings.keys()];
  expect(names).toEqual(expect.arrayContaining([...REJECTED, ...FROM_LANGUAGE_LISTS, 'de.conllu:51 better-parse']));
  expect(names.filter((name) => /bad-configuration|entity-missing|^en\.conllu.*conflict/.test(name))).toEqual([]);
  expect(findings.get('en-de.align:23 duplicate-link')?.severity).toBe('error');
});

test('stored decisions hide what was rejected, and a stored baseline knows what it listed', () => {
  const { findings } = check('--baseline', 'twintree.baseline');
  expect([...findings.keys()].filter((name) => REJECTED.includes(name) || name.endsWith('bad-decision'))).toEqual([]);
  const listed = [
    ...FROM_LANGUAGE_LISTS,
    'en.conllu:499 missing-sentence',
    'de.conllu:51 better-parse',
    'de.conllu:179 tag-conflict',
    'de.conllu:237 attachment-conflict',
    'de.conllu:447 not-a-translation',
    'en-de.align:23 duplicate-link',
    'en-de.align:25 link-out-of-range',
  ];
  expect(listed.filter((name) => !findings.get(name)?.known)).toEqual([]);
});
