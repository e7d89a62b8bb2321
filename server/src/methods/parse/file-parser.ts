// A parser that fills in trees, learned from the trees of the file that is being edited or from those of its translation.
import type { AlignedPair } from '../../corpus/pair';
import { type Progress, within } from '../../corpus/progress';
import { trainProjectedTagger } from '../tag/projected-tagger';
import type { BilingualParser } from './bilingual';
import type { ParserInput } from './parser';
import { tagged, trainPipeline } from './pipeline';
import { trainProjectedParser } from './projected';

export type FileParserRequest = { inputs: ParserInput[] } | { toProject: AlignedPair[] };

function trainByProjection(pairs: AlignedPair[], progress: Progress): BilingualParser {
  const sources = pairs.map(({ source }) => source);
  const tagger = trainProjectedTagger(pairs, sources, within(progress, 0, 0.4));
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
  const examples = request.inputs.map(({ sentence, translation }) => ({
    sentence,
    translations: translation ? [translation] : [],
  }));
  return { target: trainPipeline(examples, { progress }) };
}
