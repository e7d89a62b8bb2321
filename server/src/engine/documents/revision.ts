// What an edit changed.
import type { Block, Edit } from '../../formats/document';

/** The blocks that an edit took away, and those that it put in their place. */
export interface Revision {
  removed: Block[];
  added: Block[];
}

/** The least edit that turns one text into another. */
export function difference(old: string, text: string): Edit {
  const most = Math.min(old.length, text.length);
  let start = 0;
  while (start < most && old.charCodeAt(start) === text.charCodeAt(start)) start++;
  let tail = 0;
  while (tail < most - start && old.charCodeAt(old.length - 1 - tail) === text.charCodeAt(text.length - 1 - tail))
    tail++;
  return { start, end: old.length - tail, text: text.slice(start, text.length - tail) };
}

/** Follows a document's blocks from edit to edit. It keeps a copy of their list, since an update changes that in place. */
export class BlockTracker {
  private known: Block[];

  constructor(blocks: readonly Block[]) {
    this.known = blocks.slice();
  }

  /** `first` and `last` are the old blocks that the edit touched. Only their neighbourhood is compared. */
  follow(blocks: readonly Block[], first = 0, last = this.known.length): Revision {
    const { known } = this;
    const growth = blocks.length - known.length;
    // A reader cuts the text anew from two blocks before the edit, or from the start if the edit changed its layout.
    let from = Math.max(0, first - 2);
    while (from > 0 && known[from - 1] !== blocks[from - 1]) from--;
    let to = Math.min(known.length, Math.max(last + 1, from - growth));
    while (to < known.length && known[to] !== blocks[to + growth]) to++;
    while (from < to && from < to + growth && known[from] === blocks[from]) from++;
    while (from < to && from < to + growth && known[to - 1] === blocks[to + growth - 1]) to--;
    const revision = { removed: known.slice(from, to), added: blocks.slice(from, to + growth) };
    if (revision.added.length > 1000) this.known = blocks.slice();
    else known.splice(from, to - from, ...revision.added);
    return revision;
  }
}
