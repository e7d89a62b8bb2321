// Robust projection (Yarowsky and Ngai 2001): a bigram tagger whose lexical prior and tag sequence model are estimated
// apart from noisy projected tags.
import { argmax, mean, sum } from '../../learn/numeric';
import type { Hmm } from './hmm';
import { countSentence, emissionsFrom, emptyCounts, transitionsOf } from './hmm-estimation';
import { countsFromPrior, type Inventory, lexicalPrior, type ProjectedSentence } from './lexical-prior';

const TRUSTED_SHARE = 0.2;
/** Stands in for the prior of a tag that was ruled out, and of a word without a link. */
const LEAST_PRIOR = 0.01;

function standardised(values: number[]): number[] {
  const centre = mean(values);
  const deviation = Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
  return values.map((value) => (value - centre) / (deviation || 1));
}

/** The best `share` of the items, by a score for each. */
export function bestShare<T>(items: readonly T[], scores: readonly number[], share: number): T[] {
  const order = items.map((_, n) => n).sort((a, b) => scores[b] - scores[a]);
  return order.slice(0, Math.ceil(share * items.length)).map((n) => items[n]);
}

export function trainRobustHmm(corpus: readonly ProjectedSentence[], inventory: Inventory): Hmm {
  const { tags } = inventory;
  const prior = lexicalPrior(corpus, inventory);
  const priorOf = (form: string, tag = ''): number => prior.get(form)?.[tags.indexOf(tag)] ?? 0;
  const agreement = standardised(
    corpus.map(({ forms, tags: projected }) => {
      const logs = forms.map((form, n) => Math.log(Math.max(priorOf(form, projected[n]?.tag), LEAST_PRIOR)));
      return sum(logs) / Math.max(forms.length, 1);
    }),
  );
  const trust = standardised(corpus.map(({ score }) => score)).map((aligned, n) => aligned + agreement[n]);
  const sequences = emptyCounts(tags);
  for (const { forms, tags: projected } of bestShare(corpus, trust, TRUSTED_SHARE)) {
    const path = forms.map((form, n) => {
      const [own, row] = [projected[n], prior.get(form)];
      return own?.oneToOne ? tags.indexOf(own.tag) : row ? argmax(row) : -1;
    });
    countSentence(sequences, forms, path);
  }
  const emissions = emissionsFrom({ tags, words: countsFromPrior(prior, corpus) });
  return { tags, transitions: transitionsOf(sequences, 2), emissions };
}
