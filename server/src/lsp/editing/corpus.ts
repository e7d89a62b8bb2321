import type { CorpusFile } from '../../workspace/documents/corpus-file';
import type { Spot } from '../spot';

/** How many sentences can be searched without holding up typing. */
export const QUICK_SENTENCES = 20_000;

export const filesAt = ({ parallel, target }: Spot): CorpusFile[] => parallel.filesLike(target.file);
