// Phrase links and joint phrase parsing, against the gold trees and links of the SMULTRON sample.
import { readdirSync } from 'node:fs';
import type { Pair } from '../../server/src/corpus/pair';
import { quietly } from '../../server/src/corpus/progress';
import { scoreBrackets } from '../../server/src/corpus/scores';
import type { Sentence } from '../../server/src/corpus/sentence';
import { isLeaf } from '../../server/src/formats/phrases/shape';
import { type TreeRow, treeRows } from '../../server/src/formats/xml/treealigner-rows';
import { withPhraseLinks } from '../../server/src/multiview/phrase-links';
import { alignCorpus } from '../../server/src/workspace/alignment/alignment';
import { readBitext, readDocument, readSentences } from '../../server/src/workspace/storage/files';
import { trainJointParser } from '../../server/src/workspace/training/joint-parser-training';
import { corpus } from '../support';
import { bitextOf } from './entities';
import { reportRules } from './parsing';

const BITEXT_PAIRS = 5000;

async function rowsOf(language: string): Promise<(TreeRow & { pair: Pair })[]> {
  const names = [
    'smultron_en_banana',
    `smultron_${language}_banana`,
    `alignments_banana_${['en', language].sort().join('_')}`,
  ];
  const [english, other, links] = await Promise.all(
    names.map((name) => readDocument(corpus(`const/smultron/${name}.xml`))),
  );
  return treeRows(english, other, links, language < 'en').rows.flatMap((row) =>
    row.source && row.target ? { ...row, pair: { source: row.source.sentence, target: row.target.sentence } } : [],
  );
}

const someBitext = async (): Promise<Pair[]> => (await readBitext(...bitextOf('de'))).slice(0, BITEXT_PAIRS);

export async function phraseLinks(language: string): Promise<void> {
  const rows = await rowsOf(language);
  const gold = rows.map((row) => row.phraseLinks.filter(({ source, target }) => !isLeaf(source) && !isLeaf(target)));
  const bitext = language === 'de' ? await someBitext() : [];
  const { alignments } = await alignCorpus(
    rows.map(({ pair }) => pair),
    { bitext },
  );
  for (const [name, linked] of Object.entries({ gold: rows, automatic: alignments })) {
    const entries = rows.map(({ pair }, n) => ({
      sentence: pair.source,
      translation: pair.target,
      links: linked[n].links,
    }));
    const found = withPhraseLinks(entries).map((entry) => entry.phraseLinks ?? []);
    const hits = found.flatMap((links, n) =>
      links.filter((link) => gold[n].some(({ source, target }) => source === link.source && target === link.target)),
    ).length;
    const [ours, theirs] = [found.flat().length, gold.flat().length];
    const [precision, recall, f1] = [hits / ours, hits / theirs, (2 * hits) / (ours + theirs)].map((share) =>
      (100 * share).toFixed(1),
    );
    console.log(`en-${language}, ${name} word links:`, { gold: theirs, precision, recall, f1 });
  }
}

async function treesIn(folder: string, ending: string): Promise<Sentence[]> {
  const names = readdirSync(corpus(folder)).filter((name) => name.endsWith(ending));
  return (await Promise.all(names.sort().map((name) => readSentences(corpus(`${folder}/${name}`))))).flat();
}

/** The English parser learns from every third tree of MASC, and the German one from the Potsdam Commentary Corpus. */
export async function phraseParsing(language: string): Promise<void> {
  const sourceTreebank = (await treesIn('const/masc', '.mrg')).filter((_, n) => n % 3 === 0);
  const data = {
    treebank: await treesIn('const/pcc', '.xml'),
    sourceTreebank,
    bitext: await someBitext(),
    parallel: [],
    nbest: [],
  };
  const rows = (await rowsOf(language)).filter(
    ({ source, target }) => source?.entries.length === 1 && target?.entries.length === 1,
  );
  console.log(`${rows.length} pairs`);
  const measure = (gold: Sentence[], parses: Sentence[]): number => scoreBrackets(gold, parses).scores.f1;
  reportRules(
    language,
    await trainJointParser(data, 'agreement', quietly),
    rows.map(({ pair }) => pair),
    measure,
  );
}
