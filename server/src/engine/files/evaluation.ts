// Scores a file against gold.
import { Refusal } from '../../corpus/refusal';
import { type Evaluation, scoreBrackets, scoreLinks, scoreSpans, scoreWords } from '../../corpus/scores';
import { type Chunk, formsOf, hasHeads, type Sentence, sentenceOf } from '../../corpus/sentence';
import { attribute } from '../../formats/conllu/attributes';
import type { Block } from '../../formats/document';
import { chunksOfTags } from '../../formats/iob/tags';
import { baseNounPhrases } from '../../methods/project/noun-phrases';
import { readSoundDocument } from '../../runtime/files';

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

function measureFor(gold: Sentence[], given: Sentence[], anyIsChunkFile: boolean): EvaluateOptions['measure'] {
  const both = (has: (sentence: Sentence) => unknown): boolean => gold.some(has) && given.some(has);
  if (anyIsChunkFile) return both(({ chunks }) => chunks) ? 'spans' : 'noun-phrases';
  return both(({ phrases }) => phrases) ? 'brackets' : 'words';
}

function refuseOtherWords(goldFile: string, file: string, gold: Block[], given: Block[]): void {
  gold.forEach(({ sentence }, n) => {
    const [wanted, found] = [sentence, given[n]?.sentence].map((own) => own?.words.length);
    // A failed parse has no words.
    if (found === undefined || found === wanted || (found === 0 && sentence?.phrases)) return;
    throw new Refusal(
      `${file}:${given[n].line + 1}: this sentence has ${found} words, but ${goldFile}:${gold[n].line + 1} has ${wanted}.`,
    );
  });
}

export async function evaluate(goldFile: string, file: string, options: EvaluateOptions): Promise<Evaluation> {
  const documents = [await readSoundDocument(goldFile), await readSoundDocument(file)];
  const [goldBlocks, blocks] = documents.map(({ entries }) => entries);
  if (goldBlocks.length === 0) throw new Refusal(`${goldFile}: this file is empty.`);
  const unequal = new Refusal(
    `${file}: this file has ${blocks.length} entries, but ${goldFile} has ${goldBlocks.length}.`,
  );
  const holdsLinks = documents.map(({ entries }) => entries.some(({ links }) => links));
  if (options.measure === 'links' || (!options.measure && holdsLinks[0])) {
    if (!holdsLinks[0] || blocks.some(({ links, sentence }) => !links && sentence?.words.length)) {
      throw new Refusal(`${holdsLinks[0] ? file : goldFile}: this file holds no links.`);
    }
    // Gold often covers only the first pairs of what was aligned.
    if (blocks.length < goldBlocks.length) throw unequal;
    const [gold, given] = [goldBlocks, blocks].map((entries) => entries.map(({ links }) => links ?? []));
    return scoreLinks(gold, given, options.partial);
  }
  if (blocks.some(({ sentence }) => !sentence)) throw new Refusal(`${file}: this file holds no sentences.`);
  refuseOtherWords(goldFile, file, goldBlocks, blocks);
  if (blocks.length !== goldBlocks.length) throw unequal;
  const [gold, given] = [goldBlocks, blocks].map((entries) => entries.map(({ sentence }) => sentence ?? { words: [] }));
  if (!gold.some((own) => own.chunks || hasHeads(own) || own.words.some(({ upos, xpos }) => upos ?? xpos))) {
    throw new Refusal(`${goldFile}: this file has no annotation to compare with.`);
  }
  const anyIsChunkFile = documents.some(({ format }) => format.name === 'iob');
  const measure = options.measure ?? measureFor(gold, given, anyIsChunkFile);
  if (measure === 'words') {
    const withWords = given.map((own, n) => (own.words.length ? own : sentenceOf(formsOf(gold[n]))));
    return scoreWords(gold, withWords);
  }
  if (measure === 'brackets') return scoreBrackets(gold, given);
  if (measure !== 'spans') return scoreSpans(nounPhrasesOf(gold), nounPhrasesOf(given));
  const [wanted, found] = [gold, given].map((sentences) => sentences.map(({ chunks = [] }) => chunks));
  return scoreSpans(wanted, found);
}
