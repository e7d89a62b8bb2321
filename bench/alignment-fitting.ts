// Fits the network that turns the aligner's posteriors into link probabilities.
import { encode } from '../server/src/methods/align/aligner';
import { listAt } from '../server/src/methods/align/buffers';
import { infer } from '../server/src/methods/align/decoding';
import { sharedInference } from '../server/src/methods/align/inference';
import { workAlone } from '../server/src/methods/align/jobs';
import { LINK_INPUTS, LinkFeatures, mirrored } from '../server/src/methods/align/link-features';
import { train } from '../server/src/methods/align/training';
import type { Link, Pair } from '../server/src/corpus/pair';
import { type Classifier, classifierOf, type Example, trainClassifier } from '../server/src/learn/classifier';
import { type GoldSet, readWmt, statusOf } from './alignment-data';

const UNITS = 16;
const STEPS = 10_000;

interface Pool {
  share: number;
  examples: Example[];
}

/** The possible links of each of the first `count` pairs, after training on all. */
export function candidatesOf(pairs: Pair[], count: number): (Link & { features: Float32Array })[][] {
  const encoded = encode(pairs, {});
  const { parameters, links } = workAlone(train(encoded));
  const features = new LinkFeatures(sharedInference());
  return pairs.slice(0, count).map((_, pair) => {
    infer(parameters, encoded.bitext, pair, listAt(links, pair));
    const found: (Link & { features: Float32Array })[] = [];
    features.forEach((source, target) => found.push({ source, target, features: features.values.slice() }));
    return found;
  });
}

/** A possible link costs nothing in the error rate, whether it is made or not. */
const WEIGHTS = { sure: 1, wrong: 1, possible: 0.15, unscored: 0 };

function goldPool({ pairs, gold, partial }: GoldSet): Pool {
  const examples = candidatesOf(pairs, gold.length).flatMap((candidates, n) =>
    candidates.flatMap(({ features, ...link }) => {
      const status = statusOf(link, gold[n], partial);
      return status === 'unscored' ? [] : [{ features, label: Number(status !== 'wrong'), weight: WEIGHTS[status] }];
    }),
  );
  return { share: examples.length ** 0.75, examples };
}

/** The gold sets are all of related languages. This distils a model of a whole bitext into one of a small part of it. */
function distilledExamples(bitext: Pair[], teacher: Classifier): Example[] {
  const isChosen = (_: Pair, n: number): boolean => n % 60 < 3;
  const part = bitext.filter(isChosen);
  const ofWhole = candidatesOf([...part, ...bitext.filter((pair, n) => !isChosen(pair, n))], part.length);
  return candidatesOf(part, part.length).flatMap((candidates, n) =>
    candidates.map(({ source, target, features }) => {
      const same = ofWhole[n].find((link) => link.source === source && link.target === target);
      return { features, label: same ? teacher(same.features) : 0, weight: 1 };
    }),
  );
}

const totalShare = (pools: Pool[]): number => pools.reduce((sum, { share }) => sum + share, 0);

function fit(pools: Pool[]): Float64Array {
  const total = totalShare(pools);
  return trainClassifier(
    (random) => {
      let left = random() * total;
      const { examples } = pools.find(({ share }) => (left -= share) < 0) ?? pools[0];
      const example = examples[Math.floor(random() * examples.length)];
      return random() < 0.5 ? example : { ...example, features: mirrored(example.features) };
    },
    UNITS,
    STEPS,
  );
}

export async function fitLinkWeights(sets: GoldSet[]): Promise<Float64Array> {
  const gold = sets.map(goldPool);
  const teacher = classifierOf(fit(gold), LINK_INPUTS.length);
  const distilled = { share: 0.6 * totalShare(gold), examples: distilledExamples(await readWmt('zh'), teacher) };
  return fit([...gold, distilled]).map((weight) => Number(weight.toFixed(3)));
}
