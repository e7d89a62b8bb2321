// From a source treebank and a bitext to a tagger and a draft treebank.
import type { AlignedPair } from '../../corpus/pair';
import { type Progress, within } from '../../corpus/progress';
import { formsOf, hasHeads, type Sentence, sentenceOf } from '../../corpus/sentence';
import { conllu } from '../../formats/conllu';
import { isRaw, sentenceOfTokens, tokenize } from '../../formats/tokenize';
import { argmax } from '../../learn/numeric';
import { parseAnyLength, translationOf } from '../../methods/parse/bilingual';
import type { Translation } from '../../methods/parse/parser';
import { type Pipeline, tagged } from '../../methods/parse/pipeline';
import { bareSentence } from '../../methods/project/annotation';
import { withGuess } from '../../methods/project/guesses';
import { projectTags } from '../../methods/project/tags';
import { wellFormed } from '../../methods/project/well-formed';
import { selectSentences } from '../../methods/tag/select';
import { probabilitiesWithTranslation, type Tagger } from '../../methods/tag/tagger';
import { serveJob } from '../../runtime/jobs';
import { taggerKind, type TaggerModel } from '../kinds/tagger';
import type { TrainingData, TrainingFiles } from '../training';
import { loadTrainingData } from '../training-data';
import { trainBilingualParser } from './parser-training';
import { projectedBitext, sourceTreebankOf } from './training-projection';

export interface DraftRequest {
  files: TrainingFiles;
  data: Partial<TrainingData>;
  /** Plain text, raw or tokenised, that is part of the bitext. A draft is made of it, if there is any. */
  lines: { source: string[]; target: string[] };
}

export interface Draft {
  model: TaggerModel;
  /** Two treebanks in CoNLL-U, with the same sentence ids. */
  treebanks?: { source: string; target: string; sentences: number };
}

/** Nobody corrects more than this, and a longer file would only slow the editor. */
const DRAFT_TOKENS = 50_000;
const LONGEST_DRAFT_SENTENCE = 60;

function sentencesOf(lines: string[]): Sentence[] {
  const raw = isRaw(lines.slice(0, 1000).join('\n'));
  return lines.map((line) =>
    raw ? sentenceOfTokens(line, tokenize(line)) : sentenceOf(line.split(' ').filter(Boolean)),
  );
}

function withGuessedTags(tagger: Tagger, pair: AlignedPair): Sentence {
  const marginals = probabilitiesWithTranslation(tagger, formsOf(pair.target), projectTags(pair));
  const bare = bareSentence(pair.target);
  const words = marginals.map((own, n) => withGuess(bare.words[n], tagger.tags[argmax(own)], own[argmax(own)]));
  return { ...bare, words };
}

/** The sentence with the parser's tree, mended so that the draft opens without errors. */
function withTree(parser: Pipeline, sentence: Sentence, translation?: Translation): Sentence {
  const parse = parseAnyLength(parser, tagged(parser, { sentence, translation }, true));
  const words = parse.words.map(({ head, deprel }, n) => ({ ...sentence.words[n], head, deprel }));
  return { ...sentence, words: wellFormed(words) };
}

/** All of a short text in its order. Of a long one, the sentences that cover most words, the most useful first. */
function linesToDraft(pairs: AlignedPair[]): number[] {
  const texts = pairs.map(({ source, target }) => (source.words.length ? formsOf(target) : []));
  if (texts.reduce((sum, { length }) => sum + length, 0) <= DRAFT_TOKENS)
    return [...texts.keys()].filter((n) => texts[n].length);
  const fitting = texts.map((forms) => (forms.length <= LONGEST_DRAFT_SENTENCE ? forms : []));
  return selectSentences(fitting, DRAFT_TOKENS).map(({ index }) => index);
}

async function draftTreebank({ files, data: given, lines }: DraftRequest, progress: Progress): Promise<Draft> {
  progress('Reading the files', 0);
  const data = { ...(await loadTrainingData(files)), ...given };
  const [sources, targets] = [lines.source, lines.target].map(sentencesOf);
  data.bitext = sources.map((source, n) => ({ source, target: targets[n] })).concat(data.bitext);
  const parses = targets.length > 0 && sourceTreebankOf(data).some(hasHeads);
  const share = parses ? 0.4 : 0.95;
  const model = await taggerKind.train(data, { method: 'crf', settings: {}, progress: within(progress, 0, share) });
  if (targets.length === 0) return { model };

  const { pairs } = await projectedBitext(data, within(progress, share, share));
  const parser = parses ? await trainBilingualParser(data, { progress: within(progress, share, 0.95) }) : undefined;
  const drafts = linesToDraft(pairs.slice(0, targets.length)).map((line, n, { length }) => {
    progress('Drafting the treebank', 0.95 + (0.05 * n) / length);
    let [source, target] = [pairs[line].source, withGuessedTags(model.tagger as Tagger, pairs[line])];
    if (parser?.source) {
      target = withTree(parser.target, target, translationOf(parser, source, pairs[line]));
      source = withTree(parser.source, source);
    }
    return [source, target].map((sentence) => ({ sentence: { ...sentence, id: `line-${line + 1}` } }));
  });
  const [source, target] = [0, 1].map((side) => conllu.write(drafts.map((sides) => sides[side])));
  return { model, treebanks: { source, target, sentences: drafts.length } };
}

serveJob(draftTreebank);
