import { Serializer } from 'node:v8';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { alignPair, encode, trainAligner, trainAndDecode } from '../../server/src/methods/align/aligner';
import { sentenceOf } from '../../server/src/corpus/sentence';
import { alignCorpus } from '../../server/src/models/alignment/alignment';
import { withProjectedStructure } from '../../server/src/models/alignment/alignment-loop';
import { workInThreads } from '../../server/src/models/alignment/alignment-threads';
import { readBitext, readLinks } from '../../server/src/runtime/files';
import { decodeModel, encodeModel } from '../../server/src/models/model-file';
import { parsed, shared, testWithData } from '../support';
import { exactShare, inventedCorpus, names, pairOf, textOf } from './support';

const corpus = inventedCorpus(330);
const [pairs, unseen] = [corpus.slice(0, 300), corpus.slice(300)];
const model = trainAligner(pairs);

test('learns the links of its corpus and of new pairs', () => {
  expect(exactShare(pairs, (pair) => alignPair(model, pair).links)).toBeGreaterThan(0.9);
  expect(exactShare(unseen, (pair) => alignPair(model, pair).links)).toBeGreaterThan(0.85);
});

test('learns a language that runs the other way', () => {
  const backwards = pairs.map(({ source, target, links }) => ({
    source,
    target: { words: target.words.toReversed() },
    links: links.map((link) => ({ ...link, target: target.words.length - 1 - link.target })),
  }));
  const trained = trainAligner(backwards);
  expect(exactShare(backwards, (pair) => alignPair(trained, pair).links)).toBeGreaterThan(0.9);
});

test.each([
  ['Ramirez 1987 telephone', 'Telefon Ramírez 1987'],
  ['Moskva 1987 parlament', 'парламент Москва 1987'],
  ['Stockholm 1987 Amsterdam', 'アムステルダム ストックホルム １９８７'],
  ['Portugal 1987 Kristofer', 'كريستوفر پرتغال ١٩٨٧'],
])('links unseen words by their spelling: %s, %s', (source, target) => {
  expect(names(alignPair(model, pairOf(source, target)).links)).toBe('0-1 1-2 2-0');
});

test('a pair does not vouch for itself', () => {
  const mismatched = { source: unseen[0].source, target: unseen[1].target };
  const trained = trainAligner([...pairs, mismatched]);
  expect(alignPair(trained, mismatched).score).toBeLessThan(0);
  expect(Math.min(...pairs.map((pair) => alignPair(trained, pair).score))).toBeGreaterThan(-0.5);
});

test('keeps confirmed links, and learns from them', () => {
  const [taught, other] = [pairOf('xx yy', 'kk ww'), pairOf('xx yy zz', 'kk ww ff')];
  const confirmed = [
    { source: 0, target: 1 },
    { source: 1, target: 0 },
  ];
  expect(names(alignPair(trainAligner([taught, ...pairs]), other).links)).toBe('0-0 1-1 2-2');
  const trained = trainAligner([taught, ...pairs], { confirmed: [confirmed] });
  expect(alignPair(trained, taught, confirmed).links).toEqual(confirmed.map((link) => ({ ...link, strength: 1 })));
  expect(names(alignPair(trained, other).links)).toBe('0-1 1-0 2-2');
});

test('tags and heads steer the links only on request', () => {
  const annotated = pairs.map(({ source, target }) => {
    const annotate = ({ words }) => ({
      words: words.map((word, n) => ({ ...word, upos: n % 2 ? 'NOUN' : 'VERB', head: n - 1 })),
    });
    return { source: annotate(source), target: annotate(target) };
  });
  expect(alignPair(trainAligner(annotated), annotated[0])).toEqual(alignPair(model, pairs[0]));
  expect(alignPair(trainAligner(annotated, { annotation: true }), annotated[0])).not.toEqual(
    alignPair(model, pairs[0]),
  );
});

test('heads tell two equal words apart', () => {
  const source = parsed('Anna/PROPN/0 Bruno/PROPN/1 7/NUM/2');
  const trained = trainAligner(pairs, { annotation: true });
  const strength = (heads) => {
    const target = parsed(`7/NUM/${heads[0]} Anna/PROPN/0 Bruno/PROPN/2 7/NUM/${heads[1]}`);
    return alignPair(trained, { source, target }).posteriors.find((link) => names([link]) === '2-0')?.strength ?? 0;
  };
  expect(strength([3, 2])).toBeGreaterThan(strength([2, 3]) + 0.1);
});

