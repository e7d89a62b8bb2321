// Transformation-based learning (Brill 1995), with the counts kept up to date as in Ngai and Florian (2001).
import { combine } from './hash';

/** What a rule looks at: layers at offsets from its position. Layer -1 is the current labels. */
export type Template = [layer: number, offset: number][];

/** Where `template` finds `key`, which includes the present label, the label becomes `label`. */
export interface Transformation {
  template: number;
  key: number;
  label: number;
}

/** Each layer holds a hash for each position. The caller pads the text, so that no template reaches past its ends. */
export interface LayeredText {
  layers: Int32Array[];
  labels: Int32Array;
}

/** A position with this label is padding, which no rule changes. */
export const PADDING = -1;

function keyAt({ layers, labels }: LayeredText, templates: Template[], template: number, position: number): number {
  let key = combine(template + 1, labels[position]);
  for (const part of templates[template])
    key = combine(key, (part[0] < 0 ? labels : layers[part[0]])[position + part[1]]);
  // Small enough for the engine's fastest kind of number.
  return key >> 1;
}

function matches(text: LayeredText, templates: Template[], { template, key }: Transformation): number[] {
  const found: number[] = [];
  for (let n = 0; n < text.labels.length; n++) {
    if (text.labels[n] !== PADDING && keyAt(text, templates, template, n) === key) found.push(n);
  }
  return found;
}

/** Changes `text.labels`. */
export function applyTransformations(text: LayeredText, templates: Template[], rules: readonly Transformation[]): void {
  for (const rule of rules) for (const n of matches(text, templates, rule)) text.labels[n] = rule.label;
}

interface Context extends Transformation {
  /** How often each label is the right one here. `label` is the one that it has now. */
  counts: number[];
}

/** Learns rules that turn `text.labels` into `gold`, the most helpful first. */
export function learnTransformations(
  text: LayeredText,
  gold: Int32Array,
  templates: Template[],
  { labels, mostRules, leastGain }: { labels: number; mostRules: number; leastGain: number },
): Transformation[] {
  const contexts = new Map<number, Context>();
  const promising = new Set<Context>();
  const count = (n: number, step: number): void => {
    const label = text.labels[n];
    for (let template = 0; label !== PADDING && template < templates.length; template++) {
      const key = keyAt(text, templates, template, n);
      let context = contexts.get(key);
      if (!context) contexts.set(key, (context = { template, key, label, counts: new Array<number>(labels).fill(0) }));
      if ((context.counts[gold[n]] += step) >= leastGain && gold[n] !== label) promising.add(context);
    }
  };
  gold.forEach((_, n) => count(n, 1));
  const reach = Math.max(...templates.flat().map(([, offset]) => Math.abs(offset)));
  const rules: Transformation[] = [];
  while (rules.length < mostRules) {
    let [best, top]: [Transformation | undefined, number] = [undefined, leastGain - 1];
    for (const { template, key, label: present, counts } of promising) {
      for (let label = 0; label < labels; label++) {
        if (counts[label] - counts[present] > top)
          [best, top] = [{ template, key, label }, counts[label] - counts[present]];
      }
    }
    if (!best) break;
    rules.push(best);
    const changed = matches(text, templates, best);
    const touched = new Set(changed.flatMap((n) => Array.from({ length: 2 * reach + 1 }, (_, k) => n - reach + k)));
    for (const n of touched) count(n, -1);
    for (const n of changed) text.labels[n] = best.label;
    for (const n of touched) count(n, 1);
  }
  return rules;
}
