// First-order features of the sentence alone. They use the templates 0 to 99.
import { countBetween, sameTagBetween, type Tokens } from '../tokens';
import type { FeatureGroup } from './group';
import { counted, quoted, tagAt, wordsAt } from './wording';

/** The verbs, punctuation and conjunctions that an arc passes over, as one number. */
export const barriers = (tokens: Tokens, head: number, dependent: number): number =>
  countBetween(tokens.verbsBefore, head, dependent, 2) * 8 +
  countBetween(tokens.punctuationBefore, head, dependent, 3) * 2 +
  countBetween(tokens.conjunctionsBefore, head, dependent, 1);

export const tags: FeatureGroup = {
  name: 'tags',
  meaning: 'How often words with these tags are head and dependent, in this order and at this distance.',
  arc(list, { tokens: { tag, otherTag, fineTag, ending } }, head, dependent) {
    list.addBanded(0, 0);
    list.addBanded(1, tag[head]);
    list.addBanded(2, tag[dependent]);
    list.addBanded(3, tag[head], tag[dependent]);
    list.addBanded(4, fineTag[head], fineTag[dependent]);
    list.addBanded(5, tag[head], ending[head], tag[dependent], ending[dependent]);
    list.addBanded(3, otherTag[head], tag[dependent]);
    list.addBanded(3, tag[head], otherTag[dependent]);
    list.add(6, tag[head], otherTag[head], fineTag[dependent]);
    list.add(7, tag[head], tag[dependent], otherTag[dependent]);
  },
  describe(context, heads, dependent) {
    const head = heads[dependent];
    const place = `${counted(Math.abs(head - dependent), 'word')} to its ${head < dependent ? 'left' : 'right'}`;
    const role = head ? `under ${tagAt(context, head)} ${place}` : 'as the root';
    return { title: `${tagAt(context, dependent)} ${role}`, words: wordsAt(head, dependent) };
  },
};

export const words: FeatureGroup = {
  name: 'words',
  meaning: 'What these very words, and words that begin or end like them, attach to in the training trees.',
  arc(list, { tokens: { form, tag, prefix, suffix } }, head, dependent) {
    list.addBanded(10, form[head]);
    list.addBanded(11, form[dependent]);
    list.addBanded(12, form[head], tag[dependent]);
    list.addBanded(13, tag[head], form[dependent]);
    list.add(14, form[head], form[dependent]);
    list.add(15, prefix[head], tag[head], tag[dependent]);
    list.add(16, prefix[dependent], tag[head], tag[dependent]);
    list.addBanded(17, suffix[head], tag[head], tag[dependent]);
    list.addBanded(18, suffix[dependent], tag[head], tag[dependent]);
    list.add(19, suffix[head], suffix[dependent]);
  },
  describe: (context, heads, dependent) => ({
    title: `the word ${quoted(context, dependent)} under ${quoted(context, heads[dependent])}`,
    words: wordsAt(heads[dependent], dependent),
  }),
};

export const wordClasses: FeatureGroup = {
  name: 'word-classes',
  meaning: 'What words that are used like these in unannotated text attach to in the training trees.',
  applies: ({ tokens }) => tokens.wordClass !== undefined,
  arc(list, { tokens: { wordClass, tag, opener } }, head, dependent) {
    if (!wordClass) return;
    list.addBanded(20, wordClass[head], tag[dependent]);
    list.addBanded(21, tag[head], wordClass[dependent]);
    list.add(22, wordClass[head], wordClass[dependent]);
    list.add(23, wordClass[head], opener[dependent], tag[dependent]);
    list.add(24, tag[head], tag[dependent], Number(wordClass[head] === wordClass[dependent]));
  },
  describe: (context, heads, dependent) => ({
    title: `words used like ${quoted(context, dependent)} under words used like ${quoted(context, heads[dependent])}`,
    words: wordsAt(heads[dependent], dependent),
  }),
};

