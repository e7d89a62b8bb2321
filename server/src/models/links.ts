// The one way to get the word links of pairs that are read from files, for training and for annotating.
import { inRange, linkName } from '../checks/validation/links/link-problems';
import { detectNumbering, isUsual, renumber } from '../checks/validation/links/numbering';
import { type AlignedPair, type Alignment, alignmentOf, byPosition, type Pair } from '../corpus/pair';
import { Refusal } from '../corpus/refusal';
import { formatCount } from '../corpus/wording';
import { type AlignmentModel, alignPair } from '../methods/align/aligner';
import { readLinks, tell } from '../runtime/files';
import type { JobOptions } from '../runtime/jobs';
import { alignCorpus } from './alignment/alignment';
import { readBitexts } from './pairing';
import type { FilePair } from './training';

export interface LinkSources extends JobOptions {
  /** A link file, which wins over all else. */
  file?: string;
  /** A model's own aligner. It serves unless there is `bitext` to train a new one on. */
  aligner?: AlignmentModel;
  bitext?: FilePair[];
  /** More for a new aligner to learn from, if one is trained. */
  morePairs?: readonly Pair[];
}

/** Whether a pair's links are the same without the other pairs, so that a corpus can be streamed or split. */
export const linksEachPairAlone = ({ file, aligner, bitext }: LinkSources): boolean =>
  !file && aligner !== undefined && !bitext?.length;

/** The links of each pair, in our own numbering whichever the file uses. */
async function readAlignments(file: string, pairs: readonly Pair[]): Promise<Alignment[]> {
  const written = await readLinks(file);
  if (written.length !== pairs.length) {
    const [have, need] = [written, pairs].map(({ length }) => formatCount(length));
    throw new Refusal(`${file}: this file has links for ${have} pairs, but there are ${need}.`);
  }
  const numbering = detectNumbering(pairs, written);
  if (!isUsual(numbering)) {
    tell(`${file}: these links are not numbered from 0, source first. They are renumbered.`);
  }
  return pairs.map((pair, n) => {
    const links = renumber(written[n], pair, numbering);
    const stray = links.find((link) => !inRange(link, pair));
    if (stray) {
      const lengths = `${pair.source.words.length} and ${pair.target.words.length} words`;
      throw new Refusal(
        `${file}: the link ${linkName(stray)} of pair ${n + 1} lies outside its sentences of ${lengths}.`,
      );
    }
    return alignmentOf([...new Map(links.map((link) => [linkName(link), link])).values()].sort(byPosition));
  });
}

/** The pairs with links from a file, from a given aligner, or else from one trained on them, which is returned too. */
export async function withLinks(
  pairs: readonly Pair[],
  sources: LinkSources = {},
): Promise<{ pairs: AlignedPair[]; aligner?: AlignmentModel }> {
  const { file, aligner, morePairs = [], progress, signal } = sources;
  const joined = (alignments: Alignment[]): AlignedPair[] => pairs.map((pair, n) => ({ ...pair, ...alignments[n] }));
  if (file) return { pairs: joined(await readAlignments(file, pairs)) };
  if (aligner && linksEachPairAlone(sources)) return { pairs: joined(pairs.map((pair) => alignPair(aligner, pair))) };
  const bitext = morePairs.concat(await readBitexts(sources.bitext));
  if (pairs.length === 0) return { pairs: [] };
  const { model, alignments } = await alignCorpus(pairs, { bitext, progress, signal });
  return { pairs: joined(alignments), aligner: model };
}
