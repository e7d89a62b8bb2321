// Learns from a corpus in the background. The caller's thread only hands the rows over and takes the result.
import type { Row } from '../../checks/conflicts';
import { type Aligner, type Analysis, asExamined } from '../../checks/examination';
import type { Depth } from '../../checks/ranking/judge';
import type { Pair } from '../../corpus/pair';
import type { TagTable } from '../../corpus/tagsets';
import { type JobOptions, runJob } from '../../runtime/jobs';

export interface Material {
  rows: Row[];
  trust?: 'source';
  /** More pairs for the aligner to learn from. */
  bitext?: readonly Pair[];
  tagSets?: TagTable[];
}

export interface AnalysisOptions extends JobOptions {
  depth: Depth;
  /** An analysis of this corpus as it is or was, whose aligner serves again if the words are the same. */
  earlier?: Analysis;
}

export interface AnalysisJob extends Material {
  depth: Depth;
  aligner?: Aligner;
  /** Findings as good are on show already, so one thread will do, which spares memory and a core. */
  unhurried: boolean;
}

export function analyse(material: Material, { depth, earlier, ...options }: AnalysisOptions): Promise<Analysis> {
  const rows = material.rows.map(asExamined);
  const job = { ...material, rows, depth, aligner: earlier?.aligner, unhurried: earlier?.depth === depth };
  return runJob<AnalysisJob, Analysis>('analysis', job, options);
}
