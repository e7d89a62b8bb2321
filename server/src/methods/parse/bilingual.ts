// What `twintree train parser` makes: a parser for the target language, with all that it needs to read a translation.
import { type AlignmentModel, alignPair } from '../align/aligner';
import { type Alignment, alignmentOf } from '../../corpus/pair';
import { hasHeads, ROOT, type Sentence } from '../../corpus/sentence';
import { detectTagSet, withUniversalTags } from '../../corpus/tagsets';
import { asDependencies } from '../../corpus/tree';
import { LONGEST_SENTENCE, parse, type ParserInput, parseWithProbabilities, type Translation } from './parser';
import { type Pipeline, tagged } from './pipeline';
import type { ParsedText } from './subtrees/lists-and-rules';

export interface BilingualParser {
  target: Pipeline;
  /** Parses a translation that comes without a tree. */
  source?: Pipeline;
  aligner?: AlignmentModel;
}

/** A sentence of any kind of treebank, with UPOS and dependencies. */
export function asUniversal(sentence: Sentence, tagSet = detectTagSet([sentence])): Sentence {
  return sentence.phrases ? asDependencies(sentence, tagSet) : withUniversalTags(sentence, tagSet);
}

export const hasUpos = ({ words }: Sentence): boolean => words.some(({ upos }) => upos !== undefined);

/** In a treebank that has UPOS, the XPOS of a word without one must not be learned as a tag among the others. */
export const withoutXpos = (sentence: Sentence): Sentence => ({
  ...sentence,
  words: sentence.words.map((word) => (word.upos === undefined ? { ...word, xpos: undefined } : word)),
});

/** The translation as the parser finds it, whatever annotation it has. */
export function parsedTranslation(pipeline: Pipeline, source: Sentence, { posteriors }: Alignment): Translation {
  const input = tagged(pipeline, { sentence: source });
  if (source.words.length > LONGEST_SENTENCE) return { sentence: input.sentence, posteriors };
  const { sentence, probabilities } = parseWithProbabilities(pipeline.parser, input);
  return { sentence, posteriors, headProbabilities: probabilities };
}

/** The translation with its own tree, or else with the source parser's. Without links it says nothing. */
export function translationOf(
  { source: pipeline }: Pick<BilingualParser, 'source'>,
  source?: Sentence,
  alignment?: Alignment,
): Translation | undefined {
  if (!source || !alignment?.posteriors.length) return undefined;
  const sentence = asUniversal(source);
  if (hasHeads(sentence) || !pipeline) return { sentence, posteriors: alignment.posteriors };
  return parsedTranslation(pipeline, source, alignment);
}

/** Parses a sentence of any length. One that is too long is cut into equal pieces, which hang from the first. */
export function parseAnyLength({ parser }: Pipeline, input: ParserInput): Sentence {
  const { words } = input.sentence;
  if (words.length <= LONGEST_SENTENCE) return parse(parser, input);
  const length = Math.ceil(words.length / Math.ceil(words.length / LONGEST_SENTENCE));
  const joined: Sentence['words'] = [];
  let root = ROOT;
  for (let from = 0; from < words.length; from += length) {
    const cut = <T>(items: T[]): T[] => items.slice(from, from + length);
    const wordClasses = input.wordClasses && cut(input.wordClasses);
    for (const word of parse(parser, { sentence: { words: cut(words) }, wordClasses }).words) {
      const { head = ROOT } = word;
      if (head !== ROOT) joined.push({ ...word, head: head + from });
      else joined.push(from === 0 ? word : { ...word, head: root, deprel: 'dep' });
    }
    if (from === 0) root = joined.findIndex(({ head }) => head === ROOT);
  }
  return { ...input.sentence, words: joined };
}

/** Both sides parsed and linked, for counting subtrees. Trees that the sentences have are used as they are. */
export function parsedText(model: BilingualParser, target: Sentence, source?: Sentence, given?: Alignment): ParsedText {
  const alignment = given ?? (source && model.aligner ? alignPair(model.aligner, { source, target }) : alignmentOf([]));
  const translation = translationOf(model, source, alignment);
  const parsed = hasHeads(target)
    ? target
    : parseAnyLength(model.target, tagged(model.target, { sentence: target, translation }));
  return { target: parsed, source: translation?.sentence, links: alignment.links };
}
