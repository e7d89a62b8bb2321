// LSP ends a line at a CR that no LF follows. Readers, grep and the command line do not.
import type { Block } from '../../formats/document';
import type { Revision } from './revision';

export const LONE_RETURN = /\r(?!\n)/g;

let areCounted = false;

/** From now on, positions in the files that are read count lines as LSP does. */
export function countLoneReturns(): void {
  areCounted = true;
}

/** Where a file has them, kept up to date edit by edit. */
export class LoneReturns {
  private readonly holders = new Set<Block>();
  /** In order. */
  offsets: number[] = [];

  constructor(blocks: Block[]) {
    this.follow({ removed: [], added: blocks });
  }

  follow({ removed, added }: Revision): void {
    if (!areCounted) return;
    for (const block of removed) this.holders.delete(block);
    for (const block of added) if (block.source.search(LONE_RETURN) >= 0) this.holders.add(block);
    this.offsets = [...this.holders]
      .sort((a, b) => a.start - b.start)
      .flatMap(({ start, source }) => Array.from(source.matchAll(LONE_RETURN), ({ index }) => start + index));
  }
}
