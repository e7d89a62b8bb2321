import { sentenceOf } from '../../server/src/corpus/sentence';
import { seeded } from '../../server/src/learn/random';

export const pairOf = (source, target) => ({
  source: sentenceOf(source.split(' ').filter(Boolean)),
  target: sentenceOf(target.split(' ').filter(Boolean)),
});

export const names = (links) => links.map(({ source, target }) => `${source}-${target}`).join(' ');

export const textOf = (sentence) => sentence.words.map(({ form }) => form).join(' ');

/** Two invented languages that share no letter. The target swaps some neighbours, and `links` is the truth. */
export function inventedCorpus(size, seed = 1) {
  const random = seeded(seed);
  const pick = (count) => Math.floor(random() * count);
  const word = (letters) => Array.from({ length: 4 + pick(4) }, () => letters[pick(letters.length)]).join('');
  const dictionary = Array.from({ length: 150 }, () => [word('abdeghil'), word('mnoprtux')]);
  return Array.from({ length: size }, () => {
    const entries = [...new Set(Array.from({ length: 4 + pick(14) }, () => Math.floor(150 * random() ** 2)))];
    const order = [...entries.keys()];
    for (let n = 0; n + 1 < order.length; n += 2) if (random() < 0.3) [order[n], order[n + 1]] = [n + 1, n];
    const source = entries.map((entry) => dictionary[entry][0]).join(' ');
    const target = order.map((n) => dictionary[entries[n]][1]).join(' ');
    return { ...pairOf(source, target), links: order.map((target, source) => ({ source, target })) };
  });
}

/** The share of the pairs whose links are exactly right. */
export const exactShare = (pairs, linksOf) =>
  pairs.filter((pair, n) => names(linksOf(pair, n)) === names(pair.links)).length / pairs.length;
