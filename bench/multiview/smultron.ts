// Phrase links and joint phrase parsing, against the gold trees and links of the SMULTRON sample.
import { LINK_INPUTS } from '../../server/src/methods/align/link-features';
import { readdirSync, writeFileSync } from 'node:fs';
import { type Link, type Pair, type Side, SIDES } from '../../server/src/corpus/pair';
import { scoreBrackets } from '../../server/src/corpus/scores';
import { isLeaf } from '../../server/src/formats/phrases/shape';
import { type SentenceGroup, sentenceGroups } from '../../server/src/formats/xml/treealigner-groups';
import { classifierOf } from '../../server/src/learn/classifier';
import { THRESHOLD } from '../../server/src/methods/align/decoding';
import { withPhraseLinks } from '../../server/src/methods/multiview/phrase-links';
import { alignCorpus } from '../../server/src/models/alignment/alignment';
import { readBitext, readDocument, readSentences } from '../../server/src/runtime/files';
import { developmentSets } from '../alignment-data';
import { candidatesOf, fitLinkWeights } from '../alignment-fitting';
import { corpus, scratch, twintree } from '../support';
import { bitextOf, textFile, trained } from './common';

const BITEXT_PAIRS = 3000;
const EPOCHS = '6';
const FAINT = 0.02;

async function groupsOf(language: string): Promise<(SentenceGroup & { pair: Pair })[]> {
  const names = [
    'smultron_en_banana',
    `smultron_${language}_banana`,
    `alignments_banana_${['en', language].sort().join('_')}`,
  ];
  const [english, other, links] = await Promise.all(
    names.map((name) => readDocument(corpus(`const/smultron/${name}.xml`))),
  );
  return sentenceGroups(english, other, links, language < 'en').groups.flatMap((group) =>
    group.source && group.target
      ? { ...group, pair: { source: group.source.sentence, target: group.target.sentence } }
      : [],
  );
}

const someBitext = async (): Promise<Pair[]> => (await readBitext(...bitextOf('de'))).slice(0, BITEXT_PAIRS);

let heldOutWeights: Float64Array | undefined;

/** The shipped link weights were fitted on SMULTRON's gold links, so this fits others in the same way without them. */
async function heldOutPosteriors(pairs: Pair[], bitext: Pair[]): Promise<Required<Pick<Link, Side | 'strength'>>[][]> {
  const others = (await developmentSets()).filter(({ name }) => !name.startsWith('smultron'));
  const classify = classifierOf((heldOutWeights ??= await fitLinkWeights(others)), LINK_INPUTS.length);
  return candidatesOf([...pairs, ...bitext], pairs.length).map((candidates) =>
    candidates
      .map(({ features, ...link }) => ({ ...link, strength: classify(features) }))
      .filter(({ strength }) => strength >= FAINT),
  );
}

export async function phraseLinks(language: string): Promise<void> {
  const groups = await groupsOf(language);
  const gold = groups.map((group) =>
    group.phraseLinks.filter(({ source, target }) => !isLeaf(source) && !isLeaf(target)),
  );
  const bitext = language === 'de' ? await someBitext() : [];
  const pairs = groups.map(({ pair }) => pair);
  const wordLinks = {
    gold: groups,
    'automatic (weights fitted without SMULTRON)': (await heldOutPosteriors(pairs, bitext)).map((links) => ({
      links: links.filter(({ strength }) => strength >= THRESHOLD),
    })),
    'automatic (shipped weights, fitted on these sentences)': (await alignCorpus(pairs, { bitext })).alignments,
  };
  for (const [name, linked] of Object.entries(wordLinks)) {
    const entries = groups.map(({ pair }, n) => ({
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

/** The English parser learns from EWT's converted trees, and the German one from the Potsdam Commentary Corpus. */
export async function phraseParsing(language: string): Promise<void> {
  const potsdam = readdirSync(corpus('const/pcc'))
    .filter((name) => name.endsWith('.xml'))
    .sort();
  const treebanks = potsdam.flatMap((name) => ['--treebank', corpus(`const/pcc/${name}`)]);
  const english = trained('ewt.parser', 'parser', '--treebank', corpus('bench/nbest/ewt.train.mrg'));
  const german = trained('pcc.parser', 'parser', ...treebanks, '--epochs', EPOCHS);
  const gold = (await groupsOf(language)).flatMap(({ source, target, pair }) =>
    source?.entries.length === 1 && target?.entries.length === 1 ? pair : [],
  );
  const models = ['--target-model', german, '--source-model', english];
  const joint = trained('pcc.joint.parser', 'parser', ...models, '--bitext', ...bitextOf(language));
  const [source, target] = SIDES.map((side) =>
    textFile(
      `smultron.${side}`,
      gold.map((pair) => pair[side]),
    ),
  );
  const links = scratch('multiview/smultron.align');
  const lines = (await heldOutPosteriors(gold, await readBitext(...bitextOf(language)))).map((line) =>
    line.map(({ source, target, strength }) => `${source}-${target}:${strength.toFixed(3)}`).join(' '),
  );
  writeFileSync(links, `${lines.join('\n')}\n`);
  const both = [joint, target, '--source', source, '--links', links];
  const runs: [string, Side, string[]][] = [
    ['German alone', 'target', [german, target]],
    ['German joint', 'target', both],
    ['English alone', 'source', [english, source]],
    ['English joint', 'source', [...both, '--source-side']],
  ];
  for (const [name, side, args] of runs) {
    const output = scratch('multiview/smultron.mrg');
    twintree('annotate', ...args, '-o', output);
    const wanted = gold.map((pair) => pair[side]);
    console.log(`${gold.length} pairs`, name, scoreBrackets(wanted, await readSentences(output)).scores.f1);
  }
}
