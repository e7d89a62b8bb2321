import { expect, test } from 'vitest';
import { sentenceOf } from '../../server/src/corpus/sentence';
import { iob } from '../../server/src/formats/iob';
import { conllu } from '../../server/src/formats/conllu';
import { nonEntityWordsOf, withoutNonEntityStretches } from '../../server/src/methods/tag/entities/non-entity-words';
import { projectEntity } from '../../server/src/methods/tag/entities/projection';
import {
  bestEntities,
  entityScorer,
  findEntities,
  trainEntityTagger,
} from '../../server/src/methods/tag/entities/tagger';
import { folderWith, twintree } from '../support';
import { conlluOf, iobOf, on, textOf, toyPairs } from './toy';

const [annotated, bitext, unseen] = [toyPairs(60, 0, 15), toyPairs(400, 0, 45, 2), toyPairs(40, 45, 64, 3)];
const inBitext = toyPairs(40, 15, 45, 4);
const familiar = toyPairs(200, 0, 15, 5);
const FILES = {
  'familiar.en': textOf(on('source', familiar)),
  'familiar.de': textOf(on('target', familiar)),
  'train.en.iob': iobOf(on('source', annotated)),
  'train.de.conllu': conlluOf(on('target', annotated)),
  'bitext.en': textOf(on('source', bitext)),
  'bitext.de': textOf(on('target', bitext)),
  'unseen.en': textOf(on('source', unseen)),
  'unseen.de': textOf(on('target', unseen)),
  'swapped.en': textOf(on('source', unseen)).replace(/met|visited/g, (verb) => (verb === 'met' ? 'visited' : 'met')),
  'known.de': textOf(on('target', inBitext)),
};
const TARGET = ['--treebank', 'train.de.conllu'];
const REST = ['--source-treebank', 'train.en.iob', '--bitext', 'bitext.en', 'bitext.de'];

function trained(...args) {
  const folder = folderWith(FILES);
  expect(twintree(folder, 'train', 'entities', ...args, '-o', 'model')).toMatchObject({ status: 0 });
  return Object.assign((...rest) => twintree(folder, 'annotate', 'model', ...rest), { folder });
}

function errorsIn(output, pairs) {
  const [gold, lines] = [iobOf(on('target', pairs)), output].map((text) => text.split('\n'));
  expect(lines).toHaveLength(gold.length);
  return lines.filter((line, n) => line !== gold[n]).length;
}

function errorsOfTreebankTagger(pairs) {
  const sentencesOf = (some) => iob.read(iobOf(on('target', some))).entries.map(({ sentence }) => sentence);
  const tagger = trainEntityTagger(sentencesOf(annotated));
  const found = sentencesOf(pairs).map(({ words }) => ({
    sentence: { words, chunks: findEntities(tagger, { words }) },
  }));
  return errorsIn(iob.write(found), pairs);
}

test('the k best labellings differ, fall in probability, and together have all of it', () => {
  const treebank = iob.read(iobOf(['Anna/B-PER Berg/I-PER left Bonn/B-LOC'])).entries.map(({ sentence }) => sentence);
  const tagger = trainEntityTagger(treebank);
  const sentence = sentenceOf(['Anna', 'Berg', 'left']);
  const all = bestEntities(tagger, sentence, 1000);
  expect(all[0].sentence.chunks).toEqual([{ type: 'PER', from: 0, to: 2 }]);
  expect(new Set(all.map((each) => JSON.stringify(each.sentence.chunks))).size).toBe(all.length);
  expect(all.reduce((sum, { score }) => sum + Math.exp(score), 0)).toBeCloseTo(1, 4);
  expect(entityScorer(tagger, sentence)(all[3].sentence)).toBeCloseTo(all[3].score, 4);
});

test('training skips long runs of non-entity words', () => {
  const text = 'we did not know at all that it was Anna/B-PER Berg/I-PER who had been there so long ago';
  const treebank = iob.read(iobOf([text])).entries.map(({ sentence }) => sentence);
  const kept = withoutNonEntityStretches(treebank[0], nonEntityWordsOf(treebank));
  expect(kept.map((word) => treebank[0].words[word].form).join(' ')).toBe('we it was Anna Berg who had ago');
});

