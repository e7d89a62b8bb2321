// Adapts the ranking to review's decisions. The detector's log odds stay as they are, and each pattern gets a shift on top:
// a random intercept with a normal prior, fitted to the findings of that pattern that were accepted or rejected.
import { explain } from '../../corpus/explanation';
import type { Severity } from '../../formats/document';
import { sigmoid } from '../../learn/logistic';
import type { Finding } from '../finding';
import { rounded, severityAt } from '../detection/explanation';

/** A finding that was decided: the detector's confidence, and whether the annotation was wrong. */
export interface Outcome {
  confidence: number;
  wrong: boolean;
}

export interface Intercept {
  /** Added to the log odds of the pattern's other findings. */
  shift: number;
  accepted: number;
  rejected: number;
}

/** The prior's standard deviation, in log odds. `npm run bench -- review tune` compares others. */
export const SPREAD = 1;

const logOdds = (chance: number): number => {
  const within = Math.min(0.9999, Math.max(0.0001, chance));
  return Math.log(within / (1 - within));
};

/** The most probable shift. A surprise moves it far, and an outcome that the detector foresaw hardly at all. */
export function fitIntercept(outcomes: Outcome[], spread = SPREAD): Intercept {
  const accepted = outcomes.filter(({ wrong }) => wrong).length;
  const odds = outcomes.map(({ confidence }) => logOdds(confidence));
  // The slope of the log posterior only falls, so halving finds its zero.
  let [low, high] = [-20, 20];
  while (high - low > 1e-4) {
    const shift = (low + high) / 2;
    const expected = odds.reduce((sum, each) => sum + sigmoid(each + shift), 0);
    if (accepted - expected > shift / spread ** 2) low = shift;
    else high = shift;
  }
  return { shift: Math.round(500 * (low + high)) / 1000, accepted, rejected: outcomes.length - accepted };
}

export const shiftedBy = (confidence: number, { shift }: Intercept): number => sigmoid(logOdds(confidence) + shift);

/** A detector with thresholds of its own keeps its severity, until the finding is more likely false than true. */
function severityAfter({ severity, confidence: before }: Finding, confidence: number): Severity {
  if (severity === severityAt(before)) return severityAt(confidence);
  return confidence < Math.min(before, 0.5) ? 'hint' : severity;
}

/** The finding as it stands after the shift, which is one more feature of its explanation. */
export function adapted(finding: Finding, intercept: Intercept): Finding {
  const confidence = rounded(shiftedBy(finding.confidence, intercept));
  const title = `Of findings with this pattern, review accepted ${intercept.accepted} and rejected ${intercept.rejected}`;
  const feature = { name: 'review', title, value: intercept.shift, weight: 1 };
  return {
    ...finding,
    confidence,
    severity: severityAfter(finding, confidence),
    explanation: finding.explanation && explain([...finding.explanation.features, feature]),
  };
}
