import type { ParsesPicture } from '../../../../protocol/panel';
import type { Parses } from './parses';

export function pictureOf({ origin, parses, current, message }: Parses): ParsesPicture {
  return {
    origin,
    parses: parses.map(({ candidate, oldRank, current, explain }) => ({
      sentence: candidate.sentence,
      oldRank,
      oldScore: candidate.score,
      explanation: explain(),
      current,
    })),
    current: parses.some((parse) => parse.current) ? undefined : current?.explain(),
    message,
  };
}
