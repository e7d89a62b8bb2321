import { expect, test } from 'vitest';
import { sentenceOf } from '../../server/src/corpus/sentence';
import { learnLexicon, lookUp } from '../../server/src/methods/tag/entities/lexicon';

const WORDS = [
  ['Clark', '克拉克', 'PER'],
  ['Kraus', '克勞斯', 'PER'],
  ['Lars', '拉斯', 'PER'],
  ['Tucker', '塔克', 'PER'],
  ['Paris', '巴黎', 'LOC'],
  ['Monday', '週一'],
  ['student', '學生'],
  ['school', '學校'],
  ['life', '生活'],
  ['activity', '活動'],
];
const pairs = WORDS.map(([english, chinese, type]) => ({
  source: { ...sentenceOf(['see', english]), chunks: type ? [{ type, from: 1, to: 2 }] : [] },
  target: sentenceOf([chinese, '看']),
  posteriors: [
    { source: 0, target: 1 },
    { source: 1, target: 0 },
  ],
}));
const lexicon = learnLexicon([...pairs, ...pairs, ...pairs], ['LOC', 'PER']);
const categoryOf = (form) => lookUp(lexicon, form).category;

test('a word is known by what its translations are', () => {
  expect(categoryOf('塔克')).toBe(categoryOf('拉斯'));
  expect(new Set(['塔克', '巴黎', '週一', '學生'].map(categoryOf)).size).toBe(4);
  expect(['巴黎', '學生', '看'].map((form) => lookUp(lexicon, form).isName)).toEqual([true, false, false]);
});

test('a word that the bitext lacks is known by the words that are spelt like it, but only as a guess', () => {
  expect(['克拉斯', '學活'].map((form) => lookUp(lexicon, form).isName)).toEqual([true, false]);
  expect(categoryOf('克拉斯')).not.toBe(categoryOf('克拉克'));
});
