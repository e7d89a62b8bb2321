import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOut, MOST_WORDS_DRAWN } from '../../drawing/layout';
import { spreadWords } from '../../drawing/spacing';
import { Refusal } from '../../server/src/corpus/refusal';
import { sentenceOf } from '../../server/src/corpus/sentence';
import { bracketed } from '../corpus/phrases';
import { parsed } from '../support';

const cat = parsed('The/DET/2/det cat/NOUN/3/nsubj naps/VERB/0/root');
const katze = parsed('Die/DET/2/det Katze/VERB/3/nsubj döst/VERB/0/root');
const finding = { code: 'x', severity: 'warning', message: 'Wrong.', side: 'target', fixes: [] };

const figures = (scene, kind) => scene.figures.filter(({ part }) => part.kind === kind);
const shapes = (figure, kind) => figure.shapes.filter((shape) => shape.kind === kind);
const textOf = (figure) => shapes(figure, 'text')[0]?.text;
const pointsOf = (shape) =>
  shape.path ? [shape.path[0], ...shape.path.slice(1).flat()] : [shape.at ?? [shape.x, shape.y]];
const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Any heads at all: cycles, loops, several roots and none. */
const sentences = fc.integer({ min: 1, max: 25 }).chain((length) =>
  fc
    .array(
      fc.record({
        form: fc.string({ unit: 'grapheme', minLength: 1 }),
        upos: fc.constantFrom('NOUN', 'PUNCT', undefined),
        head: fc.option(fc.integer({ min: -1, max: length - 1 }), { nil: undefined }),
        deprel: fc.constantFrom('cc', 'nmod:poss', 'compound:prt'),
      }),
      { minLength: length, maxLength: length },
    )
    .map((words) => ({ words })),
);
const anyLinks = fc.array(fc.record({ source: fc.nat(30), target: fc.nat(30) }));

