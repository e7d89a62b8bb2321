// Lazy k-best search in a hypergraph (Huang and Chiang 2005): a node works out its next best derivation only on demand.

export interface Derivation<Part> {
  score: number;
  /** What its top edge adds to the derivations below. */
  parts: Part[];
  left?: Derivation<Part>;
  right?: Derivation<Part>;
}

/** A node, which gives the derivation of each rank from 0, until there are no more. */
export type Ranked<Part> = (rank: number) => Derivation<Part> | undefined;

export interface Edge<Part> {
  /** Of the best derivation through the edge. */
  score: number;
  parts: Part[];
  /** They are looked up late, because most are never needed. */
  tails(): [Ranked<Part>, Ranked<Part>];
}

export const NOTHING: Ranked<never> = (rank) => (rank ? undefined : { score: 0, parts: [] });

const lossAfter = (rank: number, node: Ranked<unknown>): number =>
  (node(rank)?.score ?? 0) - (node(rank + 1)?.score ?? -Infinity);

/** The node that these edges lead to. */
export function nodeOver<Part>(edges: Edge<Part>[]): Ranked<Part> {
  const found: Derivation<Part>[] = [];
  const frontier = edges.map((edge) => ({ score: edge.score, edge, left: 0, right: 0 }));
  let last: (typeof frontier)[number] | undefined;
  const offerNext = ({ score, edge, left, right }: (typeof frontier)[number]): void => {
    const [first, second] = edge.tails();
    // The left rank moves only while the right one is 0, so that no pair is offered twice.
    const [leftLoss, rightLoss] = [right === 0 ? lossAfter(left, first) : Infinity, lossAfter(right, second)];
    if (leftLoss < Infinity) frontier.push({ score: score - leftLoss, edge, left: left + 1, right });
    if (rightLoss < Infinity) frontier.push({ score: score - rightLoss, edge, left, right: right + 1 });
  };
  return (rank) => {
    while (found.length <= rank) {
      if (last) offerNext(last);
      const best = frontier.reduce((most, { score }, n) => (score > frontier[most].score ? n : most), 0);
      [last] = frontier.splice(best, 1);
      if (!last) break;
      const [first, second] = last.edge.tails();
      found.push({ score: last.score, parts: last.edge.parts, left: first(last.left), right: second(last.right) });
    }
    return found[rank];
  };
}

function collect<Part>(derivation: Derivation<Part> | undefined, parts: Part[]): Part[] {
  if (!derivation) return parts;
  for (const part of derivation.parts) parts.push(part);
  return collect(derivation.right, collect(derivation.left, parts));
}

/** Up to `count` derivations, best first, each with all its parts. */
export function kBest<Part>(goal: Ranked<Part>, count: number): { score: number; parts: Part[] }[] {
  const best = [];
  for (let top; best.length < count && (top = goal(best.length));)
    best.push({ score: top.score, parts: collect(top, []) });
  return best;
}
