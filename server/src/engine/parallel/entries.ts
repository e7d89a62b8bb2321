// Sentences and links where they stand in their files.
import type { NodeMatch } from '../../../../protocol/panel';
import type { Link } from '../../corpus/pair';
import type { Sentence } from '../../corpus/sentence';
import type { Block } from '../../formats/document';
import type { SentenceGroup } from '../../formats/xml/treealigner-groups';
import type { CorpusFile } from '../documents/corpus-file';

/** A sentence where it stands. */
export interface Entry {
  file: CorpusFile;
  block: Block;
  sentence: Sentence;
  /** It is the target side of a bitext's block. */
  inTranslation: boolean;
}

export const entryOf = (file: CorpusFile, block: Block, inTranslation = false): Entry => ({
  file,
  block,
  sentence: (inTranslation ? block.translation : block.sentence) ?? { words: [] },
  inTranslation,
});

export const entriesOf = (files: CorpusFile[], inTranslation = false): Entry[] =>
  files.flatMap((file) => file.entries.map((block) => entryOf(file, block, inTranslation)));

export interface NodeLinks {
  treebanks: string[];
  /** All the sentences that links join to these two. */
  group: SentenceGroup;
  /** Where the two sentences start among the group's words. */
  origin: Link;
  /** The group has other sentences too. */
  isPart: boolean;
  /** The linked phrases. */
  matches: NodeMatch[];
}

/** A sentence and one translation, either of which may be missing. */
export interface EntryPair {
  source?: Entry;
  target?: Entry;
  /** The links that a file gives. TreeAligner's are scattered over its file, so they have no one block.
   * Where they count from 1, say, `misread` says so in a sentence, and the aligner's links are used until that is fixed. */
  given?: { file: CorpusFile; block?: Block; links: Link[]; misread?: string; nodes?: NodeLinks };
}
