// Feeds files to the aligner sentence by sentence, so that a large corpus is never held as objects.
import { Refusal } from '../../corpus/refusal';
import type { Sentence } from '../../corpus/sentence';
import { formatCount } from '../../corpus/wording';
import type { Block } from '../../formats/document';
import { whyUnaligned } from '../../methods/align/bitext';
import { type ReadOptions, refuseMisreadBlock } from '../../runtime/files';
import { streamBlocks } from '../../runtime/streamed-files';
import { carefulPairing, markingSlips, type StreamedPair } from '../pairing';

/** Two files, or one that holds both sides. */
type BitextFiles = [source: string, target?: string];

/** A pair, with where each side stands and whatever kept it from being read. */
export interface LocatedPair extends StreamedPair {
  places: { source: string; target: string };
  fault?: string;
}

/** A fault that costs only this pair its links. Any other fault that could change the words is refused. */
function faultOf(file: string, block: Block): string | undefined {
  const fault = block.problems.find(
    ({ code }) => code === 'past-limit' || (code === 'missing-separator' && !block.translation?.words.length),
  );
  if (fault) return `${file}:${block.line + 1}: ${fault.message}`;
  refuseMisreadBlock(file, block);
  return undefined;
}

async function* pairsOfOne(file: string, options: ReadOptions): AsyncGenerator<LocatedPair> {
  for await (const block of streamBlocks(file, options)) {
    const { sentence: source, translation: target, line } = block;
    const fault = faultOf(file, block);
    if (!source && !block.links) continue;
    if (!source || !target) {
      throw new Refusal(
        `${file}: this file holds no translations. Name the target too, or write each line as "source ||| target".`,
      );
    }
    const place = `${file}:${line + 1}`;
    yield { source, target, places: { source: place, target: place }, fault };
  }
}

/** A sentence with where it stands. */
interface Entry {
  sentence: Sentence;
  place: string;
  fault?: string;
}

async function* entriesOf(file: string, options: ReadOptions): AsyncGenerator<Entry, undefined> {
  for await (const block of streamBlocks(file, options)) {
    const fault = faultOf(file, block);
    if (block.sentence) yield { sentence: block.sentence, place: `${file}:${block.line + 1}`, fault };
    else if (block.links) throw new Refusal(`${file}: this file holds links, not sentences.`);
  }
}

const pairOf = (source: Entry, target: Entry): LocatedPair => ({
  source: source.sentence,
  target: target.sentence,
  places: { source: source.place, target: target.place },
  fault: source.fault ?? target.fault,
});

const unpaired = ({ place }: Entry, otherFile: string, count: number): Refusal =>
  new Refusal(
    `${place}: this sentence has no partner, because ${otherFile} ends after ${formatCount(count)}. ` +
      'They must pair one to one; "twintree check" finds where they part.',
  );

/** A pair for each target sentence, by the ids that the two treebanks share or else by position. */
function pairsByIds(sources: Entry[], targets: Entry[], files: string[]): LocatedPair[] {
  const { by, partners } = carefulPairing(
    sources.map(({ sentence }) => sentence),
    targets.map(({ sentence }) => sentence),
  );
  if (by === 'position' && sources.length > targets.length)
    throw unpaired(sources[targets.length], files[1], targets.length);
  if (by === 'position' && sources.length < targets.length)
    throw unpaired(targets[sources.length], files[0], sources.length);
  return targets.map((target, n) => {
    const fault = `${target.place}: no sentence of ${files[0]} has this ${by}.`;
    const source = sources[by === 'position' ? n : partners[n]] ?? { ...target, sentence: { words: [] }, fault };
    return { ...pairOf(source, target), slipped: by === 'position' ? undefined : false };
  });
}

const hasId = ({ sentence }: Entry): boolean => (sentence.parallelId ?? sentence.id) !== undefined;

async function* pairsOfTwo(files: string[], options: ReadOptions): AsyncGenerator<LocatedPair> {
  const streams = files.map((file) => entriesOf(file, options));
  for (let count = 0; ; count++) {
    const [source, target] = [(await streams[0].next()).value, (await streams[1].next()).value];
    if (!source || !target) {
      const extra = source ?? target;
      if (extra) throw unpaired(extra, files[source ? 1 : 0], count);
      return;
    }
    if (count === 0 && hasId(source) && hasId(target)) {
      const sides = [[source], [target]];
      for (const [n, side] of sides.entries()) for await (const entry of streams[n]) side.push(entry);
      return yield* pairsByIds(sides[0], sides[1], files);
    }
    yield pairOf(source, target);
  }
}

export const streamPairs = ([source, target]: BitextFiles, options: ReadOptions): AsyncGenerator<LocatedPair> =>
  markingSlips(
    target === undefined || target === source ? pairsOfOne(source, options) : pairsOfTwo([source, target], options),
  );

/** Why a pair gets no links, as `file:line: cause`. */
export function warningAbout(pair: LocatedPair): string | undefined {
  const why = whyUnaligned(pair);
  if (why) return pair.fault ?? `${pair.places[why.side]}: the ${why.side} ${why.cause}.`;
  return pair.slipped ? `${pair.places.target}: the two sides have slipped out of step here.` : undefined;
}
