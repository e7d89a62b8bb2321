// Our phrase-structure parser on three treebanks, and beside the Berkeley parser.
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { formsOf, type Phrase, type Sentence } from '../../server/src/corpus/sentence';
import { writeTree } from '../../server/src/formats/phrases/write-tree';
import { readSentences } from '../../server/src/runtime/files';
import { corpus, measure, peer, score, scratch, twintree } from '../support';

const isEmpty = (phrase: Phrase): boolean => phrase.word === undefined && phrase.children.every(isEmpty);
const withoutTraces = (phrase: Phrase): Phrase => ({
  ...phrase,
  children: phrase.children.filter((child) => !isEmpty(child)).map(withoutTraces),
});

/** One tree a line, without the traces that the scorer would count as words. */
function written(name: string, sentences: Sentence[]): string {
  const file = scratch(`reranking/${name}.mrg`);
  writeFileSync(
    file,
    sentences
      .map(
        (sentence) => `${writeTree({ ...sentence, phrases: sentence.phrases && withoutTraces(sentence.phrases) })}\n`,
      )
      .join(''),
  );
  return file;
}

function train(name: string, treebank: string): string {
  const model = scratch(`reranking/${name}.parser`);
  if (existsSync(model)) {
    console.log(`${name}: using ${model}. Delete it to train again.`);
    return model;
  }
  const run = twintree('train', 'parser', '--treebank', treebank, '-o', model);
  console.log(`${name}: trained in ${run.cpuSeconds.toFixed(0)} CPU s and ${run.peakMegabytes} MB`);
  return model;
}

function report(name: string, model: string, gold: string): void {
  const output = scratch('reranking/parsed.mrg');
  twintree('annotate', model, gold, '-o', output);
  console.log(`  ${name}: F1 ${score('brackets', gold, output).f1}`);
}

/** Four make the grammar of the published lists. Fewer train sooner and give a smaller one. */
const CYCLES = process.env.BERKELEY_CYCLES ?? '4';
const BERKELEY = 'edu.berkeley.nlp.PCFGLA';

async function race(model: string): Promise<void> {
  const text = scratch('reranking/en.test.txt');
  const sentences = await readSentences(corpus('bench/nbest/en.test.mrg'));
  writeFileSync(
    text,
    sentences
      .map((sentence) => `${formsOf(sentence).join(' ').replaceAll('(', '-LRB-').replaceAll(')', '-RRB-')}\n`)
      .join(''),
  );
  const ours = twintree('annotate', model, text, '--nbest', '50').cpuSeconds;
  const oursFirst = twintree('annotate', model, text).cpuSeconds;
  console.log(`  the test half: ${oursFirst.toFixed(1)} CPU s, and ${ours.toFixed(1)} for the 50 best`);
  const jar = peer('BERKELEY_JAR');
  if (!jar) return;
  const [grammar, output] = [`berkeley-${CYCLES}.grammar`, 'berkeley.mrg'].map((name) => scratch(`reranking/${name}`));
  if (!existsSync(grammar)) {
    const treebank = ['-path', corpus('bench/nbest/ewt.train.mrg'), '-treebank', 'SINGLEFILE'];
    const run = measure('java', [
      '-cp',
      jar,
      `${BERKELEY}.GrammarTrainer`,
      ...treebank,
      '-SMcycles',
      CYCLES,
      '-out',
      grammar,
    ]);
    console.log(`Berkeley: trained in ${run.cpuSeconds.toFixed(0)} CPU s`);
  }
  const theirs = measure('java', [
    '-cp',
    jar,
    `${BERKELEY}.BerkeleyParser`,
    '-gr',
    grammar,
    '-inputFile',
    text,
    '-outputFile',
    output,
  ]);
  console.log(
    `Berkeley, ${CYCLES} cycles: ${theirs.cpuSeconds.toFixed(1)} CPU s, ${(theirs.cpuSeconds / oursFirst).toFixed(1)} times ours`,
  );
}

export const TREEBANKS: Record<string, () => Promise<void>> = {
  async ewt() {
    const model = train('ewt', corpus('bench/nbest/ewt.train.mrg'));
    for (const half of ['dev', 'test']) report(`PUD's ${half} half`, model, corpus(`bench/nbest/en.${half}.mrg`));
    await race(model);
  },
  async sequoia() {
    const trees = await readSentences(corpus('const/sequoia/sequoia-corpus+fct.mrg_strict'));
    // The file is ordered by genre, so every tenth run of ten sentences is held out.
    const [kept, held] = [false, true].map((out) => trees.filter((_, n) => (Math.floor(n / 10) % 10 === 9) === out));
    report(
      `${held.length} held-out sentences`,
      train('sequoia', written('sequoia.train', kept)),
      written('sequoia.test', held),
    );
  },
  async masc() {
    const [kept, held]: Sentence[][] = [[], []];
    const files = readdirSync(corpus('const/masc')).filter((name) => name.endsWith('.mrg'));
    for (const [n, name] of files.sort().entries()) {
      const trees = await readSentences(corpus(`const/masc/${name}`));
      (n % 10 === 9 ? held : kept).push(...trees.filter(({ words }) => words.length && words[0].xpos !== 'CODE'));
    }
    const model = train('masc', written('masc.train', kept));
    report(`${held.length} sentences of every tenth file`, model, written('masc.test', held));
    for (const domain of ['dialogue', 'forum', 'law', 'literature', 'review'])
      report(`MCTB ${domain}`, model, corpus(`const/mctb/${domain}.cleaned.txt`));
  },
};
