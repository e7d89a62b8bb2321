// Multiword tokens and entities: brackets in lanes between the words and the links.
import type { Stretch } from '../server/src/corpus/sentence';
import { shortened } from '../server/src/corpus/wording';
import type { Half, Subject } from './half';
import type { Clearance } from './spacing';
import { boxAround, type Figure, type Font, type Path, type Tone } from './scene';

export const LANE_HEIGHT = 15;

export interface Span extends Stretch {
  kind: 'chunk' | 'token';
  text: string;
  font: Font;
  tone: Tone;
  /** From 0, next to the words. */
  lane: number;
}

export function spansOf({ sentence, differences }: Subject): Span[] {
  const chunk = (tone: Tone, { from, to, type }: Stretch & { type: string }): Span => ({
    kind: 'chunk',
    from,
    to,
    text: shortened(type),
    font: 'tag',
    tone,
    lane: 0,
  });
  const spans = [
    ...(sentence.multiwordTokens ?? []).map(({ from, to, form }): Span => ({
      ...chunk('tree', { from, to, type: form }),
      kind: 'token',
      font: 'label',
    })),
    ...(sentence.chunks ?? []).map((one) => chunk(differences?.addedChunks.includes(one) ? 'added' : 'entity', one)),
    ...(differences?.removedChunks ?? []).map((one) => chunk('removed', one)),
  ].filter(({ from, to }) => from >= 0 && from < to && to <= sentence.words.length);
  const taken = sentence.words.map(() => 0);
  for (const span of spans) {
    span.lane = Math.max(...taken.slice(span.from, span.to));
    taken.fill(span.lane + 1, span.from, span.to);
  }
  return spans;
}

export const spanClearances = (spans: Span[], { measure }: Subject): Clearance[] =>
  spans.map(({ from, to, text, font }) => ({ from, to: to - 1, distance: measure(text, font) + 12 }));

/** The left and right edge of a run of words. */
export function edgesOf({ xs, widths }: Half, { from, to }: Stretch): [left: number, right: number] {
  const [left, right] = xs[from] <= xs[to - 1] ? [from, to - 1] : [to - 1, from];
  return [xs[left] - widths[left] / 2, xs[right] + widths[right] / 2];
}

export function drawSpan(half: Half, { kind, from, to, text, font, tone, lane }: Span): Figure {
  const { side, at, wordsStart, measure } = half;
  const [left, right] = edgesOf(half, { from, to });
  const distance = wordsStart - (lane + 0.5) * LANE_HEIGHT + 1;
  const centre = at((left + right) / 2, distance);
  const path: Path = [
    at(left, distance + 6),
    [at(left, distance), at(left, distance), at(left + 6, distance)],
    [at(right - 6, distance)],
    [at(right, distance), at(right, distance), at(right, distance + 6)],
  ];
  return {
    part: { kind, side, from, to },
    tone,
    title: kind === 'token' ? `The multiword token ${text}` : `${text} span`,
    shapes: [
      { kind: 'line', path, width: kind === 'token' ? 1 : 1.6, dashed: tone === 'removed' },
      { kind: 'box', ...boxAround(centre, measure(text, font) + 6, LANE_HEIGHT - 2), radius: 4, fill: 'paper' },
      { kind: 'text', at: centre, text, font },
    ],
  };
}
