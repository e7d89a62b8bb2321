// Gold alignments. The aligner's constants and weights are chosen on the development sets, never on the test sets.
import { readFileSync, writeFileSync } from 'node:fs';
import { type AlignmentModel, encode, trainAndDecode } from '../server/src/methods/align/aligner';
import { alignmentAt } from '../server/src/methods/align/decoding';
import { workAlone } from '../server/src/methods/align/jobs';
import { type AlignmentProfile, type LinkedPair, profileAlignment } from '../server/src/checks/detection/links/profile';
import { type Alignment, flipLink, type Link, type Pair } from '../server/src/corpus/pair';
import { sentenceOf } from '../server/src/corpus/sentence';
import { sentenceGroups } from '../server/src/formats/xml/treealigner-groups';
import { readBitext, readDocument, readLinks } from '../server/src/runtime/files';
import { corpus, score, scratch } from './support';

export interface GoldSet {
  name: string;
  pairs: Pair[];
  /** The links of the first pairs. */
  gold: Link[][];
  /** Only some words are linked, and links of the others are not scored. */
  partial?: boolean;
}

export const readWmt = (language: string): Promise<Pair[]> =>
  readBitext(corpus(`bench/bitext/en-${language}.src`), corpus(`bench/bitext/en-${language}.tgt`));

async function hansardsTrial(): Promise<GoldSet> {
  const files = ['trial', ...[1, 2, 3].map((n) => `train/hansard.36.1.house.debates.00${n}`)];
  const [sources, targets] = ['e', 'f'].map((language) =>
    files
      .flatMap((file) =>
        readFileSync(corpus(`align/hansards/${file}.${language}`), 'utf8')
          .trimEnd()
          .split('\n'),
      )
      .map((line) => sentenceOf(line.replace(/<\/?s\b[^>]*>/g, '').match(/\S+/g) ?? [])),
  );
  const gold = (await readLinks(corpus('align/hansards/trial.align'))).map((links) => links.map(flipLink));
  return { name: 'hansards-trial', pairs: sources.map((source, n) => ({ source, target: targets[n] })), gold };
}

async function romanian(): Promise<GoldSet> {
  const pairs = await readBitext(corpus('align/awesome-align/roen.src-tgt'), undefined, { format: 'bitext' });
  const fromOne = await readLinks(corpus('align/awesome-align/roen.gold'), { format: 'pharaoh' });
  const gold = fromOne.map((links) => links.map(({ source, target }) => ({ source: source - 1, target: target - 1 })));
  return { name: 'ro-en', pairs, gold };
}

export async function smultron(sourceLanguage: string, targetLanguage: string): Promise<GoldSet> {
  const read = (name: string): ReturnType<typeof readDocument> => readDocument(corpus(`const/smultron/${name}.xml`));
  const { groups } = sentenceGroups(
    await read(`smultron_${sourceLanguage}_banana`),
    await read(`smultron_${targetLanguage}_banana`),
    await read(`alignments_banana_${sourceLanguage}_${targetLanguage}`),
  );
  const linked = groups.flatMap(({ source, target, links }) =>
    source && target ? [{ pair: { source: source.sentence, target: target.sentence }, links }] : [],
  );
  const name = `smultron-${sourceLanguage}-${targetLanguage}`;
  return { name, pairs: linked.map(({ pair }) => pair), gold: linked.map(({ links }) => links), partial: true };
}

export async function developmentSets(): Promise<GoldSet[]> {
  const german = await smultron('de', 'en');
  const news = (await readWmt('de')).slice(20_000, 20_900);
  german.pairs.push(...news.map(({ source, target }) => ({ source: target, target: source })));
  return [await hansardsTrial(), await romanian(), german, await smultron('en', 'sv'), await smultron('de', 'sv')];
}

/** What the gold links say of a link. */
export function statusOf(
  { source, target }: Link,
  gold: readonly Link[],
  partial = false,
): 'sure' | 'possible' | 'wrong' | 'unscored' {
  const match = gold.find((link) => link.source === source && link.target === target);
  if (match) return match.possible ? 'possible' : 'sure';
  const isScored =
    !partial || (gold.some((link) => link.source === source) && gold.some((link) => link.target === target));
  return isScored ? 'wrong' : 'unscored';
}

export interface AlignerOutput {
  model: AlignmentModel;
  alignments: Alignment[];
}

export function alignedHere(pairs: readonly Pair[]): AlignerOutput {
  const { model, decoded } = workAlone(trainAndDecode(encode(pairs, {})));
  return { model, alignments: pairs.map((_, n) => alignmentAt(decoded, n)) };
}

/** The pairs that a link file covers, as the checks see them. */
export function withLinks(
  pairs: readonly Pair[],
  { model, alignments }: AlignerOutput,
  file: Link[][],
): { linkedPairs: LinkedPair[]; profile: AlignmentProfile } {
  const linkedPairs = file.map((links, n) => ({ pair: pairs[n], alignment: alignments[n], links }));
  return { linkedPairs, profile: profileAlignment(model, linkedPairs) };
}

const TEST_SETS = ['hansards-fr', 'news-zh', 'xlwa-es', 'xlwa-nl', 'pud-fr', 'pud-zh'];

export const testSets = (): Promise<GoldSet[]> =>
  Promise.all(
    TEST_SETS.map(async (name) => {
      const [source, target, gold] = ['src', 'tgt', 'gold'].map((end) => corpus(`bench/links/${name}.${end}`));
      return {
        name,
        pairs: await readBitext(source, target),
        gold: await readLinks(gold, { format: 'pharaoh' }),
        partial: name.startsWith('pud'),
      };
    }),
  );

/** The alignment error rate in percent, by the yardstick. */
export function errorRate({ gold, partial }: GoldSet, links: Link[][]): number {
  const files = Object.entries({ gold, links }).map(([name, lines]) => {
    const written = lines.map((line) =>
      line.map(({ source, target, possible }) => source + (possible ? 'p' : '-') + target),
    );
    writeFileSync(scratch(`scored.${name}`), written.map((line) => `${line.join(' ')}\n`).join(''));
    return scratch(`scored.${name}`);
  });
  return score('links', ...files, ...(partial ? ['--partial'] : [])).aer;
}