export const neighbours: FeatureGroup = {
  name: 'neighbours',
  meaning: 'The words next to the head and the dependent, and those that open their phrases.',
  arc(list, { tokens }, head, dependent) {
    const { form, tag, tagBefore, tagAfter, fineBefore, fineAfter, opener } = tokens;
    const pair = (tag[head] + 31 * tag[dependent]) | 0;
    list.add(30, pair, tagAfter[head], tagBefore[dependent]);
    list.add(31, pair, tagBefore[head], tagBefore[dependent]);
    list.add(32, pair, tagAfter[head], tagAfter[dependent]);
    list.add(33, pair, tagBefore[head], tagAfter[dependent]);
    list.addBanded(34, pair, tagBefore[head]);
    list.addBanded(35, pair, tagAfter[head]);
    list.addBanded(36, pair, tagBefore[dependent]);
    list.addBanded(37, pair, tagAfter[dependent]);
    list.add(38, pair, fineBefore[head]);
    list.add(39, pair, fineAfter[head]);
    list.add(40, pair, fineBefore[dependent]);
    list.add(41, pair, fineAfter[dependent]);
    list.addBanded(42, pair, opener[dependent]);
    list.add(43, pair, opener[head]);
    list.add(44, pair, opener[head], opener[dependent]);
    list.add(45, form[head], opener[dependent], tag[dependent]);
    list.add(46, pair, tagBefore[dependent], dependent > 1 ? tagBefore[dependent - 1] : 0);
    list.add(47, pair, tagAfter[dependent], tagAfter[dependent + 1]);
    list.add(48, pair, tagBefore[head], head > 1 ? tagBefore[head - 1] : 0);
    list.add(49, pair, tagAfter[head], tagAfter[head + 1]);
    list.add(50, tagBefore[dependent], tagAfter[dependent], form[dependent], tag[head]);
  },
  describe: (context, heads, dependent) => ({
    title: `the words around ${quoted(context, dependent)}${heads[dependent] ? ` and ${quoted(context, heads[dependent])}` : ''}`,
    words: wordsAt(heads[dependent], dependent),
  }),
};

export const between: FeatureGroup = {
  name: 'between',
  meaning: 'What the arc passes over: verbs, punctuation, conjunctions and nearer words of the same kind.',
  arc(list, { tokens }, head, dependent) {
    const { tag, fineTag, tagNumber, opener, verbsBefore, punctuationBefore, size } = tokens;
    const pair = (tag[head] + 31 * tag[dependent]) | 0;
    const passed = barriers(tokens, head, dependent);
    const nearerLikeHead = sameTagBetween(tokens, head, dependent, head);
    list.add(60, pair, passed);
    list.addBanded(61, pair, passed >> 3);
    list.addBanded(62, pair, passed & 6);
    list.add(63, pair, nearerLikeHead, sameTagBetween(tokens, head, dependent, dependent));
    list.add(64, pair, nearerLikeHead, opener[dependent]);
    list.add(65, tag[head], fineTag[dependent], passed & 30, nearerLikeHead);
    list.add(66, pair, opener[dependent], passed & 30);
    list.add(67, pair, Math.min(2, verbsBefore[head]), countBetween(verbsBefore, head || dependent, size, 2));
    list.add(68, pair, Math.min(2, punctuationBefore[head]), countBetween(punctuationBefore, dependent, size, 3));
    if (head === 0) return;
    let seen = 0;
    for (let node = Math.min(head, dependent) + 1; node < Math.max(head, dependent); node++) {
      if (seen & (1 << tagNumber[node])) continue;
      seen |= 1 << tagNumber[node];
      list.add(69, pair, tag[node]);
    }
  },
  describe(context, heads, dependent) {
    const head = heads[dependent];
    const count = (before: Int32Array): number => countBetween(before, head, dependent, Infinity);
    const verbs = counted(count(context.tokens.verbsBefore), 'verb');
    const marks = counted(count(context.tokens.punctuationBefore), 'punctuation mark');
    const word = quoted(context, dependent);
    const place = head ? `between ${word} and ${quoted(context, head)}` : `before ${word}`;
    return { title: `${verbs} and ${marks} ${place}`, words: wordsAt(head, dependent) };
  },
};
