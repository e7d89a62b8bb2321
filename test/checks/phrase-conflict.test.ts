import { expect, test } from 'vitest';
import { phraseDetector } from '../../server/src/checks/detection/phrase';
import { schemeOf } from '../../server/src/checks/detection/scheme';
import { brackets } from '../../server/src/formats/phrases/brackets';

const read = (text) => brackets.read(`${text}\n`).entries[0].sentence;
const shape = ({ category, word, children }) => (word === undefined ? [category, ...children.map(shape)] : word);

function crossings(tree, translated, strength = 1) {
  const [sentence, translation] = [read(tree), read(translated)];
  const links = sentence.words.map((_, n) => ({ source: n, target: n, strength }));
  const translations = [{ pair: 0, sentence: translation, links, posteriors: links }];
  return phraseDetector.inSentence({ sentence, scheme: schemeOf([sentence]), translations });
}

const RIGHT = '(S (NP (DT the) (NN goat) (NN herds)) (VP (VBP rest)))';
const WRONG = '(S (NP (DT the) (NN goat)) (VP (VBZ herds) (VP (VB rest))))';

test('a verb phrase that cuts a translated noun phrase is shown, and the fix regroups it', () => {
  const [finding, ...others] = crossings(WRONG, RIGHT);
  expect(others).toEqual([]);
  expect(finding).toMatchObject({ code: 'phrase-crossing', severity: 'information', at: { word: 0, lastWord: 2 } });
  expect(JSON.stringify(shape(finding.fixes[0].changes[0].phrases))).toContain('["S",["NP",0,1,2],["VP",["VP",3]]]');
});

test('weak links make it a hint, and agreeing trees nothing', () => {
  expect(crossings(WRONG, RIGHT, 0.6)).toMatchObject([{ severity: 'hint' }]);
  expect(crossings(RIGHT, RIGHT)).toEqual([]);
});

test('a compound that is translated with a preposition is left alone', () => {
  const tree = '(S (NP (NP (NNS herds)) (PP (IN of) (NP (NNS goats) (RB here)))))';
  expect(crossings(tree, '(S (NP (DT the) (NN goat) (NNS herds)) (ADVP (RB here)))')).toEqual([]);
});
