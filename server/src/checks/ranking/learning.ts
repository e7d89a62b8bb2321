// Learns a judge from one side of a corpus, with no gold to go by.
import type { Progress } from '../../corpus/progress';
import { type Case, sampleOf, viewOf } from './case';
import { type Judge, likeliest, type Networks, type Verdict, weigh } from './judge';
import { estimateNoise, type NoiseWeights } from './noise';
import { signsOfNoise } from './noise-signs';
import { type Scheme, universalIn } from './scheme';
import { trainFolds } from './second-opinion';
import { learnUsage, leavingOut } from './usage';

/** Bounds the time that training takes on a large corpus. */
const MOST_TRAINING_WORDS = 40_000;

export function learnJudge(cases: Case[], scheme: Scheme, noiseWeights: NoiseWeights): Judge {
  const usage = learnUsage(cases, universalIn(scheme));
  return { usage, noise: estimateNoise(noiseWeights, signsOfNoise(usage, cases)) };
}

function believed<Value>(verdict: Verdict<Value> | undefined, least: number): Value | undefined {
  if (!verdict) return undefined;
  const winner = likeliest(verdict);
  return verdict.probabilities[winner] >= least ? verdict.values[winner] : undefined;
}

/**
 * Adds taggers and parsers. Trained on the file as it is, they would learn to repeat the mistakes of the parser that made it.
 * So they get the annotation that the counts and the translation make likeliest, and no head where none stands out.
 */
export function deepenJudge(judge: Judge, quick: Networks, cases: Case[], progress: Progress): Judge {
  const corrected = sampleOf(cases, MOST_TRAINING_WORDS).map((item): Case => {
    const view = viewOf(item);
    const { tags, heads } = leavingOut(judge.usage, view, () => weigh(judge, quick, view));
    const words = item.words.map(({ form, head: present, deprel }, n) => {
      const head = believed(heads[n], 0.5);
      return { form, upos: believed(tags[n], 0), head, deprel: head === present ? deprel : undefined };
    });
    return { ...item, words };
  });
  return { ...judge, folds: trainFolds(corrected, progress) };
}
