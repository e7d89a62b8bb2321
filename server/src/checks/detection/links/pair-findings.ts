// Pairs whose two sides do not belong together as they stand.
import type { AlignmentModel } from '../../../methods/align/aligner';
import { whyUnaligned } from '../../../methods/align/bitext';
import { explain } from '../../../corpus/explanation';
import type { Pair } from '../../../corpus/pair';
import type { Sentence } from '../../../corpus/sentence';
import { sigmoid } from '../../../learn/logistic';
import type { Finding } from '../../finding';
import { type AlignmentProfile, evidenceOf, type LinkedPair } from './profile';

const AT_TARGET = {
  at: { in: 'target' },
  related: [{ at: { in: 'source' }, message: 'The source sentence.' }],
} satisfies Partial<Finding>;

const spelledWords = ({ words }: Sentence): string[] =>
  words.map(({ form }) => form.toLowerCase()).filter((form) => /\p{L}/u.test(form));

/** The log odds that a sentence is in the other side's language, from where the rest of the corpus uses its words. */
function foreignness({ vocabulary, parameters }: AlignmentModel, pair: Pair, side: 0 | 1): number {
  const sides = [spelledWords(pair.source), spelledWords(pair.target)];
  const elsewhere = (form: string, where: number): number => {
    const frequency = parameters.lexicons[0].frequencies[vocabulary[0].get(where + form) ?? -1] ?? 0;
    return Math.max(0, frequency - sides[where].filter((other) => other === form).length) + 1;
  };
  const odds = [...new Set(sides[side])].map((form) => Math.log(elsewhere(form, 1 - side) / elsewhere(form, side)));
  const total = odds.reduce((sum, value) => sum + Math.max(-3, Math.min(3, value)), 0);
  // A title or a name in the other language is no fault.
  return odds.some((value) => value < -3) ? Math.min(0, total) : total;
}

/** The log odds against a sentence being in the wrong language, before its words are seen. */
const WRONG_LANGUAGE = 6;

function languageFinding(model: AlignmentModel, pair: Pair): Finding | undefined {
  const [source, target] = [foreignness(model, pair, 0), foreignness(model, pair, 1)];
  const finding = (code: string, message: string, odds: number): Finding => ({
    code,
    severity: 'warning',
    message,
    ...AT_TARGET,
    confidence: Math.min(0.99, sigmoid(odds - WRONG_LANGUAGE)),
    fixes: [],
    explanation: explain([
      { name: 'prior', title: 'Few sentences are in the wrong language', value: 1, weight: -WRONG_LANGUAGE },
      { name: 'language', title: 'Its words belong to the other side of the corpus', value: odds, weight: 1 },
    ]),
  });
  if (Math.min(source, target) > 1 && source + target > WRONG_LANGUAGE) {
    return finding('swapped-sides', 'Source and target seem to have changed places in this pair.', source + target);
  }
  const words = spelledWords(pair.target);
  const isCopy = words.join(' ') === spelledWords(pair.source).join(' ');
  const lowerCase = pair.target.words.filter(({ form }) => /^[\p{Ll}\p{Lo}]+$/u.test(form)).length;
  if (isCopy && lowerCase >= 3) {
    return finding('untranslated', 'The target repeats the source word for word.', WRONG_LANGUAGE + lowerCase / 2);
  }
  if (Math.max(source, target) <= WRONG_LANGUAGE) return undefined;
  return target > source
    ? finding('untranslated', 'The target seems to be in the language of the source.', target)
    : finding('untranslated', 'The source seems to be in the language of the target.', source);
}

function mismatchFinding({ weights }: AlignmentProfile, linked: LinkedPair): Finding | undefined {
  if (!weights) return undefined;
  const title = `The pair scores ${linked.alignment.score.toFixed(2)} a word, and unrelated sentences score less than translations`;
  const explanation = explain([
    { name: 'prior', title: 'The starting odds in this corpus', value: 1, weight: weights[0] },
    { name: 'likelihood', title, value: evidenceOf(linked), weight: weights[1] },
  ]);
  const confidence = Math.min(0.99, sigmoid(explanation.score));
  if (confidence < 0.35) return undefined;
  const message = 'This sentence does not look like a translation of its source.';
  const severity = confidence < 0.5 ? 'hint' : 'warning';
  return { code: 'not-a-translation', severity, message, ...AT_TARGET, confidence, fixes: [], explanation };
}

/** At most one finding on a pair as a whole. Where it is a warning, the pair's links say nothing about its words. */
export function pairFinding(model: AlignmentModel, profile: AlignmentProfile, linked: LinkedPair): Finding | undefined {
  if (whyUnaligned(linked.pair) !== undefined) return undefined;
  return languageFinding(model, linked.pair) ?? mismatchFinding(profile, linked);
}
