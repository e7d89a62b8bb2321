// Parsers learned from the file that is being edited. One that judges a sentence has never seen it.
import type { Progress } from '../corpus/progress';
import { formsOf, type Sentence } from '../corpus/sentence';
import { hashText } from '../learn/hash';
import { trainTagger } from '../tag/tagger';
import type { BilingualParser } from './bilingual';
import { type ParserInput, trainParser } from './parser';
import { tagged, trainPipeline } from './pipeline';

const FOLDS = 4;

/** It depends on the words alone, so it survives a change of annotation, and repeated sentences share it. */
export const foldOf = (sentence: Sentence): number => (hashText(formsOf(sentence).join(' ')) >>> 0) % FOLDS;

export interface FileParserRequest {
  inputs: ParserInput[];
  /** A judge is given the file's own tags, so it learns from those rather than from predicted ones. */
  isJudge: boolean;
}

export function trainFileParser({ inputs, isJudge }: FileParserRequest, progress: Progress): BilingualParser {
  if (!isJudge) {
    const examples = inputs.map(({ sentence, translation }) => ({ sentence, translations: translation ? [translation] : [] }));
    return { target: trainPipeline(examples, { progress }) };
  }
  const tagger = trainTagger(inputs.map(({ sentence }) => sentence), { epochs: 2 });
  const tagging = { tagger, tagsWithTranslation: false };
  const parser = trainParser(inputs.map((input) => tagged(tagging, input, true)), { passes: 2, progress });
  return { target: { ...tagging, parser } };
}
