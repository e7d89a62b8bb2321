// Rebuilds server/src/methods/align/link-weights.json, the word-free weights that turn posteriors into link probabilities.
import { writeFileSync } from 'node:fs';
import { encode } from '../server/src/methods/align/aligner';
import { listAt } from '../server/src/methods/align/buffers';
import { infer } from '../server/src/methods/align/decoding';
import { sharedInference } from '../server/src/methods/align/inference';
import { workAlone } from '../server/src/methods/align/jobs';
import { LinkFeatures, mirrored } from '../server/src/methods/align/link-features';
import { train } from '../server/src/methods/align/training';
import type { Link, Pair } from '../server/src/corpus/pair';
import { classify, type Example, type Network, trainNetwork } from '../server/src/learn/network';
import { developmentSets, type GoldSet, readWmt, verdictOn } from './alignment-data';

const UNITS = 16;
const STEPS = 10_000;

interface Pool {
  share: number;
  examples: Example[];
}

/** The possible links of each of the first `count` pairs, after training on all. */
function candidatesOf(pairs: Pair[], count: number): (Link & { features: Float32Array })[][] {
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
const WEIGHTS = { sure: 1, wrong: 1, possible: 0.15, unjudged: 0 };

function goldPool({ pairs, gold, partial }: GoldSet): Pool {
  const examples = candidatesOf(pairs, gold.length).flatMap((candidates, n) =>
    candidates.flatMap(({ features, ...link }) => {
      const verdict = verdictOn(link, gold[n], partial);
      return verdict === 'unjudged' ? [] : [{ features, label: Number(verdict !== 'wrong'), weight: WEIGHTS[verdict] }];
    }),
  );
  return { share: examples.length ** 0.75, examples };
}

/** The gold sets are all of related languages. Here a model of a whole bitext teaches a model of a small part of it. */
function taughtExamples(bitext: Pair[], teacher: Network): Example[] {
  const isChosen = (_: Pair, n: number): boolean => n % 60 < 3;
  const part = bitext.filter(isChosen);
  const lessons = candidatesOf([...part, ...bitext.filter((pair, n) => !isChosen(pair, n))], part.length);
  return candidatesOf(part, part.length).flatMap((candidates, n) =>
    candidates.map(({ source, target, features }) => {
      const lesson = lessons[n].find((link) => link.source === source && link.target === target);
      return { features, label: lesson ? classify(teacher, lesson.features) : 0, weight: 1 };
    }),
  );
}

const totalShare = (pools: Pool[]): number => pools.reduce((sum, { share }) => sum + share, 0);

function fit(pools: Pool[]): Network {
  const total = totalShare(pools);
  return trainNetwork(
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

async function main(): Promise<void> {
  const gold = (await developmentSets()).map(goldPool);
  const taught = { share: 0.6 * totalShare(gold), examples: taughtExamples(await readWmt('zh'), fit(gold)) };
  const weights = Array.from(fit([...gold, taught]), (weight) => Number(weight.toFixed(3)));
  writeFileSync('server/src/methods/align/link-weights.json', `${JSON.stringify(weights)}\n`);
  console.log(`Wrote ${weights.length} weights. Run "npm run format" and "npm run build".`);
}

void main();
