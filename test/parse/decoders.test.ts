import { expect, test } from 'vitest';
import { spanningTreeMarginals } from '../../server/src/learn/matrix-tree';
import { hillClimb, projectiveForest } from '../../server/src/learn/projective';
import { seeded } from '../../server/src/learn/random';
import { countNonProjective, maximumSpanningTree } from '../../server/src/learn/spanning-tree';
import { TreeParts } from '../../server/src/learn/tree-parts';

function isTree(heads) {
  const reachesRoot = (node, steps = 0) => node === 0 || (steps < heads.length && reachesRoot(heads[node], steps + 1));
  return heads.filter((head) => head === 0).length === 1 && heads.every((_, node) => reachesRoot(node));
}

/** Random candidates and scores, with every tree over them found by brute force. */
function problem(seed, order) {
  const random = seeded(seed);
  const nodes = [...Array(2 + (seed % 6)).keys()];
  const candidates = nodes.map((node) =>
    nodes.filter((head) => node > 0 && head !== node && (head === node - 1 || random() < 0.6)),
  );
  const parts = new TreeParts(candidates, order);
  const scores = Float64Array.from({ length: parts.count }, () => 4 * random() - 2);
  const trees = candidates
    .slice(1)
    .reduce((partial, heads) => partial.flatMap((tree) => heads.map((head) => [...tree, head])), [[-1]])
    .filter(isTree)
    .map((tree) => Int32Array.from(tree))
    .sort((a, b) => parts.score(b, scores) - parts.score(a, scores));
  return { parts, scores, trees, projective: trees.filter((tree) => countNonProjective(tree) === 0) };
}

function marginalsByCounting({ parts, scores }, trees) {
  const total = trees.reduce((sum, tree) => sum + Math.exp(parts.score(tree, scores)), 0);
  const marginals = Array(parts.count).fill(0);
  for (const tree of trees) {
    for (const part of parts.of(tree)) marginals[part] += Math.exp(parts.score(tree, scores)) / total;
  }
  return marginals.map((value) => expect.closeTo(value, 6));
}

const SEEDS = [...Array(30).keys()];

test('the maximum spanning tree is the best of all trees with one root', () => {
  for (const { parts, scores, trees } of SEEDS.map((seed) => problem(seed, 1))) {
    expect(maximumSpanningTree(parts.matrix(scores), parts.size)).toEqual(trees[0]);
  }
});

test('matrix-tree marginals equal the sums over all trees', () => {
  for (const { parts, scores, trees } of SEEDS.map((seed) => problem(seed, 1))) {
    const matrix = spanningTreeMarginals(parts.matrix(scores), parts.size);
    const found = Array.from(parts.head, (head, arc) => matrix[parts.dependent[arc] * parts.size + head]);
    expect(found).toEqual(marginalsByCounting({ parts, scores }, trees));
  }
});

test('the forest lists every projective tree once, in order, with its score', () => {
  for (const { parts, scores, projective } of SEEDS.map((seed) => problem(seed, 2))) {
    const found = projectiveForest(parts)!.best(scores, 10_000);
    expect(found.map((derivation) => parts.treeOf(derivation.parts))).toEqual(projective);
    expect(found.map(({ score }) => score)).toEqual(
      projective.map((tree) => expect.closeTo(parts.score(tree, scores))),
    );
  }
});

test("the forest's marginals equal the sums over projective trees, and survive huge scores", () => {
  for (const { parts, scores, projective } of SEEDS.map((seed) => problem(seed, 2))) {
    const forest = projectiveForest(parts)!;
    expect([...forest.marginals(scores)]).toEqual(marginalsByCounting({ parts, scores }, projective));
    const sharp = forest.marginals(scores.map((score) => score * 1e5));
    for (const part of parts.of(projective[0])) expect(sharp[part]).toBeCloseTo(1);
  }
});

test('there is no forest when the only tree crosses', () => {
  expect(projectiveForest(new TreeParts([[], [3], [0], [2]], 2))).toBeUndefined();
});

test('climbing takes a crossing arc only when it gains more than it costs', () => {
  const parts = new TreeParts([[], [2, 3], [0], [2]], 2);
  const scores = new Float64Array(parts.count);
  scores[parts.arc(3, 1)] = 3;
  const start = Int32Array.of(-1, 2, 0, 2);
  expect([...hillClimb(parts, scores, start, 2)]).toEqual([-1, 3, 0, 2]);
  expect([...hillClimb(parts, scores, start, 4)]).toEqual([-1, 2, 0, 2]);
});
