import { beforeAll, expect, test } from 'vitest';
import { formsOf, sentenceOf } from '../../server/src/corpus/sentence';
import { treeOf } from '../../server/src/corpus/tree';
import { writeTree } from '../../server/src/formats/phrases/write-tree';
import { bracketsOf } from '../../server/src/methods/parse/phrases/brackets';
import { LONGEST_SENTENCE, parsePhrases } from '../../server/src/methods/parse/phrases/parser';
import { trainPhraseParser } from '../../server/src/methods/parse/phrases/train';
import { decodeModel, encodeModel } from '../../server/src/models/model-file';
import { bracketed } from '../corpus/phrases';

const NOUNS = ['duck', 'frog', 'heron', 'pike'];

/** "of" attaches to the noun, and "near" to the verb. */
function sample(subject, object, preposition) {
  const [first, second] = [subject, object].map((noun) => `(NP (DT the) (NN ${noun}))`);
  const phrase = `(PP (IN ${preposition}) (NP (NNS reeds)))`;
  return bracketed(
    `( (S ${first} (VP (VBD saw) ${preposition === 'of' ? `(NP ${second} ${phrase})` : `${second} ${phrase}`})) )`,
  );
}

const treebank = NOUNS.flatMap((a) =>
  NOUNS.filter((b) => b !== a).flatMap((b) => [sample(a, b, 'of'), sample(a, b, 'near')]),
);
let parser;
beforeAll(() => {
  parser = decodeModel(encodeModel({ kind: 'phrase-parser', data: trainPhraseParser(treebank) }), 'model').data;
}, 60_000);

test.each(['of', 'near'])(
  'a stored parser attaches "%s" as its treebank does, with an unknown word too',
  (preposition) => {
    const gold = sample('otter', 'duck', preposition);
    expect(writeTree(parsePhrases(parser, sentenceOf(formsOf(gold)))[0].sentence)).toBe(writeTree(gold));
  },
);

test('the k best are different trees in order of probability', () => {
  const parses = parsePhrases(parser, treebank[0], 50);
  const scores = parses.map(({ score }) => score);
  expect(new Set(parses.map(({ sentence }) => writeTree(sentence))).size).toBe(50);
  expect(scores).toEqual(scores.toSorted((a, b) => b - a));
  expect(scores.reduce((sum, score) => sum + Math.exp(score), 0)).toBeCloseTo(1, 1);
});

test('no words give no parse, and too many are parsed in pieces', () => {
  expect(parsePhrases(parser, { words: [] })).toEqual([]);
  const forms = Array.from({ length: LONGEST_SENTENCE + 8 }, (_, n) => treebank[0].words[n % 7].form);
  const parses = parsePhrases(parser, sentenceOf(forms), 5);
  expect(parses).toHaveLength(1);
  expect(formsOf(bracketed(writeTree(parses[0].sentence)))).toEqual(forms);
});

test('training is repeatable, and refuses a treebank without phrases', () => {
  const [first, second] = [0, 1].map(() =>
    encodeModel({ kind: 'x', data: trainPhraseParser(treebank, { epochs: 1 }) }),
  );
  expect(first.equals(second)).toBe(true);
  expect(() => trainPhraseParser([sentenceOf(['ducks'])])).toThrow(/no phrases/);
});

test('a phrase with a gap keeps the words around its head', () => {
  const words = ['Darüber/PROAV', 'muss/VMFIN', 'lange/ADV', 'nachgedacht/VVPP'].map((word) => ({
    form: word.split('/')[0],
    xpos: word.split('/')[1],
  }));
  const [a, b, c, d] = words.map(({ xpos }, word) => ({ category: xpos, children: [], word }));
  const phrases = { category: 'S', children: [{ category: 'VP', children: [a, c, d] }, b] };
  expect(bracketsOf(treeOf({ words, phrases }))).toEqual([
    { from: 0, to: 4, chain: ['S'] },
    { from: 2, to: 4, chain: ['VP'] },
  ]);
});
