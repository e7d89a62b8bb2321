// Keeps a link file in step with sentences that are put in the place of others.
import { linesOfPairs } from '../../checks/validation/links/line-matching';
import { inRange, linkName } from '../../checks/validation/links/link-problems';
import { type Pair, SIDES } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import type { Sentence } from '../../corpus/sentence';
import { followLinks, type Rewording } from '../../edit/links';
import type { SpeltLink } from '../../formats/links/respell';
import type { FileEdits } from '../documents/changes';
import type { CorpusFile } from '../documents/corpus-file';
import { entriesOf, type Entry } from '../parallel/entries';
import { linkedUnits, readingsOf } from '../parallel/given-links';
import { isShift } from '../parallel/link-history';
import { replaceLines, sentencesOf, speltLinks, type WantedLine } from '../parallel/link-lines';
import { isTail } from '../parallel/misfit-notes';
import { sameLinks } from '../parallel/stale-line';
import type { Linking, LoadedSection, Layout, Unit } from '../parallel/types';
import { isPaired, unitsOf } from '../parallel/units';

/** Sentences that take the place of some neighbouring ones. */
export interface Replacement extends Rewording {
  entries: Entry[];
}

export interface Followed extends FileEdits {
  /** How many links have no place any more. */
  lost: number;
}

export type LinkedSection = LoadedSection & Layout & { linking: Linking };

/** A line's links, if it is safe to move them. */
function linksToMove({ lines }: Linking, unit: Unit, index: number): SpeltLink[] {
  if (unit.given?.misread) throw new Refusal(`${unit.given.misread} Apply its quick fix first.`);
  const line = lines[index];
  if (!line) return [];
  const refuse = (cause: string): never => {
    throw new Refusal(`Fix ${line.file.name}:${line.block.line + 1} first. ${cause}`);
  };
  if (unit.slipped) refuse('Its two sentences stand on different lines.');
  const fault = line.block.problems.find(({ severity }) => severity === 'error');
  if (fault) refuse(fault.message);
  const stray = isPaired(unit) && line.block.links?.find((link) => !inRange(link, sentencesOf(unit) as Pair));
  if (stray) refuse(`Link ${linkName(stray)} is out of range.`);
  return speltLinks(line);
}

/** Follows a change to the words of one sentence. */
export function followWords(linking: Linking, unit: Unit, replacement: Replacement): Followed[] {
  const { lines, units, drifts, files, history } = linking;
  const at = units.indexOf(unit);
  const from = at < 0 ? -1 : linesOfPairs(units.length, drifts)[at];
  const before = { ...sentencesOf(unit), links: linksToMove(linking, unit, from) };
  if (!lines[from]) return [];
  const renewed = (sentence?: Sentence): Sentence | undefined =>
    sentence === replacement.before[0] ? replacement.after[0] : sentence;
  const [source, target] = [renewed(before.source), renewed(before.target)];
  const [links] = followLinks([before], [{ source, target }], [replacement]).links;
  const wordLinks = links.filter((link) => link.source >= 0 && link.target >= 0);
  if (source && target) history?.expect(before, { source, target, links: wordLinks });
  // GIZA++'s files repeat the words.
  if (!lines[from].file.isBitext && sameLinks(links, before.links)) return [];
  return [{ ...replaceLines(lines, { from, to: from + 1 }, [links], [{ source, target }], files), lost: 0 }];
}

function entriesAfter(files: CorpusFile[], replacements: Replacement[]): Entry[] {
  return entriesOf(files).flatMap((entry) => {
    const replacement = replacements.find(({ before }) => before.includes(entry.sentence));
    if (!replacement) return entry;
    return replacement.before[0] === entry.sentence
      ? replacement.after.map((sentence) => ({ ...entry, sentence }))
      : [];
  });
}

const isSame = (a: Unit | undefined, b: Unit | undefined): boolean =>
  SIDES.every((side) => a?.[side]?.sentence === b?.[side]?.sentence);

/** Follows splits and joins. The sentences are paired anew, so the lines are those that the files will then call for. */
export function followSentences(section: LinkedSection, replacements: Replacement[]): Followed[] {
  const { linking } = section;
  const { lines, units: old, drifts, files } = linking;
  const { name } = files[0];
  if (drifts.some((drift) => isShift(drift) && !isTail(drift, linking)))
    throw new Refusal(`The lines of ${name} are out of step with the sentences. Apply the quick fix for that first.`);
  const all = unitsOf(entriesAfter(section.source, replacements), entriesAfter(section.target, replacements)).units;
  const units = readingsOf(all)[readingsOf(section.units).findIndex(({ length }) => length === old.length)];
  let [from, tail] = [0, 0];
  while (from < Math.min(old.length, units.length) && isSame(old[from], units[from])) from++;
  while (from + tail < Math.min(old.length, units.length) && isSame(old.at(-1 - tail), units.at(-1 - tail))) tail++;
  const [gone, come] = [old.slice(from, old.length - tail), units.slice(from, units.length - tail)];
  if (from >= lines.length && lines.length < old.length) return [];
  const isReplaced = (unit: Unit): boolean =>
    replacements.some(({ before }) => SIDES.some((side) => before.includes(unit[side]?.sentence as Sentence)));
  const reading = linkedUnits(all, lines.length + come.length - gone.length);
  const losesPartner = (unit: Unit): boolean =>
    isPaired(unit) && !isReplaced(unit) && !come.some((other) => isSame(unit, other));
  if (gone.some(losesPartner) || !units.every((unit, n) => isSame(unit, reading[n])))
    throw new Refusal(
      `The links in ${name} cannot follow this edit, since other sentences would then pair differently.`,
    );
  const before = gone.flatMap((unit, n) =>
    come.some((other) => isSame(unit, other))
      ? []
      : { ...sentencesOf(unit), links: linksToMove(linking, unit, from + n) },
  );
  const { links, lost } = followLinks(before, come.map(sentencesOf), replacements);
  const wanted = come.map((unit, n): WantedLine => {
    const same = gone.findIndex((other) => isSame(unit, other));
    return same >= 0 && lines[from + same] ? from + same : links[n];
  });
  const stretch = { from, to: Math.min(lines.length, from + gone.length) };
  return gone.length + come.length
    ? [{ ...replaceLines(lines, stretch, wanted, come.map(sentencesOf), files), lost }]
    : [];
}
