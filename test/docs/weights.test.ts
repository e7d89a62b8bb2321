// The methods' shipped weights name their inputs, which must be those that the code computes.
import { expect, test } from 'vitest';
import { LINK_INPUTS } from '../../server/src/methods/align/link-features';
import link from '../../server/src/methods/align/link-weights.json';
import reranker from '../../server/src/methods/rerank/default.weights.json';
import { FEATURES } from '../../server/src/methods/rerank/features';

test("the link classifier's weights are for the code's inputs, in their order", () => {
  expect(link.inputs).toEqual(LINK_INPUTS);
  // Each of 16 hidden units has a weight for each input, a bias and an output weight, and the output has a bias.
  expect(link.weights).toHaveLength(16 * (LINK_INPUTS.length + 2) + 1);
});

test("the reranker's default weights and tables are for features that the code has", () => {
  expect(FEATURES.map(({ name }) => name)).toEqual(expect.arrayContaining(reranker.inputs));
  for (const { weights, tables } of [reranker.phrases, reranker.dependencies]) {
    const names = [...Object.values(weights), tables].flatMap((byName) => Object.keys(byName));
    expect(reranker.inputs).toEqual(expect.arrayContaining(names));
  }
});
