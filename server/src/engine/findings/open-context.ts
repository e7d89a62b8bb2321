// What a detector sees of the open files.
import type { OpenContext, OpenText, OpenTranslation } from '../../checks/detection/detector';
import { otherSide, type Side } from '../../corpus/pair';
import { checkParses } from '../modelling/reranking';
import { languageOf } from '../parallel/plain';
import type { Parallel, Unit } from '../parallel/types';
import { pairUnitsOf } from '../parallel/units';
import { linksOf, viewOf } from '../parallel/views';

const texts = new WeakMap<Unit[], { basis: unknown; languages: OpenText[] }>();

function textOf({ units, analysis }: Parallel, side: Side, pair = 0): OpenText {
  let known = texts.get(units);
  if (!known || known.basis !== analysis) texts.set(units, (known = { basis: analysis, languages: [] }));
  return (known.languages[languageOf(side, pair)] ??= {
    units,
    sentenceIn: (unit: Unit) => (pair === 0 ? unit : unit.further?.[pair - 1])?.[side]?.sentence,
  });
}

export function openContext(parallel: Parallel, unit: Unit, side: Side): OpenContext | undefined {
  const view = viewOf(parallel, unit, side);
  if (!view) return undefined;
  const other = otherSide(side);
  const role = parallel.plan.trust === other ? 'trusted' : other;
  const translations = (side === 'target' ? pairUnitsOf(unit) : [unit]).flatMap((each, pair): OpenTranslation[] => {
    const [sentence, alignment] = [each?.[other]?.sentence, each && linksOf(parallel, each, side)];
    if (!sentence || !alignment) return [];
    return [{ pair, sentence, text: textOf(parallel, other, pair), links: alignment.posteriors, role }];
  });
  return {
    sentence: view.target.sentence,
    tagSet: view.target.file.tagSet,
    text: textOf(parallel, side),
    translations,
    withParses: (describe) => checkParses(view, describe),
  };
}
