// What `twintree align` does, from files to links.
import { type AlignmentModel, decode, type Outcome, trainAndDecode } from '../align/aligner';
import { BitextBuilder } from '../align/bitext';
import { inRange, linkName } from '../checks/alignment/link-problems';
import type { Progress } from '../corpus/progress';
import { Refusal } from '../corpus/refusal';
import { formatCount } from '../formats/limits';
import { type BitextFiles, complaintAbout, streamPairs } from './alignment-input';
import { threadsFor, workInThreads } from './alignment-pool';
import { readLinks, type ReadOptions } from './files';
import { loadModel } from './model-file';

export const ALIGNER_KIND = 'aligner';

export interface AlignmentRequest extends Pick<ReadOptions, 'tokenize' | 'encoding'> {
  files: BitextFiles;
  bitext: BitextFiles[];
  /** A link file, and a saved model. */
  confirmed?: string;
  model?: string;
  annotation: boolean;
  directions: boolean;
  threads?: number;
}

/** Adds the pairs to align. Returns their number, and a message about each that cannot be aligned. */
async function addWanted(
  builder: BitextBuilder,
  request: AlignmentRequest,
): Promise<{ count: number; complaints: string[] }> {
  const { files, confirmed: file, tokenize, encoding } = request;
  const confirmed = file === undefined ? [] : await readLinks(file);
  const complaints: string[] = [];
  let count = 0;
  for await (const pair of streamPairs(files, { tokenize, encoding })) {
    const links = confirmed[count++]?.filter((link) => !link.possible);
    const stray = links?.find((link) => !inRange(link, pair));
    if (stray)
      throw new Refusal(
        `${file}: link ${linkName(stray)} of pair ${count} is out of range. Links count from 0, source first.`,
      );
    const complaint = complaintAbout(pair);
    if (complaint) complaints.push(complaint);
    builder.add(pair, links);
  }
  if (confirmed.length > count) {
    throw new Refusal(
      `${file}: this file has links for ${formatCount(confirmed.length)} pairs, but there are ${formatCount(count)}.`,
    );
  }
  return { count, complaints };
}

export async function alignFiles(
  request: AlignmentRequest,
  progress: Progress,
): Promise<Outcome & { complaints: string[] }> {
  const saved =
    request.model === undefined ? undefined : (await loadModel<AlignmentModel>(request.model, [ALIGNER_KIND])).data;
  const builder = new BitextBuilder(request.annotation && saved?.annotation !== false, saved?.vocabulary);
  progress('Reading', 0);
  const { count, complaints } = await addWanted(builder, request);
  for (const files of request.bitext) {
    for await (const pair of streamPairs(files, { raw: 'detect', encoding: request.encoding })) builder.add(pair);
  }
  const encoded = builder.finish(count);
  const threads = request.threads ?? threadsFor(encoded.bitext.sourceLengths.length);
  const outcome = saved
    ? { model: saved, decoded: await workInThreads(decode(saved, encoded, request.directions), threads, progress) }
    : await workInThreads(trainAndDecode(encoded, request.directions), threads, progress);
  return { ...outcome, complaints };
}
