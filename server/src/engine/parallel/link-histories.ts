// The histories of the link files in use. They are kept in the cache, to notice what changes while the editor is closed.
import type { Link, Pair } from '../../corpus/pair';
import { sentenceOf } from '../../corpus/sentence';
import { wordsKey } from '../../edit/word-origins';
import { parseLink, writeLinks } from '../../formats/links/pharaoh';
import { getOrAdd } from '../../learn/collections';
import { cacheKey, readCache, writeCache } from '../../runtime/cache';
import type { CorpusFile } from '../documents/corpus-file';
import { LinkHistory } from './link-history';
import type { Memory } from './stale-line';
import type { LoadedSection } from './types';

/** Links, and the source's and the target's words. */
type StoredState = string[];

interface Stored {
  lines: { last: StoredState; others: StoredState[]; isStale?: boolean }[];
  unlinked: number;
}

interface Kept {
  history: LinkHistory;
  files: CorpusFile[];
  key?: string;
  /** The state of the files on disk when it was last stored. */
  stamps?: string;
}

/** A longer history would hold up typing each time that a file is saved. */
const MOST_STORED = 50_000;

const storedState = (links: readonly Link[], pair?: Pair): StoredState => [
  writeLinks(links),
  ...(pair ? [wordsKey(pair.source), wordsKey(pair.target)] : []),
];

function pairIn([, ...sides]: StoredState): Pair {
  const [source, target] = sides.map((words) => sentenceOf(words ? words.split('\t') : []));
  return { source, target };
}

const linksIn = ([links]: StoredState): Link[] => links.split(' ').flatMap((link) => parseLink(link) ?? []);

const storedLine = ({ links, pair, others, isStale }: Memory): Stored['lines'][number] => ({
  last: storedState(links, pair),
  others: others.map((state) => storedState(state.links, state)),
  isStale,
});

const memoryOf = ({ last, others, isStale }: Stored['lines'][number]): Memory => ({
  links: linksIn(last),
  pair: last.length > 1 ? pairIn(last) : undefined,
  others: others.map((state) => ({ ...pairIn(state), links: linksIn(state) })),
  isStale,
});

export class LinkHistories {
  private readonly kept = new Map<string, Kept>();

  /** Without `recalled`, which is told when a history has come from the cache, none is stored. */
  constructor(private readonly recalled?: (history: LinkHistory) => void) {}

  readonly of = ({ source, target, links }: LoadedSection): LinkHistory => {
    const name = JSON.stringify([source, target, links].map((files) => files.map(({ path }) => path)));
    return getOrAdd(this.kept, name, () => {
      const kept = { history: new LinkHistory(), files: [...source, ...target, ...links] };
      if (this.recalled) void this.recall(kept, cacheKey('links', [name]));
      return kept;
    }).history;
  };

  private async recall(kept: Kept, key: string): Promise<void> {
    const stored = await readCache<Stored>(key);
    kept.key = key;
    if (stored) Object.assign(kept.history, { memories: stored.lines.map(memoryOf), unlinked: stored.unlinked });
    this.recalled?.(kept.history);
  }

  /** Stores a history if its files have changed on disk since the last time, or `anyway`. */
  store(history: LinkHistory, anyway: boolean): void {
    const kept = [...this.kept.values()].find((each) => each.history === history);
    const { memories, unlinked } = history;
    const stamps = kept?.files.map(({ stamp }) => stamp).join();
    if (!kept?.key || (kept.stamps === stamps && !anyway) || !memories || memories.length > MOST_STORED) return;
    kept.stamps = stamps;
    void writeCache(kept.key, { lines: memories.map(storedLine), unlinked } satisfies Stored);
  }

  keepOnly(histories: (LinkHistory | undefined)[]): void {
    for (const [name, { history }] of this.kept) if (!histories.includes(history)) this.kept.delete(name);
  }
}
