// Dependency arcs. They are stacked by length alone, so cycles and several roots need no special case.
import { dominates, ROOT } from '../server/src/corpus/sentence';
import { shortened } from '../server/src/corpus/wording';
import { concernsArc, type Half, type Subject, toneOf } from './half';
import type { Clearance } from './spacing';
import { boxAround, type Figure, type Path, type Shape, type Tone } from './scene';

const LEVEL_HEIGHT = 17;
const FOOT_SPACE = 5;
const ARROW_LENGTH = 5.5;
/** The label of a long arc stays this near its word, so that both are in sight together. */
const LABEL_REACH = 190;

export interface Arc {
  kind: 'arc' | 'proposal' | 'alternative' | 'former';
  word: number;
  head: number;
  label: string;
  tone: Tone;
  /** From 1. */
  level: number;
}

const reach = ({ word, head }: Arc): [from: number, to: number] =>
  head === ROOT ? [word, word] : [Math.min(word, head), Math.max(word, head)];

/** Puts every arc above the shorter ones that it overlaps, and roots above the arcs beside them. */
function stack(arcs: Arc[], wordCount: number): void {
  const length = (arc: Arc): number => (arc.head === ROOT ? wordCount : Math.abs(arc.head - arc.word));
  // Entry n is the height taken just before word n.
  const heights = new Array<number>(wordCount + 1).fill(0);
  for (const arc of arcs.toSorted((a, b) => length(a) - length(b))) {
    const [from, to] = reach(arc);
    const gaps = from === to ? [from, from + 2] : [from + 1, to + 1];
    arc.level = Math.max(...heights.slice(...gaps)) + 1;
    heights.fill(arc.level, gaps[0], gaps[1]);
  }
}

export function arcsOf({ sentence: { words }, tree, findings, differences, attachment }: Subject): Arc[] {
  const arcs: Arc[] = [];
  const add = (kind: Arc['kind'], tone: Tone, word: number, head?: number, label = ''): void => {
    if (head === undefined || head < ROOT || head >= words.length || word >= words.length) return;
    arcs.push({ kind, tone, word, head, label: shortened(label), level: 0 });
  };
  if (tree.kind === 'phrases') return arcs;
  words.forEach(({ head, deprel }, n) => {
    const finding = findings.find((one) => one.word === n && concernsArc(one));
    if (differences?.reattached.includes(n)) {
      const before = differences.before[n];
      add('arc', 'added', n, head, before.head === head ? `${before.deprel ?? ''} → ${deprel ?? ''}` : deprel);
      if (before.head !== head) add('former', 'removed', n, before.head, before.deprel);
    } else if (finding) {
      const { proposedHead = head, proposedLabel } = finding;
      const relabelled = proposedHead === head && proposedLabel;
      add('arc', toneOf(finding), n, head, relabelled ? `${deprel ?? ''} → ${proposedLabel}` : deprel);
      if (proposedHead !== head) add('proposal', 'added', n, proposedHead, `${proposedLabel ?? ''}?`);
    } else if (head !== undefined && dominates(words, n, head)) add('arc', 'error', n, head, deprel);
    else add('arc', tree.nodes[n].class === 'PUNCT' ? 'faint' : 'tree', n, head, deprel);
  });
  for (const head of attachment ? [attachment.head, attachment.rival] : []) {
    const isDrawn = arcs.some((arc) => arc.word === attachment?.word && arc.head === head);
    if (attachment && !isDrawn) add('alternative', 'entity', attachment.word, head, 'alternative');
  }
  stack(arcs, words.length);
  return arcs;
}

/** The label of a root or a loop stands right over its word. */
export function widenForArcs(widths: number[], arcs: Arc[], { measure }: Subject): void {
  for (const { word, head, label } of arcs) {
    if (head === ROOT || head === word) widths[word] = Math.max(widths[word], measure(label, 'label'));
  }
}

