// Word embeddings. One half is the word's own, and the other the sum of its affixes and shape, which serves new words.
import { increment } from '../../../learn/collections';
import { combine, hashText } from '../../../learn/hash';
import { adaGrad } from '../../../learn/optimisers';
import type { Random } from '../../../learn/random';

export const WORD_SIZE = 96;
const HALF = WORD_SIZE / 2;

export interface Lexicon {
  /** Each subword's row of `vectors`, by its hash. Row 0 stands for an unknown word. */
  rows: Map<number, number>;
  vectors: Float32Array;
}

/** Stands before and after each sentence. No word is empty. */
export const EDGE = '';

/** The word itself comes first. */
export function subwordsOf(form: string): number[] {
  const plain = form
    .toLowerCase()
    .replace(/\d/g, '0')
    .replace(/[‘’]/g, "'")
    .replace(/[“”„]|``|''/g, '"');
  const shape = form
    .replace(/\p{Lu}+/gu, (run) => (run.length > 1 ? 'AA' : 'A'))
    .replace(/[\p{Ll}\p{Lo}\p{M}]+/gu, 'a')
    .replace(/\d+/g, '0');
  const subwords = [
    plain,
    shape.slice(0, 5),
    ...[1, 2, 3, 4].map((n) => plain.slice(-n)),
    ...[1, 3, 5].map((n) => plain.slice(0, n)),
  ];
  return subwords.map((subword, kind) => combine(kind, hashText(subword)));
}

export const rowsOf = ({ rows }: Lexicon, form: string): number[] =>
  subwordsOf(form).flatMap((subword, kind) => rows.get(subword) ?? (kind ? [] : 0));

/** Also gives how often each row occurs. A subword that occurs once gets no row. */
export function lexiconOf(forms: readonly string[], random: Random): { lexicon: Lexicon; counts: number[] } {
  const [formCounts, subwordCounts] = [new Map<string, number>(), new Map<number, number>()];
  for (const form of forms) increment(formCounts, form);
  for (const [form, count] of formCounts)
    for (const subword of subwordsOf(form)) increment(subwordCounts, subword, count);
  const kept = [...subwordCounts].filter(([, count]) => count > 1);
  const vectors = Float32Array.from({ length: (kept.length + 1) * HALF }, () => 0.1 * (2 * random() - 1));
  return {
    lexicon: { rows: new Map(kept.map(([subword], n) => [subword, n + 1])), vectors },
    counts: [0, ...kept.map(([, count]) => count)],
  };
}

export function writeVector({ vectors }: Lexicon, rows: number[], output: Float32Array, at: number): void {
  output.fill(0, at, at + WORD_SIZE);
  rows.forEach((row, kind) => {
    for (let n = 0, to = kind ? at + HALF : at; n < HALF; n++) output[to + n] += vectors[row * HALF + n];
  });
}

/** One AdaGrad step for a word's rows. `squares` holds each row's squared gradients so far. */
export function learnVector(
  { vectors }: Lexicon,
  rows: number[],
  gradient: Float32Array,
  at: number,
  rate: number,
  squares: Float32Array,
): void {
  let square = 0;
  rows.forEach((row, kind) => {
    const from = kind ? at + HALF : at;
    if (kind < 2) square = 0;
    for (let n = 0; kind < 2 && n < HALF; n++) square += gradient[from + n] ** 2 / HALF;
    const step = adaGrad(squares, row, rate, 1, 1e-2, square);
    for (let n = 0; n < HALF; n++) vectors[row * HALF + n] -= step * gradient[from + n];
  });
}
