import { entityConflicts } from '../../checks/entity-conflict';
import { EntityUsage } from '../../checks/entity-usage';
import type { Finding } from '../../checks/finding';
import { otherSide, type Side } from '../../corpus/pair';
import type { Parallel } from '../parallel/parallel';
import type { Row } from '../parallel/units';
import type { PairView } from '../parallel/views';

const usages = new WeakMap<Row[], { basis: unknown } & Record<Side, EntityUsage<Row>>>();

function usageIn({ rows, analysis }: Parallel): Record<Side, EntityUsage<Row>> {
  let known = usages.get(rows);
  if (!known || known.basis !== analysis) {
    const on = (side: Side): EntityUsage<Row> => new EntityUsage(rows, (row) => row[side]?.sentence);
    usages.set(rows, (known = { basis: analysis, source: on('source'), target: on('target') }));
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
