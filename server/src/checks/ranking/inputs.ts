// The inputs of a ranking network by name, each belonging to a kind of evidence that a finding can cite.
import type { Inputs } from '../../learn/ranker';

/** `kind` is a type parameter so that each field's explanations must cover all of its kinds. */
export class InputList<Kind extends string> {
  readonly names: string[] = [];
  readonly kinds: Kind[] = [];

  add(name: string, kind: Kind): number {
    this.kinds.push(kind);
    return this.names.push(name) - 1;
  }

  valueIn({ indices, values }: Inputs, name: string): number {
    return values[indices.indexOf(this.names.indexOf(name))] ?? 0;
  }

  /** One input for each label. A label that is not listed, such as a private tag, sets none. */
  addLabels(name: string, kind: Kind, labels: string[]): Map<string | undefined, number> {
    return new Map(labels.map((label) => [label, this.add(`${name}=${label}`, kind)]));
  }
}

export const noInputs = (): Inputs => ({ indices: [], values: [] });

export const copyOf = ({ indices, values }: Inputs): Inputs => ({ indices: [...indices], values: [...values] });

export function put(inputs: Inputs, index: number | undefined, value: number | boolean = 1): void {
  if (index === undefined || Math.abs(Number(value)) < 0.005) return;
  inputs.indices.push(index);
  inputs.values.push(Number(value));
}

/** A probability on a log scale, from 0 for one in a thousand to 1 for certainty. */
export const logScale = (probability: number): number => Math.max(0, 1 + Math.log10(probability) / 3);

/** The values that a word might have, the file's own first. The last option stands for "none of these". */
export interface Ballot<Value> {
  values: Value[];
  options: Inputs[];
}

/** For a value that is plainly right, as many are, and so not worth weighing. */
export const uncontested = <Value>(value: Value): Ballot<Value> => ({ values: [value], options: [] });

/** The `count` values that score highest, best first. None that scores below `floor`. */
export function best<Value>(
  values: Value[],
  score: (value: Value) => number,
  count: number,
  floor = -Infinity,
): Value[] {
  const kept: Value[] = [];
  const scores: number[] = [];
  for (const value of values) {
    const own = score(value);
    if (own < floor) continue;
    let at = kept.length;
    while (at > 0 && scores[at - 1] < own) at--;
    if (at >= count) continue;
    kept.splice(at, 0, value);
    scores.splice(at, 0, own);
  }
  return kept.slice(0, count);
}
