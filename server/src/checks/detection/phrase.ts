// Source noun phrases that do not survive projection (Yarowsky and Ngai 2001).
import { type Activation, explain } from '../../corpus/explanation';
import type { Link } from '../../corpus/pair';
import { ROOT, type Sentence, type Stretch, wordsIn } from '../../corpus/sentence';
import { type Tree, treeOf, type TreeNode } from '../../corpus/tree';
import { percent } from '../../corpus/wording';
import { groupedAsPhrase } from '../../edit/group-phrase';
import { sigmoid } from '../../learn/logistic';
import { baseNounPhrases, type ProjectedPhrase, projectNounPhrases } from '../../methods/project/noun-phrases';
import { addressOf, type Finding } from '../finding';
import { information, rulesOf } from '../rule-table';
import { strengthIn } from './sentence';
import { errorProbability } from './candidates';
import type { AlignedTranslation, Detector, SentenceContext } from './detector';
import { byMajority } from './pooling';
import { quoted, REPORTED, rounded, severityAt, SHOWN } from './explanation';

const RULES = rulesOf({
  'phrase-overlap': information(
    'Two noun phrases of the source are projected onto overlapping words.',
    'A base noun phrase nearly always stays together in translation, so two that interleave point to a stray link. It is ' +
      'reported on a link file when removing one link that the aligner also doubts would part them. The fix removes that link.',
  ),
  'phrase-crossing': information(
    'A noun phrase of the translation is projected across the edge of a phrase.',
    'The words that translate one base noun phrase are partly inside and partly outside a phrase or subtree that reaches ' +
      'beyond them. In a dependency tree, the confidence is the chance that one of those words has the wrong head, and an ' +
      'attachment finding takes its place where one word stands out. In a phrase tree it rests on the strength of the links, ' +
      'and is only a hint unless a clause, verb phrase or prepositional phrase makes the cut. There the fix makes the words one phrase.',
  ),
});

const quote = (sentence: Sentence, stretch: Stretch): string => quoted(sentence, stretch, 8);
const crosses = (a: Stretch, b: Stretch): boolean =>
  (a.from < b.from && b.from < a.to && a.to < b.to) || (b.from < a.from && a.from < b.to && b.to < a.to);

/** Only for a user's own links: a stray link of the aligner's is nobody's mistake. */
function phraseOverlaps(
  sentence: Sentence,
  { pair, sentence: translation, links, posteriors }: AlignedTranslation,
): Finding[] {
  const reported = new Set<Link>();
  return projectNounPhrases(baseNounPhrases(translation), links).conflicts.flatMap((phrases): Finding | [] => {
    const both = phrases.flatMap((phrase) => phrase.links);
    const sources = phrases.map(({ source }) => source);
    const parts = (link: Link): boolean => {
      const others = both.filter((other) => other !== link);
      const rest = projectNounPhrases(sources, others);
      return rest.phrases.length === 2 && rest.conflicts.length === 0;
    };
    const [stray] = both
      .filter((link) => !link.possible && parts(link))
      .sort((a, b) => strengthIn(posteriors, a) - strengthIn(posteriors, b));
    if (!stray || reported.has(stray)) return [];
    reported.add(stray);
    const [owner, other] = phrases[0].links.includes(stray) ? phrases : [phrases[1], phrases[0]];
    const posterior = strengthIn(posteriors, stray);
    const distance = Math.min(
      ...owner.links.filter((link) => link !== stray).map((link) => Math.abs(link.target - stray.target)),
    );
    const involved = { words: [stray.target], translationWords: [stray.source] };
    const explanation = explain([
      { name: 'overlap', title: 'Without this link the two phrases come apart', value: 1, weight: -0.6 },
      {
        name: 'distance',
        title: `It lands ${distance} words from the rest of its phrase`,
        value: Math.log(Math.max(distance, 1)),
        weight: 1,
        ...involved,
      },
      {
        name: 'posterior',
        title: `The aligner gives it ${percent(posterior)}`,
        value: posterior,
        weight: -5,
        ...involved,
      },
    ]);
    const confidence = rounded(sigmoid(explanation.score));
    if (confidence < REPORTED) return [];
    const [from, to] = [translation.words[stray.source].form, sentence.words[stray.target].form];
    return {
      code: 'phrase-overlap',
      severity: confidence >= SHOWN ? 'information' : 'hint',
      message: `The noun phrases ${quote(translation, owner.source)} and ${quote(translation, other.source)} overlap in translation, because "${from}" is linked to "${to}".`,
      at: { in: 'target', pair, word: stray.target },
      confidence,
      related: [
        { at: { in: 'links', pair, link: stray }, message: 'The stray link' },
        ...[owner, other].map(({ source }) => ({
          at: { ...addressOf('source', source), pair },
          message: `The noun phrase ${quote(translation, source)}`,
        })),
      ],
      fixes: [{ title: `Remove the link from "${from}" to "${to}"`, changes: [{ kind: 'removeLink', link: stray }] }],
      suggestion: { field: 'link', value: `-${stray.source}-${stray.target}` },
      explanation,
      pattern: 'overlapping noun phrases',
    };
  });
}

