import { expect, test } from 'vitest';
import { markEntity, reattach, toggleLink } from '../../webview/src/model/edits';
import { addPhrase, dissolvePhrase, movePhrase, relabelPhrase } from '../../webview/src/model/phrase-edits';
import { treeOf } from '../../server/src/corpus/tree';
import { bracketed } from '../corpus/phrases';
import { parsed } from '../support';

const cat = parsed('The/DET/2/det cat/NOUN/3/nsubj naps/VERB/0/root');
const hat = bracketed('(S (NP-SBJ (-NONE- *)) (VP (VB see) (NP (NN man)) (PP-MNR (IN with) (NP (DT a) (NN hat)))))');

const node = (label, from) =>
  treeOf(hat).nodes.findIndex((one) => one.children.length && one.label === label && one.from === from);
const written = ({ category, function: role, children, word, trace }) =>
  trace ?? hat.words[word]?.form ?? `(${category}${role ? `-${role}` : ''} ${children.map(written).join(' ')})`;
const treeAfter = (edit) => written(edit.changes[0].phrases);

test('a word keeps its relation under a new head', () => {
  expect(reattach(cat, 0, 2).changes).toEqual([{ kind: 'setHead', word: 0, head: 2, deprel: 'det' }]);
});

test('a head below the word is refused as a cycle', () => {
  expect(reattach(cat, 2, 0)).toEqual({ summary: expect.stringContaining('cycle') });
  expect(reattach(cat, 1, 1).changes).toBeUndefined();
});

test('a new root takes the old root as its dependent', () => {
  expect(reattach(cat, 1, -1).changes).toEqual([
    { kind: 'setHead', word: 1, head: -1, deprel: 'root' },
    { kind: 'setHead', word: 2, head: 1, deprel: 'nsubj' },
  ]);
});

test('a link is removed if it is there, and added if not', () => {
  const [sentences, links] = [{ source: cat, target: cat }, [{ source: 0, target: 1, possible: true }]];
  expect(toggleLink(sentences, links, { source: 0, target: 1 }).changes).toEqual([
    { kind: 'removeLink', link: links[0] },
  ]);
  expect(toggleLink(sentences, links, { source: 1, target: 0 }).changes[0].kind).toBe('addLink');
});

test('an entity replaces those that it overlaps', () => {
  const chunks = [0, 2].map((from) => ({ from, to: from + 1, type: 'LOC' }));
  expect(markEntity({ ...cat, chunks }, { from: 0, to: 2 }, 'PER').changes[0].chunks).toEqual([
    { from: 0, to: 2, type: 'PER' },
    chunks[1],
  ]);
});

test('a moved phrase keeps its function, and traces stay', () => {
  expect(treeAfter(movePhrase(hat, node('PP', 2), node('NP', 1)))).toBe(
    '(S (NP-SBJ *) (VP see (NP man (PP-MNR with (NP a hat)))))',
  );
  expect(written(hat.phrases)).toBe('(S (NP-SBJ *) (VP see (NP man) (PP-MNR with (NP a hat))))');
});

test('a move takes its place by word order, and removes a phrase that it empties', () => {
  expect(treeAfter(movePhrase(hat, 1, node('PP', 2)))).toBe('(S (NP-SBJ *) (VP see (PP-MNR man with (NP a hat))))');
});

test('a phrase cannot move below itself or into a word', () => {
  expect(movePhrase(hat, node('VP', 0), node('NP', 3)).changes).toBeUndefined();
  expect(movePhrase(hat, node('NP', 1), 0).changes).toBeUndefined();
});

test('relabelling keeps, replaces or removes the function', () => {
  const labels = ['ADVP', 'ADVP-LOC', 'ADVP-'].map(
    (label) => /\((ADVP\S*)/.exec(treeAfter(relabelPhrase(hat, node('PP', 2), label)))[1],
  );
  expect(labels).toEqual(['ADVP-MNR', 'ADVP-LOC', 'ADVP']);
});

test('a new phrase encloses whole sisters only', () => {
  expect(treeAfter(addPhrase(hat, { from: 1, to: 5 }, 'NP'))).toContain('see (NP (NP man) (PP-MNR with (NP a hat)))');
  expect(treeAfter(addPhrase(hat, 4, 'NX'))).toContain('(NP a (NX hat))');
  expect(addPhrase(hat, { from: 1, to: 3 }, 'NP').changes).toBeUndefined();
});

test('a dissolved phrase leaves its children to its parent', () => {
  expect(treeAfter(dissolvePhrase(hat, node('PP', 2)))).toContain('(VP see (NP man) with (NP a hat))');
  expect(dissolvePhrase(hat, node('S', 0)).changes).toBeUndefined();
});
