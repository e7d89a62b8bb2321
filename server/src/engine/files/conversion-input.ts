// What a conversion reads: a file's entries in batches, with the translations and links that other files hold.
import path from 'node:path';
import { inRange } from '../../checks/validation/links/link-problems';
import { flipLink } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import { formatCount } from '../../corpus/wording';
import type { Losses } from '../../formats/convert/losses';
import { unreadParts } from '../../formats/convert/unread';
import type { Content, Document, FormatName } from '../../formats/document';
import { isRaw } from '../../formats/tokenize';
import { treebanksOf } from '../../formats/xml/treealigner';
import { sentenceGroups } from '../../formats/xml/treealigner-groups';
import { refuseOtherOrder } from '../../models/pairing';
import { linksIn, located, type ReadOptions, readSoundDocument, sentencesIn } from '../../runtime/files';
import { checkOutputs } from '../../runtime/outputs';
import { soundParts } from '../../runtime/streamed-files';

export interface InputOptions extends Pick<ReadOptions, 'encoding' | 'tokenize' | 'languages'> {
  from?: FormatName;
  /** Where the text will be written. */
  output?: string;
  target?: string;
  links?: string;
  swap?: boolean;
  warn(message: string): void;
}

/** The pairs of a TreeAligner file, which come from the treebanks that it names. */
async function alignedPairs(
  file: string,
  alignment: Document,
  losses: Losses,
  { warn, output }: InputOptions,
): Promise<Content[]> {
  const names = treebanksOf(alignment).map(({ filename }) => filename);
  if (names.length !== 2 || names.includes('')) throw new Refusal(`${file}: its head must name two treebank files.`);
  const treebanks = names.map((name) => path.resolve(path.dirname(file), name));
  checkOutputs([output], treebanks);
  const [source, target] = await Promise.all(treebanks.map((name) => readSoundDocument(name)));
  const { groups, problems } = sentenceGroups(source, target, alignment);
  const fault = problems.find((problem) => problem.severity === 'error');
  if (fault) throw new Refusal(located(file, alignment, fault));
  const pairs = groups.filter((group) => group.source && group.target);
  const phraseLinks = groups.reduce((sum, group) => sum + group.phraseLinks.length, 0);
  losses.add([
    ['phrase links', phraseLinks],
    ['sentences without links', groups.length - pairs.length],
  ]);
  if (pairs.some((group) => group.source?.entries.length !== 1 || group.target?.entries.length !== 1)) {
    warn('Sentences that do not pair one to one are joined.');
  }
  return pairs.map(({ source, target, links }) => ({
    sentence: source?.sentence,
    translation: target?.sentence,
    links,
  }));
}

/** A file that pairs with the converted one by position. */
class Companion<Item> {
  private readonly parts: AsyncGenerator<Document>;
  private waiting: Item[] = [];
  /** How many items have been read. */
  count = 0;

  constructor(
    readonly file: string,
    options: ReadOptions,
    private readonly itemsIn: (file: string, part: Document) => Item[],
  ) {
    this.parts = soundParts(file, options);
  }

  /** Fewer than `wanted` only at the end of the file. */
  async take(wanted: number): Promise<Item[]> {
    while (this.waiting.length < wanted) {
      const { done, value } = await this.parts.next();
      if (done) break;
      this.count += value.entries.length;
      this.waiting = this.waiting.concat(this.itemsIn(this.file, value));
    }
    return this.waiting.splice(0, wanted);
  }

  async refuseOtherSize(file: string, size: number): Promise<void> {
    while ((await this.take(1000)).length);
    if (this.count === size) return;
    const sizes = `${formatCount(size)} sentences, but ${this.file} covers ${formatCount(this.count)}`;
    throw new Refusal(`${file}: this file has ${sizes}. They must pair one to one.`);
  }
}

/** The entry as it is to be written. `n` is its number in the file. */
function oriented(file: string, entry: Content, n: number, options: InputOptions): Content {
  const { sentence, candidates, translation, links } = entry;
  const stray =
    sentence && translation && links?.find((link) => !inRange(link, { source: sentence, target: translation }));
  if (stray) {
    const cause = 'Links count from 0, source first; "twintree check" offers a repair';
    throw new Refusal(
      `${options.links ?? file}: link ${stray.source}-${stray.target} of pair ${n + 1} is out of range. ${cause}.`,
    );
  }
  if (!options.swap) return { sentence, candidates, translation, links };
  if (sentence && !translation) throw new Refusal(`${file}: --swap needs a translation. Give it with --target.`);
  return { sentence: translation, translation: sentence, links: links?.map(flipLink) };
}

/** `whole` is the file if it has been read. What the reader passes over is added to `losses`. Only the last batch may be empty. */
export async function* batchesOf(
  file: string,
  options: InputOptions,
  losses: Losses,
  whole?: Document,
): AsyncGenerator<{ entries: Content[]; isLast: boolean }> {
  const { target, links, warn } = options;
  const translations = target === undefined ? undefined : new Companion(target, options, sentencesIn);
  const linkLists = links === undefined ? undefined : new Companion(links, options, linksIn);
  let size = 0;
  let isShort = false;
  const parts = whole ? [{ ...whole, isLast: true }] : soundParts(file, { ...options, format: options.from });
  for await (const part of parts) {
    const { format, blocks, isLast } = part;
    const opening = size === 0 && format.name === 'text' ? blocks.slice(0, 500).map(({ source }) => source) : [];
    if (isRaw(opening.join('')))
      warn(`${file} looks like raw text, but is split at spaces only. Add --tokenize to split off punctuation.`);
    losses.add(unreadParts(part));
    const own = format.name === 'treealigner' ? await alignedPairs(file, part, losses, options) : part.entries;
    const [sentences, lists] = [await translations?.take(own.length), await linkLists?.take(own.length)];
    const first = size;
    size += own.length;
    // The rest is still counted, for the message.
    isShort ||= [sentences, lists].some((items) => items && items.length < own.length);
    if (isLast) for (const other of [translations, linkLists]) await other?.refuseOtherSize(file, size);
    if (isShort || (own.length === 0 && !isLast)) continue;
    const sources = own.map(({ sentence }) => sentence ?? { words: [] });
    if (sentences && target) refuseOtherOrder(sources, sentences, [file, target], first);
    const entries = own.map((entry, n) => {
      const joined = { ...entry, translation: sentences?.[n] ?? entry.translation, links: lists?.[n] ?? entry.links };
      return oriented(file, joined, first + n, options);
    });
    yield { entries, isLast };
  }
}
