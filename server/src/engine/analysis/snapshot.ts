// Runs the corpus-wide analysis of a parallel corpus, or takes it from the cache.
import type { Analysis } from '../../checks/examination';
import type { Depth } from '../../checks/ranking/judge';
import type { Pair } from '../../corpus/pair';
import { analyse } from './analysis';
import { cacheKey, readCache, writeCache } from '../../runtime/cache';
import { readBitext } from '../../runtime/files';
import { stampOf } from '../../runtime/folders';
import type { Parallel } from '../parallel/parallel';
import type { JobOptions } from '../../runtime/jobs';
import { plainUnit } from '../findings/unit-checks';

/** Everything that the analysis depends on. */
function* inputsOf({ plan, units, files }: Parallel): Generator<unknown> {
  const extra = (plan.bitext ?? []).flatMap(({ source, target }) => [source, stampOf(source), target, stampOf(target)]);
  yield [plan.trust, plan.tokenize, extra, files[0].configuration.tagSets];
  for (const row of units) {
    yield `${row.source?.block.source ?? ''}\0${row.target?.block.source ?? ''}`;
    if (row.given) yield plainUnit(row).links;
  }
}

/** The corpus as it stands at one moment, so that edits made meanwhile do not mix in. */
export class Snapshot {
  private readonly rows;
  private readonly key: string;

  constructor(private readonly parallel: Parallel) {
    parallel.settle();
    this.rows = parallel.units.map(plainUnit);
    this.key = cacheKey('analysis', inputsOf(parallel));
  }

  stored(depth: Depth): Promise<Analysis | undefined> {
    return readCache<Analysis>(`${this.key}-${depth}`);
  }

  async run(depth: Depth, options: JobOptions): Promise<Analysis> {
    const stored = await this.stored(depth);
    if (stored) return stored;
    const { trust, bitext: files = [] } = this.parallel.plan;
    let bitext: Pair[] = [];
    for (const { source, target } of files) bitext = bitext.concat(await readBitext(source, target, { raw: 'detect' }));
    const { tagSets } = this.parallel.files[0].configuration;
    const analysis = await analyse(
      { rows: this.rows, trust, bitext, tagSets },
      { ...options, depth, earlier: this.parallel.analysis },
    );
    await writeCache(`${this.key}-${depth}`, analysis);
    return analysis;
  }
}
