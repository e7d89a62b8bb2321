// Runs the detectors on one unit of a corpus.
import { type LanguagePair, sentencePair, type TranslationUnit } from '../../corpus/corpus';
import { type Alignment, flipLink, type Link, type Pair } from '../../corpus/pair';
import type { Finding } from '../finding';
import { inRange } from '../validation/links/link-problems';
import { EXTRA_FIELDS, leavingOut } from './counts';
import type { AlignedTranslation, Aligner, SentenceContext } from './detector';
import { COLUMNS, DETECTORS } from './detectors';
import { type DetectionModel, evidenceFor, posteriorsOf } from './model';
import { annotated, type Scheme, weighedBy } from './scheme';
import { type AnnotatedSentence, indexed } from './sentence';
import { RANKING_WEIGHTS } from './weights';

/** How a corpus is annotated and linked. */
export interface Layout {
  pairs: LanguagePair[];
  /** One for each language. */
  schemes: Scheme[];
}

/** What is known of a unit's sentences in one pair of languages. */
export interface PairResult {
  /** The aligner's own, whatever links the user has. */
  alignment?: Alignment;
  /** Those on the pair as a whole and on its links. */
  findings: Finding[];
}

export interface AlignedUnit extends TranslationUnit {
  /** The aligner's, for each pair of languages whose sentences translate each other. */
  alignments: (Alignment | undefined)[];
}

export const detectInPair = (aligner: Aligner, pair: Pair, alignment: Alignment, links?: Link[]): PairResult => ({
  alignment,
  findings: DETECTORS.flatMap((detector) => detector.inPair?.(aligner, { pair, alignment, links }) ?? []),
});

const isMispaired = ({ severity, at }: Finding): boolean => severity === 'warning' && at.in !== 'links';

export const alignedUnit = (unit: TranslationUnit, results: PairResult[]): AlignedUnit => ({
  ...unit,
  alignments: results.map(({ alignment, findings }) => (findings.some(isMispaired) ? undefined : alignment)),
});

function translationsOf({ pairs, schemes }: Layout, unit: AlignedUnit, language: number): AlignedTranslation[] {
  return pairs.flatMap((languages, pair) => {
    const [both, alignment] = [sentencePair(unit, languages), unit.alignments[pair]];
    const isSource = languages.target === language;
    if (!both || !alignment || !(isSource || languages.source === language)) return [];
    const side = isSource ? 'source' : 'target';
    const turned = <T extends Link>(links: T[]): T[] => (isSource ? links : links.map(flipLink));
    const given = unit.links?.[pair]?.filter((link) => inRange(link, both));
    return {
      pair,
      sentence: both[side],
      scheme: schemes[languages[side]],
      links: turned(given ?? alignment.links),
      posteriors: turned(alignment.posteriors),
      given: given !== undefined,
      isSource,
    };
  });
}

/** Longer sentences get no statistical findings: they are usually whole paragraphs that were never split. */
const LONGEST_CHECKED = 500;

type Context = Omit<SentenceContext, 'posteriors'>;

function contextOf(layout: Layout, unit: AlignedUnit, language: number): Context | undefined {
  const sentence = unit.sentences[language];
  if (!sentence?.words.length || sentence.words.length > LONGEST_CHECKED) return undefined;
  return { sentence, scheme: layout.schemes[language], translations: translationsOf(layout, unit, language) };
}

function annotatedIn({ sentence, scheme, translations }: Context): AnnotatedSentence {
  const weighed = translations.map((each) => ({
    ...each,
    links: each.given ? weighedBy(each.posteriors, each.links) : each.posteriors,
  }));
  return annotated(sentence, scheme, weighed, EXTRA_FIELDS);
}

/** A unit's sentence in one language, as the columns' models see it. */
export function annotatedSentence(layout: Layout, unit: AlignedUnit, language: number): AnnotatedSentence | undefined {
  const context = contextOf(layout, unit, language);
  return context && annotatedIn(context);
}

/** The findings on a unit's sentence in one language, which they call `target`. */
export function detectInSentence(
  layout: Layout,
  unit: AlignedUnit,
  language: number,
  model: DetectionModel,
  weights = RANKING_WEIGHTS,
): Finding[] {
  const context = contextOf(layout, unit, language);
  if (!context) return [];
  const sentence = indexed(annotatedIn(context));
  const networks = model.folds ? weights.full : weights.quick;
  // The findings are worded while the counts leave the sentence out, so that what they quote is what was weighed.
  return leavingOut(model.counts, sentence, () => {
    const posteriors = posteriorsOf(model, networks, sentence);
    return [
      ...COLUMNS.flatMap((column) =>
        column.findings({
          ...evidenceFor(model, column, sentence, posteriors),
          scheme: context.scheme,
          network: networks[column.key],
          posteriors: posteriors[column.key],
        }),
      ),
      ...DETECTORS.flatMap((detector) => detector.inSentence?.({ ...context, posteriors }) ?? []),
    ];
  });
}
