import type { CorpusFile } from '../../engine/documents/corpus-file';
import type { CursorContext } from '../../engine/cursor';

/** How many sentences can be searched without holding up typing. */
export const QUICK_SENTENCES = 20_000;

export const filesAt = ({ parallel, target }: CursorContext): CorpusFile[] => parallel.filesLike(target.file);
