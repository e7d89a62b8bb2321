import path from 'node:path';
import { LoadedCorpus } from './loaded-corpus';
import { configurationFor, plansFor } from './plans';
import type { Corpus, ReadOptions } from './types';

/**
 * Reads one file, or a target after its translations. A folder stands for the treebanks in it, and no file at all for
 * those that twintree.json lists. Faults in the text are not refused: `check` reports them.
 */
export async function read(files: string | readonly string[] = [], options: ReadOptions = {}): Promise<Corpus> {
  const names = [files].flat();
  const configuration = await configurationFor(names, options);
  const given = [...names, options.links, options.nbest].flatMap((name) => name || []);
  const spellings = new Map(given.map((name) => [path.resolve(name), name]));
  return new LoadedCorpus(plansFor(names, options, configuration), configuration, spellings);
}
