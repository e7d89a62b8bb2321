// Lays out a section's units, and gives each the links that a file holds for it.
import { inRange, linkName, linkProblems } from '../../checks/validation/links/link-problems';
import { detectNumbering, isUsual, numberingProblems } from '../../checks/validation/links/numbering';
import type { Link, Pair, Side } from '../../corpus/pair';
import { formatCount } from '../../corpus/wording';
import type { Block } from '../../formats/document';
import { shift } from '../../formats/problems';
import { getOrAdd } from '../../learn/collections';
import type { CorpusFile, ProblemNote } from '../documents/corpus-file';
import { noteIn, noteOn } from '../findings/problems';
import { entriesOf } from './entries';
import { layNodeLinks } from './node-links';
import type { Layout, LoadedSection, Unit } from './types';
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
  if (!pair || !unit.given?.block || unit.given.misread) return undefined;
  const { file, block } = unit.given;
  return linkProblems(pair, block, file.format).map((problem) => noteOn(file, block, problem));
}

/** The units that a link file has lines for. Where a sentence lacks its translation, the number of lines shows which. */
export function linkedUnits(units: Unit[], lines?: number): Unit[] {
  const having = (side: Side): Unit[] => units.filter((unit) => unit[side]);
  const readings = [units.filter(isPaired), having('target'), having('source'), units];
  return readings.find((reading) => reading.length === lines) ?? readings[0];
}

function countNote(files: CorpusFile[], lines: number, pairs: number): ProblemNote[] {
  const all = entriesOf(files);
  const { file, block } = all[Math.min(pairs, lines - 1)] ?? { file: files[0] };
  // A file that numbers its pairs may leave out the last ones.
  if (lines === pairs || (lines < pairs && file.numbersItsEntries)) return [];
  const message = `This file has links for ${formatCount(lines)} pairs, but there are ${formatCount(pairs)}.`;
  const span = block ? shift(file.format.locate(block, {}), block.start) : { start: 0, end: 0 };
  return [noteIn(file, { code: 'link-count', severity: 'error', message, span })];
}

/** Gives a file's entries to these units, and says whether it counts words in another way than we do. */
function attach(file: CorpusFile, units: Unit[]): ProblemNote[] {
  const pairs = file.entries.map((_, n) => (units[n]?.slipped ? undefined : pairOf(units[n])));
  const lines = file.entries.map((block) => block.links);
  const numbering = detectNumbering(pairs, lines);
  const misread = !isUsual(numbering);
  file.entries.forEach((block, n) => {
    if (units[n] && !units[n].slipped) units[n].given = block.links && { file, block, links: block.links, misread };
  });
  return misread ? numberingProblems(file.document, pairs, numbering).map((problem) => noteIn(file, problem)) : [];
}

function pairUp({ source, target }: LoadedSection): Layout {
  if (source.length) return pairEntries(entriesOf(source), entriesOf(target));
  if (target[0].isBitext) return pairEntries(entriesOf(target), entriesOf(target, true));
  return { units: entriesOf(target).map((entry) => ({ target: entry })), notes: [] };
}

function layPair(section: LoadedSection, isFirst: boolean): Layout {
  if (section.links[0]?.format.name === 'treealigner') return layNodeLinks(section);
  const layout = pairUp(section);
  layout.notes.push(...reusedIds(section.source), ...(isFirst ? reusedIds(section.target) : []));
  const holders = section.links.length ? section.links : section.target.filter((file) => file.isBitext);
  if (holders.length === 0) return layout;
  const lines = holders.reduce((sum, file) => sum + file.entries.length, 0);
  const units = linkedUnits(layout.units, lines);
  let from = 0;
  for (const file of holders) layout.notes.push(...attach(file, units.slice(from, (from += file.entries.length))));
  layout.notes.push(...countNote(holders, lines, units.length));
  for (const unit of units) unit.faults = linkFaults(unit);
  return layout;
}

/** Each further translation is paired with the target as the source is, and its units join those of the first pair. */
export function laySection(section: LoadedSection): Layout {
  const layout = layPair(section, true);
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
  const lines = section.links.flatMap((file) => file.entries.map((block) => block.links));
  return detectNumbering(linkedUnits(pairUp(section).units, lines.length).map(pairOf), lines).reversed;
}
