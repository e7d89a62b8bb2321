// What the first pages of a file tell about it.
import path from 'node:path';
import type { Sentence } from '../../corpus/sentence';
import { formatOrUnread } from '../../formats';
import { HEAD_LENGTH, textBetween } from '../../formats/blocks';
import type { Block, Document, FormatName } from '../../formats/document';
import { decode, detectEncoding } from '../../formats/encoding';
import { isRaw } from '../../formats/tokenize';
import { treebanksOf } from '../../formats/xml/treealigner';
import { lookParallel } from '../../methods/align/sentence-pairing';
import { declaredFormat } from '../../runtime/configuration';
import { readHead, stampOf } from '../../runtime/folders';
import type { CorpusFile } from '../documents/corpus-file';

export type Kind = 'treebank' | 'text' | 'bitext' | 'links' | 'node-links' | 'nbest';

const KINDS: Partial<Record<FormatName, Kind>> = {
  text: 'text',
  raw: 'text',
  bitext: 'bitext',
  tmx: 'bitext',
  giza: 'bitext',
  pharaoh: 'links',
  naacl: 'links',
  treealigner: 'node-links',
  nbest: 'nbest',
};

const ID = /^# ?(?:sent_id|parallel_id) ?= ?(\S+)/gm;
const MOST_HEADS = 8;
const FOR_IDS = 2 ** 13;
/** Files that are named alike but begin differently are compared in full, up to this size. */
const FOR_ALL = 2 ** 22;

const sentencesOf = (entries: Block[]): Sentence[] => entries.flatMap((block) => block.sentence ?? []);

export class Samples {
  private readonly known = new Map<string, { state: string; value: unknown }>();
  private recent: string[] = [];

  constructor(private readonly openFile: (file: string) => CorpusFile | undefined) {}

  /** An answer about some files is kept until one of them changes. */
  private remember<T>(question: string, files: string[], answer: () => T): T {
    const key = [question, ...files].join('\0');
    const state = files.map((file) => `${this.openFile(file)?.version} ${stampOf(file)}`).join();
    if (this.known.get(key)?.state !== state) {
      this.known.set(key, { state, value: answer() });
    }
    return this.known.get(key)?.value as T;
  }

  private textOf(file: string, length: number): string | undefined {
    const open = this.openFile(file);
    if (open) return textBetween(open.blocks, 0, length);
    try {
      const bytes = readHead(file, length);
      // The cut may fall inside a character.
      return decode(bytes, file, detectEncoding(bytes, file, undefined, true).encoding).text;
    } catch {
      return undefined;
    }
  }

  private read(file: string, length: number): Document | undefined {
    const text = this.textOf(file, length);
    if (text === undefined) return undefined;
    const format = formatOrUnread(file, text, { format: declaredFormat(file) });
    return format.unread ? undefined : format.read(text);
  }

  private head(file: string): Document | undefined {
    // A head that has been read is large, so only the last few are kept.
    this.recent = [file, ...this.recent.filter((other) => other !== file)];
    for (const old of this.recent.splice(MOST_HEADS)) this.known.delete(`head\0${old}`);
    return this.remember('head', [file], () => this.read(file, HEAD_LENGTH));
  }

  kindOf(file: string): Kind | undefined {
    const head = this.head(file);
    return head && (KINDS[head.format.name] ?? 'treebank');
  }

  isRaw(file: string): boolean {
    const format = this.head(file)?.format.name;
    return (format === 'text' || format === 'bitext') && isRaw(this.textOf(file, HEAD_LENGTH) ?? '');
  }

  private idsOf(file: string): Set<string> {
    const ids = (): string[] => Array.from(this.textOf(file, FOR_IDS)?.matchAll(ID) ?? [], (match) => match[1]);
    return this.remember('ids', [file], () => new Set(ids()));
  }

  shareIds(file: string, other: string): boolean {
    const own = this.idsOf(file);
    return own.size > 0 && [...this.idsOf(other)].some((id) => own.has(id));
  }

  beginParallel(file: string, other: string): boolean {
    return this.remember('begin', [file, other], () => {
      const [a, b] = [file, other].map((name) => sentencesOf(this.head(name)?.entries ?? []));
      const shared = Math.min(a.length, b.length);
      return lookParallel(a.slice(0, shared), b.slice(0, shared));
    });
  }

  areParallel(file: string, other: string): boolean {
    return this.remember('parallel', [file, other], () => this.compareWhole(file, other));
  }

  private compareWhole(file: string, other: string): boolean {
    const [a, b] = [file, other].map((name) => sentencesOf(this.read(name, FOR_ALL)?.entries ?? []));
    const byId = a[0]?.id !== undefined && b[0]?.id !== undefined;
    // Lengths would find a place for each sentence of a short file somewhere in a long one.
    const isClose = Math.abs(a.length - b.length) <= Math.max(2, a.length / 10);
    const ids = new Set(byId ? a.map(({ id }) => id) : []);
    return (isClose || b.some(({ id }) => ids.has(id))) && lookParallel(a, b);
  }

  /** Whether the first links name words of the first pairs, in one direction or the other. */
  linksFit(links: string, source: string, target: string): boolean {
    const [lines, sources, targets] = [links, source, target].map((file) => this.head(file)?.entries ?? []);
    const count = Math.min(lines.length, sources.length, targets.length);
    const size = (block: Block): number => block.sentence?.words.length ?? 0;
    const misfits = (from: Block[], to: Block[]): number =>
      lines
        .slice(0, count)
        .filter((line, n) => line.links?.some((link) => link.source >= size(from[n]) || link.target >= size(to[n])))
        .length;
    return Math.min(misfits(sources, targets), misfits(targets, sources)) <= count / 10;
  }

  /** The treebanks that a TreeAligner file names, if they are there. */
  treebanksNamedBy(file: string): string[] {
    if (!/<treealign\b/.test(this.textOf(file, FOR_IDS) ?? '')) return [];
    const head = this.head(file);
    const named = head ? treebanksOf(head) : [];
    return named.map(({ filename }) => path.resolve(path.dirname(file), filename)).filter(stampOf);
  }
}
