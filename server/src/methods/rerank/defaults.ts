// Word-free weights, for use before anything is trained. `npm run bench -- reranking defaults` rebuilds them.
import stored from './default.weights.json';
import { EVIDENCE, type Evidence, type Reranker } from './reranker';

type Numbers = Record<string, number>;

export interface StoredReranker {
  weights: Record<Evidence, Numbers>;
  tables: Record<string, Record<string, Numbers>>;
}

const mapOf = <T, U>(record: Record<string, T>, convert: (value: T) => U): Map<string, U> =>
  new Map(Object.entries(record).map(([key, value]) => [key, convert(value)]));

function revive(kind: Reranker['kind']): Reranker {
  const { weights, tables } = stored[kind] as StoredReranker;
  const [tree, links, alone] = EVIDENCE.map((evidence) => ({
    features: mapOf(weights[evidence], Number),
    patterns: new Map(),
  }));
  return {
    kind,
    weights: { tree, links, alone },
    tables: Object.fromEntries(mapOf(tables, (table) => mapOf(table, (row) => mapOf(row, Number)))),
  };
}

const revived: Partial<Record<Reranker['kind'], Reranker>> = {};

export const defaultReranker = (kind: Reranker['kind']): Reranker => (revived[kind] ??= revive(kind));
