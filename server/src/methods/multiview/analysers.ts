// What the bilingual view asks of a monolingual model.
import type { AlignedPair, Side } from '../../corpus/pair';
import type { Candidate, Sentence } from '../../corpus/sentence';
import { bothSides } from './sides';
import type { Analysis, Lists } from './view';

export type LinkedPair = Pick<AlignedPair, Side | 'posteriors'>;

export interface Analyser {
  /** Best first, with log probabilities up to a constant. */
  candidates(sentence: Sentence, count: number): Candidate[];
  /** The weakened model's log probability for any candidate of the sentence. */
  weakScorer?(sentence: Sentence): (candidate: Sentence) => number;
}

export const givenAnalyser: Analyser = { candidates: (sentence) => [{ sentence, score: 0 }] };

export function listsOf(analysers: Record<Side, Analyser>, pair: LinkedPair, count: number, weakened: boolean): Lists {
  const lists = bothSides((side): Analysis[] => {
    const candidates = analysers[side].candidates(pair[side], count);
    const scoreOf = weakened && analysers[side].weakScorer?.(pair[side]);
    return scoreOf ? candidates.map((each) => ({ ...each, weakScore: scoreOf(each.sentence) })) : candidates;
  });
  return { ...lists, links: pair.posteriors };
}
