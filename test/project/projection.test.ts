import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { validate } from '../../server/src/checks/validation/validate';
import { sentenceOf } from '../../server/src/corpus/sentence';
import { conllu } from '../../server/src/formats/conllu';
import { iob } from '../../server/src/formats/iob';
import { projectAnnotation } from '../../server/src/methods/project/annotation';
import { projectDependencies } from '../../server/src/methods/project/dependencies';
import { enteredTags, withGuess } from '../../server/src/methods/project/guesses';
import { baseNounPhrases, projectNounPhrases } from '../../server/src/methods/project/noun-phrases';
import { positionTag, projectTags } from '../../server/src/methods/project/tags';
import { bracketed } from '../corpus/phrases';
import { parsed, PROJECT, shared, testWithData } from '../support';

const linksOf = (text) => text.split(' ').map((link) => ({ source: +link.split('-')[0], target: +link.split('-')[1] }));
const pairOf = (source, target, links) => ({
  source: parsed(source),
  target: sentenceOf(target.split(' ')),
  links: linksOf(links),
});
const spans = (phrases) => phrases.map(({ from, to }) => [from, to]);

test('a word translated by several gives position tags, and of several words the last gives the tag', () => {
  const tags = projectTags(pairOf('Laws/NOUN living/VERB room/NOUN', 'Les lois de salon', '0-0 0-1 1-3 2-3'));
  expect(tags.map((tag) => tag && positionTag(tag))).toEqual(['NOUN_a', 'NOUN_b', undefined, 'NOUN']);
  expect(tags.map((tag) => tag?.confidence)).toEqual([0.5, 0.5, undefined, 0.5]);
});

test('an untranslated head hands its dependents up, with less confidence', () => {
  const pair = pairOf('buy/VERB/0/root red/ADJ/3/amod ones/NOUN/1/obj', 'kaufe rote', '0-0 1-1');
  expect(projectDependencies(pair)).toEqual([
    { head: -1, deprel: 'root', confidence: 1 },
    { head: 0, deprel: 'amod', confidence: 0.5 },
  ]);
});

test('a projected phrase takes in gaps and the determiner before it, and overlaps are conflicts', () => {
  const phrases = [
    { type: 'NP', from: 0, to: 2 },
    { type: 'NP', from: 3, to: 4 },
  ];
  const clean = projectNounPhrases(phrases, linksOf('0-3 1-1 3-5'), (word) => word === 0);
  expect([spans(clean.phrases), clean.conflicts]).toEqual([
    [
      [0, 4],
      [5, 6],
    ],
    [],
  ]);
  expect(projectNounPhrases(phrases, linksOf('0-0 1-3 3-2')).conflicts.map(spans)).toEqual([
    [
      [0, 4],
      [2, 3],
    ],
  ]);
});

test('the base noun phrases of a phrase tree are those that hold no other', () => {
  const tree = bracketed('(S (NP (NP (DT the) (NN cat)) (PP (IN of) (NP (NNP Ann)))) (VP (VBZ naps)))');
  expect(spans(baseNounPhrases(tree))).toEqual([
    [0, 2],
    [3, 4],
  ]);
});

testWithData('the base noun phrases of dependency trees equal the reference files', () => {
  const read = (format, file) => format.read(readFileSync(shared(`corpora/bench/halves/${file}`), 'utf8')).entries;
  const found = read(conllu, 'fr.dev.conllu').map(({ sentence }) => spans(baseNounPhrases(sentence)));
  expect(found).toEqual(read(iob, 'fr.dev.np.iob').map(({ sentence }) => spans(sentence.chunks ?? [])));
});

test('whatever the links, the projection is valid UD with a confidence on every word', () => {
  const sources = conllu
    .read(readFileSync(`${PROJECT}/examples/en.conllu`, 'utf8'))
    .entries.map(({ sentence }) => sentence);
  const cases = fc.tuple(
    fc.constantFrom(...sources),
    fc.integer({ min: 1, max: 14 }),
    fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 24, size: 'max' }),
  );
  const property = fc.property(cases, ([source, length, ends]) => {
    const names = new Set(ends.map(([from, to]) => `${from % source.words.length}-${to % length}`));
    const target = sentenceOf(Array.from({ length }, (_, n) => `w${n}`));
    const sentence = projectAnnotation({ source, target, links: [...names].flatMap(linksOf) });
    const problems = validate(conllu.read(conllu.write([{ sentence }])), { level: 3 });
    expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
    for (const { misc } of sentence.words) expect(misc).toMatch(/UposConfidence=[01]\.\d\d.*HeadConfidence=[01]\.\d\d/);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('guesses count as entered once one of them is corrected', () => {
  const words = [withGuess({ form: 'a' }, 'DET', 0.9), withGuess({ form: 'b' }, 'VERB', 0.5), { form: 'c', upos: 'X' }];
  expect(enteredTags({ words })).toEqual([undefined, undefined, 'X']);
  expect(enteredTags({ words: words.with(1, { ...words[1], upos: 'NOUN' }) })).toEqual(['DET', 'NOUN', 'X']);
});
