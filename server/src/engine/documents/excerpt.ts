// A large file that is only validated: it is read piece by piece, and only the blocks with faults are kept.
import { standardOf, validateBlock } from '../../checks/validation/validate';
import { holdsContent } from '../../formats/blocks';
import { isConll } from '../../formats/conllu';
import type { Block, Document } from '../../formats/document';
import { sumBy } from '../../learn/numeric';
import { BYTES, bytesOfBlock, requireRoom } from '../../runtime/memory';
import { startOfLargeFile, streamParts } from '../../runtime/streamed-files';
import type { Configuration } from '../setup/configuration';
import { CorpusFile } from './corpus-file';

export interface Size {
  sentences: number;
  words: number;
}

const wordsIn = ({ sentence, translation }: Block): number =>
  (sentence?.words.length ?? 0) + (translation?.words.length ?? 0);

export class Excerpt extends CorpusFile {
  readonly size: Size = { sentences: 0, words: 0 };

  /** Undefined for a file that is small, or has faults that only the whole of it shows. */
  static async stream(path: string, configuration: Configuration, tokenize?: boolean): Promise<Excerpt | undefined> {
    const options = { tokenize, format: configuration.formatOf(path) };
    const { format, saved } = startOfLargeFile(path, options) ?? {};
    if (!format || isConll(format) || saved?.guessed || saved?.damaged) return undefined;
    const excerpt = new Excerpt(path, '', configuration, saved, tokenize);
    const document: Document = { format, blocks: [], entries: [], problems: [] };
    const standard = standardOf(document, configuration);
    const kept = new Map<number, Block>();
    let bytes = 0;
    function keep(block: Block | undefined): void {
      if (!block || kept.has(block.start)) return;
      // A copy does not hold on to the piece of the file that it was cut from.
      kept.set(block.start, structuredClone(block));
      bytes += bytesOfBlock(block) + 2 * block.source.length;
    }
    // Columns are counted from the last line end before a fault.
    let lastWithLineEnd: Block | undefined;
    for await (const { blocks, frame, problems } of streamParts(path, options)) {
      for (const block of blocks) {
        // A bitext's own links are checked together.
        if (block.links && block.sentence) return undefined;
        const faults = validateBlock(block, standard).length;
        if (faults) [lastWithLineEnd, block].forEach(keep);
        bytes += faults * BYTES.problem;
        if (block.source.includes('\n')) lastWithLineEnd = block;
        if (holdsContent(block)) excerpt.size.sentences++;
        excerpt.size.words += wordsIn(block);
      }
      if (problems.length) [...frame, ...blocks].forEach(keep);
      document.problems = problems;
      requireRoom(bytes, path, 'listing all the faults of this file');
    }
    document.blocks = [...kept.values()].sort((a, b) => a.start - b.start);
    excerpt.document = { ...document, entries: document.blocks.filter(holdsContent) };
    return excerpt;
  }
}

/** A bitext's sentences are its pairs, and its words are those of both sides. */
export function sizeOf(file: CorpusFile): Size {
  if (file instanceof Excerpt) return file.size;
  // A pair that GIZA++ skipped has an entry, but no text.
  const entries = file.entries.filter(({ source }) => source || file.isLinks);
  return { sentences: entries.length, words: sumBy(entries, wordsIn) };
}