test('an article that is linked to a name is not projected with it', () => {
  const [source, target] = ['European Court of Auditors', 'des Europäischen Rechnungshofes'].map((text) =>
    sentenceOf(text.split(' ')),
  );
  const links = [
    [0, 0],
    [0, 1],
    [1, 2],
    [3, 2],
  ].map(([from, to]) => ({ source: from, target: to }));
  expect(projectEntity({ from: 0, to: 4 }, source, target, links)).toMatchObject({ from: 1, to: 3 });
});

test('the translation labels new names, and the retrained tagger knows those of the bitext alone', () => {
  expect(Math.min(...[inBitext, unseen].map(errorsOfTreebankTagger))).toBeGreaterThan(15);
  const annotate = trained(...TARGET, ...REST);
  expect(annotate('unseen.de', '--source', 'unseen.en', '--source-side').stdout).toBe(iobOf(on('source', unseen)));
  expect(errorsIn(annotate('known.de').stdout, inBitext)).toBe(0);
  const joint = annotate('unseen.de', '--source', 'unseen.en').stdout;
  expect(errorsIn(joint, unseen)).toBe(0);
  const shards = ['1/2', '2/2'].map((shard) => annotate('unseen.de', '--source', 'unseen.en', '--shard', shard).stdout);
  expect(shards.join('')).toBe(joint);
}, 120_000);

test('a tagger from the treebank alone writes MISC and lists, and says why it cannot use a translation', () => {
  const annotate = trained(...TARGET);
  const chunksIn = (text) => conllu.read(text).entries.map(({ sentence }) => sentence.chunks ?? []);
  expect(chunksIn(annotate('train.de.conllu', '--conllu').stdout)).toEqual(chunksIn(FILES['train.de.conllu']));
  expect(annotate('known.de', '--nbest', '3').stdout.match(/^# score/gm)).toHaveLength(120);
  expect(annotate('unseen.de', '--source', 'unseen.en')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('works alone'),
  });
}, 120_000);

test('a finished model teaches, and text that was labelled in shards retrains the tagger', () => {
  const { folder } = trained('--treebank', 'train.en.iob');
  const run = (line) => expect(twintree(folder, ...line.split(' '))).toMatchObject({ status: 0 });
  run(
    'train entities --treebank train.de.conllu --source-model model --bitext bitext.en bitext.de --method joint -o joint',
  );
  run('annotate joint bitext.de --source bitext.en --shard 1/2 -o labelled.iob');
  run('train entities --treebank train.de.conllu --predicted labelled.iob -o again');
  const { stdout } = twintree(folder, 'annotate', 'again', 'known.de');
  expect(errorsIn(stdout, inBitext)).toBe(0);
}, 120_000);

test('projection needs no target annotation', () => {
  expect(trained(...REST, '--method', 'projection')('known.de').stdout).toBe(iobOf(on('target', inBitext)));
}, 120_000);

test("the paper's joint prediction corrects the tagger by what the translation says", () => {
  // The view learns from what the taggers find, so its bitext has names that they know.
  const data = ['--source-treebank', 'train.en.iob', '--bitext', 'familiar.en', 'familiar.de'];
  const annotate = trained(...TARGET, ...data, '--method', 'bilingual-full');
  const [alone, joint, misled] = [[], ['--source', 'unseen.en'], ['--source', 'swapped.en']].map((args) =>
    errorsIn(annotate('unseen.de', ...args).stdout, unseen),
  );
  expect(joint).toBeLessThan(Math.min(alone, misled));
}, 120_000);

test('a method says which data it lacks', () => {
  const { status, stderr } = twintree(
    folderWith(FILES),
    'train',
    'entities',
    ...TARGET,
    '--method',
    'retrained',
    '-o',
    'model',
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining('a --source-treebank with entities and a --bitext')]);
}, 60_000);