test('reprojection tags the target and ties its noun phrases together', () => {
  const pair = { ...pairOf('', 'le chat dort'), source: parsed('the/DET/2/det cat/NOUN/3/nsubj sleeps/VERB/0/root') };
  const links = [0, 1, 2].map((n) => ({ source: n, target: n }));
  const [{ target }] = withProjectedStructure(Array(8).fill(pair), Array(8).fill({ links, score: 1 }));
  expect(target.words.map(({ upos, head }) => [upos, head])).toEqual([
    ['DET', 1],
    ['NOUN', undefined],
    ['VERB', undefined],
  ]);
});

test('a stored model aligns as the original does', () => {
  const stored = decodeModel(encodeModel({ kind: 'aligner', data: model }), 'model').data;
  for (const pair of [pairs[0], unseen[0]]) expect(alignPair(stored, pair)).toEqual(alignPair(model, pair));
});

test('workers give what one pair at a time gives, and can be cancelled', async () => {
  const done = [];
  const { alignments } = await alignCorpus(pairs, { progress: (_, share) => done.push(share) });
  expect(alignments).toEqual(pairs.map((pair) => alignPair(model, pair)));
  expect(done.length).toBeGreaterThan(5);
  expect(done).toEqual(done.toSorted((a, b) => a - b));
  const controller = new AbortController();
  const cancelled = alignCorpus(pairs, {
    signal: controller.signal,
    progress: () => controller.abort(new Error('stop')),
  });
  await expect(cancelled).rejects.toThrow('stop');
});

test('what several threads work out can be cached', async () => {
  const outcome = await workInThreads(trainAndDecode(encode(pairs.slice(0, 20), {})), 2);
  expect(() => new Serializer().writeValue(outcome)).not.toThrow();
});

test('aligns the longest sentence that it takes, and gives a longer or empty one no links', () => {
  const numbers = (length) => Array.from({ length }, (_, n) => 1000 + 17 * n).join(' ');
  expect(alignPair(model, pairOf(numbers(500), numbers(500))).links.at(-1)).toMatchObject({ source: 499, target: 499 });
  for (const pair of [pairOf(numbers(501), 'a'), pairOf('', textOf(pairs[0].target))]) {
    expect(alignPair(model, pair)).toEqual({ links: [], posteriors: [], score: 0 });
  }
});

test('any corpus gives links in range, strengths from 0 to 1 and finite scores', () => {
  const form = fc.oneof(
    fc.constantFrom('a', '.', '__proto__', '猫', '\u0301'),
    fc.string({ unit: 'binary', maxLength: 40 }),
  );
  const sentence = fc.array(form, { maxLength: 8 }).map(sentenceOf);
  const property = fc.property(
    fc.array(fc.record({ source: sentence, target: sentence }), { maxLength: 5 }),
    (some) => {
      const trained = trainAligner(some);
      for (const pair of [...some, pairs[0]]) {
        const { posteriors, score } = alignPair(trained, pair);
        expect(Number.isFinite(score)).toBe(true);
        for (const { source, target, strength } of posteriors) {
          expect(pair.source.words[source] && pair.target.words[target] && strength > 0 && strength <= 1).toBe(true);
        }
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 30 });
});

testWithData('stays accurate on the Romanian development set', async () => {
  const romanian = await readBitext(shared('corpora/align/awesome-align/roen.src-tgt'), undefined, {
    format: 'bitext',
  });
  const gold = await readLinks(shared('corpora/align/awesome-align/roen.gold'), { format: 'pharaoh' });
  const trained = trainAligner(romanian);
  const ours = romanian.map((pair) => alignPair(trained, pair).links);
  const hits = ours.flatMap((links, n) =>
    links.filter((link) =>
      gold[n].some(({ source, target }) => source === link.source + 1 && target === link.target + 1),
    ),
  );
  expect(1 - (2 * hits.length) / (ours.flat().length + gold.flat().length)).toBeLessThan(0.26);
});
