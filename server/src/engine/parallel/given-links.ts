// Lays out a section's units, and gives each the links that a file holds for it.
import { linesOfPairs, type Misfit, misfitsOf } from '../../checks/validation/links/line-matching';
import { inRange, linkName, linkProblems } from '../../checks/validation/links/link-problems';
import { withLostWords } from '../../checks/validation/links/lost-words';
import { detectNumbering, isUsual, numberingProblems } from '../../checks/validation/links/numbering';
import type { Link, Pair, Side } from '../../corpus/pair';
import type { Block } from '../../formats/document';
import { getOrAdd } from '../../learn/collections';
import type { CorpusFile, ProblemNote } from '../documents/corpus-file';
import { noteIn, noteOn } from '../findings/problems';
import type { Present } from './changed-regions';
import { entriesOf } from './entries';
import { type Drift, isShift, type LinkHistory } from './link-history';
import { speltLinks } from './link-lines';
import { isTail, misfitNotes } from './misfit-notes';
import { layNodeLinks } from './node-links';
import type { Layout, Line, Linking, LoadedSection, Unit } from './types';
import { isPaired, likeliestUnit, pairEntries, reusedIds } from './units';

const pairOf = (unit: Unit | undefined): Pair | undefined =>
  unit && isPaired(unit) ? { source: unit.source.sentence, target: unit.target.sentence } : undefined;

/** A file's links for a unit, less those that name no word or are repeated. */
export function usableLinks(unit: Unit): Link[] | undefined {
  const pair = pairOf(unit);
  if (!pair || !unit.given || unit.given.misread) return undefined;
  const links = unit.given.links.filter((link) => inRange(link, pair));
  return [...new Map(links.map((link) => [linkName(link), link])).values()];
}

export function linkFaults(unit: Unit): ProblemNote[] | undefined {
  const pair = pairOf(unit);
  if (!pair || !unit.given?.block || unit.given.misread || unit.reworded) return undefined;
  const { file, block } = unit.given;
  return withLostWords(linkProblems(pair, block, file.format), pair, block, file.format).map((problem) =>
    noteOn(file, block, problem),
  );
}

/** The units that a link file may have lines for, since a sentence that lacks its translation may have one or not. */
export function readingsOf(units: Unit[]): Unit[][] {
  const having = (side: Side): Unit[] => units.filter((unit) => unit[side]);
  return [units.filter(isPaired), having('target'), having('source'), units];
}

/** The units that a link file has lines for. The number of lines shows which. */
export function linkedUnits(units: Unit[], lines?: number): Unit[] {
  const readings = readingsOf(units);
  return readings.find((reading) => reading.length === lines) ?? readings[0];
}

/** Faults after which a sentence may have other words than were read. */
const HIDES_WORDS = /^(?:invalid-line|invalid-word-id|number-of-columns|missing-empty-line|misplaced-comment)$/;

export const isBroken = (block: Block | undefined): boolean =>
  block?.problems.some(({ code }) => HIDES_WORDS.test(code)) ?? false;

const linesOf = (files: CorpusFile[]): Line[] =>
  files.flatMap((file) => file.entries.map((block) => ({ file, block })));

function presentOf(lines: Line[], units: Unit[]): Present {
  return {
    pairs: units.map((unit) => (unit.slipped ? undefined : pairOf(unit))),
    lines: lines.map(({ block }) => block.links ?? []),
    spelt: (n) => speltLinks(lines[n]),
    isBroken: (n) => isBroken(units[n].source?.block) || isBroken(units[n].target?.block),
  };
}

/** For each line, its pair. */
function pairsOfLines({ pairs, lines }: Present, misfits: Misfit[]): (Pair | undefined)[] {
  const own = lines.map((): Pair | undefined => undefined);
  linesOfPairs(pairs.length, misfits).forEach((line, n) => line >= 0 && line < own.length && (own[line] = pairs[n]));
  return own;
}

/** Says of each file whether it counts words in another way than we do. */
function numberingNotes({ files, drifts }: Linking, present: Present): Map<CorpusFile, ProblemNote[]> {
  const all = pairsOfLines(present, drifts);
  for (const { lines, isPending } of drifts) if (isPending) all[lines.from] = undefined;
  const notes = new Map<CorpusFile, ProblemNote[]>();
  let from = 0;
  for (const file of files) {
    const lines = present.lines.slice(from, from + file.entries.length);
    const pairs = all.slice(from, (from += lines.length));
    const numbering = detectNumbering(pairs, lines);
    if (isUsual(numbering)) continue;
    // Examples would only hide the line that is missing.
    const problems = numberingProblems(file.document, pairs, numbering).slice(0, drifts.length ? 1 : undefined);
    notes.set(
      file,
      problems.map((problem) => noteIn(file, problem)),
    );
  }
  return notes;
}

