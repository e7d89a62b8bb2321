import { entityConflicts } from '../../checks/entity-conflict';
import { EntityUsage } from '../../checks/entity-usage';
import type { Finding } from '../../checks/finding';
import { otherSide, type Side } from '../../corpus/pair';
import type { Parallel } from '../parallel/parallel';
import type { Unit } from '../parallel/units';
import type { PairView } from '../parallel/views';

const usages = new WeakMap<Unit[], { basis: unknown } & Record<Side, EntityUsage<Unit>>>();

function usageIn({ units, analysis }: Parallel): Record<Side, EntityUsage<Unit>> {
  let known = usages.get(units);
  if (!known || known.basis !== analysis) {
    const on = (side: Side): EntityUsage<Unit> => new EntityUsage(units, (unit) => unit[side]?.sentence);
    usages.set(units, (known = { basis: analysis, source: on('source'), target: on('target') }));
  }
  return known;
}

export function checkEntities({ parallel, side, source, target, alignment }: PairView): Finding[] {
  if (!source?.sentence.chunks?.length || !alignment) return [];
  const usage = usageIn(parallel);
  const [own, theirs] = [usage[side], usage[otherSide(side)]];
  return entityConflicts({
    sentence: target.sentence,
    translation: source.sentence,
    links: alignment.posteriors,
    types: new Set([...own.types].filter((type) => theirs.types.has(type))),
    usage: (of, forms) => (of === 'target' ? own.count(forms, target.sentence) : theirs.count(forms, source.sentence)),
    deference: parallel.plan.trust === 'source' ? 1 : side === 'target' ? 0.25 : -0.25,
  });
}
