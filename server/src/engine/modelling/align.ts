// `twintree align`: word links for the pairs of two files.
import { inRange, linkName } from '../../checks/validation/links/link-problems';
import type { Link, Pair } from '../../corpus/pair';
import { quietly, within } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import type { Sentence } from '../../corpus/sentence';
import { asDependencies } from '../../corpus/tree';
import { formatCount } from '../../corpus/wording';
import type { FormatName } from '../../formats/document';
import { type AlignmentModel, decode, type Outcome, trainAndDecode } from '../../methods/align/aligner';
import { BitextBuilder } from '../../methods/align/bitext';
import { alignmentAt, type Decoded, linksAt, THRESHOLD } from '../../methods/align/decoding';
import { type Symmetrisation, SYMMETRISATIONS, symmetrise } from '../../methods/align/symmetrise';
import { streamPairs, warningAbout } from '../../models/alignment/alignment-input';
import { withProjectedStructure } from '../../models/alignment/alignment-loop';
import { threadsFor, workInThreads } from '../../models/alignment/alignment-threads';
import { loadModel, saveModel } from '../../models/model-file';
import { withoutSlipped } from '../../models/pairing';
import type { FilePair } from '../../models/training';
import { readLinks } from '../../runtime/files';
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
  /** The format of `source` and `target`, whatever they look like. */
  from?: FormatName;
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

interface Wanted {
  /** A message about each pair that cannot be aligned. */
  warnings: string[];
  /** For each pair, its confirmed links. */
  confirmed: Link[][];
  /** The pairs themselves are only kept for a second round. */
  kept: Pair[];
  count: number;
}

const withHeads = (sentence: Sentence): Sentence => (sentence.phrases ? asDependencies(sentence) : sentence);

async function addWanted(builder: BitextBuilder, options: AlignOptions): Promise<Wanted> {
  const { source, target, confirmed: file, tokenize, encoding } = options;
  const given = file === undefined ? [] : await readLinks(file);
  const confirmed = given.map((links) => links.filter((link) => !link.possible));
  const wanted: Wanted = { warnings: [], confirmed, kept: [], count: 0 };
  for await (const read of streamPairs([source, target], { tokenize, encoding, format: options.from })) {
    const pair = builder.annotation ? { source: withHeads(read.source), target: withHeads(read.target) } : read;
    const links = confirmed[wanted.count++];
    const stray = links?.find((link) => !inRange(link, pair));
    if (stray)
      throw new Refusal(
        `${file}: link ${linkName(stray)} of pair ${wanted.count} is out of range. Links count from 0, source first.`,
      );
    // Whoever confirmed a link has seen that the sentences belong together.
    if (links?.length) read.slipped = false;
    const warning = warningAbout(read);
    if (warning) wanted.warnings.push(warning);
    const usable = read.slipped ? { ...pair, source: { words: [] } } : pair;
    if (options.reproject) wanted.kept.push(usable);
    builder.add(usable, links);
  }
  if (confirmed.length > wanted.count) {
    throw new Refusal(
      `${file}: this file has links for ${formatCount(confirmed.length)} pairs, but there are ${formatCount(wanted.count)}.`,
    );
  }
  return wanted;
}

async function run(
  builder: BitextBuilder,
  count: number,
  options: AlignOptions,
  saved?: AlignmentModel,
): Promise<Outcome> {
  for (const files of options.bitext ?? []) {
    const pairs = streamPairs(files, { raw: 'detect', encoding: options.encoding });
    for await (const pair of withoutSlipped(pairs, ({ places }) => places.target)) builder.add(pair);
  }
  const encoded = builder.finish(count);
  const threads = options.threads ?? threadsFor(encoded.bitext.sourceLengths.length);
  const directions = options.symmetrize !== undefined;
  if (!saved) return workInThreads(trainAndDecode(encoded, directions), threads, options);
  return { model: saved, decoded: await workInThreads(decode(saved, encoded, directions), threads, options) };
}

async function alignFiles(options: AlignOptions): Promise<Outcome & { warnings: string[] }> {
  const { model, annotation = true, progress = quietly } = options;
  const saved = model === undefined ? undefined : (await loadModel<AlignmentModel>(model, ['aligner'])).data;
  const builder = new BitextBuilder(annotation && saved?.annotation !== false, saved?.vocabulary);
  progress('Reading', 0);
  const { count, warnings, confirmed, kept } = await addWanted(builder, options);
  if (!options.reproject) return { ...(await run(builder, count, options, saved)), warnings };
  if (!kept.some(({ source }) => source.words.some((word) => word.upos !== undefined))) {
    throw new Refusal(`${options.source}: --reproject needs a source with tags, and this file has none.`);
  }
  const { decoded } = await run(builder, count, { ...options, progress: within(progress, 0, 0.5) });
  const second = new BitextBuilder(true);
  const alignments = kept.map((_, n) => alignmentAt(decoded, n));
  withProjectedStructure(kept, alignments).forEach((pair, n) => second.add(pair, confirmed[n]));
  return { ...(await run(second, count, { ...options, progress: within(progress, 0.5, 1) })), warnings };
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
  const { source, target, bitext = [], symmetrize, saveModel: output } = options;
  if (symmetrize !== undefined && !SYMMETRISATIONS.includes(symmetrize))
    throw new Refusal(`There is no symmetrisation "${symmetrize}". There are: ${SYMMETRISATIONS.join(', ')}.`);
  checkOutputs([output], [source, target, options.model, options.confirmed, ...bitext.flat()]);
  const { model, decoded, warnings } = await alignFiles(options);
  if (output !== undefined) await saveModel(output, { kind: 'aligner', data: model });
  return { pairs: { [Symbol.iterator]: () => unpacked(decoded, options) }, warnings };
}
