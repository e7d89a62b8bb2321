import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { explainArc, parse, trainParser } from '../../server/src/methods/parse/parser';
import { readChain } from '../../server/src/methods/parse/subtrees/chain';
import { extractAll, subtreesOf } from '../../server/src/methods/parse/subtrees/lists-and-rules';
import { bandOf, countIn } from '../../server/src/methods/parse/subtrees/list';
import { countSubtrees, loadSubtrees, mergeSubtrees } from '../../server/src/models/recipes/subtree-counts';
import { folderWith, parsed } from '../support';
import { toyPairs } from './grammar';

const pair = (source, target, links) => ({
  source: parsed(source),
  target: parsed(target),
  links: links.split(' ').map((link) => ({ source: Number(link[0]), target: Number(link[2]), strength: 1 })),
});

function itemsOf(text, kind) {
  const items = [];
  extractAll(text, (item) => item.startsWith(kind) && items.push(item.split('\t')[1]));
  return items;
}

test('subtrees are written as in the paper, with a frame for a preposition', () => {
  expect(itemsOf({ target: parsed('Ate/VERB/0 with/ADP/3 fork/NOUN/1') }, 'target')).toEqual([
    ...['ate:0', 'with:0', 'fork:0'],
    ...['with:2 fork:0', 'ate:0 with:3 fork:1', 'ate:0 with:3 NOUN:1', 'ate:0 fork:1'],
  ]);
});

test('rules of all four types are found', () => {
  const [compound, phrase] = ['car/NOUN/2 wheel/NOUN/0', 'roue/NOUN/0 de/ADP/3 voiture/NOUN/1'];
  expect(itemsOf(pair(phrase, compound, '0-1 2-0'), 'rule')).toEqual([
    'NOUN:2 NOUN:0 => W2:0 W1:1',
    'NOUN:2 NOUN:0 => W2:0 de:3 W1:1',
  ]);
  expect(itemsOf(pair(compound, phrase, '1-0 0-2'), 'rule')).toContain('NOUN:0 de:3 NOUN:1 => W3:2 W1:0');
  expect(itemsOf(pair('wheel/NOUN/0 of/ADP/3 car/NOUN/1', phrase, '0-0 1-1 2-2'), 'rule')).toContain(
    'NOUN:0 de:3 NOUN:1 => W1:0 W2:3 W3:1',
  );
  expect(itemsOf(pair(compound, phrase, '1-0'), 'rule')).toEqual([]);
});

test('lists drop what was seen once, rules what was seen twice, and frequent subtrees get a higher band', () => {
  const copies = (count, noun) =>
    Array(count).fill(pair(`${noun}o/NOUN/2 iris/VERB/0`, `${noun}/NOUN/2 went/VERB/0`, '0-0 1-1'));
  const { target, rules } = subtreesOf([
    ...copies(9, 'cat'),
    ...copies(1, 'dog'),
    ...[...'abcdefghijklmnop'].flatMap((noun) => copies(2, noun)),
  ]);
  const bands = ['cat', 'a', 'dog'].map((noun) => bandOf(target, countIn(target, readChain(`${noun}:2 went:0`)!.key)));
  expect(bands).toEqual([3, 1, 0]);
  expect([rules.size, subtreesOf(copies(2, 'cat')).rules.size]).toEqual([1, 0]);
});

test("the translation's subtree list settles an attachment between unseen words, and says so", () => {
  const example = (n) => {
    const target = `v${'x'.repeat(n)}/VERB/0/root o${'x'.repeat(n)}/NOUN/1/obj with/ADP/4/case p${'x'.repeat(n)}/NOUN/${n % 2 ? '1/obl' : '2/nmod'}`;
    return pair(target.replaceAll('x', 'y').replace('with', 'per'), target, '0-0 1-1 2-2 3-3');
  };
  const pairs = Array.from({ length: 90 }, (_, n) => example(n + 8));
  const subtrees = subtreesOf([...pairs, ...pairs]);
  const inputs = pairs.map(({ source, target, links }) => ({
    sentence: target,
    translation: { sentence: { words: source.words.map(({ form }) => ({ form })) }, posteriors: links },
  }));
  const model = trainParser(inputs.slice(0, 80), { subtrees, without: ['subtrees'] });
  for (const input of inputs.slice(80)) expect(parse(model, input)).toEqual(input.sentence);
  const feature = explainArc(model, inputs[81], 3)!.features.find(({ name }) => name === '3to3')!;
  expect(feature.title).toMatch(/^the translation of "vx+ … with px+", "vy+ … per py+", is a subtree seen 2 times$/);
  expect(feature).toMatchObject({ words: [0, 2, 3], translationWords: [0, 2, 3] });
});

const text = toyPairs(120).map(({ source, target, links }) => ({
  source: parsed(source),
  target: parsed(target),
  links,
}));

async function counted(pairs, shard = undefined, mostItems = undefined) {
  let whole = '';
  for await (const piece of countSubtrees(pairs, shard, mostItems)) whole += piece;
  return whole;
}

test('counting through many runs on disk gives what counting in memory does', async () => {
  const file = path.join(folderWith(), 'counts');
  writeFileSync(file, await counted(text, undefined, 10));
  expect(await counted(text, undefined, 10)).toBe(await counted(text));
  const [loaded, direct] = [loadSubtrees(file), subtreesOf(text)];
  expect(loaded.rules).toEqual(direct.rules);
  expect({ ...loaded.target, slots: loaded.target.slots.toSorted() }).toEqual({
    ...direct.target,
    slots: direct.target.slots.toSorted(),
  });
});

test('merging refuses a missing, repeated, cut or foreign file', async () => {
  const [first, second] = await Promise.all([1, 2].map((index) => counted(text.slice(0, 3), { index, count: 2 })));
  const folder = folderWith({
    first,
    second,
    cut: second.replace('# end\n', ''),
    joined: second + first,
    other: 'a b c\n',
  });
  const merge =
    (...names) =>
    () => [...mergeSubtrees(names.map((name) => path.join(folder, name)))];
  expect(merge('first')).toThrow('Shard 2/2 is missing');
  expect(merge('first', 'second', 'first')).toThrow('Shard 1/2 is given more often');
  expect(merge('first', 'cut')).toThrow(/cut:\d+: the file is cut short/);
  expect(merge('first', 'joined')).toThrow(/joined:\d+: there is text after the end/);
  expect(merge('other')).toThrow('other:1: this file holds no subtree counts');
});
