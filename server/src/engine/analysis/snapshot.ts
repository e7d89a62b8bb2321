// Runs the corpus-wide analysis of a parallel corpus, or takes it from the cache.
import type { Analysis } from '../../checks/detection/analysis';
import type { Depth } from '../../checks/detection/weights';
import type { Corpus } from '../../corpus/corpus';
import { sumBy } from '../../learn/numeric';
import { readBitexts } from '../../models/pairing';
import { cacheKey, readCache, writeCache } from '../../runtime/cache';
import { stampOf } from '../../runtime/folders';
import type { JobOptions } from '../../runtime/jobs';
import { BYTES, requireRoom } from '../../runtime/memory';
import { sizeOf } from '../documents/excerpt';
import { plainCorpus } from '../parallel/plain';
import type { Parallel } from '../parallel/types';
import { pairUnitsOf } from '../parallel/units';
import { analyse } from './analysis';

/** Everything that the analysis depends on. */
function* inputsOf({ plan, units, files }: Parallel, corpus: Corpus): Generator<unknown> {
  const extra = (plan.bitext ?? []).flatMap(({ source, target }) => [source, stampOf(source), target, stampOf(target)]);
  yield [corpus.languages, plan.tokenize, extra, files[0].configuration.tagSets];
  for (const [n, unit] of units.entries()) {
    const entries = [unit.target, ...pairUnitsOf(unit).map((each) => each?.source)];
    yield entries.map((entry) => entry?.block.source ?? '').join('\0');
    yield corpus.units[n].links;
  }
}

/** The corpus as it stands at one moment, so that edits made meanwhile do not mix in. */
export class Snapshot {
  private readonly corpus: Corpus;
  private readonly key: string;

  constructor(private readonly parallel: Parallel) {
    parallel.settle();
    const words = sumBy(parallel.files, (file) => sizeOf(file).words);
    requireRoom(words * BYTES.analysedWord, parallel.title, 'analysing this corpus');
    this.corpus = plainCorpus(parallel);
    this.key = cacheKey('analysis', inputsOf(parallel, this.corpus));
  }

  stored(depth: Depth): Promise<Analysis | undefined> {
    return readCache<Analysis>(`${this.key}-${depth}`);
  }

  async run(depth: Depth, options: JobOptions): Promise<Analysis> {
    const stored = await this.stored(depth);
    if (stored) return stored;
    const { plan, files, analysis: earlier } = this.parallel;
    const bitext = await readBitexts(plan.bitext?.map(({ source, target }) => [source, target]));
    const { tagSets } = files[0].configuration;
    const analysis = await analyse(this.corpus, { ...options, depth, bitexts: [bitext], tagSets, earlier });
    await writeCache(`${this.key}-${depth}`, analysis);
    return analysis;
  }
}
