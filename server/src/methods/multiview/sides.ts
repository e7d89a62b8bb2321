// Whatever is done for one side of a pair is done for the other by turning the pair round.
import { flipLink, type Link, otherSide, type Side } from '../../corpus/pair';

export interface Linked<T> extends Record<Side, T> {
  links: readonly Link[];
}

export const bothSides = <T>(make: (side: Side) => T): Record<Side, T> => ({
  source: make('source'),
  target: make('target'),
});

export const linksTowards = (side: Side, links: readonly Link[]): readonly Link[] =>
  side === 'target' ? links : links.map(flipLink);

/** The pair with `side` as its target. */
export const towards = <T>(side: Side, pair: Linked<T>): Linked<T> => ({
  source: pair[otherSide(side)],
  target: pair[side],
  links: linksTowards(side, pair.links),
});
