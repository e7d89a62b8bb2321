import { type Activation, contribution, explain, type Explanation } from '../../corpus/explanation';
import type { Sentence, Stretch } from '../../corpus/sentence';
import type { TagSet } from '../../corpus/tagsets';
import type { Tree, TreeNode } from '../../corpus/tree';
import { sigmoid } from '../../learn/logistic';
import { errorsOf, scorerAgainst } from '../../methods/rerank/accuracy';
import { changesToApply } from '../../methods/rerank/apply';
import type { Ranking, Scored } from '../../methods/rerank/rerank';
import type { Finding, Rule } from '../finding';
import type { Detector } from './detector';
import { quoted } from './explanation';

const CODE = 'better-parse';

const RULES: Rule[] = [
  {
    code: CODE,
    severity: 'information',
    summary: "A candidate parse agrees with the translation clearly better than the file's tree does.",
    doc:
      "The sentence's candidate parses and the file's tree are scored by the same features: whether phrases hold " +
      'together in the translation, whether attachments are the same there, and what the parser thought. A tree ' +
      "that is not among the candidates is scored as if it were the parser's favourite. The finding appears only " +
      'when the best candidate leads by a wide margin, and only for a sentence with a translation.\n\n' +
      'The fix writes the candidate into the file as one edit. It keeps comments, lemmas and features, and ' +
      'function tags and traces wherever they still fit.',
  },
];

/** Small gains add up by chance, so a parse that changes more must lead by more. Chosen on development lists. */
const [LEAST_LEAD, LEAD_PER_CHANGE] = [0.9, 0.3];

const leadsClearly = (parse: Scored, own: Scored): boolean =>
  parse.score - own.score >= LEAST_LEAD + LEAD_PER_CHANGE * Math.max(1, errorsOf(scorerAgainst(own.tree)(parse.tree)));

/** Each feature's share of the lead that one parse has over another, largest first. */
export function leadOf(parse: Explanation, other: Explanation): Explanation {
  const values = new Map(other.features.map(({ name, value }) => [name, value]));
  const differences = parse.features.map((feature): Activation => ({
    ...feature,
    value: feature.value - (values.get(feature.name) ?? 0),
  }));
  return explain(
    differences.filter(({ value }) => Math.abs(value) > 1e-9).sort((a, b) => contribution(b) - contribution(a)),
  );
}

const quote = ({ words }: Tree, stretch: Stretch): string => quoted({ words }, stretch, 5);

/** The largest thing that the parse does differently, as a clause and a place. */
export function mainChange(old: Tree, parse: Tree): { text: string; word: number } {
  const form = (word: number): string => quote(old, { from: word, to: word + 1 });
  const phraseOf = (word: number): TreeNode => parse.nodes[parse.projections[word]];
  const sizeOf = (word: number): number => (parse.nodes[word].class === 'PUNCT' ? 0 : phraseOf(word).size);
  // A word that only changes places with its head says less than a phrase that moves.
  const [moved] = [...old.heads.keys()]
    .filter((word) => old.heads[word] !== parse.heads[word] && old.heads[word] >= 0 && parse.heads[word] >= 0)
    .sort((a, b) => sizeOf(b) - sizeOf(a));
  if (moved !== undefined) {
    return {
      word: moved,
      text: `attaches ${quote(old, phraseOf(moved))} to ${form(parse.heads[moved])} instead of ${form(old.heads[moved])}`,
    };
  }
  const lacking = (tree: Tree, other: Tree): TreeNode | undefined =>
    tree.nodes.findLast(
      ({ label, from, to }) =>
        !other.nodes.some((node) => node.label === label && node.from === from && node.to === to),
    );
  const [added, removed] = [lacking(parse, old), lacking(old, parse)];
  if (added) return { word: added.head, text: `has ${quote(old, added)} as ${added.label}` };
  if (removed) return { word: removed.head, text: `drops the ${removed.label} over ${quote(old, removed)}` };
  return { word: 0, text: 'nests the same phrases differently' };
}

/** `sentence` is the file's, which the ranking was made for. */
export function betterParse(
  { parses: [best], current, evidence }: Ranking,
  sentence: Sentence,
  tagSet?: TagSet,
): Finding | undefined {
  if (!best || !current || evidence === 'alone' || !leadsClearly(best, current)) return undefined;
  const { text, word } = mainChange(current.tree, best.tree);
  return {
    code: CODE,
    severity: 'information',
    message: `A parse that ${text} fits the translation better.`,
    at: { in: 'target', word },
    confidence: sigmoid(best.score - current.score),
    fixes: [{ title: 'Apply the better parse', changes: changesToApply(sentence, best.candidate.sentence, tagSet) }],
    explanation: leadOf(best.explain(), current.explain()),
  };
}

export const betterParseDetector: Detector = {
  rules: RULES,
  inOpenFiles: ({ sentence, tagSet, withParses }) => withParses((ranking) => betterParse(ranking, sentence, tagSet)),
  subject: (_at, _sentence, names) => ({ aspect: 'tree', value: names.tree() }),
};
