// What is said of a link file that lacks a line, has one too many, or has one in the wrong place.
import type { Misfit } from '../../checks/validation/links/line-matching';
import { orRefusal, Refusal } from '../../corpus/refusal';
import type { Stretch } from '../../corpus/sentence';
import { formatCount } from '../../corpus/wording';
import { quote } from '../../formats/lines';
import { error, shift } from '../../formats/problems';
import type { ProblemNote } from '../documents/corpus-file';
import { noteIn } from '../findings/problems';
import { repairOf } from './link-lines';
import type { Linking } from './types';

/** A file with more than this is wrong as a whole. */
const MOST_NOTES = 100;

function named(noun: string, { from, to }: Stretch): string {
  const [first, last] = [formatCount(from + 1), formatCount(to)];
  return to - from === 1 ? `${noun} ${first}` : `${noun}s ${first} ${to - from === 2 ? 'and' : 'to'} ${last}`;
}

/** What is wrong, and the title of the fix. */
function wording({ lines, pairs, wanted }: Misfit, { units, files }: Linking): [string, string] {
  const count = lines.to - lines.from;
  const id = wanted.length === 1 ? units[pairs.from].target?.sentence.id : undefined;
  const own = named('pair', pairs) + (id === undefined ? '' : ` (${quote(id)})`);
  const these = named(files[0].numbersItsEntries ? 'the links of number' : 'line', lines);
  const [line, is] = wanted.length > 1 ? ['lines', 'are'] : ['line', 'is'];
  if (count === 0) {
    const isKnown = wanted.some((links) => typeof links !== 'number' && links.length > 0);
    const title = isKnown
      ? `Restore the ${line} of`
      : `Insert ${wanted.length > 1 ? 'empty lines' : 'an empty line'} for`;
    return [
      `The ${line} of ${own} ${is} missing${pairs.to === units.length ? ' at the end' : ' here'}.`,
      `${title} ${named('pair', pairs)}`,
    ];
  }
  if (wanted.length === 0) return [`No pair goes with ${these}.`, `Remove ${these}`];
  if (wanted.some((each) => typeof each === 'number'))
    return [`The lines of ${own} are out of order.`, 'Put each line beside its own pair'];
  return count < wanted.length
    ? [`The links of ${own} have run together here.`, `Give each of ${named('pair', pairs)} its own line`]
    : [`The links of ${own} are broken over ${these}.`, `Join ${these}`];
}

/** Whether the file only stops early. */
export const isTail = ({ lines, pairs, wanted }: Misfit, linking: Linking): boolean =>
  lines.from === linking.lines.length &&
  pairs.to === linking.units.length &&
  wanted.every((links) => typeof links !== 'number' && links.length === 0);

export function misfitNotes(linking: Linking, misfits: Misfit[]): ProblemNote[] {
  const { files, lines, units } = linking;
  const [have, need] = [lines.length, units.length].map(formatCount);
  const counts = have === need ? '' : `This file has links for ${have} pairs, but there are ${need}. `;
  return misfits.slice(0, MOST_NOTES).flatMap((misfit) => {
    const { file, block } = lines[Math.min(misfit.lines.from, lines.length - 1)] ?? { file: files[0] };
    // A file that numbers its pairs may leave out the last ones.
    if (file.numbersItsEntries && isTail(misfit, linking)) return [];
    const span = block ? shift(file.format.locate(block, {}), block.start) : { start: 0, end: 0 };
    if (misfit.isGuess) return noteIn(file, error('link-count', counts.trim(), span));
    const [fault, title] = wording(misfit, linking);
    const repair = orRefusal(() => repairOf(linking, misfit));
    const fixes = repair instanceof Refusal || repair.file !== file ? [] : [{ title, edits: repair.edits }];
    return noteIn(file, error('link-count', counts + fault, span, ...fixes));
  });
}
