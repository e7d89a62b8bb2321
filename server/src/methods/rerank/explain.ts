// Says where a feature fired. A place where two parses agree explains nothing of their order, so it is left out.
import { type Activation, explain, type Explanation } from '../../corpus/explanation';
import { ROOT, type Stretch, wordsIn } from '../../corpus/sentence';
import { coveringNode } from '../../corpus/tree';
import { type Fire, type TranslatedList, wordAt } from './feature';
import type { List, Parts } from './list';
import type { Measurement, Scoring } from './scoring';
import { projectedStretch } from './translation';

interface Firing {
  value: number;
  /** Single words, and phrases. */
  own: Stretch[];
  theirs: Stretch[];
}

function placeOf(list: List, over: keyof Parts, part: number): Omit<Firing, 'value'> {
  const { translation } = list;
  if (over === 'arcs') {
    const words = [list.arcs[part].dependent, list.arcs[part].head].filter((word) => word !== ROOT);
    const partners = words.flatMap((word) => translation?.partners[word].slice(0, 1) ?? []);
    return { own: words.map(wordAt), theirs: partners.map(({ word }) => wordAt(word)) };
  }
  const { tree, node } = list[over][part];
  const linked = translation && projectedStretch(translation.links, tree.nodes[node]);
  return {
    own: [tree.nodes[node]],
    theirs: linked ? [translation.tree.nodes[coveringNode(translation.tree, linked)] ?? linked] : [],
  };
}

function firingsOf({ list, tables }: Scoring, measurement: Measurement, parse: number, other: number): Firing[] {
  const { feature, partValues } = measurement;
  if (feature.over !== 'parses') {
    const shared = new Set(list.parses[other].parts[feature.over]);
    return list.parses[parse].parts[feature.over]
      .filter((part) => partValues[part] && !shared.has(part))
      .map((part) => ({ value: partValues[part], ...placeOf(list, feature.over, part) }));
  }
  const firings: Firing[] = [];
  const fire: Fire = (value, own, theirs) =>
    value && firings.push({ value, own: own ? [own] : [], theirs: theirs ? [theirs] : [] });
  feature.measure(list.parses[parse], list as TranslatedList, fire, tables);
  return firings;
}

const keyOf = ({ value, own }: Firing): string => `${own[0]?.from} ${own[0]?.to} ${own[1]?.from} ${value}`;

const wordsOf = (stretches: Stretch[]): number[] => [...new Set(stretches.flatMap(wordsIn))].sort((a, b) => a - b);

const phrasesIn = (stretches: Stretch[]): Stretch[] => [
  ...new Map(
    stretches.filter(({ from, to }) => to - from > 1).map(({ from, to }) => [`${from} ${to}`, { from, to }]),
  ).values(),
];

/** The strongest places are enough to see why. */
const MOST_PLACES = 4;

function activationOf(scoring: Scoring, measurement: Measurement, parse: number, other: number): Activation {
  const { feature, weight, values } = measurement;
  const { name, title, meaning } = feature;
  const activation: Activation = { name, title, meaning, value: values[parse], weight };
  if (values[parse] === values[other]) return activation;
  const [own, others] = [firingsOf(scoring, measurement, parse, other), firingsOf(scoring, measurement, other, parse)];
  const without = (firings: Firing[], rest: Firing[]): Firing[] => {
    const known = new Set(rest.map(keyOf));
    return firings.filter((firing) => !known.has(keyOf(firing)));
  };
  // A parse may gain by not firing where the other does.
  const fresh = without(own, others);
  const places = (fresh.length ? fresh : without(others, own))
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value))
    .slice(0, MOST_PLACES);
  const here = places.flatMap(({ own }) => own);
  const there = feature.needs ? places.flatMap(({ theirs }) => theirs) : [];
  const nodes = { nodes: phrasesIn(here), translationNodes: phrasesIn(there) };
  return { ...activation, words: wordsOf(here), translationWords: wordsOf(there), ...nodes };
}

export const explainParse = (scoring: Scoring, parse: number, other: number): Explanation =>
  explain(scoring.measurements.map((measurement) => activationOf(scoring, measurement, parse, other)));
