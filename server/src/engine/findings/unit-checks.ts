// What the detectors say of one unit.
import { type Analysis, detect } from '../../checks/detection/analysis';
import { arbitrate } from '../../checks/detection/arbitration';
import { DETECTORS } from '../../checks/detection/detectors';
import { type Finding, turnFinding } from '../../checks/finding';
import type { Side } from '../../corpus/pair';
import { sameLink } from '../../formats/links/pharaoh';
import { languageOf, plainUnit } from '../parallel/plain';
import type { FindingNote, Parallel, Unit, UnitResult } from '../parallel/types';
import { likeliestUnit, pairUnitsOf } from '../parallel/units';
import { openContext } from './open-context';
import { holderOf } from './reports';

/** A sentence with several partners is checked word by word, each word in the unit that links it. */
function speaksFor(parallel: Parallel, unit: Unit, { at }: Finding): boolean {
  if (!unit.given?.nodes?.isPart) return true;
  if (at.in === 'links') return unit.given.links.some((link) => sameLink(at.link, link));
  if (unit.within) return at.word !== undefined;
  const block = unit[at.in]?.block;
  if (at.word === undefined || !block) return false;
  return likeliestUnit(parallel.unitsAt(block), block, at.word) === unit;
}

function inOpenFiles(parallel: Parallel, unit: Unit, side: Side): Finding[] {
  const context = side !== parallel.plan.trust && openContext(parallel, unit, side);
  return context ? DETECTORS.flatMap((detector) => detector.inOpenFiles?.(context) ?? []) : [];
}

/** Gives a unit its result, and so too each of its further pairs, which get the findings on their own links. */
export function checkUnit(
  parallel: Parallel,
  unit: Unit,
  analysis: Analysis,
  kept?: (Finding[] | undefined)[],
  behind?: Side,
): void {
  const { pairs, languages } = detect(analysis, plainUnit(unit), kept);
  const units = pairUnitsOf(unit);
  // The detectors of open files take the links from the results.
  const blank = { basis: undefined, byLanguage: languages, findings: [], notes: [] };
  const results = pairs.map(({ alignment }): UnitResult => ({ ...blank, alignment }));
  for (const [pair, each] of units.entries()) if (each) each.result = results[pair];
  const [target, source] = [languages[languageOf('target')], languages[languageOf('source')].map(turnFinding)];
  const open = [...inOpenFiles(parallel, unit, 'target'), ...inOpenFiles(parallel, unit, 'source').map(turnFinding)];
  units.forEach((each, pair) => {
    if (!each) return;
    const found = [...pairs[pair].findings, ...target.filter(({ at }) => (at.pair ?? 0) === pair)];
    const all = pair === 0 ? [...arbitrate([...found, ...source]), ...open] : found;
    const findings = all.filter((finding) => speaksFor(parallel, each, finding));
    each.result = { ...results[pair], basis: analysis, behind, findings, notes: notesOf(parallel, each, findings) };
  });
}

/** The findings as they are reported: without those that review rejected, and adapted to its decisions. */
export const notesOf = (parallel: Parallel, unit: Unit, findings: Finding[]): FindingNote[] =>
  findings.flatMap((found) => {
    const holder = holderOf(unit, found.at);
    const finding = parallel.review ? parallel.review.weigh(unit, found) : found;
    if (!holder || !finding) return [];
    const { code, severity } = finding;
    return { file: holder.file, block: holder.block, code, severity, finding, parallel, unit };
  });
