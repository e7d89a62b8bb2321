// What was learned from a corpus, and what that says of a unit, as it was analysed or as it has been edited since.
import { sentencePair, type TranslationUnit } from '../../corpus/corpus';
import type { Alignment } from '../../corpus/pair';
import type { Sentence } from '../../corpus/sentence';
import { combine, hashText } from '../../learn/hash';
import { alignPair } from '../../methods/align/aligner';
import type { Finding } from '../finding';
import { EXTRA_FIELDS, FIELDS } from './counts';
import { alignedUnit, detectInPair, detectInSentence, type Layout, type PairResult } from './detect';
import type { Aligner } from './detector';
import type { DetectionModel } from './model';
import { bareWord } from './scheme';
import type { Depth } from './weights';

export interface TrainedAligner extends Aligner {
  /** Stands for the words that it was trained on, so that it is trained again only when they change. */
  key: string;
}

/** Plain data, so that a worker can make it and the cache can hold it. */
export interface Analysis extends Layout {
  depth: Depth;
  /** One for each pair of languages that has any sentences in common. */
  aligners: (TrainedAligner | undefined)[];
  /** One for each language, unless it is trusted or has no annotation. */
  models: (DetectionModel | undefined)[];
  /** The `Detections` of each unit as it was analysed, by `unitKey`. JSON, since strings pass between threads far faster. */
  results: Map<string, string>;
}

export interface Detections {
  pairs: PairResult[];
  /** For each language, the findings on its sentence, which they call `target`. */
  languages: Finding[][];
}

/** A unit with only what the detectors read, since every thread gets a copy. */
export function bareUnit({ sentences, links }: TranslationUnit): TranslationUnit {
  const bare = ({ id, words, phrases, chunks }: Sentence): Sentence => ({
    id,
    words: words.map((word) => bareWord(word, EXTRA_FIELDS)),
    phrases,
    chunks,
  });
  return { sentences: sentences.map((sentence) => sentence && bare(sentence)), links };
}

/** Differs whenever anything that the detectors read differs. */
export function unitKey({ sentences, links: given = [] }: TranslationUnit): string {
  let [first, second] = [1, 2];
  const add = (text = ''): void => {
    const hash = hashText(text);
    [first, second] = [combine(first, hash), combine(hash ^ text.length, second)];
  };
  for (const sentence of sentences) {
    for (const word of sentence?.words ?? []) add(FIELDS.reduce((text, field) => `${text}\t${word[field]}`, ''));
    add(sentence && JSON.stringify([sentence.phrases, sentence.chunks]));
  }
  for (const links of given)
    add(links?.map(({ source, target, possible }) => `${source}${possible ? 'p' : '-'}${target}`).join(' ') ?? 'none');
  return `${first} ${second}`;
}

function stored({ results }: Analysis, unit: TranslationUnit): Detections | undefined {
  const known = results.get(unitKey(unit));
  return known === undefined ? undefined : (JSON.parse(known) as Detections);
}

/** The aligner's own links for a unit in one pair of languages. */
export function alignerOutput(analysis: Analysis, unit: TranslationUnit, pair: number): Alignment | undefined {
  const aligner = analysis.aligners[pair];
  const both = aligner && sentencePair(unit, analysis.pairs[pair]);
  return both && (stored(analysis, unit)?.pairs[pair].alignment ?? alignPair(aligner.model, both));
}

/** A language whose findings are `kept` is not checked again. */
export function detect(analysis: Analysis, unit: TranslationUnit, kept: (Finding[] | undefined)[] = []): Detections {
  const known = stored(analysis, unit);
  if (known) return known;
  const pairs = analysis.pairs.map((languages, n): PairResult => {
    const [aligner, both] = [analysis.aligners[n], sentencePair(unit, languages)];
    return aligner && both
      ? detectInPair(aligner, both, alignPair(aligner.model, both), unit.links?.[n])
      : { findings: [] };
  });
  const aligned = alignedUnit(unit, pairs);
  const languages = analysis.models.map(
    (model, language) => kept[language] ?? (model ? detectInSentence(analysis, aligned, language, model) : []),
  );
  return { pairs, languages };
}
