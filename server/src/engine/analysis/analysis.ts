// Learns from a corpus in the background. The caller's thread only hands the units over and takes the result.
import { type Analysis, bareUnit } from '../../checks/detection/analysis';
import type { Depth } from '../../checks/detection/weights';
import type { Corpus } from '../../corpus/corpus';
import type { Pair } from '../../corpus/pair';
import type { TagTable } from '../../corpus/tagsets';
import { type JobOptions, runJob } from '../../runtime/jobs';

interface Settings {
  depth: Depth;
  /** For each pair of languages, more text for its aligner to learn from. */
  bitexts?: (readonly Pair[])[];
  tagSets?: TagTable[];
}

export interface AnalysisOptions extends Settings, JobOptions {
  /** An analysis of this corpus as it is or was, whose aligners serve again if the words are the same. */
  earlier?: Analysis;
}

export interface AnalysisJob extends Settings {
  corpus: Corpus;
  aligners?: Analysis['aligners'];
  /** Findings as good are on show already, so one thread will do, which spares memory and a core. */
  unhurried: boolean;
}

export function analyse(corpus: Corpus, options: AnalysisOptions): Promise<Analysis> {
  const { earlier, progress, signal, ...settings } = options;
  const bare = { ...corpus, units: corpus.units.map(bareUnit) };
  const job = { ...settings, corpus: bare, aligners: earlier?.aligners, unhurried: earlier?.depth === settings.depth };
  return runJob<AnalysisJob, Analysis>('analysis', job, { progress, signal });
}
