// Posterior decoding: from the two directions' posteriors to one probability for each link.
import type { Alignment, Link } from '../../corpus/pair';
import { classifierOf } from '../../learn/classifier';
import type { Bitext, Range } from './bitext';
import {
  cellSource,
  cellTarget,
  cellValue,
  IntegerList,
  listAt,
  type Lists,
  ListsBuilder,
  NO_CELLS,
  packCell,
} from './buffers';
import { findCognates } from './cognates';
import { type Parameters, sharedInference } from './inference';
import { LINK_INPUTS, LinkFeatures } from './link-features';
import shipped from './link-weights.json';

/** The strength from which a link is chosen. */
export const THRESHOLD = 0.4;
const LEAST_POSTERIOR = 0.02;
const classify = classifierOf(shipped.weights, LINK_INPUTS.length);

/** The links of some pairs, as cells. */
export interface Decoded {
  posteriors: Lists;
  scores: Float32Array;
  /** If asked for: each target word's likeliest link in the forward direction, and each source word's in the reverse. */
  directions: Lists[];
}

interface Decoding extends Range {
  parameters: Parameters;
  /** What pairs added to the lexicons, and each pair's number there or -1. */
  links: Lists;
  origins: Int32Array;
  directions: boolean;
}

const scratch = new IntegerList();

/** Leaves the pair's posteriors in the shared inference. `own` is undefined for a pair that training did not see. */
export function infer(parameters: Parameters, bitext: Bitext, pair: number, own: Int32Array | undefined): void {
  const inference = sharedInference();
  scratch.length = 0;
  findCognates(bitext, pair, scratch);
  const cognates = scratch.toArray();
  inference.run(parameters, bitext, pair, { cognates, own, earlier: own ?? NO_CELLS });
  if (own) return;
  scratch.length = 0;
  inference.collect(scratch);
  inference.run(parameters, bitext, pair, { cognates, earlier: scratch.toArray() });
}

/** Each row's likeliest column, unless no link at all is likelier. */
function forEachBest(
  posteriors: Float64Array,
  rows: number,
  columns: number,
  visit: (row: number, column: number) => void,
): void {
  for (let row = 0, start = 0; row < rows; row++, start += columns) {
    let best = 0;
    let unlinked = 1;
    for (let column = 0; column < columns; column++) {
      unlinked -= posteriors[start + column];
      if (posteriors[start + column] > posteriors[start + best]) best = column;
    }
    if (posteriors[start + best] > unlinked) visit(row, best);
  }
}

let features: LinkFeatures | undefined;

export function decodeRange({ bitext, from, to, parameters, links, origins, directions }: Decoding): Decoded {
  const inference = sharedInference();
  const { values } = (features ??= new LinkFeatures(inference));
  const lists = [new ListsBuilder(), new ListsBuilder(), new ListsBuilder()];
  const [posteriors, forward, reverse] = lists.map((list) => list.items);
  const scores = new Float32Array(to - from);
  for (let pair = from; pair < to; pair++) {
    infer(parameters, bitext, pair, origins[pair] < 0 ? undefined : listAt(links, origins[pair]));
    scores[pair - from] = inference.score;
    const confirmed = listAt(bitext.confirmed, pair);
    const add = (cells: IntegerList, source: number, target: number, strength: number): void => {
      if (strength >= LEAST_POSTERIOR && !confirmed.includes(packCell(source, target, 1)))
        cells.push(packCell(source, target, strength));
    };
    features.forEach((source, target) => add(posteriors, source, target, classify(values)));
    if (directions) {
      const { sources, targets } = inference;
      forEachBest(inference.forward.posteriors, targets, sources, (target, source) => add(forward, source, target, 1));
      forEachBest(inference.reverse.posteriors, sources, targets, (source, target) => add(reverse, source, target, 1));
    }
    for (const list of lists) {
      for (const cell of new Set(confirmed)) list.items.push(cell);
      list.endList();
    }
  }
  return {
    posteriors: lists[0].finish(),
    scores,
    directions: directions ? lists.slice(1).map((list) => list.finish()) : [],
  };
}

/** One pair's cells as links, ordered by source and then target. */
export const linksAt = (cells: Lists, pair: number): (Link & { strength: number })[] =>
  Array.from(Uint32Array.from(listAt(cells, pair)).sort(), (cell) => ({
    source: cellSource(cell),
    target: cellTarget(cell),
    strength: Math.round(1000 * cellValue(cell)) / 1000,
  }));

export function alignmentAt(decoded: Decoded, pair: number): Alignment {
  const posteriors = linksAt(decoded.posteriors, pair);
  return { links: posteriors.filter(({ strength }) => strength >= THRESHOLD), posteriors, score: decoded.scores[pair] };
}
