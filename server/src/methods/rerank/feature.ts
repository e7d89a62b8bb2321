import type { Stretch } from '../../corpus/sentence';
import type { Arc, Family, List, Parse, Span } from './list';
import type { Translation } from './translation';

/** Counts of outcomes by context, for each probabilistic feature. */
export type Tables = Record<string, Map<string, Map<string, number>>>;

/** Adds to a feature's value, because of these words in the parse and in the translation. */
export type Fire = (value: number, words?: Stretch, translationWords?: Stretch) => void;

/** Adds to a feature's value. With a `pattern`, the value is first multiplied by that pattern's own learned weight. */
export type Emit = (value: number, pattern?: string) => void;

export type TranslatedList = List & { translation: Translation };

interface Described {
  /** Stable: models and JSON hold it. */
  name: string;
  title: string;
  meaning: string;
  /** What it needs of the translation. Without that it is 0. */
  needs?: 'links' | 'tree';
  /** Whether it depends on the parser's scores, which a tree from outside the list does not have. */
  fromParser?: boolean;
}

export interface TreeFeature extends Described {
  over: 'parses';
  measure(parse: Parse, list: TranslatedList, fire: Fire, tables: Tables): void;
  /** Reports the events whose frequencies `measure` looks up. */
  count?(parse: Parse, list: TranslatedList, note: (context: string, outcome: string) => void): void;
}

interface FeatureOver<Over, Part> extends Described {
  over: Over;
  measure(part: Part, list: TranslatedList, emit: Emit): void;
}

export type ArcFeature = FeatureOver<'arcs', Arc>;
export type SpanFeature = FeatureOver<'spans', Span>;
export type PartFeature = ArcFeature | SpanFeature | FeatureOver<'families', Family>;
export type Feature = TreeFeature | PartFeature;

export const wordAt = (word: number): Stretch => ({ from: word, to: word + 1 });
