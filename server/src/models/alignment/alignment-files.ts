// What `twintree align` does, from files to links.
import { type AlignmentModel, decode, type Outcome, trainAndDecode } from '../../methods/align/aligner';
import { BitextBuilder } from '../../methods/align/bitext';
import { alignmentAt } from '../../methods/align/decoding';
import { inRange, linkName } from '../../checks/validation/links/link-problems';
import type { Link, Pair } from '../../corpus/pair';
import { type Progress, within } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import type { Sentence } from '../../corpus/sentence';
import { asDependencies } from '../../corpus/tree';
import { formatCount } from '../../corpus/wording';
import { type BitextFiles, warningAbout, streamPairs } from './alignment-input';
import { withProjectedStructure } from './alignment-loop';
import { threadsFor, workInThreads } from './alignment-threads';
import { readLinks, type ReadOptions } from '../../runtime/files';
import { loadModel } from '../model-file';

export interface AlignmentRequest extends Pick<ReadOptions, 'tokenize' | 'encoding'> {
  files: BitextFiles;
  bitext: BitextFiles[];
  /** A link file, and a saved model. */
  confirmed?: string;
  model?: string;
  annotation: boolean;
  /** Aligns a second time, with the tags and noun phrases that the first links project. */
  reproject?: boolean;
  directions: boolean;
  threads?: number;
  signal?: AbortSignal;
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

async function addWanted(builder: BitextBuilder, request: AlignmentRequest): Promise<Wanted> {
  const { files, confirmed: file, tokenize, encoding } = request;
  const given = file === undefined ? [] : await readLinks(file);
  const confirmed = given.map((links) => links.filter((link) => !link.possible));
  const wanted: Wanted = { warnings: [], confirmed, kept: [], count: 0 };
  for await (const read of streamPairs(files, { tokenize, encoding })) {
    const pair = builder.annotation ? { source: withHeads(read.source), target: withHeads(read.target) } : read;
    const links = confirmed[wanted.count++];
    const stray = links?.find((link) => !inRange(link, pair));
    if (stray)
      throw new Refusal(
        `${file}: link ${linkName(stray)} of pair ${wanted.count} is out of range. Links count from 0, source first.`,
      );
    const warning = warningAbout(read);
    if (warning) wanted.warnings.push(warning);
    if (request.reproject) wanted.kept.push(pair);
    builder.add(pair, links);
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
  request: AlignmentRequest,
  progress: Progress,
  saved?: AlignmentModel,
): Promise<Outcome> {
  for (const files of request.bitext) {
    for await (const pair of streamPairs(files, { raw: 'detect', encoding: request.encoding })) builder.add(pair);
  }
  const encoded = builder.finish(count);
  const threads = request.threads ?? threadsFor(encoded.bitext.sourceLengths.length);
  const job = { progress, signal: request.signal };
  if (!saved) return workInThreads(trainAndDecode(encoded, request.directions), threads, job);
  return { model: saved, decoded: await workInThreads(decode(saved, encoded, request.directions), threads, job) };
}

export async function alignFiles(
  request: AlignmentRequest,
  progress: Progress,
): Promise<Outcome & { warnings: string[] }> {
  const saved =
    request.model === undefined ? undefined : (await loadModel<AlignmentModel>(request.model, ['aligner'])).data;
  const builder = new BitextBuilder(request.annotation && saved?.annotation !== false, saved?.vocabulary);
  progress('Reading', 0);
  const { count, warnings, confirmed, kept } = await addWanted(builder, request);
  if (!request.reproject) return { ...(await run(builder, count, request, progress, saved)), warnings };
  if (!kept.some(({ source }) => source.words.some((word) => word.upos !== undefined))) {
    throw new Refusal(`${request.files[0]}: --reproject needs a source with tags, and this file has none.`);
  }
  const { decoded } = await run(builder, count, request, within(progress, 0, 0.5));
  const second = new BitextBuilder(true);
  const alignments = kept.map((_, n) => alignmentAt(decoded, n));
  withProjectedStructure(kept, alignments).forEach((pair, n) => second.add(pair, confirmed[n]));
  return { ...(await run(second, count, request, within(progress, 0.5, 1))), warnings };
}
