// One disagreement can be laid on either sentence or on the link between them. Only the likeliest is shown.
import { percent } from '../corpus/wording';
import type { Finding } from './finding';

const fieldOf = ({ at }: Finding): string => (at.field === 'head' ? 'head' : 'tag');
const isConflict = ({ code }: Finding): boolean => code === 'tag-conflict' || code === 'attachment-conflict';

/** The word that a conflict's word is linked to. */
const translationOf = ({ at, related }: Finding): number | undefined =>
  related?.find((other) => other.at.in !== at.in)?.at.word;

function areRivals(finding: Finding, other: Finding): boolean {
  const { at } = finding;
  if (at.in === 'links' || other.at.in === at.in) return false;
  if (isConflict(other))
    return (
      fieldOf(other) === fieldOf(finding) &&
      other.at.word === translationOf(finding) &&
      translationOf(other) === at.word
    );
  const { link } = other.at;
  if (other.code !== 'doubtful-link' || !link) return false;
  return link[at.in] === at.word && link[at.in === 'source' ? 'target' : 'source'] === translationOf(finding);
}

export function assignBlame(findings: Finding[]): Finding[] {
  return findings.map((finding) => {
    if (!isConflict(finding)) return finding;
    const [rival] = findings.filter((other) => areRivals(finding, other)).sort((a, b) => b.confidence - a.confidence);
    if (!rival) return finding;
    const culprit = rival.at.in === 'links' ? 'link' : 'translation';
    const odds = `(${percent(rival.confidence)} against ${percent(finding.confidence)})`;
    return rival.confidence > finding.confidence
      ? {
          ...finding,
          severity: 'hint',
          message: `${finding.message} The ${culprit} is more likely the one that is wrong ${odds}.`,
        }
      : { ...finding, message: `${finding.message} The ${culprit} is less likely the one that is wrong ${odds}.` };
  });
}
