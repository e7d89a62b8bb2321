import type { CursorContext } from '../cursor';
import type { CorpusFile } from '../documents/corpus-file';

/** How many sentences can be searched without holding up typing. */
export const QUICK_SENTENCES = 20_000;

export const filesAt = ({ parallel, target }: CursorContext): CorpusFile[] => parallel.filesLike(target.file);
