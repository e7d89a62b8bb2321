// `twintree project`: annotation projection from a treebank to its translation.
import { Refusal } from '../../corpus/refusal';
import { detectTagSet, withUniversalTags } from '../../corpus/tagsets';
import { asDependencies } from '../../corpus/tree';
import { conllu } from '../../formats/conllu';
import { projectAnnotation } from '../../methods/project/annotation';
import { baseNounPhrases } from '../../methods/project/noun-phrases';
import { withLinks } from '../../models/links';
import { isTagged } from '../../models/recipes/training-projection';
import type { FilePair } from '../../models/training';
import { withTranslations } from '../../models/training-data';
import { readSentences } from '../../runtime/files';
import type { JobOptions } from '../../runtime/jobs';
import { tagSetsNear } from '../setup/configuration-reader';

export interface ProjectOptions extends JobOptions {
  source: string;
  target: string;
  links?: string;
  bitext?: FilePair[];
  tokenize?: boolean;
}

/** The target as CoNLL-U, with the source's tags, noun phrases and dependencies. */
export async function project({ source, target, links, tokenize, ...linking }: ProjectOptions): Promise<string> {
  const sources = await readSentences(source);
  if (!sources.some(isTagged))
    throw new Refusal(`${source}: this file has no tags to project. "twintree annotate" can add them.`);
  const translated = withTranslations(sources, await readSentences(target, { tokenize }), [source, target]);
  const { pairs } = await withLinks(translated, { ...linking, file: links });
  const tagSet = detectTagSet(sources, tagSetsNear(source));
  const entries = pairs.map((pair) => {
    const universal = withUniversalTags(asDependencies(pair.source, tagSet), tagSet);
    return { sentence: projectAnnotation({ ...pair, source: universal }, baseNounPhrases(pair.source)) };
  });
  return conllu.write(entries);
}
