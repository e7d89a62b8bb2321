// Parsers learned from the file that is being edited. One that judges a sentence has never seen it.
import type { AlignedPair } from '../../corpus/pair';
import { type Progress, within } from '../../corpus/progress';
import { formsOf, type Sentence } from '../../corpus/sentence';
import { hashText } from '../../learn/hash';
import { trainProjectedTagger } from '../tag/projected-tagger';
import { trainTagger } from '../tag/tagger';
import type { BilingualParser } from './bilingual';
import { type ParserInput, trainParser } from './parser';
import { tagged, trainPipeline } from './pipeline';
import { trainProjectedParser } from './projected';

export const FOLDS = 4;

/** It depends on the words alone, so it survives a change of annotation, and repeated sentences share it. */
export const foldOf = (sentence: Sentence): number => (hashText(formsOf(sentence).join(' ')) >>> 0) % FOLDS;

/** A judge is given the file's own tags, so it learns from those rather than from predicted ones. */
export type FileParserRequest = { inputs: ParserInput[]; isJudge: boolean } | { toProject: AlignedPair[] };

function trainByProjection(pairs: AlignedPair[], progress: Progress): BilingualParser {
  const tagger = trainProjectedTagger(
    pairs,
    pairs.map(({ source }) => source),
    within(progress, 0, 0.4),
  );
  const tagging = { tagger, tagsWithTranslation: false };
  const projectable = pairs.map(({ source, target, links, posteriors }) => ({
    ...tagged(tagging, { sentence: target }, true),
    translation: { sentence: source, posteriors },
    links,
  }));
  return { target: { ...tagging, parser: trainProjectedParser(projectable, { progress: within(progress, 0.4, 1) }) } };
}

export function trainFileParser(request: FileParserRequest, progress: Progress): BilingualParser {
  if ('toProject' in request) return trainByProjection(request.toProject, progress);
  const { inputs, isJudge } = request;
  if (!isJudge) {
    const examples = inputs.map(({ sentence, translation }) => ({
      sentence,
      translations: translation ? [translation] : [],
    }));
    return { target: trainPipeline(examples, { progress }) };
  }
  const tagger = trainTagger(
    inputs.map(({ sentence }) => sentence),
    { epochs: 2 },
  );
  const tagging = { tagger, tagsWithTranslation: false };
  const parser = trainParser(
    inputs.map((input) => tagged(tagging, input, true)),
    { passes: 2, progress },
  );
  return { target: { ...tagging, parser } };
}
