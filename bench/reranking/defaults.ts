// Rebuilds the default weights from the dev halves, with all three languages pooled.
import { writeFileSync } from 'node:fs';
import type { StoredReranker } from '../../server/src/methods/rerank/defaults';
import type { Column } from '../../server/src/methods/rerank/examples';
import { FEATURES } from '../../server/src/methods/rerank/features';
import { NINE_FEATURES } from '../../server/src/methods/rerank/features/paper';
import { TOTAL } from '../../server/src/methods/rerank/features/probabilities';
import { EVIDENCE, type Evidence, type Reranker, usableWith } from '../../server/src/methods/rerank/reranker';
import { fit, measureLists, namedWeights, type TrainingSet } from '../../server/src/methods/rerank/train';
import { alignedLists, LANGUAGES } from './lists';

const REWARDS = 'HeadPrj HeadPrjAncestor HeadPrjCompound HeadClassPrj TagPrj RolePrj SpanMatch Parallelism'.split(' ');
const PENALTIES = (
  'SpanConsensus SpanVotes HeadConsensus HeadVotes LabelConsensus HeadPrjReversed HeadPrjGrandparent HeadPrjSibling ' +
  'HeadPrjUnrelated HeadPrjDistance HeadPrjUnlinked LinkDistance SpanIntruders SpanSplitWord SpanExits SpanStranded ' +
  'SpanIncomplete SpanCrossing'
).split(' ');
const USED = FEATURES.filter(({ name }) => [...NINE_FEATURES, ...REWARDS, ...PENALTIES].includes(name));

/** For those of the nine that these lists give no reason to penalise. No list has a question label, for one. */
const TOKEN_WEIGHT = -0.05;
const RAREST_CONTEXT = 10;

/** A feature whose sign would contradict its title is dropped, so that every bar of an explanation reads true. */
function weightsFor(set: TrainingSet, evidence: Evidence): Record<string, number> {
  const dropped = new Set<string>();
  const uses = ({ feature }: Column): boolean => usableWith(evidence, feature) && !dropped.has(feature.name);
  for (;;) {
    const weights = [...namedWeights(set.columns, fit(set, 'listwise', uses)).features];
    const contrary = weights.filter(([name, weight]) => weight > 0 !== REWARDS.includes(name) && !dropped.has(name));
    for (const [name] of contrary) dropped.add(name);
    if (contrary.length) continue;
    const nine = USED.filter((feature) => NINE_FEATURES.includes(feature.name) && usableWith(evidence, feature));
    return Object.fromEntries([
      ...nine.map(({ name }) => [name, TOKEN_WEIGHT]),
      ...weights.filter(([name]) => !dropped.has(name)).map(([name, weight]) => [name, Number(weight.toPrecision(3))]),
    ]);
  }
}

async function defaultsFor(kind: Reranker['kind']): Promise<StoredReranker> {
  const lists = [];
  for (const language of LANGUAGES) lists.push(...(await alignedLists({ kind, language }, 'dev')));
  const set = measureLists(lists, USED);
  const weights = Object.fromEntries(EVIDENCE.map((evidence) => [evidence, weightsFor(set, evidence)]));
  const tables = Object.entries(set.tables).map(([name, table]) => {
    const contexts = [...table].filter(([, counts]) => (counts.get(TOTAL) ?? 0) >= RAREST_CONTEXT);
    return [name, Object.fromEntries(contexts.map(([context, counts]) => [context, Object.fromEntries(counts)]))];
  });
  console.log(kind, weights);
  return { weights: weights as StoredReranker['weights'], tables: Object.fromEntries(tables) };
}

export async function rebuildDefaults(): Promise<void> {
  const defaults = {
    fittedOn:
      '50-best lists of the development half of PUD (505 sentences): English phrase trees against German, French and Chinese, and their dependency trees against English.',
    command: 'npm run bench -- reranking defaults',
    inputs: USED.map(({ name }) => name),
    phrases: await defaultsFor('phrases'),
    dependencies: await defaultsFor('dependencies'),
  };
  writeFileSync('server/src/methods/rerank/default.weights.json', `${JSON.stringify(defaults)}\n`);
}
