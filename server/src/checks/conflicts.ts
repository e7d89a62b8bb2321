// The statistical checks on one side of a pair, or on a sentence with no translation.
import { type Alignment, flipLink, type Link, otherSide, type Side } from '../corpus/pair';
import type { Sentence } from '../corpus/sentence';
import { inRange } from './validation/links/link-problems';
import { attachmentConflicts } from './attachment-conflict';
import type { Finding } from './finding';
import { phraseCrossings, type PhraseEvidence, phraseOverlaps } from './phrase-conflict';
import type { Case } from './ranking/case';
import { hear } from './ranking/hearing';
import type { Judge } from './ranking/judge';
import { caseOf, type Scheme, witnesses } from './ranking/scheme';
import { RANKING_WEIGHTS } from './ranking/weights';
import { tagConflicts } from './tag-conflict';

/** A sentence and its translation, either of which may be missing. `links` are the user's own. */
export interface Row {
  source?: Sentence;
  target?: Sentence;
  links?: Link[];
}

/** `alignment` is the aligner's. It is left out when the two sentences do not translate each other. */
export interface AlignedRow extends Row {
  alignment?: Alignment;
}

export type Schemes = Record<Side, Scheme>;

/** Longer sentences get no statistical findings: they are usually whole paragraphs that were never split. */
const LONGEST_JUDGED = 500;

function evidenceFor(side: Side, row: AlignedRow): PhraseEvidence | undefined {
  const { source, target, alignment } = row;
  if (!source || !target || !alignment) return undefined;
  const turned = <T extends Link>(links: T[]): T[] => (side === 'target' ? links : links.map(flipLink));
  const [sentence, translation] = side === 'target' ? [target, source] : [source, target];
  const links = row.links?.filter((link) => inRange(link, { source, target })) ?? alignment.links;
  return { side, sentence, translation, links: turned(links), posteriors: turned(alignment.posteriors) };
}

export function caseFor(side: Side, row: AlignedRow, schemes: Schemes): Case | undefined {
  const sentence = row[side];
  if (!sentence?.words.length || sentence.words.length > LONGEST_JUDGED) return undefined;
  const evidence = evidenceFor(side, row);
  return caseOf(
    sentence,
    schemes[side],
    evidence && {
      sentence: evidence.translation,
      scheme: schemes[otherSide(side)],
      links: witnesses(evidence.posteriors, row.links && evidence.links),
    },
  );
}

export function conflictsOn(
  side: Side,
  row: AlignedRow,
  schemes: Schemes,
  judge: Judge,
  weights = RANKING_WEIGHTS,
): Finding[] {
  const item = caseFor(side, row, schemes);
  if (!item) return [];
  const evidence = evidenceFor(side, row);
  return hear(judge, judge.folds ? weights.full : weights.quick, schemes[side], item, (hearing) => [
    ...tagConflicts(hearing, side),
    ...attachmentConflicts(hearing, side),
    ...(evidence ? phraseCrossings(evidence, hearing) : []),
    ...(evidence && row.links && side === 'target' ? phraseOverlaps(evidence) : []),
  ]);
}
