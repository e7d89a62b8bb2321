import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ParsesPicture } from '../../../../protocol/panel';
import type { Parses } from './parses';

/** Explaining fifty parses takes longer than finding them, so a keystroke may come between any two. */
export async function pictureOf({ origin, parses, current, message }: Parses): Promise<ParsesPicture> {
  const pictures: ParsesPicture['parses'] = [];
  for (const parse of parses) {
    await nextTurn();
    const { candidate, oldRank } = parse;
    const explanation = parse.explain();
    pictures.push({
      sentence: candidate.sentence,
      oldRank,
      oldScore: candidate.score,
      explanation,
      current: parse.current,
    });
  }
  return {
    origin,
    parses: pictures,
    current: parses.some((parse) => parse.current) ? undefined : current?.explain(),
    message,
  };
}
