import { type Command, Option } from 'commander';
import { Refusal } from '../../corpus/refusal';
import { type Evaluation, scoreBrackets, scoreLinks, scoreSpans, scoreWords } from '../../corpus/scores';
import { type Chunk, formsOf, hasHeads, type Sentence, sentenceOf } from '../../corpus/sentence';
import { attribute } from '../../formats/conllu/attributes';
import type { Block } from '../../formats/document';
import { chunksOfTags } from '../../formats/iob/tags';
import { baseNounPhrases } from '../../methods/project/noun-phrases';
import { readSoundDocument } from '../../runtime/files';
import { confusionText } from '../confusion-table';
import { checkOutputs } from '../outputs';
import { writeResult } from '../terminal';

const MEASURES = ['words', 'brackets', 'spans', 'noun-phrases', 'links'] as const;

interface Options {
  measure?: (typeof MEASURES)[number];
  partial?: boolean;
  format: 'text' | 'json';
  output?: string;
}

const TITLES: Record<string, string> = { core: 'Core tags', precision: 'Precision', recall: 'Recall' };

/** Those that `twintree project` marked, or else those of the tree or the chunks. */
function nounPhrasesOf(sentence: Sentence, marked: boolean): Chunk[] {
  return marked
    ? chunksOfTags(sentence.words.map(({ misc }) => attribute(misc, 'Chunk') ?? 'O'))
    : baseNounPhrases(sentence);
}

function measureFor(gold: Sentence[], given: Sentence[], anyIsChunkFile: boolean): Options['measure'] {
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

async function evaluate(goldFile: string, file: string, options: Options): Promise<Evaluation> {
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
  const measure =
    options.measure ??
    measureFor(
      gold,
      given,
      documents.some(({ format }) => format.name === 'iob'),
    );
  if (measure === 'words')
    return scoreWords(
      gold,
      given.map((own, n) => (own.words.length ? own : sentenceOf(formsOf(gold[n])))),
    );
  if (measure === 'brackets') return scoreBrackets(gold, given);
  const [wanted, found] = [gold, given].map((sentences) => {
    const marked = sentences.some(({ words }) => words.some(({ misc }) => attribute(misc, 'ChunkConfidence')));
    return sentences.map((sentence) =>
      measure === 'spans' ? (sentence.chunks ?? []) : nounPhrasesOf(sentence, marked),
    );
  });
  return scoreSpans(wanted, found);
}

function asText({ scores, confusions }: Evaluation): string {
  // A tagger's output has no tree, and zeros would look like a result.
  const shown = Object.entries(scores).filter(([name, score]) => score > 0 || !['uas', 'las'].includes(name));
  const lines = shown.map(
    ([name, score]) => `${(TITLES[name] ?? name.toUpperCase()).padEnd(10)}${score.toFixed(2).padStart(7)}\n`,
  );
  return [lines.join(''), ...Object.entries(confusions).map(([name, table]) => confusionText(name, table))].join('\n');
}

function asJson({ scores, confusions }: Evaluation): string {
  const plain = (_: string, value: unknown): unknown => (value instanceof Map ? Object.fromEntries(value) : value);
  return `${JSON.stringify({ ...scores, confusions }, plain)}\n`;
}

export function addEvalCommand(program: Command): void {
  program
    .command('eval')
    .description('score tags, trees, spans or links against gold')
    .argument('<gold>', 'the right annotation or links')
    .argument('<file>', 'the same sentences, as a model annotated them')
    .addOption(new Option('--measure <what>', 'what to compare (default: what the files hold)').choices(MEASURES))
    .option('--partial', 'gold links only some words: judge no link that touches another')
    .addOption(new Option('--format <format>', 'how to write the scores').choices(['text', 'json']).default('text'))
    .option('-o, --output <file>', 'write here instead of to standard output')
    .action(async (gold: string, file: string, options: Options) => {
      await checkOutputs([options.output], [gold, file]);
      const evaluation = await evaluate(gold, file, options);
      await writeResult(options.format === 'json' ? asJson(evaluation) : asText(evaluation), options.output);
    });
}
