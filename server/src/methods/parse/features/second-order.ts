// Second-order features of the sentence alone. They use the templates 0 to 99.
import { countBetween } from '../tokens';
import type { FeatureGroup } from './group';
import { dependentsAt, quoted, wordsAt } from './wording';

export const siblings: FeatureGroup = {
  name: 'siblings',
  meaning: 'Which dependents follow one another on the same side of a head.',
  sibling(list, { tokens: { form, tag, fineTag, opener, suffix, punctuationBefore } }, head, dependent, sibling) {
    list.addBanded(0, tag[head], tag[sibling], tag[dependent]);
    list.add(1, tag[head], fineTag[sibling], fineTag[dependent]);
    list.add(2, form[head], tag[sibling], tag[dependent]);
    list.add(3, tag[head], tag[sibling], form[dependent]);
    list.add(4, tag[head], tag[sibling], tag[dependent], opener[dependent]);
    if (sibling === head) return;
    list.addBanded(5, tag[sibling], tag[dependent]);
    list.add(6, form[sibling], tag[dependent]);
    list.add(7, suffix[sibling], fineTag[dependent]);
    list.add(8, tag[sibling], opener[sibling], tag[dependent], opener[dependent]);
    list.add(9, tag[head], fineTag[sibling], tag[dependent]);
    list.add(10, tag[head], tag[sibling], tag[dependent], countBetween(punctuationBefore, sibling, dependent, 2));
  },
  describe(context, heads, dependent) {
    const head = heads[dependent];
    const nearest = dependentsAt(heads, head)
      .filter((node) => node !== dependent && node < head === dependent < head)
      .sort((a, b) => Math.abs(a - dependent) - Math.abs(b - dependent))[0];
    const title = nearest
      ? `${quoted(context, dependent)} beside ${quoted(context, nearest)} as dependents of ${quoted(context, head)}`
      : `${quoted(context, dependent)} as the only dependent on that side of ${quoted(context, head)}`;
    return { title, words: wordsAt(head, dependent, nearest ?? 0) };
  },
};

export const grandchildren: FeatureGroup = {
  name: 'grandchildren',
  meaning: 'Chains of three words, such as a verb, a noun and the preposition of that noun.',
  grandparent(list, { tokens: { form, tag, fineTag, opener } }, head, dependent, grandparent) {
    list.addBanded(0, tag[grandparent], tag[head], tag[dependent]);
    list.add(1, tag[grandparent], tag[dependent]);
    list.addBanded(2, tag[grandparent], tag[head], fineTag[dependent]);
    list.add(3, form[grandparent], fineTag[dependent]);
    list.add(4, tag[grandparent], form[head], tag[dependent]);
    list.add(5, tag[grandparent], tag[head], tag[dependent], opener[dependent]);
    list.add(6, tag[grandparent], opener[grandparent], fineTag[dependent]);
  },
  describe(context, heads, dependent) {
    const head = heads[dependent];
    const below = dependentsAt(heads, dependent)[0];
    const chain = below ? [head, dependent, below] : head ? [heads[head], head, dependent] : [head, dependent];
    return { title: `the chain ${chain.map((node) => quoted(context, node)).join(' → ')}`, words: wordsAt(...chain) };
  },
};

export const valency: FeatureGroup = {
  name: 'valency',
  meaning: 'Whether a word has dependents on each side, and which one closes its phrase.',
  outermost(list, { tokens: { tag, fineTag, tagBefore, tagAfter, opener } }, head, dependent) {
    list.addBanded(0, tag[head], tag[dependent]);
    list.add(1, tag[head], fineTag[dependent]);
    list.add(2, tag[head], tag[dependent], dependent < head ? tagBefore[dependent] : tagAfter[dependent]);
    list.add(3, tag[head], tag[dependent], opener[dependent]);
  },
  childless(list, { tokens: { form, tag, suffix, fineBefore, fineAfter } }, head, dependent) {
    list.addBanded(0, tag[head], tag[dependent]);
    list.add(1, form[dependent]);
    list.add(2, tag[dependent], suffix[dependent]);
    list.add(3, tag[dependent], fineBefore[dependent]);
    list.add(4, tag[dependent], fineAfter[dependent]);
  },
  describe: (context, heads, dependent) => ({
    title: `where the phrase of ${quoted(context, heads[dependent] || dependent)} begins and ends`,
    words: wordsAt(heads[dependent], ...dependentsAt(heads, heads[dependent])),
  }),
};