test('whatever the heads and links, every word and arc is drawn inside the frame, and no words overlap', () => {
  fc.assert(
    fc.property(sentences, sentences, anyLinks, (target, source, links) => {
      const scene = layOut({ target: { sentence: target }, source: { sentence: source }, links });
      const words = [...target.words, ...source.words];
      expect(figures(scene, 'arc')).toHaveLength(words.filter(({ head }) => head !== undefined).length);
      const boxes = figures(scene, 'word').map((figure) => shapes(figure, 'box')[0]);
      expect(boxes).toHaveLength(words.length);
      expect(boxes.some((a, n) => boxes.slice(0, n).some((b) => overlap(a, b)))).toBe(false);
      const inside = ([x, y]) =>
        x >= scene.x && x <= scene.x + scene.width && y >= scene.y && y <= scene.y + scene.height;
      expect(scene.figures.flatMap(({ shapes }) => shapes.flatMap(pointsOf)).filter((p) => !inside(p))).toEqual([]);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('the trees face away from each other', () => {
  const scene = layOut({ target: { sentence: katze }, source: { sentence: cat } });
  for (const arc of figures(scene, 'arc')) {
    expect(Math.sign(shapes(arc, 'text')[0].at[1])).toBe(arc.part.side === 'target' ? -1 : 1);
  }
});

test('a stronger link is darker and wider, and a possible one is dashed', () => {
  const links = [
    { source: 0, target: 0, strength: 0.3 },
    { source: 1, target: 1, strength: 0.9 },
    { source: 2, target: 2, possible: true },
  ];
  const scene = layOut({ target: { sentence: katze }, source: { sentence: cat }, links });
  const [weak, strong, possible] = figures(scene, 'link').map(({ shapes }) => shapes[0]);
  expect(strong.opacity).toBeGreaterThan(weak.opacity);
  expect(strong.width).toBeGreaterThan(weak.width);
  expect([strong.dashed, possible.dashed]).toEqual([undefined, true]);
});

test('a shorter row stretches towards its links without closing up', () => {
  expect(spreadWords([10, 30, 50], 100, [10, 130, 150]).map(Math.round)).toEqual([14, 118, 146]);
  const [first, second] = spreadWords([10, 30], 100, [110, 30]);
  expect(second - first).toBe(20);
});

test('right-to-left text starts at the right', () => {
  const { xs } = layOut({ target: { sentence: sentenceOf(['דנה', 'קנתה', '3', '.']) } }).halves.target;
  expect(xs).toEqual(xs.toSorted((a, b) => b - a));
});

test('the arcs of a cycle are marked, and no others', () => {
  const scene = layOut({ target: { sentence: parsed('a/X/2/dep b/X/1/dep c/X/1/dep d/X/0/root') } });
  const marked = figures(scene, 'arc').filter(({ tone }) => tone === 'error');
  expect(marked.map(({ part }) => part.word).sort()).toEqual([0, 1]);
});

test('findings show the proposed tag and the proposed head', () => {
  const findings = [
    { ...finding, word: 1, field: 'upos', proposedLabel: 'NOUN' },
    { ...finding, word: 0, field: 'head', proposedHead: 2, proposedLabel: 'nsubj' },
  ];
  const scene = layOut({ target: { sentence: katze }, findings });
  expect(figures(scene, 'tag').map(textOf)).toEqual(['DET', 'VERB → NOUN', 'VERB']);
  expect(figures(scene, 'proposal').map(({ part }) => part)).toMatchObject([{ word: 0, head: 2 }]);
});

test('a candidate is drawn with its new arcs, and with the arcs that it replaces', () => {
  const sentence = parsed('The/DET/3/dep cat/NOUN/3/nsubj naps/VERB/0/root');
  const scene = layOut({ target: { sentence, current: cat } });
  expect(scene.figures.filter(({ tone }) => ['added', 'removed'].includes(tone)).map(({ part }) => part)).toMatchObject(
    [
      { kind: 'arc', word: 0, head: 2 },
      { kind: 'former', word: 0, head: 1 },
    ],
  );
});

test('only the new phrases of a candidate are marked', () => {
  const current = bracketed('(S (VP (VB see) (NP (NN man)) (PP (IN with) (NN hat))))');
  const sentence = bracketed('(S (VP (VB see) (NP (NP (NN man)) (PP (IN with) (NN hat)))))');
  const added = figures(layOut({ target: { sentence, current } }), 'phrase').filter(({ tone }) => tone === 'added');
  expect(added.map(({ title }) => title)).toEqual(['NP from man to hat']);
});

test('crossing phrases stand on different levels', () => {
  const leaf = (word) => ({ category: 'X', word, children: [] });
  const phrase = (category, ...children) => ({ category, children });
  const phrases = phrase('S', phrase('A', leaf(0), leaf(2)), phrase('B', leaf(1), leaf(3)));
  const scene = layOut({ target: { sentence: { ...sentenceOf(['a', 'b', 'c', 'd']), phrases } } });
  expect(new Set(figures(scene, 'phrase').map((figure) => shapes(figure, 'text')[0].at[1])).size).toBe(3);
});

test('an entity over a multiword token takes a lane of its own', () => {
  const sentence = {
    ...sentenceOf(['de', 'le', 'Havre']),
    multiwordTokens: [{ from: 0, to: 2, form: 'du' }],
    chunks: [{ from: 1, to: 3, type: 'LOC' }],
  };
  const scene = layOut({ target: { sentence } });
  const [token, chunk] = ['token', 'chunk'].map((kind) => shapes(figures(scene, kind)[0], 'text')[0]);
  expect([token.text, chunk.text]).toEqual(['du', 'LOC']);
  expect(token.at[1]).not.toBe(chunk.at[1]);
});

test('matched phrases are joined by a line, other nodes by a ribbon, and a match of no words by nothing', () => {
  const side = { sentence: bracketed('(S (NP (DT a) (NN b)) (VB c))') };
  const matches = [2, 1, 9].map((to) => ({ source: { from: 0, to }, target: { from: 0, to } }));
  const scene = layOut({ target: side, source: side, matches });
  expect(figures(scene, 'match').map(({ shapes }) => shapes[0].kind)).toEqual(['line', 'area']);
});

test('an empty sentence draws nothing, and an endless one is refused', () => {
  expect(layOut({ target: { sentence: sentenceOf([]) } }).figures).toEqual([]);
  const sentence = sentenceOf(Array(MOST_WORDS_DRAWN + 1).fill('a'));
  expect(() => layOut({ target: { sentence } })).toThrow(Refusal);
});

test('a translation can be made to run the same way', () => {
  const pair = {
    target: { sentence: sentenceOf(['דנה', 'קנתה']) },
    source: { sentence: sentenceOf(['Dana', 'bought']) },
  };
  const startsLeft = ({ halves }) => halves.source.xs[0] < halves.source.xs[1];
  expect([false, true].map((sameDirection) => startsLeft(layOut({ ...pair, sameDirection })))).toEqual([true, false]);
});

test('of nested ribbons, only the innermost is painted', () => {
  const side = { sentence: sentenceOf(['a', 'b', 'c']) };
  const matches = [3, 2].map((to) => ({ source: { from: 0, to }, target: { from: 0, to } }));
  const ribbons = figures(layOut({ target: side, source: side, matches }), 'match');
  expect(ribbons.map(({ shapes }) => shapes[0].opacity > 0)).toEqual([false, true]);
});

test('a ribbon between single words is painted only for an entity', () => {
  const side = { sentence: { words: [{ form: 'Mira' }, { form: 'naps' }], chunks: [{ type: 'PER', from: 0, to: 1 }] } };
  const matches = [0, 1].map((from) => ({ source: { from, to: from + 1 }, target: { from, to: from + 1 } }));
  const ribbons = figures(layOut({ target: side, source: side, matches }), 'match');
  expect(ribbons.map(({ shapes }) => shapes[0].opacity > 0)).toEqual([true, false]);
});
