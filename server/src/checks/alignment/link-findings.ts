// A user's links, judged by the aligner's posteriors.
import { type Activation, explain, type Explanation } from '../../corpus/explanation';
import type { Link, Pair, Side } from '../../corpus/pair';
import type { Finding, Fix } from '../finding';
import { inRange, linkName } from './link-problems';
import { type AlignmentProfile, type JudgedPair, sigmoid } from './profile';

const SIDES = ['source', 'target'] as const;
/** Below the first confidence a finding is dropped, and below the second it is a hint. */
const FAINT = 0.5;
const SHOWN = 0.8;

const strengthOf = (link: Link | undefined): number => link?.strength ?? 0;
const strongest = (links: Link[]): Link | undefined =>
  links.reduce<Link | undefined>((best, link) => (strengthOf(link) > strengthOf(best) ? link : best), undefined);
const logOdds = (chance: number): number => Math.log((chance + 0.01) / (1.01 - chance));
const percent = (share: number): string => (share < 0.02 ? 'under 2%' : `${Math.round(100 * share)}%`);
const quoted = (pair: Pair, link: Link, side: Side): string => `"${pair[side].words[link[side]].form}"`;
const both = (pair: Pair, link: Link): string => `${quoted(pair, link, 'source')} and ${quoted(pair, link, 'target')}`;

function doubtOf(link: Link, { pair, alignment, links = [] }: JudgedPair, profile: AlignmentProfile): Explanation {
  const { posteriors } = alignment;
  const strength = strengthOf(
    posteriors.find(({ source, target }) => source === link.source && target === link.target),
  );
  const features: Activation[] = [
    { name: 'prior', title: 'Most links are right', value: 1, weight: 0 },
    {
      name: 'file',
      title: `The aligner contradicts ${percent(profile.contradicted)} of this file's links`,
      value: Math.log(profile.contradicted),
      weight: 1,
    },
    {
      name: 'posterior',
      title: `The aligner gives this link ${percent(strength)}`,
      value: logOdds(strength),
      weight: -0.5,
    },
  ];
  for (const side of SIDES) {
    const other = side === 'source' ? 'target' : 'source';
    const rival = strongest(posteriors.filter((found) => found[side] === link[side] && found[other] !== link[other]));
    if (!rival) continue;
    const title = `${quoted(pair, link, side)} goes with ${quoted(pair, rival, other)} (${percent(strengthOf(rival))})`;
    const words = { words: [rival.target], translationWords: [rival.source] };
    features.push({ name: `${side}-rival`, title, value: strengthOf(rival), weight: 1, ...words });
    const distance = Math.abs(rival[other] - link[other]);
    features.push({
      name: `${side}-distance`,
      title: `That is ${distance} from ${quoted(pair, link, other)}`,
      value: strengthOf(rival) * Math.log(Math.min(8, distance)),
      weight: 0.5,
    });
    if (links.some((given) => given.source === rival.source && given.target === rival.target)) {
      features.push({
        name: `${side}-shared`,
        title: `The file links ${both(pair, rival)} too, as in a phrase`,
        value: strengthOf(rival),
        weight: -0.5,
      });
    }
  }
  return explain(features);
}

function needOf(link: Link, { pair, links = [] }: JudgedPair, profile: AlignmentProfile): Explanation {
  const free = SIDES.filter((side) => !links.some((given) => given[side] === link[side]));
  const unlinked = free.map((side) => quoted(pair, link, side)).join(' and ') || 'Neither word';
  return explain([
    { name: 'prior', title: 'Few links are missing', value: 1, weight: 0 },
    {
      name: 'file',
      title: `This file lacks ${percent(profile.lacking)} of the aligner's sure links`,
      value: Math.log(profile.lacking),
      weight: 1,
    },
    {
      name: 'posterior',
      title: `The aligner gives this link ${percent(strengthOf(link))}`,
      value: logOdds(strengthOf(link)),
      weight: 1,
    },
    {
      name: 'free',
      title: `${unlinked} ${free.length === 2 ? 'are' : 'is'} without a link`,
      value: free.length,
      weight: 0,
    },
  ]);
}

const bare = ({ source, target }: Link): Link => ({ source, target });
const removal = (link: Link): Fix => ({
  title: `Remove link ${linkName(link)}`,
  changes: [{ kind: 'removeLink', link }],
});
const addition = (link: Link): Fix => ({
  title: `Add link ${linkName(link)}`,
  changes: [{ kind: 'addLink', link: bare(link) }],
});

function judged(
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

const patternOf = ({ source, target }: Pair, link: Link, sign: string): string =>
  `${sign}${source.words[link.source].form} ${target.words[link.target].form}`.toLowerCase();

/** The doubtful and the missing links of a pair. Links marked as possible are never questioned. */
export function linkFindings(profile: AlignmentProfile, row: JudgedPair): Finding[] {
  const { pair, alignment } = row;
  if (!row.links || alignment.posteriors.length === 0) return [];
  const given = new Map(row.links.filter((link) => inRange(link, pair)).map((link) => [linkName(link), link]));
  const missing = new Map(
    alignment.links
      .filter((link) => !given.has(linkName(link)))
      .map((link) => [link, judged(pair, link, needOf(link, row, profile))] as const)
      .filter(([, { confidence }]) => confidence >= FAINT),
  );
  const findings: Finding[] = [];
  for (const link of given.values()) {
    const verdict = judged(pair, link, doubtOf(link, row, profile));
    if (link.possible || verdict.confidence < FAINT) continue;
    const better = strongest(
      [...missing]
        .filter(
          ([{ source, target }, { severity }]) =>
            severity === verdict.severity && (source === link.source || target === link.target),
        )
        .map(([candidate]) => candidate),
    );
    const fixes = [removal(link)];
    if (better) {
      missing.delete(better);
      const title = `Link ${both(pair, better)} instead (${linkName(better)})`;
      fixes.unshift({ title, changes: [...fixes[0].changes, ...addition(better).changes] });
    }
    findings.push({
      code: 'doubtful-link',
      message: `Link ${linkName(link)} joins ${both(pair, link)}, ${better ? `but ${both(pair, better)} are a likelier pair` : 'which are unlikely to translate each other here'}.`,
      at: { in: 'links', link },
      ...verdict,
      fixes,
      suggestion: { field: 'link', value: `-${linkName(link)}` },
      pattern: patternOf(pair, link, '-'),
    });
  }
  for (const [link, verdict] of missing) {
    findings.push({
      code: 'missing-link',
      message: `${both(pair, link)} translate each other, but link ${linkName(link)} is missing.`,
      at: { in: 'links', link: bare(link) },
      ...verdict,
      fixes: [addition(link)],
      suggestion: { field: 'link', value: `+${linkName(link)}` },
      pattern: patternOf(pair, link, '+'),
    });
  }
  return findings;
}
