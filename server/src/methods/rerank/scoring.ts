import { sumBy } from '../../learn/numeric';
import { measurePart } from './examples';
import type { Emit, Feature, PartFeature, Tables, TranslatedList } from './feature';
import { FEATURES } from './features';
import { NINE_FEATURES } from './features/paper';
import type { List } from './list';
import { evidenceOf, type Reranker } from './reranker';

export interface Measurement {
  feature: Feature;
  weight: number;
  /** For each parse, and for each part if the feature is over parts. */
  values: number[];
  partValues: number[];
}

export interface Scoring {
  list: List;
  tables: Tables;
  /** Of the paper's nine features, and of the others whose value differs within the list. */
  measurements: Measurement[];
  scores: number[];
}

function partValuesOf(feature: PartFeature, list: List, patterns?: Map<string, number>): number[] {
  let sum = 0;
  const emit: Emit = (value, pattern) => (sum += pattern === undefined ? value : value * (patterns?.get(pattern) ?? 0));
  return list[feature.over].map((_, part) => {
    sum = 0;
    measurePart(feature, list, part, emit);
    return sum;
  });
}

/** Parses after the first `candidates` are not the parser's. In features of its scores, they count as its best. */
export function scoreList(list: List, { weights, tables }: Reranker, candidates: number): Scoring {
  const { features, patterns } = weights[evidenceOf(list)];
  const parserBest = list.parses.findIndex(({ rank }) => rank === 0);
  const measurements: Measurement[] = [];
  for (const feature of FEATURES) {
    const weight = features.get(feature.name);
    if (!weight) continue;
    const partValues = feature.over === 'parses' ? [] : partValuesOf(feature, list, patterns.get(feature.name));
    const values = list.parses.map((parse) => {
      let sum = 0;
      if (feature.over === 'parses') feature.measure(parse, list as TranslatedList, (value) => (sum += value), tables);
      else for (const part of parse.parts[feature.over]) sum += partValues[part];
      return sum;
    });
    if (feature.fromParser) values.fill(values[parserBest], candidates);
    const varies = values.some((value) => Math.abs(value - values[0]) > 1e-9);
    if (varies || NINE_FEATURES.includes(feature.name)) measurements.push({ feature, weight, values, partValues });
  }
  const scores = list.parses.map((_, n) => sumBy(measurements, ({ weight, values }) => values[n] * weight));
  return { list, tables, measurements, scores };
}
