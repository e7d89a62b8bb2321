// A corpus in memory as the plain data that the analysis takes. The languages are the target, the source, and then any
// further translations. Pair n joins language n + 1 to the target.
import type { Corpus, TranslationUnit } from '../../corpus/corpus';
import type { Side } from '../../corpus/pair';
import { usableLinks } from './given-links';
import type { Parallel, Unit } from './types';
import { pairUnitsOf } from './units';

export const languageOf = (side: Side, pair = 0): number => (side === 'target' ? 0 : pair + 1);

export function plainUnit(unit: Unit): TranslationUnit {
  const pairs = pairUnitsOf(unit.within?.unit ?? unit);
  return {
    sentences: [unit.target?.sentence, ...pairs.map((each) => each?.source?.sentence)],
    links: pairs.map((each) => each && usableLinks(each)),
  };
}

export function plainCorpus(parallel: Parallel, units = parallel.units): Corpus {
  const { plan, sections } = parallel;
  const count = 1 + Math.max(...sections.map(({ further = [] }) => further.length));
  const pairs = Array.from({ length: count }, (_, pair) => ({ source: languageOf('source', pair), target: 0 }));
  const translations = pairs.map((_, pair) => ({ trusted: pair > 0 || plan.trust === 'source' }));
  return { languages: [{}, ...translations], pairs, units: units.map(plainUnit) };
}
