// `twintree project`: annotation projection from a treebank to its translation.
import { Refusal } from '../../corpus/refusal';
import type { Sentence } from '../../corpus/sentence';
import { detectTagSet, withUniversalTags } from '../../corpus/tagsets';
import { asDependencies } from '../../corpus/tree';
import { conllu, conlluPlus } from '../../formats/conllu';
import { CONLLU_COLUMNS, declaredColumns } from '../../formats/conllu/columns';
import { projectAnnotation } from '../../methods/project/annotation';
import { baseNounPhrases } from '../../methods/project/noun-phrases';
import { withLinks } from '../../models/links';
import { withTranslations } from '../../models/pairing';
import { isTagged } from '../../models/recipes/training-projection';
import type { FilePair } from '../../models/training';
import { readSentences, tell } from '../../runtime/files';
import type { JobOptions } from '../../runtime/jobs';
import { tagSetsNear } from '../setup/configuration-reader';

export interface ProjectOptions extends JobOptions {
  source: string;
  target: string;
  links?: string;
  bitext?: FilePair[];
  tokenize?: boolean;
}

/** As CoNLL-U. Sentences from CoNLL-U Plus keep their own columns, after the usual ten. */
function written(sentences: Sentence[]): string {
  const [declaration = '', ...comments] = sentences.at(0)?.comments ?? [];
  const columns = declaredColumns(declaration);
  if (!columns?.extra.length) return conllu.write(sentences.map((sentence) => ({ sentence })));
  const names = [...CONLLU_COLUMNS.names, ...columns.extra.map((n) => columns.names[n])];
  const first = { ...sentences[0], comments: [`# global.columns = ${names.join(' ')}`, ...comments] };
  return conlluPlus.write(sentences.with(0, first).map((sentence) => ({ sentence })));
}

/** The target as CoNLL-U, with the source's tags, noun phrases and dependencies, and all else that it had. */
export async function project({ source, target, links, tokenize, ...linking }: ProjectOptions): Promise<string> {
  const sources = await readSentences(source);
  if (!sources.some(isTagged))
    throw new Refusal(`${source}: this file has no tags to project. "twintree annotate" can add them.`);
  const targets = await readSentences(target, { tokenize });
  const { pairs } = await withLinks(withTranslations(sources, targets, [source, target], links), {
    ...linking,
    file: links,
  });
  if (targets.some(({ phrases }) => phrases)) tell(`${target}: its phrase trees are not carried into CoNLL-U.`);
  const tagSet = detectTagSet(sources, tagSetsNear(source));
  return written(
    pairs.map((pair) => {
      const universal = withUniversalTags(asDependencies(pair.source, tagSet), tagSet);
      return projectAnnotation({ ...pair, source: universal }, baseNounPhrases(pair.source));
    }),
  );
}
