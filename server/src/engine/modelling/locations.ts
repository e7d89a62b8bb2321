// Where the registry looks for the models of a corpus's languages.
import path from 'node:path';
import type { Side } from '../../corpus/pair';
import type { ModelLocations } from '../../models/registry';
import type { CorpusFile } from '../documents/corpus-file';
import type { PairView } from '../parallel/types';
import { stemOf } from '../setup/file-names';

export const stemPath = (file: string): string => path.join(path.dirname(file), stemOf(file));

/** Only what twintree.json names, which is for the target language. Findings depend on no other file. */
export const configuredOnly = ({ parallel, side }: Pick<PairView, 'parallel' | 'side'>): ModelLocations => ({
  configured: side === 'target' ? parallel.plan.models : undefined,
  stems: [],
});

/** What twintree.json names, then beside the file at hand, then beside the first file of its language. */
export function locationsOf(parallel: PairView['parallel'], side: Side, file?: CorpusFile): ModelLocations {
  const [section] = parallel.sections;
  // A file that holds both languages has the target's models under its own name.
  const mark = section[side].length ? '' : '.source';
  const files = [...(file ? [file] : []), section[side][0] ?? section.target[0]];
  return { ...configuredOnly({ parallel, side }), stems: files.map((each) => stemPath(each.path) + mark) };
}

export const locationsAt = ({ parallel, side, target }: PairView): ModelLocations =>
  locationsOf(parallel, side, target.file);
