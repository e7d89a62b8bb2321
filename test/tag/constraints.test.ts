import { expect, test } from 'vitest';
import { argmax } from '../../server/src/learn/numeric';
import { tagConstraints } from '../../server/src/methods/tag/constraints';

/** A pair is written as its target words, each with the source word and tag that it is linked to. `-` is no word. */
function likeliestTags(lines) {
  const pairs = lines.map((line) => {
    const items = line.split(' ').map((item) => item.split('/'));
    const kept = items.filter(([form]) => form !== '-');
    return {
      source: { words: items.map(([, form, upos]) => ({ form, upos })) },
      target: { words: kept.map(([form]) => ({ form })) },
      links: kept.map((item, target) => ({ source: items.indexOf(item), target })),
      posteriors: [],
      score: 1,
    };
  });
  const { tags, allowedIn } = tagConstraints(pairs, [], new Map());
  return (pair, word) => tags[argmax(allowedIn(pair).subarray(word * tags.length, (word + 1) * tags.length))];
}

const often = (...lines) => Array.from({ length: 30 }, () => lines).flat();
const GENITIVE = 'doma/house/NOUN las/of/ADP -/the/DET gata/cat/NOUN';

test('one word for "of the" is an article, where other adpositions take one', () => {
  const tagAt = likeliestTags(often(GENITIVE, 'pe/near/ADP lo/the/DET doma/house/NOUN'));
  expect([tagAt(0, 1), tagAt(1, 0)]).toEqual(['DET', 'ADP']);
});

test('it stays an adposition in a language without articles', () => {
  expect(likeliestTags(often(GENITIVE, 'pe/near/ADP -/the/DET doma/house/NOUN'))(0, 1)).toBe('ADP');
});

test('a lower-case word is no noun, but only where nouns are capitalised', () => {
  const tagBeside = (noun) =>
    likeliestTags(['rubik/ruby/NOUN', 'rubik/ruby/NOUN', 'rubik/red/ADJ', ...often(`lo/the/DET ${noun}/cat/NOUN`)])(
      0,
      0,
    );
  expect(['Gata', 'gata', '猫'].map(tagBeside)).toEqual(['ADJ', 'NOUN', 'NOUN']);
});
