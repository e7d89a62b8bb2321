// Formats a CoNLL file: renumbers, sorts features and enhanced edges, and rebuilds the text.
import type { Sentence, Word } from '../corpus/sentence';
import { applyEdits } from '../formats/blocks';
import { depsOf, edgesOf, sortedFeatures } from '../formats/conllu/attributes';
import { columnsOf } from '../formats/conllu/columns';
import { readBlock } from '../formats/conllu/read';
import { withMetadata, writeBlock } from '../formats/conllu/write';
import type { Block, Edit } from '../formats/document';
import { endOfParagraph } from '../formats/lines';
import { draftOf, textOf, wordsOf } from './draft';
import { obstacleIn, replaceSource } from './rewrite';

/** A fix has put a blank line into it. */
const isTwo = ({ source }: Block): boolean => endOfParagraph(source, 0) < source.length;

/** The block after the reader's certain fixes, and renumbering. One fault can hide another, so there are rounds. */
function mended(block: Block): Block {
  for (let round = 0; round < 20 && block.problems.length > 0 && !isTwo(block); round++) {
    const edits: Edit[] = [];
    for (const { code, fixes = [] } of block.problems) {
      const fix = fixes.find(({ certain }) => certain || code === 'word-id-sequence');
      // A fix that empties a column would drop what someone wrote.
      if (!fix || code.endsWith('nonempty-field')) continue;
      if (!fix.edits.some((a) => edits.some((b) => a.start <= b.end && b.start <= a.end))) edits.push(...fix.edits);
    }
    if (edits.length === 0) break;
    const source = applyEdits(block.source, edits);
    block = { ...block, source, sentence: undefined, ...readBlock(source, columnsOf(block)) };
  }
  return block;
}

/** Features that are not `Name=Value` may be in an order that means something. */
const sorted = <T extends Word>(word: T): T => ({
  ...word,
  feats: word.feats?.includes('=') ? sortedFeatures(word.feats) : word.feats,
  deps: word.deps?.includes('|') ? depsOf(edgesOf(word.deps)) : word.deps,
});

function tidied(sentence: Sentence, hasForms: boolean): Sentence {
  const wantsText = hasForms && (sentence.text !== undefined || sentence.id !== undefined);
  const comments = wantsText
    ? withMetadata(sentence.comments ?? [], 'text', textOf(wordsOf(draftOf(sentence))))
    : sentence.comments;
  return { ...sentence, comments, words: sentence.words.map(sorted), emptyNodes: sentence.emptyNodes?.map(sorted) };
}

/** Edits in file offsets. A sentence with a fault that has no certain repair keeps its values as they are. */
export function tidyBlock(original: Block): Edit[] {
  const columns = columnsOf(original);
  const block = mended(original);
  const { sentence, source } = block;
  const canRewrite = sentence && !obstacleIn(block) && !isTwo(block);
  const text = canRewrite
    ? writeBlock(columns.lenient ? sentence : tidied(sentence, columns.at.form >= 0), columns)
    : source.replaceAll('\r\n', '\n');
  return text === original.source ? [] : replaceSource(original, text);
}
