// The node-pair features of the bilingual view (after Burkett and Klein 2008). They see the words only through links.
import type { Link } from '../../corpus/pair';
import { ROOT, type Stretch } from '../../corpus/sentence';
import { combine } from '../../learn/hash';
import { NO_WORD, type Node } from './nodes';

/** Each name with what it measures. Stored weights depend on this order. */
export const FEATURES = {
  matched: 'Two nodes are matched.',
  'inside-both': 'Links that join the two nodes.',
  'inside-source-only': 'Links that lead from the source node to words outside its match.',
  'inside-target-only': 'Links that lead from the target node to words outside its match.',
  'inside-both-scaled': "Links that join the two nodes, for the nodes' length.",
  'inside-source-only-scaled': 'Links that leave the source node, for its length.',
  'inside-target-only-scaled': 'Links that leave the target node, for its length.',
  'length-difference': 'How much the two nodes differ in length.',
  'same-label': 'The two nodes have the same label.',
  'same-class': 'The two nodes are the same kind of phrase or entity.',
  'heads-linked': "The two nodes' head words are linked.",
  'same-attachment': 'The two nodes are attached to words that are linked.',
  'other-attachment': 'The two nodes are attached to words that are linked elsewhere.',
  'label-pair': 'How well the two labels go together.',
  'child-counts': "How well the two nodes' numbers of children go together.",
  'child-labels': "How well the labels of the two nodes' children go together.",
  'attachment-by-label': 'How much the same attachment counts for nodes with these labels.',
} as const;

export type FeatureName = keyof typeof FEATURES;
export const FEATURE_NAMES = Object.keys(FEATURES) as FeatureName[];
const FIRST_HASHED = FEATURE_NAMES.indexOf('label-pair');
const [LABEL_PAIR, CHILD_COUNTS, CHILD_LABELS, ATTACHMENT_BY_LABEL] = [0, 1, 2, 3].map((n) => FIRST_HASHED + n);

const HASHED_SLOTS = 2 ** 15;
export const WEIGHT_COUNT = FEATURE_NAMES.length + HASHED_SLOTS;
const MOST_CHILDREN = 5;
/** Unless their heads are linked, nodes with a smaller share of their links in common are not matched. */
const LEAST_OVERLAP = 0.3;

/** The links of one pair, summed so that those between any two stretches are counted at once. */
export class LinkTable {
  private readonly sums: Float64Array;
  private readonly width: number;
  private readonly everywhere: [Stretch[], Stretch[]];

  constructor(links: readonly Link[], sources: number, targets: number) {
    const width = (this.width = targets + 1);
    const sums = (this.sums = new Float64Array((sources + 1) * width));
    this.everywhere = [[{ from: 0, to: sources }], [{ from: 0, to: targets }]];
    for (const { source, target, strength = 1 } of links) {
      if (source < sources && target < targets) sums[(source + 1) * width + target + 1] = strength;
    }
    for (let row = width; row < sums.length; row += width) {
      for (let at = row + 1; at < row + width; at++) sums[at] += sums[at - 1] + sums[at - width] - sums[at - width - 1];
    }
  }

  private box(top: number, bottom: number, left: number, right: number): number {
    const { sums, width } = this;
    const sum = sums[bottom * width + right] - sums[bottom * width + left] - sums[top * width + right];
    return Math.max(0, sum + sums[top * width + left]);
  }

  /** A side that is left out stands for the whole sentence. */
  between(sources = this.everywhere[0], targets = this.everywhere[1]): number {
    let sum = 0;
    for (const source of sources) {
      for (const target of targets) sum += this.box(source.from, source.to, target.from, target.to);
    }
    return sum;
  }

  /** The two roots count as linked. */
  strength(source: number, target: number): number {
    if (source < 0 || target < 0) return source === ROOT && target === ROOT ? 1 : 0;
    return this.box(source, source + 1, target, target + 1);
  }

  /** How sure it is that both words have some link. */
  bothLinked(source: number, target: number): number {
    const first = source === ROOT ? 1 : this.box(source, source + 1, 0, this.width - 1);
    const second = target === ROOT ? 1 : this.box(0, this.everywhere[0][0].to, target, target + 1);
    return Math.min(1, first, second);
  }
}

/** The features of one pair of nodes. One object is filled again for each pair. */
export class PairFeatures {
  count = 0;
  readonly slots = new Int32Array(64);
  readonly values = new Float64Array(64);
  /** Indices into FEATURE_NAMES. */
  readonly names = new Uint8Array(64);

  constructor(private readonly links: LinkTable) {}

  private add(value: number, name = this.count, key?: number): void {
    this.slots[this.count] =
      key === undefined ? name : FEATURE_NAMES.length + (combine(name, key) & (HASHED_SLOTS - 1));
    this.names[this.count] = name;
    this.values[this.count++] = value;
  }

  /** Returns false, and fills in nothing, for nodes that the links do not let match. */
  read(source: Node, target: Node): boolean {
    const { links } = this;
    this.count = 0;
    const both = links.between(source.runs, target.runs);
    if (both < 0.05) return false;
    const sourceOnly = Math.max(0, links.between(source.runs) - both);
    const targetOnly = Math.max(0, links.between(undefined, target.runs) - both);
    const heads = links.strength(source.head, target.head);
    if (heads < 0.1 && both < LEAST_OVERLAP * (both + sourceOnly + targetOnly)) return false;
    const isAttached = source.governor !== NO_WORD && target.governor !== NO_WORD;
    const governors = links.strength(source.governor, target.governor);
    this.add(1);
    this.add(Math.log1p(both));
    this.add(Math.log1p(sourceOnly));
    this.add(Math.log1p(targetOnly));
    this.add(both / Math.sqrt(source.size * target.size));
    this.add(sourceOnly / source.size);
    this.add(targetOnly / target.size);
    this.add(Math.log1p(Math.abs(source.size - target.size)));
    this.add(Number(source.label === target.label));
    this.add(Number(source.class === target.class));
    this.add(heads);
    this.add(heads * governors);
    this.add(isAttached ? heads * (links.bothLinked(source.governor, target.governor) - governors) : 0);
    this.add(1, LABEL_PAIR, combine(source.label, target.label));
    if (source.head !== NO_WORD) this.addTreeFeatures(source, target, heads * governors);
    return true;
  }

  private addTreeFeatures(source: Node, target: Node, attachment: number): void {
    const counts = combine(Math.min(source.children, MOST_CHILDREN), Math.min(target.children, MOST_CHILDREN));
    this.add(1, CHILD_COUNTS, counts);
    if (attachment > 0) this.add(attachment, ATTACHMENT_BY_LABEL, combine(source.label, target.label));
    const sources = Math.min(source.childLabels.length, MOST_CHILDREN);
    const targets = Math.min(target.childLabels.length, MOST_CHILDREN);
    for (let n = 0; n < sources * targets; n++) {
      const key = combine(source.childLabels[n % sources], target.childLabels[Math.floor(n / sources)]);
      this.add(1 / Math.max(sources, targets), CHILD_LABELS, key);
    }
  }

  score(weights: Float32Array): number {
    let sum = 0;
    for (let n = 0; n < this.count; n++) sum += this.values[n] * weights[this.slots[n]];
    return sum;
  }
}
