// The lines of link files, and the edits that put others in their place. A line is whatever holds one pair's links.
import type { Misfit } from '../../checks/validation/links/line-matching';
import type { Pair } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import type { Stretch } from '../../corpus/sentence';
import { linkChanges } from '../../edit/links';
import { replaceSource } from '../../edit/rewrite';
import { endOf } from '../../formats/blocks';
import type { Block, Edit } from '../../formats/document';
import { SPELLERS, type Speller, type SpeltLink } from '../../formats/links/respell';
import { insert, lineEndOf, replace, shift } from '../../formats/problems';
import type { CorpusFile } from '../documents/corpus-file';
import type { Line, Linking, Unit } from './types';

/** A line that is there already, by its index, or the links for a new one. */
export type WantedLine = number | SpeltLink[];

export const sentencesOf = ({ source, target }: Unit): Partial<Pair> => ({
  source: source?.sentence,
  target: target?.sentence,
});

export const speltLinks = ({ file, block }: Line): SpeltLink[] =>
  SPELLERS[file.format.name]?.read(block) ?? block.links ?? [];

/** A bitext's line holds its sentences too, and changes in its links only. */
function editsInPlace({ file, block }: Line, links: SpeltLink[]): Edit[] {
  const edits = file.format.edit(block, linkChanges(block.links ?? [], links));
  if (!edits) throw new Refusal(`${file.name} cannot hold these links.`);
  return edits.map((edit) => shift(edit, block.start));
}

/** Gives the function that numbers a pair's text as entry n of the file. */
function numberer(file: CorpusFile, { numbers }: Speller): (text: string, n: number) => string {
  if (!numbers) return (text) => text;
  const written = file.entries.filter(({ source }) => source !== '');
  if (file.blocks.filter(({ links }) => links).some((block, n) => block !== written[n]))
    throw new Refusal(`The links in ${file.name} are not in the order of their pairs. Sort the file first.`);
  const [number = '1'] = written[0]?.source.match(numbers) ?? [];
  const first = Number(number) - Math.max(0, file.entries.indexOf(written[0]));
  const width = number.startsWith('0') ? number.length : 0;
  return (text, n) => text.replace(numbers, `${first + n}`.padStart(width, '0'));
}

/**
 * The edits that put the wanted lines in the place of a stretch of `lines`, which may be empty. `pairs` are the
 * sentences of the wanted lines, and `files` are those that the lines come from.
 */
export function replaceLines(
  lines: Line[],
  { from, to }: Stretch,
  wanted: WantedLine[],
  pairs: Partial<Pair>[],
  files: CorpusFile[],
): { file: CorpusFile; edits: Edit[] } {
  const file = lines[from]?.file ?? files[files.length - 1];
  const old = lines.slice(from, to);
  const speller = SPELLERS[file.format.name];
  if (!speller && old.length === 1 && wanted.length === 1 && typeof wanted[0] !== 'number')
    return { file, edits: editsInPlace(old[0], wanted[0]) };
  if (!speller || old.some((line) => line.file !== file))
    throw new Refusal(`The links in ${file.name} cannot follow this change.`);
  const at = from < lines.length ? file.entries.indexOf(lines[from].block) : file.entries.length;
  const like = file.entries.find(({ source }, n) => source && n >= at)?.source ?? file.entries.at(-1)?.source ?? '';
  const numbered = numberer(file, speller);
  const texts = wanted.map((line, n) => {
    if (typeof line !== 'number') return numbered(speller.write(line, pairs[n], like), at + n);
    return numbered(lines[line].block.source.replace(/\r?\n/g, '\n').replace(/[^\n]$/, '$&\n'), at + n);
  });
  const withLineEnds = (text: string): string => text.replaceAll('\n', lineEndOf(file.blocks[0]?.source ?? ''));
  if (old.length === texts.length) {
    const edits = old.flatMap(({ block }, n) => {
      if (wanted[n] === from + n) return [];
      return block.source.endsWith('\n')
        ? replaceSource(block, texts[n])
        : replace({ start: block.start, end: endOf(block) }, withLineEnds(texts[n]));
    });
    return { file, edits };
  }
  const before = file.entries[at - 1] as Block | undefined;
  const start = file.entries[at]?.start ?? (before ? endOf(before) : 0);
  const opening = !file.entries[at] && before && !before.source.endsWith('\n') ? '\n' : '';
  const text = withLineEnds(opening + texts.join(''));
  const later = speller.numbers ? file.entries.slice(at + old.length) : [];
  const renumbered = later.flatMap((block, n) =>
    replaceSource(block, numbered(block.source.replaceAll('\r\n', '\n'), at + texts.length + n)),
  );
  const edit = old.length ? replace({ start, end: endOf(old[old.length - 1].block) }, text) : insert(start, text);
  return { file, edits: [edit, ...renumbered] };
}

export const repairOf = ({ lines, units, files }: Linking, misfit: Misfit): ReturnType<typeof replaceLines> =>
  replaceLines(
    lines,
    misfit.lines,
    misfit.wanted,
    units.slice(misfit.pairs.from, misfit.pairs.to).map(sentencesOf),
    files,
  );