/** Gives each unit its own line, or says why it has none that can be used. */
function attach(linking: Linking, misnumbered: ReadonlyMap<CorpusFile, unknown>): void {
  const { files, lines, units, drifts } = linking;
  const give = (unit: Unit, { file, block }: Partial<Line> & Pick<Line, 'file'>, fault?: string): void => {
    const cause = fault ?? (misnumbered.has(file) ? 'counts words in another way' : undefined);
    if (!unit.slipped && (!block || block.links))
      unit.given = { file, block, links: block?.links ?? [], misread: cause && `${file.name} ${cause}.` };
  };
  linesOfPairs(units.length, drifts).forEach((line, n) => lines[line] && give(units[n], lines[line]));
  for (const drift of drifts.filter((each) => !isTail(each, linking))) {
    const line = lines[drift.lines.from] ?? { file: files[files.length - 1] };
    drift.wanted.forEach((wanted, n) => {
      const unit = units[drift.pairs.from + n];
      if (!isShift(drift)) give(unit, line, 'has links for other words than this pair now has');
      else if (typeof wanted !== 'number') give(unit, { file: line.file }, 'has no line of its own for this pair');
    });
  }
}

function layLinks(files: CorpusFile[], layout: Layout, history?: LinkHistory): void {
  const lines = linesOf(files);
  const units = linkedUnits(layout.units, lines.length);
  const present = presentOf(lines, units);
  // A bitext's links stand beside their sentences, and cannot slip.
  const canSlip = !files.includes(layout.units[0]?.target?.file as CorpusFile);
  const compared = history?.compare(present);
  const comparison = canSlip || !compared?.drifts.some(isShift) ? compared : undefined;
  const drifts: Drift[] = comparison?.drifts ?? (canSlip ? misfitsOf(present.pairs, present.lines, present.spelt) : []);
  const linking: Linking = { files, lines, units, drifts, history };
  const misnumbered = numberingNotes(linking, present);
  attach(linking, misnumbered);
  const misfits = drifts.filter((drift) => !drift.was && !drift.isPending);
  layout.notes.push(...[...misnumbered.values()].flat(), ...misfitNotes(linking, misfits));
  for (const unit of units) unit.faults = linkFaults(unit);
  // Until the lines are in step, a link that seems wrong or repeated may be another pair's.
  const isLost = misfits.some(({ isGuess }) => isGuess);
  for (const { problem } of misfits.length ? units.flatMap(({ faults = [] }) => faults) : [])
    problem.fixes = isLost ? [] : problem.fixes?.map((fix) => ({ ...fix, certain: false }));
  const isSound = misnumbered.size === 0 && (comparison ?? drifts.every((drift) => isTail(drift, linking)));
  layout.linking = { ...linking, remember: isSound ? () => history?.remember(present, comparison) : undefined };
}

/** The same linking after edits within sentences and lines, if nothing has drifted. That is far quicker than a new layout. */
export function stillInStep(linking: Linking): Linking | undefined {
  const { files, units, drifts, history, remember } = linking;
  if (drifts.length > 0 || !history || !remember) return undefined;
  const lines = linesOf(files);
  const present = presentOf(lines, units);
  const comparison = history.compare(present);
  if (comparison?.drifts.length !== 0) return undefined;
  return { ...linking, lines, remember: () => history.remember(present, comparison) };
}

function pairUp({ source, target }: LoadedSection): Layout {
  if (source.length) return pairEntries(entriesOf(source), entriesOf(target));
  if (target[0].isBitext) return pairEntries(entriesOf(target), entriesOf(target, true));
  return { units: entriesOf(target).map((entry) => ({ target: entry })), notes: [] };
}

function layPair(section: LoadedSection, isFirst: boolean, history?: LinkHistory): Layout {
  if (section.links[0]?.format.name === 'treealigner') return layNodeLinks(section);
  const layout = pairUp(section);
  layout.notes.push(...reusedIds(section.source), ...(isFirst ? reusedIds(section.target) : []));
  const holders = holdersOf(section);
  if (holders.length) layLinks(holders, layout, history);
  return layout;
}

/** The files that hold a section's links. */
export const holdersOf = ({ links, target }: LoadedSection): CorpusFile[] =>
  links.length ? links : target.filter((file) => file.isBitext && file.format.name !== 'tmx');

/** Each further translation is paired with the target as the source is, and its units join those of the first pair. */
export function laySection(section: LoadedSection, history?: LinkHistory): Layout {
  const layout = layPair(section, true, history);
  section.further?.forEach((files, n) => {
    const { units, notes } = layPair({ ...files, target: section.target }, false);
    layout.notes.push(...notes);
    const partners = new Map<Block, Unit[]>();
    for (const unit of units.filter(isPaired)) getOrAdd(partners, unit.target.block, () => []).push(unit);
    for (const unit of layout.units) {
      const block = unit.target?.block;
      const partner = block && likeliestUnit(partners.get(block) ?? [], block, undefined);
      (unit.further ??= []).push(partner && { ...partner, within: { unit, pair: n + 1 } });
    }
  });
  return layout;
}

/** Whether the section's links fit better with its sides exchanged. */
export function fitsBackwards(section: LoadedSection): boolean {
  const lines = linesOf(section.links);
  const present = presentOf(lines, linkedUnits(pairUp(section).units, lines.length));
  const pairs = pairsOfLines(present, misfitsOf(present.pairs, present.lines, present.spelt));
  return detectNumbering(pairs, present.lines).reversed;
}
