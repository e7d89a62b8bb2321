// Scores links against gold that may count from 1 or name the target first. There are no sentences to tell by, only the other file.
import { isUsual, type Numbering, renumber } from '../../checks/validation/links/numbering';
import type { Link } from '../../corpus/pair';
import { type Evaluation, scoreLinks } from '../../corpus/scores';

const AS_WRITTEN: Numbering = { fromOne: false, reversed: false, surfaceTokens: false };

const hasWordZero = (lines: Link[][]): boolean =>
  lines.some((links) => links.some(({ source, target }) => source === 0 || target === 0));

/** Links that run the wrong way still agree along the diagonal, so the other way has to be far better. */
const LEAST_GAIN_OF_TURNING = 25;
const FEWEST_LINKS_TO_TURN = 5;

export function scoreLinkFiles(files: string[], gold: Link[][], given: Link[][], partial?: boolean): Evaluation {
  const countsFromZero = [gold, given].map(hasWordZero);
  const odd = countsFromZero[0] && !countsFromZero[1] ? 1 : 0;
  const scored = (departures: Partial<Numbering>): Evaluation & { numbering: Numbering } => {
    const numbering = { ...AS_WRITTEN, ...departures };
    const sides = [gold, given];
    sides[odd] = sides[odd].map((links) => renumber(links, undefined, numbering));
    return { ...scoreLinks(sides[0], sides[1], partial), numbering };
  };
  const bestOf = (reversed: boolean): ReturnType<typeof scored> => {
    const fromZero = scored({ reversed });
    const fromOne = countsFromZero[0] === countsFromZero[1] ? fromZero : scored({ reversed, fromOne: true });
    return fromOne.scores.aer < fromZero.scores.aer ? fromOne : fromZero;
  };
  const [forward, turned] = [bestOf(false), bestOf(true)];
  const turns =
    turned.scores.aer + LEAST_GAIN_OF_TURNING < forward.scores.aer && gold.flat().length >= FEWEST_LINKS_TO_TURN;
  const { numbering, ...evaluation } = turns ? turned : forward;
  if (isUsual(numbering)) return evaluation;
  const causes = [numbering.fromOne ? 'count words from 1' : [], numbering.reversed ? 'run the other way' : []].flat();
  const note =
    `Unlike those of ${files[1 - odd]}, the links of ${files[odd]} ${causes.join(' and ')}, and are scored so. ` +
    `Taken as they are written, AER would be ${scored({}).scores.aer.toFixed(2)}.`;
  return { ...evaluation, notes: [note] };
}
