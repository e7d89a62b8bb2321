// One disagreement can be an error in either sentence or in the link between them. Only the likeliest is shown.
import { percent } from '../../corpus/wording';
import type { Finding } from '../finding';
import { DETECTORS } from './detectors';

const isConflict = ({ code }: Finding): boolean => DETECTORS.some(({ conflictCode }) => conflictCode === code);

/** The word that a conflict's word is linked to in the first pair. */
const translationOf = ({ at, related }: Finding): number | undefined =>
  related?.find((other) => other.at.in !== at.in && !other.at.pair)?.at.word;

function compete(finding: Finding, other: Finding): boolean {
  const { at } = finding;
  if (at.in === 'links' || other.at.in === at.in) return false;
  if (isConflict(other))
    return other.code === finding.code && other.at.word === translationOf(finding) && translationOf(other) === at.word;
  const { link } = other.at;
  if (other.code !== 'doubtful-link' || !link) return false;
  return link[at.in] === at.word && link[at.in === 'source' ? 'target' : 'source'] === translationOf(finding);
}

export function arbitrate(findings: Finding[]): Finding[] {
  return findings.map((finding) => {
    if (!isConflict(finding)) return finding;
    const [competitor] = findings
      .filter((other) => compete(finding, other))
      .sort((a, b) => b.confidence - a.confidence);
    if (!competitor) return finding;
    const what = competitor.at.in === 'links' ? 'link' : 'translation';
    const odds = `(${percent(competitor.confidence)} against ${percent(finding.confidence)})`;
    const yields = competitor.confidence > finding.confidence;
    const message = `${finding.message} The ${what} is ${yields ? 'more' : 'less'} likely the one that is wrong ${odds}.`;
    return { ...finding, severity: yields ? 'hint' : finding.severity, message };
  });
}
