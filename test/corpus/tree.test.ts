import fc from 'fast-check';
import { expect, test } from 'vitest';
import { detectTagSet, tagSetFrom } from '../../server/src/corpus/tagsets';
import { asDependencies, coveringNode, depthsOf, treeOf, wordsUnder } from '../../server/src/corpus/tree';
import { parsed } from '../support';
import { bracketed } from './phrases';

const spans = (tree) => tree.nodes.slice(tree.words.length).map((n) => `${n.label} ${n.from}-${n.to} ${n.head}`);

test('phrases get content heads, and traces and the top are left out', () => {
  const sentence = bracketed(
    '( (S (NP-SBJ (DT The) (NN cat)) (VP (VBZ has) (VP (VBN slept) (NP (-NONE- *)) (PP (IN on) (NP (NNS mats)))))) )',
  );
  const tree = treeOf(sentence);
  expect(spans(tree)).toEqual(['NP 0-2 1', 'NP 5-6 5', 'PP 4-6 5', 'VP 3-6 3', 'VP 2-6 3', 'S 0-6 3']);
  expect(asDependencies(sentence).words.map((word) => word.head)).toEqual([1, 3, 3, -1, 5, 3]);
  expect(tree.nodes[coveringNode(tree, { from: 3, to: 5 })]).toMatchObject({ label: 'VP', from: 3 });
  expect(depthsOf(tree).slice(0, 6)).toEqual([2, 2, 2, 3, 4, 5]);
});

test('a predicate heads its copula, and the first conjunct its coordination', () => {
  const tree = treeOf(bracketed('(S (NP (NN tea) (CC and) (NN milk)) (VP (VBP are) (ADJP (JJ good))))'));
  expect(tree.heads).toEqual([4, 0, 0, 4, -1]);
});

test('a subtree with a gap knows its own words', () => {
  const tree = treeOf(parsed('A/DET/2/det talk/NOUN/3/nsubj began/VERB/0/root on/ADP/5/case it/PRON/2/nmod'));
  expect(wordsUnder(tree, tree.projections[1])).toEqual([0, 1, 3, 4]);
  expect(tree.projections.map((n) => tree.nodes[n].class)).toEqual([
    'other',
    'noun',
    'clause',
    'adposition',
    'adposition',
  ]);
});

test('any heads, cycles included, give a forest that holds every word once', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -1, max: 9 }), { minLength: 1, maxLength: 10 }), (heads) => {
      const tree = treeOf({ words: heads.map((head) => ({ form: 'w', head })) });
      expect(tree.roots.flatMap((root) => wordsUnder(tree, root)).sort()).toEqual(heads.map((_, n) => n));
      tree.nodes.forEach((node, n) => expect(node.children.every((child) => child < n)).toBe(true));
    }),
    { seed: 1 },
  );
});

test.each([
  ['penn', '(S (NP (NNS Ducks)) (VP (VBP dive)))'],
  ['stts', '(S (NP (ART Die) (NN Ente)) (VVFIN taucht))'],
  ['ftb', '(SENT (NP (DET Le) (NC canard)) (VN (V plonge)))'],
  ['ctb', '(IP (NP (NN 鴨)) (VP (VV 潛水)))'],
])('detects %s and finds its verb', (name, text) => {
  const sentence = bracketed(text);
  expect(detectTagSet([sentence]).name).toBe(name);
  expect(treeOf(sentence).heads.at(-1)).toBe(-1);
});

test("a user's table is detected and used, and a faulty one is refused", () => {
  const sentence = bracketed('(MENING (SUBST ankor) (VB dyker))');
  const table = { name: 'own', extends: 'penn', tags: { NOUN: 'SUBST' }, heads: { MENING: ['left NOUN'] } };
  expect(treeOf(sentence, detectTagSet([sentence], [table])).heads).toEqual([-1, 0]);
  expect(() => tagSetFrom({ name: 'own', heads: { S: ['first VP'] } })).toThrow(/left or right/);
});
