// What the panel shows. The files stay the truth: an edit is sent off, and comes back as a new picture.
import type { PairToDraw } from '../../drawing/layout';
import type { FromView, Intention, PairPicture, ParsePicture } from '../../protocol/panel';
import type { Selection } from './model/selection';

/** The lists of candidates, and what one of each is called. */
export const NOUNS = { parses: 'parse', joint: 'analysis' };
export type ListName = keyof typeof NOUNS;

export interface State {
  pair?: PairPicture;
  /** Why there is no pair. */
  message?: string;
  selection?: Selection;
  /** The parse that is drawn in place of the file's tree. */
  candidate?: { list: ListName; index: number };
  /** The finding whose explanation is open. */
  finding?: number;
  /** Whether the translation is drawn in the sentence's direction. */
  sameDirection?: boolean;
  /** Whether the drawing has the whole panel. */
  wide?: boolean;
}

export const state: State = {};

const host = acquireVsCodeApi();
const listeners: ((changed: Set<keyof State>) => void)[] = [];

export const send = (message: FromView): void => host.postMessage(message);

export function intend(intention: Intention): void {
  if (state.pair) send({ kind: 'intend', ref: state.pair.ref, intention });
}

export function update(changes: State): void {
  const keys = Object.keys(changes) as (keyof State)[];
  const changed = new Set(keys.filter((key) => changes[key] !== state[key]));
  Object.assign(state, changes);
  for (const listener of listeners) listener(changed);
}

export function onChange(keys: (keyof State)[], listener: () => void): void {
  listeners.push((changed) => keys.some((key) => changed.has(key)) && listener());
}

const shownParse = (): ParsePicture | undefined =>
  state.candidate && state.pair?.[state.candidate.list]?.parses[state.candidate.index];

export function shownPair(pair: PairPicture): PairToDraw {
  const parse = shownParse();
  const { sameDirection } = state;
  if (!parse) return { ...pair, sameDirection };
  const { sentence, translation, matches } = parse;
  return {
    target: { sentence, current: pair.target.sentence },
    source: translation ? { sentence: translation, current: pair.source?.sentence } : pair.source,
    links: pair.links,
    matches,
    sameDirection,
  };
}
