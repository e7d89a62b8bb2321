// A drawing as plain shapes, in pixels, with y running down and the links around y = 0.
import type { Side } from '../server/src/corpus/pair';
import type { Stretch } from '../server/src/corpus/sentence';

export type Point = [x: number, y: number];

/** A start, then straight steps (one point) and cubic curves (three). */
export type Path = [start: Point, ...steps: ([Point] | [Point, Point, Point])[]];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export const FONTS = {
  word: { size: 15, bold: false },
  tag: { size: 10, bold: true },
  category: { size: 11, bold: true },
  label: { size: 11, bold: false },
};
export type Font = keyof typeof FONTS;

export type Shape =
  | { kind: 'line'; path: Path; width: number; opacity?: number; dashed?: boolean }
  | { kind: 'area'; path: Path; opacity?: number }
  /** `paper` hides what lies behind it, and `clear` only takes the pointer. */
  | ({ kind: 'box'; radius: number; fill: 'paper' | 'tint' | 'clear' } & Box)
  /** Centred on its point. */
  | { kind: 'text'; at: Point; text: string; font: Font };

/** The colours on paper. The panel takes its own from the editor's theme. */
export const TONES = {
  ink: '1f2328',
  tree: '57606a',
  faint: '8c959f',
  link: '2f7fd1',
  noun: '0b5cad',
  verb: 'a3306f',
  modifier: '0a7a6e',
  entity: '7a4fc9',
  error: 'cf222e',
  warning: 'b35900',
  added: '1a7f37',
  removed: 'cf222e',
};
export type Tone = keyof typeof TONES;

/** What a figure stands for. A `node` is an index into the side's `Tree`. */
export type Part =
  | { kind: 'word' | 'tag' | 'port'; side: Side; word: number }
  /** A finding makes a `proposal`, the parser weighs an `alternative`, and a candidate parse replaces a `former` arc. */
  | { kind: 'arc' | 'proposal' | 'alternative' | 'former'; side: Side; word: number; head: number }
  /** A `branch` joins a node to its parent. */
  | { kind: 'phrase' | 'branch'; side: Side; node: number }
  | ({ kind: 'chunk' | 'token'; side: Side } & Stretch)
  | { kind: 'link'; source: number; target: number }
  | { kind: 'match'; source: Stretch; target: Stretch };

export interface Figure {
  part: Part;
  tone: Tone;
  shapes: Shape[];
  /** What a tooltip or a screen reader says of it. */
  title?: string;
}

export interface Scene extends Box {
  /** Back to front. */
  figures: Figure[];
}

export const boxAround = ([x, y]: Point, width: number, height: number): Box => ({
  x: x - width / 2,
  y: y - height / 2,
  width,
  height,
});

/** An S-curve that leaves and arrives vertically. */
export const swing = ([x1, y1]: Point, [x2, y2]: Point): [Point, Point, Point] => [
  [x1, (y1 + y2) / 2],
  [x2, (y1 + y2) / 2],
  [x2, y2],
];

export const rounded = (value: number): number => Math.round(value * 100) / 100;
