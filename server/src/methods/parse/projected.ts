// A parser for a language with no treebank, from the partial trees that links carry over from parsed translations.
import type { AlignedPair } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import { ROOT, type Sentence } from '../../corpus/sentence';
import { coreTag } from '../../corpus/tagsets';
import { projectDependencies } from '../project/dependencies';
import { nodeOf, type ParserInput, type Translation } from './input';
import { type ParserModel, type ParserOptions, trainParser } from './parser';

const LEAST_CONFIDENCE = 0.5;
const LEAST_COVERAGE = 0.3;
/** More than this costs time and adds only worse trees. */
const MOST_WORDS = 100_000;
/** Short sentences are covered best but teach least, so each counts as this many unattached words longer. */
const SHORTNESS = 5;

/** A pair with a tagged target and a parsed source. */
export type ProjectablePair = ParserInput & { translation: Translation } & Pick<AlignedPair, 'links'>;

/** The target with only the arcs whose links and source arc are sure, and whose words keep their class. */
function partialTree({ sentence, translation, links }: ProjectablePair): Sentence {
  const source = translation.sentence;
  const alike = links.filter(
    (link) => coreTag(source.words[link.source].upos ?? '') === coreTag(sentence.words[link.target].upos ?? ''),
  );
  const arcs = projectDependencies({ source, target: sentence, links: alike });
  const linkConfidence = (word: number): number => {
    const origin = alike.find(({ target }) => target === word)?.source ?? 0;
    return translation.headProbabilities?.[origin][nodeOf(source.words[origin].head ?? ROOT)] ?? 1;
  };
  const words = sentence.words.map((word, n) => {
    const arc = arcs[n];
    const kept = arc && arc.confidence * linkConfidence(n) > LEAST_CONFIDENCE ? arc : undefined;
    return { ...word, head: kept?.head, deprel: kept?.deprel };
  });
  return { ...sentence, words };
}

/** The best covered of the pairs' partial trees, without their translations. */
function projectedExamples(pairs: readonly ProjectablePair[]): ParserInput[] {
  const ranked = pairs
    .map((pair) => {
      const sentence = partialTree(pair);
      const attached = sentence.words.filter(({ head }) => head !== undefined).length;
      const input = { sentence, otherTags: pair.otherTags, wordClasses: pair.wordClasses };
      return { input, coverage: attached / (sentence.words.length + SHORTNESS) };
    })
    .filter(({ coverage }) => coverage >= LEAST_COVERAGE)
    .sort((a, b) => b.coverage - a.coverage);
  let words = 0;
  return ranked.map(({ input }) => input).filter(({ sentence }) => (words += sentence.words.length) <= MOST_WORDS);
}

export function trainProjectedParser(pairs: readonly ProjectablePair[], options: ParserOptions): ParserModel {
  const examples = projectedExamples(pairs);
  if (examples.length === 0) throw new Refusal('Too few links are sure enough to project trees over. Add more bitext.');
  return trainParser(examples, options);
}
