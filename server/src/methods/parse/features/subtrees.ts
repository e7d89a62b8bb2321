// Bilingual subtree constraints (Chen, Kazama and Torisawa 2010), as features. They use the templates 200 to 299.
import { formatCount } from '../../../corpus/wording';
import type { Context } from '../context';
import { type Chain, chainsOf, subtreeKey } from '../subtrees/chain';
import { RULE_TYPES, type RuleType } from '../subtrees/lists-and-rules';
import { bandOf, countIn, type SubtreeList } from '../subtrees/list';
import { bestMapping, countOfFrame, keyOver, NONE } from '../subtrees/lookup';
import type { FeatureGroup, FeatureList } from './group';
import { excerpt, wordsAt } from './wording';

/** How much more often two words form a subtree than chance would have it, or if never, how surprising that is. */
function association(list: SubtreeList, count: number, first: number, second: number): number {
  const expected = (countIn(list, subtreeKey(0, first)) * countIn(list, subtreeKey(0, second))) / list.words;
  if (expected === 0) return 0;
  if (count === 0) return -Math.max(1, Math.min(5, Math.floor(Math.log2(expected) / 2 + 4)));
  return Math.max(1, Math.min(7, Math.floor(Math.log2(count / expected) / 1.5 + 3)));
}

const seen = (count: number): string => `a subtree seen ${formatCount(count)} times`;

/** The chains of a tree that hold the arc into `dependent`, longest first. */
const chainsThrough = (heads: Int32Array, dependent: number): Chain[] =>
  chainsOf(heads)
    .filter((chain) => chain.includes(dependent, 1))
    .sort((a, b) => b.length - a.length);

const ownSubtrees: FeatureGroup = {
  name: 'subtrees',
  meaning: 'How often these two or three words form a subtree in automatically parsed text of the same language.',
  applies: ({ subtrees }) => Boolean(subtrees?.target.size),
  arc(list, { tokens: { form, tag }, subtrees }, head, dependent) {
    if (!subtrees || head === 0) return;
    const count = countIn(subtrees.target, keyOver(form, head, dependent, NONE));
    const band = bandOf(subtrees.target, count);
    const strength = association(subtrees.target, count, form[head], form[dependent]);
    list.addBanded(200, band);
    list.add(201, band, tag[head], tag[dependent]);
    list.addBanded(202, strength);
    list.add(203, strength, tag[dependent]);
  },
  grandparent(list, { tokens, subtrees }, head, dependent, grandparent) {
    if (!subtrees || grandparent === 0) return;
    const { form, general, tag } = tokens;
    const band = bandOf(subtrees.target, countIn(subtrees.target, keyOver(form, grandparent, head, dependent)));
    if (band > 0) list.add(200, band);
    if (general[dependent] !== form[dependent]) return;
    const count = countOfFrame(subtrees, tokens, grandparent, head, dependent);
    list.add(201, bandOf(subtrees.target, count), tag[grandparent], tag[dependent]);
    list.add(202, association(subtrees.target, count, form[grandparent], form[dependent]), tag[dependent]);
  },
  describe({ sentence, tokens, subtrees }, heads, dependent) {
    for (const chain of chainsThrough(heads, dependent)) {
      if (!subtrees) break;
      const [top, middle, bottom = NONE] = chain;
      const words = wordsAt(...chain);
      const count = countIn(subtrees.target, keyOver(tokens.form, top, middle, bottom));
      if (count > 0) return { title: `${excerpt(sentence.words, words)} is ${seen(count)}`, words };
      const frames = bottom !== NONE && middle === dependent ? countOfFrame(subtrees, tokens, top, middle, bottom) : 0;
      if (frames > 0)
        return { title: `${excerpt(sentence.words, wordsAt(top, bottom))} is part of ${seen(frames)}`, words };
    }
    return undefined;
  },
};

const MEANINGS: Record<RuleType, string> = {
  '2to2': 'two words translate into two',
  '2to3': 'two words translate into three',
  '3to3': 'three words translate into three',
  '3to2': 'three words translate into two',
};

function bilingualGroup(type: RuleType, number: number): FeatureGroup {
  const template = 210 + 10 * number;
  const length = Number(type[0]);
  const add = (list: FeatureList, context: Context, top: number, middle: number, bottom: number): void => {
    const mapping = bestMapping(context, type, top, middle, bottom);
    const { tokens, subtrees } = context;
    if (!mapping || !subtrees) return;
    const band = bandOf(subtrees.source, mapping.count);
    const verified = Math.min(1, band);
    list.add(template, band);
    list.add(template + 1, verified, tokens.tag[top], tokens.tag[middle]);
    list.add(template + 2, verified, Math.min(1, countIn(subtrees.target, keyOver(tokens.form, top, middle, bottom))));
  };
  return {
    name: type,
    meaning: `Whether ${MEANINGS[type]} that form a subtree in automatically parsed text of the translation's language.`,
    applies: ({ aligned, subtrees }) => Boolean(aligned && subtrees?.rules.size),
    ...(length === 2
      ? { arc: (list, context, head, dependent) => add(list, context, head, dependent, NONE) }
      : {
          grandparent: (list, context, head, dependent, grandparent) =>
            add(list, context, grandparent, head, dependent),
        }),
    describe(context, heads, dependent) {
      const [found] = chainsThrough(heads, dependent)
        .filter((chain) => chain.length === length)
        .flatMap((chain) => {
          const mapping = bestMapping(context, type, chain[0], chain[1], chain[2] ?? NONE);
          return mapping ? { chain, ...mapping } : [];
        })
        .sort((a, b) => b.count - a.count);
      if (!found?.count) return undefined;
      const [words, translationWords] = [wordsAt(...found.chain), wordsAt(...found.nodes)];
      const translated = excerpt(context.aligned?.translation.sentence.words ?? [], translationWords);
      const title = `the translation of ${excerpt(context.sentence.words, words)}, ${translated}, is ${seen(found.count)}`;
      return { title, words, translationWords };
    },
  };
}

export const SUBTREE_GROUPS = [ownSubtrees, ...RULE_TYPES.map(bilingualGroup)];
