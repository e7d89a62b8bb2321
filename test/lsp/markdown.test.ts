import { expect, test } from 'vitest';
import { explain } from '../../server/src/corpus/explanation';
import { featureTable, withoutMarkup } from '../../server/src/lsp/markdown';

const rowsOf = (...features) =>
  featureTable(explain(features.map(([title, value, weight]) => ({ name: title, title, value, weight }))))
    .split('\n')
    .slice(2);

test('the weightiest feature comes first, and the effects add up to the score', () => {
  expect(rowsOf(['a', 1, 0.5], ['b', 2, -1], ['c', 0, 9])).toEqual([
    '| b | 2 | −1 | −2.00 |',
    '| a | 1 | 0.50 | +0.50 |',
    '| **Score** |  |  | **−1.50** |',
  ]);
});

test('where every value is 1, only the weights are shown', () => {
  expect(rowsOf(['*a*', 1, 0.5])).toEqual(['| \\*a\\* | +0.50 |', '| **Score** | **+0.50** |']);
});

test('as plain text, a table keeps its columns and a word its signs', () => {
  const table = featureTable(explain([{ name: 'a', title: 'a | *b*', value: 1, weight: 0.5 }]));
  expect(withoutMarkup(`**Why:**\n\n${table}`)).toBe('Why:\n\nFeature  Weight\na | *b*   +0.50\nScore     +0.50');
});