function doubtsAboutHeads({ sentence, posteriors: { heads } }: SentenceContext, phrase: ProjectedPhrase): Activation[] {
  const outward = wordsIn(phrase).filter((word) => {
    const { head = ROOT } = sentence.words[word];
    return head < phrase.from || head >= phrase.to;
  });
  if (outward.some((word) => errorProbability(heads[word]) >= SHOWN)) return [];
  const allRight = outward.reduce((product, word) => product * (1 - errorProbability(heads[word])), 1);
  const doubt = Math.max(0.001, 1 - allRight);
  const title = `${outward.length} of its words have their head outside it, and one of them is wrong with a chance of ${percent(doubt)}`;
  return [{ name: 'heads', title, value: Math.log(doubt / (1 - doubt)), weight: 1, words: outward }];
}

const OUTSIDERS = new Set(['ADP', 'CCONJ', 'SCONJ', 'PUNCT', 'AUX', 'PART']);
const NOMINAL = new Set(['noun', 'number', 'adjective', 'adverb']);

/** Round weights that match how often such a bracket of a parser's is wrong on development data. */
function doubtsAboutBracket({ nodes }: Tree, phrase: ProjectedPhrase, crossed: TreeNode): Activation[] {
  // With a preposition or a comma among them, the words are seldom one phrase in this language.
  if (wordsIn(phrase).some((word) => OUTSIDERS.has(nodes[word].class))) return [];
  const nominal = NOMINAL.has(crossed.class);
  return [
    {
      name: 'crossing',
      title: `It crosses the edge of the ${crossed.label}${nominal ? ', which schemes often bracket differently' : ''}`,
      value: 1,
      weight: nominal ? -1.7 : -1.2,
      words: wordsIn(crossed),
    },
    {
      name: 'links',
      title: `The links cover it with a strength of ${percent(phrase.confidence)}`,
      value: phrase.confidence,
      weight: 2,
      words: wordsIn(phrase),
      translationWords: wordsIn(phrase.source),
    },
  ];
}

function phraseCrossings(
  context: SentenceContext,
  { sentence: translation, links, posteriors }: AlignedTranslation,
): Finding[] {
  const { sentence, scheme } = context;
  const tree = treeOf(sentence, scheme.tagSet);
  const weighed = links.map((link) => ({ ...link, strength: strengthIn(posteriors, link) }));
  const { phrases, conflicts } = projectNounPhrases(baseNounPhrases(translation), weighed);
  const overlapping = new Set(conflicts.flat());
  return phrases.flatMap((phrase): Finding | [] => {
    if (overlapping.has(phrase) || phrase.confidence < 0.5) return [];
    const crossed = tree.nodes.find((node) => node.size === node.to - node.from && crosses(node, phrase));
    if (!crossed) return [];
    const features = sentence.phrases ? doubtsAboutBracket(tree, phrase, crossed) : doubtsAboutHeads(context, phrase);
    const explanation = explain(features);
    const confidence = rounded(sigmoid(explanation.score));
    if (!features.length || confidence < REPORTED) return [];
    const regrouped = sentence.phrases && groupedAsPhrase(sentence.phrases, phrase, 'NP');
    const title = `Make ${quote(sentence, phrase)} one phrase`;
    return {
      code: 'phrase-crossing',
      severity: severityAt(confidence) === 'hint' ? 'hint' : 'information',
      message: `${quote(sentence, phrase)} translates the noun phrase ${quote(translation, phrase.source)}, but the ${crossed.label} ${quote(sentence, crossed)} cuts across it.`,
      at: addressOf('target', phrase),
      confidence,
      related: [
        { at: addressOf('source', phrase.source), message: 'The noun phrase that it translates' },
        { at: addressOf('target', crossed), message: `The ${crossed.label} that cuts across it` },
      ],
      fixes: regrouped ? [{ title, changes: [{ kind: 'setPhrases', phrases: regrouped }] }] : [],
      explanation,
      pattern: `noun phrase across ${crossed.label}`,
    };
  });
}

export const phraseDetector: Detector = {
  rules: RULES,
  inSentence: (context) => [
    ...byMajority(context.translations, (translation) => phraseCrossings(context, translation)),
    ...context.translations.flatMap((each) =>
      each.given && each.isSource ? phraseOverlaps(context.sentence, each) : [],
    ),
  ],
  subject: (_at, _sentence, names) => ({ aspect: 'phrase', value: names.tree() }),
};
