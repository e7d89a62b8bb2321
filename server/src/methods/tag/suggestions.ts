// The tagger's ranked tags for a word, and where their probability came from.
import { type Activation, explain, type Explanation } from '../../corpus/explanation';
import { marginalsOf } from '../../learn/chain';
import { increment } from '../../learn/collections';
import { contributionsAt } from '../../learn/crf';
import { TEMPLATES } from './features';
import { featuresFor, type Tagger, tagChain, tagProbabilities } from './tagger';

export interface TagSuggestion {
  tag: string;
  probability: number;
}

type Entered = readonly (string | undefined)[];

/** For each word, every tag, the likeliest first. Tags in `entered` are taken as certain, and inform their neighbours. */
export function suggestTags(tagger: Tagger, forms: readonly string[], entered: Entered = []): TagSuggestion[][] {
  const chain = tagChain(tagger, forms);
  entered.forEach((name, word) => {
    const tag = name === undefined ? -1 : tagger.tags.indexOf(name);
    if (tag < 0) return;
    chain.scores.fill(-Infinity, word * chain.labels, (word + 1) * chain.labels)[word * chain.labels + tag] = 0;
  });
  return marginalsOf(chain).marginals.map((row) =>
    tagger.tags.map((tag, n) => ({ tag, probability: row[n] })).sort((a, b) => b.probability - a.probability),
  );
}

const ORIGINS = {
  'annotated-word': 'Annotated text: this word',
  'annotated-context': 'Annotated text: the words and tags around it',
  'projected-word': 'Projected text: this word',
  'projected-context': 'Projected text: the words and tags around it',
  shape: "The word's shape: capitals, digits, beginning and ending",
  'word-class': 'Words that the unannotated text uses in the same way',
};
type Shares = Map<keyof typeof ORIGINS, number>;

function originOf(template: (typeof TEMPLATES)[number] | 'tags', { projected }: Tagger): keyof typeof ORIGINS {
  if (['shape', 'prefix', 'suffix', 'characters'].includes(template)) return 'shape';
  if (template === 'class') return 'word-class';
  return `${projected ? 'projected' : 'annotated'}-${template === 'word' ? 'word' : 'context'}`;
}

const logOdds = (probability: number, alternative: number): number =>
  Math.log((probability + 1e-30) / (alternative + 1e-30));

/** Shares `odds`, the log odds of one tag against another, among their origins. */
function sharesOf(tagger: Tagger, forms: readonly string[], word: number, names: string[], odds: number): Shares {
  const shares: Shares = new Map();
  let rest = odds;
  const add = (origin: keyof typeof ORIGINS, amount: number): void => {
    increment(shares, origin, amount);
    rest -= amount;
  };
  const features = featuresFor(tagger, forms);
  const tags = names.map((name) => tagger.tags.indexOf(name));
  const [own, alternative] = tags.map((tag) => contributionsAt(tagger.crf, features, word, tag));
  const [prior = 0, alternativePrior = 0] = tags.map((tag) => features.prior?.[word * tagger.tags.length + tag]);
  let guided = prior - alternativePrior;
  own.forEach(({ template, value, weight }, n) => {
    const amount = value * (weight - alternative[n].weight);
    if (TEMPLATES[template] === 'guide') guided += amount;
    else add(originOf(TEMPLATES[template], tagger), amount);
  });
  const { guide } = tagger;
  if (guide) {
    // The guide's contribution is divided as its own reasons are, unless those cancel out or it lacks one of the tags.
    const row = tagProbabilities(guide, forms)[word];
    const [first, second] = names.map((name) => row[guide.tags.indexOf(name)]);
    const guideOdds = logOdds(first, second);
    if (guided / guideOdds > 0 && Math.abs(guideOdds) > 0.5) {
      for (const [origin, amount] of sharesOf(guide, forms, word, names, guideOdds))
        add(origin, (amount * guided) / guideOdds);
    } else add(originOf('word', guide), guided);
  }
  add(originOf('tags', tagger), rest);
  return shares;
}

/** Why `chosen` is likelier than `alternative`. The features add up to the log of the ratio of their probabilities. */
export function explainTag(
  tagger: Tagger,
  forms: readonly string[],
  word: number,
  chosen: TagSuggestion,
  alternative: TagSuggestion,
): Explanation {
  const odds = logOdds(chosen.probability, alternative.probability);
  const shares = sharesOf(tagger, forms, word, [chosen.tag, alternative.tag], odds);
  return explain([...shares].map(([name, weight]): Activation => ({ name, title: ORIGINS[name], value: 1, weight })));
}
