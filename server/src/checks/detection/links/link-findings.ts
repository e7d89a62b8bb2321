// A user's links, scored by the aligner's posteriors.
import type { Explanation } from '../../../corpus/explanation';
import { type Link, type Pair, SIDES } from '../../../corpus/pair';
import { sigmoid } from '../../../learn/logistic';
import type { Finding, Fix } from '../../finding';
import { bothQuoted, doubtOf, needOf, quoted, strongest } from './link-evidence';
import { inRange, linkName } from '../../validation/links/link-problems';
import { type AlignmentProfile, isLeftOut, type LinkedPair, SURE } from './profile';

/** The confidences from which a doubtful link is a hint, a missing link is a hint, and either is a warning. */
const FAINT_DOUBT = 0.4;
const FAINT_NEED = 0.6;
const SHOWN = 0.8;

const bare = ({ source, target }: Link): Link => ({ source, target });
const removal = (link: Link): Fix => ({
  title: `Remove link ${linkName(link)}`,
  changes: [{ kind: 'removeLink', link }],
});
const addition = (link: Link): Fix => ({
  title: `Add link ${linkName(link)}`,
  changes: [{ kind: 'addLink', link: bare(link) }],
});

function assessed(
  pair: Pair,
  link: Link,
  explanation: Explanation,
): Pick<Finding, 'severity' | 'confidence' | 'explanation' | 'related'> {
  const confidence = sigmoid(explanation.score);
  const related = SIDES.map((side) => ({
    at: { in: side, word: link[side] },
    message: `The ${side} word, ${quoted(pair, link, side)}.`,
  }));
  return { severity: confidence < SHOWN ? 'hint' : 'warning', confidence, explanation, related };
}

const patternOf = (action: string, { source, target }: Pair, link: Link): string =>
  `${action} "${source.words[link.source].form}" and "${target.words[link.target].form}"`.toLowerCase();

/** In a nearly complete file a gap may well be meant, but a sure link between two unlinked words is still worth a hint. */
const isPlainGap = (
  { source, target, strength = 0 }: Link,
  links: readonly Link[],
  { lacking }: AlignmentProfile,
): boolean =>
  lacking < 0.05 && strength >= SURE && !links.some((link) => link.source === source || link.target === target);

/** The doubtful and the missing links of a pair. Links marked as possible are never questioned. */
export function linkFindings(profile: AlignmentProfile, linked: LinkedPair): Finding[] {
  const { pair, alignment } = linked;
  if (!linked.links || alignment.posteriors.length === 0) return [];
  const given = new Map(linked.links.filter((link) => inRange(link, pair)).map((link) => [linkName(link), link]));
  const absent = new Map(
    alignment.links
      .filter((link) => !given.has(linkName(link)) && !isLeftOut(profile.leftOut, pair, link))
      .map((link) => [link, assessed(pair, link, needOf(link, linked, profile))] as const),
  );
  const findings: Finding[] = [];
  for (const link of given.values()) {
    const assessment = assessed(pair, link, doubtOf(link, linked, profile));
    if (link.possible || assessment.confidence < FAINT_DOUBT) continue;
    // Once this link is taken to be wrong, a sure one in its place needs no other evidence.
    const better = strongest(
      [...absent]
        .filter(([{ source, target }]) => source === link.source || target === link.target)
        .filter(
          ([{ strength = 0 }, { severity, confidence }]) =>
            (confidence >= FAINT_NEED && severity === assessment.severity) || (confidence < SHOWN && strength >= SURE),
        )
        .map(([candidate]) => candidate),
    );
    const fixes = [removal(link)];
    if (better) {
      absent.delete(better);
      const title = `Link ${bothQuoted(pair, better)} instead (${linkName(better)})`;
      fixes.unshift({ title, changes: [...fixes[0].changes, ...addition(better).changes] });
    }
    findings.push({
      code: 'doubtful-link',
      message: `Link ${linkName(link)} joins ${bothQuoted(pair, link)}, ${better ? `but ${bothQuoted(pair, better)} are a likelier pair` : 'which are unlikely to translate each other here'}.`,
      at: { in: 'links', link },
      ...assessment,
      fixes,
      suggestion: { field: 'link', value: `-${linkName(link)}` },
      pattern: patternOf('unlink', pair, link),
    });
  }
  for (const [link, assessment] of absent) {
    if (assessment.confidence < FAINT_NEED && !isPlainGap(link, linked.links, profile)) continue;
    findings.push({
      code: 'missing-link',
      message: `${bothQuoted(pair, link)} seem to translate each other, but link ${linkName(link)} is missing.`,
      at: { in: 'links', link: bare(link) },
      ...assessment,
      fixes: [addition(link)],
      suggestion: { field: 'link', value: `+${linkName(link)}` },
      pattern: patternOf('link', pair, link),
    });
  }
  return findings;
}
