// Active learning by word coverage: the sentences that are most worth annotating.
import { Refusal } from '../../corpus/refusal';
import { formsOf } from '../../corpus/sentence';
import { COLUMNS_COMMENT } from '../../formats/conllu/columns';
import { endOfLine } from '../../formats/lines';
import { type SelectionOptions, selectSentences } from '../../methods/tag/select';
import { readAll, readSentences, readSoundDocument } from '../../runtime/files';

export interface SelectOptions extends Pick<SelectionOptions, 'method' | 'seed'> {
  file: string;
  tokens: number;
  /** Text that is annotated already. */
  treebank?: string[];
  tokenize?: boolean;
}

export interface Selection {
  /** The file without the other sentences, in pieces. Bytes and order stay, and so does a header or footer. */
  text: string[];
  sentences: number;
  tokens: number;
  newTypes: number;
}

export async function select({ file, tokens, treebank, tokenize, method, seed }: SelectOptions): Promise<Selection> {
  const { blocks, entries } = await readSoundDocument(file, { tokenize });
  // Of a bitext, it is the target side that gets annotated.
  const sentences = entries.map(({ sentence, translation = sentence }) => {
    if (!translation) throw new Refusal(`${file}: this file holds no sentences.`);
    return formsOf(translation);
  });
  const known = (await readAll(treebank, readSentences)).flatMap(formsOf);
  const chosen = selectSentences(sentences, tokens, { method, seed, known });
  const dropped = new Set(entries);
  for (const { index } of chosen) dropped.delete(entries[index]);
  // The line that declares a file's columns stands in its first sentence.
  const declaration =
    dropped.has(blocks[0]) && COLUMNS_COMMENT.test(blocks[0].source)
      ? blocks[0].source.slice(0, endOfLine(blocks[0].source, 0))
      : [];
  return {
    text: [declaration, blocks.filter((block) => !dropped.has(block)).map(({ source }) => source)].flat(),
    sentences: chosen.length,
    tokens: chosen.reduce((sum, { index }) => sum + sentences[index].length, 0),
    newTypes: chosen.reduce((sum, { newWords }) => sum + newWords.length, 0),
  };
}
