// Scores a file against gold.
import { Refusal } from '../../corpus/refusal';
import { type Evaluation, scoreBrackets, scoreSpans, scoreWords } from '../../corpus/scores';
import { type Chunk, formsOf, hasHeads, type Sentence, sentenceOf, tagOf } from '../../corpus/sentence';
import { counted } from '../../corpus/wording';
import { attribute } from '../../formats/conllu/attributes';
import { chunksOfTags } from '../../formats/iob/tags';
import { baseNounPhrases } from '../../methods/project/noun-phrases';
import { readSoundDocument } from '../../runtime/files';
import { inOrderOfGold, refuseOtherWords, type Scored, unequal } from './evaluation-pairs';
import { scoreLinkFiles } from './link-evaluation';

export const MEASURES = ['words', 'brackets', 'spans', 'noun-phrases', 'links'] as const;

export interface EvaluateOptions {
  measure?: (typeof MEASURES)[number];
  /** Gold links only some words. */
  partial?: boolean;
}

/** Those that `twintree project` marked, or else those of the trees or the chunks. */
function nounPhrasesOf(sentences: Sentence[]): Chunk[][] {
  const isMarked = sentences.some(({ words }) => words.some(({ misc }) => attribute(misc, 'ChunkConfidence')));
  if (!isMarked) return sentences.map((sentence) => baseNounPhrases(sentence));
  return sentences.map(({ words }) => chunksOfTags(words.map(({ misc }) => attribute(misc, 'Chunk') ?? 'O')));
}

const hasWordLabels = (sentence: Sentence): boolean => hasHeads(sentence) || sentence.words.some(tagOf);

function measureFor(gold: Sentence[], given: Sentence[], anyIsChunkFile: boolean): EvaluateOptions['measure'] {
  const both = (has: (sentence: Sentence) => unknown): boolean => gold.some(has) && given.some(has);
  if (anyIsChunkFile) return both(({ chunks }) => chunks) ? 'spans' : 'noun-phrases';
  return both(({ phrases }) => phrases) ? 'brackets' : gold.some(hasWordLabels) ? 'words' : 'spans';
}

/** A failed parse counts as one without a right bracket. evalb leaves it out, so that figure is given too. */
function scoreParses(gold: Sentence[], given: Sentence[]): Evaluation {
  const evaluation = scoreBrackets(gold, given);
  const isParsed = (_: Sentence, n: number): boolean => given[n].words.length > 0;
  const failed = gold.filter((sentence, n) => sentence.words.length > 0 && !isParsed(sentence, n)).length;
  if (failed === 0) return evaluation;
  const { precision, recall, f1 } = scoreBrackets(gold.filter(isParsed), given.filter(isParsed)).scores;
  const note =
    `These scores count ${counted(failed, 'failed parse')} as wrong. evalb skips those, which gives ` +
    `precision ${precision.toFixed(2)}, recall ${recall.toFixed(2)} and F1 ${f1.toFixed(2)}.`;
  return { ...evaluation, notes: [note] };
}

function scoreLinksOf(gold: Scored, given: Scored, partial?: boolean): Evaluation {
  const [wanted, found] = [gold, given].map(({ entries }) => entries.map(({ links }) => links ?? []));
  if (wanted.every((links) => links.length === 0)) throw new Refusal(`${gold.file}: this file holds no links.`);
  if (given.entries.some(({ links, sentence }) => !links && sentence?.words.length))
    throw new Refusal(`${given.file}: this file holds no links.`);
  // Gold often covers only the first pairs of what was aligned.
  if (found.length < wanted.length) throw unequal(gold, given);
  refuseOtherWords(gold, given);
  return scoreLinkFiles([gold.file, given.file], wanted, found, partial);
}

export async function evaluate(goldFile: string, file: string, options: EvaluateOptions): Promise<Evaluation> {
  const documents = [await readSoundDocument(goldFile), await readSoundDocument(file)];
  const [right, own] = [goldFile, file].map((name, n): Scored => ({ file: name, entries: documents[n].entries }));
  if (right.entries.length === 0) throw new Refusal(`${goldFile}: this file is empty.`);
  if (options.measure === 'links' || (!options.measure && right.entries.some(({ links }) => links)))
    return scoreLinksOf(right, own, options.partial);
  if (own.entries.some(({ sentence }) => !sentence)) throw new Refusal(`${file}: this file holds no sentences.`);
  const [gold, given] = [right.entries, inOrderOfGold(right, own)].map((entries) =>
    entries.map(({ sentence }) => sentence ?? { words: [] }),
  );
  const lacking = (what: string): Refusal => new Refusal(`${goldFile}: this file has no ${what} to compare with.`);
  if (!gold.some((sentence) => sentence.chunks ?? hasWordLabels(sentence))) throw lacking('annotation');
  const anyIsChunkFile = documents.some(({ format }) => format.name === 'iob');
  const measure = options.measure ?? measureFor(gold, given, anyIsChunkFile);
  if (measure === 'words') {
    const withWords = given.map((sentence, n) => (sentence.words.length ? sentence : sentenceOf(formsOf(gold[n]))));
    const evaluation = scoreWords(gold, withWords);
    if (Object.keys(evaluation.scores).length === 0) throw lacking(`tags or heads like those of ${file}`);
    return evaluation;
  }
  if (measure === 'brackets') {
    if (!gold.some((sentence) => sentence.phrases ?? hasHeads(sentence))) throw lacking('trees');
    return scoreParses(gold, given);
  }
  const [wanted, found] = [gold, given].map((sentences) =>
    measure === 'spans' ? sentences.map(({ chunks = [] }) => chunks) : nounPhrasesOf(sentences),
  );
  if (wanted.every((spans) => spans.length === 0))
    throw lacking(measure === 'spans' ? 'entities or chunks' : 'noun phrases');
  return scoreSpans(wanted, found);
}
