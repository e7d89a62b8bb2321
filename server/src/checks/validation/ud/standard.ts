// Which rules a file is held to. One with its own tags or relations is spared UD's rules for those columns.
import { baseRelation, hasHeads, ROOT, type Sentence, type Word } from '../../../corpus/sentence';
import { byFrequency } from '../../../corpus/values';
import { columnsOf } from '../../../formats/conllu/columns';
import { isConll } from '../../../formats/conllu';
import type { Document, FormatName } from '../../../formats/document';
import { sumBy } from '../../../learn/numeric';
import { UNIVERSAL_RELATIONS, UNIVERSAL_TAGS } from './inventory';

/** A list that is left out is not checked. */
export interface LanguageLists {
  /** Each feature's values. */
  features?: Record<string, string[]>;
  /** The features that a tag may have, as `Name=Value`. A tag that is not named may have any. */
  featuresByTag?: Record<string, string[]>;
  /** Relations with a subtype. The universal ones are always allowed. */
  relations?: string[];
  /** Lemmas. */
  auxiliaries?: string[];
  copulas?: string[];
  /** Regular expressions for the forms and lemmas that may hold a space. */
  wordsWithSpaces?: string[];
  /** Set for the lists of UD's validator, which allows no slash in a sent_id once it is told the language. */
  isOfficial?: boolean;
}

export interface ValidationOptions {
  /** Holds any CoNLL-U file to UD's rules up to this level. Without it, a file that looks like UD gets level 3. */
  level?: 1 | 2 | 3;
  lists?: LanguageLists;
}

/** Something that UD demands of every sentence. */
export type Demand = 'tree' | 'id' | 'text';

/** Plain data. While it stays equal, so do the problems of an unchanged block. */
export interface Standard {
  format: FormatName;
  level: number;
  /** Which columns follow UD. */
  tags: boolean;
  features: boolean;
  relations: boolean;
  singleRoot: boolean;
  /** A treebank without any features is not asked for particular ones. */
  hasFeatures: boolean;
  /** Reported for each sentence that lacks it. */
  demanded: Demand[];
  /** Lacked by every sentence, and so reported once for the file. */
  absent: Demand[];
  /** Labels that show that the file is not UD. */
  foreignLabels: string[];
  lists?: LanguageLists;
}

/** The start of the file decides, so that adding a sentence does not change the sample. */
const SAMPLE_SENTENCES = 300;

interface Tally {
  share: number;
  count: number;
  /** Most frequent first. */
  labels: string[];
}

function tally(words: Word[], field: 'upos' | 'feats' | 'deprel', isKnown: (value: string) => boolean): Tally {
  const unknown = byFrequency(words.map((word) => word[field])).filter(([value]) => !isKnown(value));
  const count = sumBy(unknown, ([, times]) => times);
  return { count, share: count / Math.max(1, words.length), labels: unknown.map(([value]) => value) };
}

/** Slips are few and scattered. Another scheme has several labels of its own and uses them often. */
const isForeign = ({ share, count, labels }: Tally): boolean =>
  (labels.length >= 2 && count >= 20 && share >= 0.02) ||
  (labels.length >= 3 && share >= 0.2) ||
  (labels.length >= 2 && share >= 0.4);

const HAS: Record<Demand, (sentence: Sentence) => boolean> = {
  tree: hasHeads,
  id: (sentence) => sentence.id !== undefined,
  text: (sentence) => sentence.text !== undefined,
};

export function standardOf({ format, entries }: Document, { level, lists }: ValidationOptions = {}): Standard {
  const standard: Standard = {
    format: format.name,
    level: level ?? 3,
    tags: false,
    features: false,
    relations: false,
    singleRoot: false,
    hasFeatures: false,
    demanded: [],
    absent: [],
    foreignLabels: [],
    lists,
  };
  if (!isConll(format) || entries.length === 0) return standard;
  const { at, lenient } = columnsOf(entries[0]);
  const somewhere = (has: (sentence: Sentence) => boolean): boolean =>
    entries.some(({ sentence }) => sentence && has(sentence));
  const trees: Demand[] = somewhere(hasHeads) ? ['tree'] : [];
  if (lenient) return { ...standard, demanded: trees };

  const sample = entries.slice(0, level ? 0 : SAMPLE_SENTENCES).map(({ sentence }) => sentence?.words ?? []);
  const words = sample.flat();
  const tallies = [
    tally(words, 'upos', (tag) => UNIVERSAL_TAGS.has(tag.toUpperCase())),
    tally(words, 'deprel', (relation) => UNIVERSAL_RELATIONS.has(baseRelation(relation).toLowerCase())),
    tally(words, 'feats', (feats) => feats.includes('=')),
  ];
  const isUd = !tallies.some(isForeign);
  const [tags, relations] = tallies.map(({ share }) => isUd || share < 0.005);
  const features = isUd || tally(words, 'feats', (feats) => /^[A-Z][^=]*=[A-Z\d]/.test(feats)).share < 0.005;
  const forests = sample.filter((tree) => tree.filter(({ head }) => head === ROOT).length > 1).length;
  // CoNLL-U Plus may name a sentence by its id in the treebank that it adds to.
  const citesIds = format.name === 'conllu-plus' && !level && /^# ?source_sent_id ?=/m.test(entries[0].source);
  const demands = (['tree', 'id', 'text'] as const).filter(
    (demand) => !(demand === 'tree' && at.head < 0) && !(demand === 'id' && citesIds),
  );
  const absent = level || !isUd ? [] : demands.filter((demand) => !somewhere(HAS[demand]));
  return {
    ...standard,
    tags: at.upos >= 0 && tags && (isUd || words.some((word) => word.upos)),
    relations: at.deprel >= 0 && relations && (isUd || words.some((word) => word.deprel)),
    features,
    singleRoot: isUd || forests < 0.05 * sample.length,
    hasFeatures: somewhere((sentence) => sentence.words.some((word) => word.feats !== undefined)),
    demanded: isUd ? demands.filter((demand) => !absent.includes(demand)) : trees,
    absent,
    foreignLabels: tallies.filter(isForeign).flatMap(({ labels }) => labels.slice(0, 3)),
  };
}
