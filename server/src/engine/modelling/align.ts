// `twintree align`: word links for the pairs of two files.
import type { Link } from '../../corpus/pair';
import { quietly } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import { type Decoded, linksAt, THRESHOLD } from '../../methods/align/decoding';
import { type Symmetrisation, SYMMETRISATIONS, symmetrise } from '../../methods/align/symmetrise';
import { alignFiles } from '../../models/alignment/alignment-files';
import { saveModel } from '../../models/model-file';
import type { FilePair } from '../../models/training';
import type { JobOptions } from '../../runtime/jobs';
import { checkOutputs } from '../../runtime/outputs';

export interface AlignOptions extends JobOptions {
  /** Text with a sentence a line, a treebank, or one file of `source ||| target` lines. */
  source: string;
  /** Its translation, unless `source` holds both sides. */
  target?: string;
  /** More text to learn from, tokenised or not. */
  bitext?: FilePair[];
  /** A file of links to keep and learn from, with a line for each pair. */
  confirmed?: string;
  /** A saved aligner, which is used instead of training one. */
  model?: string;
  /** Where to save the aligner that was trained. */
  saveModel?: string;
  /** `false` ignores a treebank's lemmas, tags and heads, as for links that will be used to check them. */
  annotation?: boolean;
  /** Aligns a second time, with the tags and noun phrases that the first links project. */
  reproject?: boolean;
  /** The posterior that a link needs, from 0.02 to 1. */
  threshold?: number;
  /** Gives one direction, or a classic combination of the two, instead of the links over the threshold. */
  symmetrize?: Symmetrisation;
  /** Tokenises plain text instead of splitting it at spaces. */
  tokenize?: boolean;
  /** The code page of input that is not Unicode, such as `gbk`. */
  encoding?: string;
  /** The links are the same on any number of threads. A small corpus is aligned on the caller's. */
  threads?: number;
}

export interface PairLinks {
  /** Words count from 0. A link's `strength` is its posterior, unless the links are symmetrised. */
  links: Link[];
  /** How much the pair looks like a translation. Unrelated sentences score about 0 or less. */
  score: number;
}

export interface AlignResult {
  /** One for each pair, in order. Each is unpacked when it is read, so that a large corpus stays small in memory. */
  pairs: Iterable<PairLinks>;
  /** For each pair that could not be aligned, and so has no links, `file:line: cause`. */
  warnings: string[];
}

function* unpacked(
  { posteriors, directions, scores }: Decoded,
  { symmetrize, threshold = THRESHOLD }: AlignOptions,
): Generator<PairLinks> {
  for (const [pair, score] of scores.entries()) {
    const links = symmetrize
      ? symmetrise(linksAt(directions[0], pair), linksAt(directions[1], pair), symmetrize)
      : linksAt(posteriors, pair).filter(({ strength }) => strength >= threshold);
    yield { links, score };
  }
}

/**
 * Links the words of a bitext or a parallel treebank, with an aligner trained on it or a saved one.
 * Throws a `Refusal` for files that cannot be read rightly or do not pair.
 */
export async function align(options: AlignOptions): Promise<AlignResult> {
  const { source, target, bitext = [], annotation = true, symmetrize, saveModel: output } = options;
  if (symmetrize !== undefined && !SYMMETRISATIONS.includes(symmetrize))
    throw new Refusal(`There is no symmetrisation "${symmetrize}". There are: ${SYMMETRISATIONS.join(', ')}.`);
  await checkOutputs([output], [source, target, options.model, options.confirmed, ...bitext.flat()]);
  const { model, decoded, warnings } = await alignFiles(
    { ...options, files: [source, target], bitext, annotation, directions: symmetrize !== undefined },
    options.progress ?? quietly,
  );
  if (output !== undefined) await saveModel(output, { kind: 'aligner', data: model });
  return { pairs: { [Symbol.iterator]: () => unpacked(decoded, options) }, warnings };
}