/** A label needs room between the feet of all the arcs at its two words. */
export function arcClearances(arcs: Arc[], { sentence, measure }: Subject): Clearance[] {
  const feet = sentence.words.map(() => 0);
  for (const word of arcs.flatMap(reach)) feet[word]++;
  return arcs.map((arc) => {
    const [from, to] = reach(arc);
    const taken = (Math.min(feet[from] + feet[to], 16) * FOOT_SPACE) / 2;
    return { from, to, distance: measure(arc.label, 'label') + 12 + taken };
  });
}

const heightOf = (level: number): number => level * LEVEL_HEIGHT + 3;

export const arcsHeight = (arcs: Arc[]): number =>
  arcs.length ? heightOf(Math.max(...arcs.map(({ level }) => level))) + 8 : 0;

/** Where each arc leaves its head and meets its word. Higher arcs stand further in, so that none cross at a word. */
function placeFeet(arcs: Arc[], { xs, widths }: Half): { head: number; word: number }[] {
  const feet = arcs.map(() => ({ head: 0, word: 0 }));
  const atWord = xs.map((): { arc: number; end: 'head' | 'word'; order: number }[] => []);
  arcs.forEach(({ word, head, level }, arc) => {
    const towardsHead = head === ROOT ? 0 : Math.sign(xs[head] - xs[word]) || 1;
    atWord[word].push({ arc, end: 'word', order: towardsHead / level });
    if (head !== ROOT) atWord[head].push({ arc, end: 'head', order: -towardsHead / level });
  });
  atWord.forEach((ends, n) => {
    const space = Math.min(FOOT_SPACE, widths[n] / ends.length);
    ends.sort((a, b) => a.order - b.order);
    ends.forEach(({ arc, end }, place) => (feet[arc][end] = xs[n] + (place - (ends.length - 1) / 2) * space));
  });
  return feet;
}

/** An arch from one x to another with an arrowhead, or a straight arrow if it comes from nowhere. */
export function arrow(
  { at, treeStart }: Half,
  { from, to, height, ...stroke }: { from?: number; to: number; height: number; width: number; dashed: boolean },
): Shape[] {
  const [foot, top] = [treeStart + ARROW_LENGTH, treeStart + height];
  let path: Path = [at(to, top), [at(to, foot)]];
  if (from !== undefined) {
    const shoulder = Math.sign(to - from) * Math.min(Math.abs(to - from) / 2, 2 + height * 0.45);
    const bend = treeStart + height * 0.7;
    path = [
      at(from, treeStart),
      [at(from, bend), at(from + shoulder * 0.2, top), at(from + shoulder, top)],
      [at(to - shoulder, top)],
      [at(to - shoulder * 0.2, top), at(to, bend), at(to, foot)],
    ];
  }
  return [
    { kind: 'line', path, ...stroke },
    { kind: 'area', path: [at(to, treeStart), [at(to - 2.8, foot + 0.5)], [at(to + 2.8, foot + 0.5)]] },
  ];
}

export function drawArcs(arcs: Arc[], half: Half): Figure[] {
  const { side, at, treeStart, measure } = half;
  const feet = placeFeet(arcs, half);
  const figures = arcs.map(({ kind, word, head, label, tone, level }, n): Figure => {
    const [from, to] = [head === ROOT ? undefined : feet[n].head, feet[n].word];
    const plain = tone === 'tree' || tone === 'faint';
    const shapes = arrow(half, { from, to, height: heightOf(level), width: plain ? 1 : 1.7, dashed: kind !== 'arc' });
    const offset = Math.min(Math.max(((from ?? to) - to) / 2, -LABEL_REACH), LABEL_REACH);
    const centre = at(to + offset, treeStart + heightOf(level));
    if (label) {
      const box = boxAround(centre, measure(label, 'label') + 6, 14);
      shapes.push({ kind: 'box', ...box, radius: 5, fill: 'paper' });
      if (!plain) shapes.push({ kind: 'box', ...box, radius: 5, fill: 'tint' });
      shapes.push({ kind: 'text', at: centre, text: label, font: 'label' });
    }
    return { part: { kind, side, word, head }, tone, shapes };
  });
  // Low arcs come last, so that no crossing line runs over their labels.
  return [...arcs.keys()].sort((a, b) => arcs[b].level - arcs[a].level).map((n) => figures[n]);
}
