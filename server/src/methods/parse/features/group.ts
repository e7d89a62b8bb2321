import type { Activation } from '../../../corpus/explanation';
import { doubled } from '../../../learn/collections';
import type { Context } from '../context';

/** Room after the last hashed index, for the weights that are stored next to it. */
const SPARE = 8;

/** A table of weights fit for this many features. */
export const tableSize = (features: number): number =>
  2 ** Math.min(22, Math.max(12, Math.ceil(Math.log2(features)))) + SPARE;

/** Collects the indexes of hashed features. It is reused, since this is the parser's innermost loop. */
export class FeatureList {
  indexes = new Int32Array(1 << 12);
  length = 0;
  /** Joined to every feature: the kind of part and its direction. */
  shape = 0;
  /** Joined to the second copy of a feature, from 0 to 6: usually a band of distance. */
  band = 0;
  private readonly mask: number;

  constructor(weights: number) {
    this.mask = weights - SPARE - 1;
  }

  /** Makes room for one part's features. */
  begin(shape: number, band: number): void {
    this.shape = shape << 10;
    this.band = band;
    if (this.length + 1024 >= this.indexes.length) this.indexes = doubled(this.indexes);
  }

  /** `template` is a number below 1024 that no other template of this kind of part has. */
  add(template: number, a: number, b = 0, c = 0, d = 0): void {
    let hash = Math.imul((template | this.shape) + Math.imul(a, 0x9e3779b1), 0x85ebca6b);
    hash = Math.imul((hash ^ (hash >>> 15)) + b, 0xc2b2ae35);
    hash = Math.imul((hash ^ (hash >>> 13)) + c + Math.imul(d, 0x27d4eb2f), 0x165667b1);
    this.indexes[this.length++] = (hash ^ (hash >>> 16)) & this.mask;
  }

  /** Adds the feature alone and joined to the band. The two weights are neighbours in memory. */
  addBanded(template: number, a: number, b = 0, c = 0, d = 0): void {
    this.add(template, a, b, c, d);
    this.indexes[this.length] = this.indexes[this.length - 1] + 1 + this.band;
    this.length++;
  }

  sum(weights: Float32Array, from = 0, to = this.length): number {
    const { indexes } = this;
    let sum = 0;
    for (let n = from; n < to; n++) sum += weights[indexes[n]];
    return sum;
  }
}

export type Description = Pick<Activation, 'title' | 'words' | 'translationWords'>;

/** Features that are switched and explained together. All positions are nodes. */
export interface FeatureGroup {
  name: string;
  meaning: string;
  /** Whether the sentence has what the group needs. */
  applies?(context: Context): boolean;
  arc?(list: FeatureList, context: Context, head: number, dependent: number): void;
  /** `sibling` is the head itself for the nearest dependent on a side. */
  sibling?(list: FeatureList, context: Context, head: number, dependent: number, sibling: number): void;
  grandparent?(list: FeatureList, context: Context, head: number, dependent: number, grandparent: number): void;
  outermost?(list: FeatureList, context: Context, head: number, dependent: number): void;
  childless?(list: FeatureList, context: Context, head: number, dependent: number): void;
  /** What the group sees in an arc of this tree, in a linguist's words. A subtree group may find nothing to quote. */
  describe(context: Context, heads: Int32Array, dependent: number): Description | undefined;
}
