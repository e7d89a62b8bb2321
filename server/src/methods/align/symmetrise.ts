// Symmetrisation of the two directions' links: intersection, union and the heuristics up to grow-diag-final-and (Och
// and Ney 2003; Koehn and others 2005).
import { byPosition, type Link } from '../../corpus/pair';

export const SYMMETRISATIONS = [
  'forward',
  'reverse',
  'intersect',
  'union',
  'grow',
  'grow-diag',
  'grow-diag-final',
  'grow-diag-final-and',
] as const;

export type Symmetrisation = (typeof SYMMETRISATIONS)[number];

const keyOf = (source: number, target: number): number => source * 2 ** 16 + target;
const BESIDE = [keyOf(-1, 0), keyOf(0, -1), keyOf(1, 0), keyOf(0, 1)];
const AROUND = [...BESIDE, keyOf(-1, -1), keyOf(-1, 1), keyOf(1, -1), keyOf(1, 1)];

export function symmetrise(forward: readonly Link[], reverse: readonly Link[], method: Symmetrisation): Link[] {
  if (method === 'forward' || method === 'reverse')
    return [...(method === 'forward' ? forward : reverse)].sort(byPosition);
  const chosen = new Map<number, Link>();
  const [sources, targets] = [new Set<number>(), new Set<number>()];
  const choose = (link: Link): void => {
    chosen.set(keyOf(link.source, link.target), link);
    sources.add(link.source);
    targets.add(link.target);
  };
  const freeEnds = (link: Link): number => Number(!sources.has(link.source)) + Number(!targets.has(link.target));
  const inReverse = new Set(reverse.map(({ source, target }) => keyOf(source, target)));
  const union = [...forward, ...reverse].sort(byPosition);
  (method === 'union' ? union : forward.filter(({ source, target }) => inReverse.has(keyOf(source, target)))).forEach(
    choose,
  );
  const steps = method === 'grow' ? BESIDE : AROUND;
  for (let before = -1; method.startsWith('grow') && chosen.size > before;) {
    before = chosen.size;
    for (const link of union) {
      if (freeEnds(link) > 0 && steps.some((step) => chosen.has(keyOf(link.source, link.target) + step))) choose(link);
    }
  }
  if (method.includes('final')) {
    for (const link of [...forward, ...reverse]) if (freeEnds(link) >= (method.endsWith('and') ? 2 : 1)) choose(link);
  }
  return [...chosen.values()].sort(byPosition);
}
