// The aligner beside its peers: `npm run bench -- alignment [sets|bitext|treebanks|edit|scale]...`.
import { readFileSync, writeFileSync } from 'node:fs';
import { alignPair, trainAligner } from '../server/src/methods/align/aligner';
import { SYMMETRISATIONS } from '../server/src/methods/align/symmetrise';
import type { Pair } from '../server/src/corpus/pair';
import { formsOf, type Sentence } from '../server/src/corpus/sentence';
import { projectTags } from '../server/src/methods/project/tags';
import { readBitext } from '../server/src/runtime/files';
import { errorRate, type GoldSet, readWmt, testSets } from './alignment-data';
import { combined, parseLinks, type PeerRun, runEflomal, runFastAlign } from './alignment-peers';
import { corpus, peer, scratch, twintree } from './support';

const rounded = (value: number): number => Number(value.toFixed(2));
const filesOf = (stem: string): string[] => [corpus(`${stem}.src`), corpus(`${stem}.tgt`)];
const PEERS = Object.entries({ EFLOMAL: runEflomal, FAST_ALIGN: runFastAlign });

/** A peer gets whichever symmetrisation scores best on the set. */
function bestRate(set: GoldSet, { directions, cpuSeconds }: PeerRun): number {
  const scored = { directions: directions.map((lines) => lines.slice(0, set.gold.length)), cpuSeconds };
  return Math.min(...SYMMETRISATIONS.map((method) => errorRate(set, combined(scored, method))));
}

function compare(set: GoldSet, args: string[] = [], extra: Pair[] = []): Record<string, number> {
  const { stdout, cpuSeconds } = twintree('align', ...filesOf(`bench/links/${set.name}`), ...args);
  const row: Record<string, number> = { AER: errorRate(set, parseLinks(stdout)), 'CPU s': rounded(cpuSeconds) };
  for (const [variable, run] of PEERS) {
    const binary = peer(variable);
    if (!binary) continue;
    const result = run(binary, [...set.pairs, ...extra]);
    row[`${variable} AER`] = bestRate(set, result);
    row[`${variable} CPU s`] = rounded(result.cpuSeconds);
  }
  return row;
}

async function sets(): Promise<void> {
  const rows = (await testSets()).map((set) => [set.name, compare(set)] as const);
  const means = Object.keys(rows[0][1]).map((name) => [
    name,
    rounded(rows.reduce((sum, [, row]) => sum + row[name], 0) / rows.length),
  ]);
  console.table({ ...Object.fromEntries(rows), mean: Object.fromEntries(means) });
}

async function bitext(): Promise<void> {
  const [hansards] = await testSets();
  console.table({
    'hansards-fr with WMT': compare(hansards, ['--bitext', ...filesOf('bench/bitext/en-fr')], await readWmt('fr')),
  });
}

/** What annotation adds: on both sides, on the source alone, and projected from there to the target. */
async function treebanks(): Promise<void> {
  for (const set of (await testSets()).filter(({ partial }) => partial)) {
    const [source, target] = ['en', 'target'].map((name) =>
      corpus(`align/pud-clmd/en-${set.name.slice(-2)}/${name}.conllu`),
    );
    const pairs = await readBitext(source, target);
    const text = corpus(`bench/links/${set.name}.tgt`);
    const runs = {
      words: [target, '--no-annotation'],
      'both annotated': [target],
      'source annotated': [text],
      reprojected: [text, '--reproject'],
    };
    const rows = Object.entries(runs).map(([name, args]) => {
      const { stdout, cpuSeconds } = twintree('align', source, ...args);
      const links = parseLinks(stdout);
      const hits = pairs.flatMap((pair, n) =>
        projectTags({ ...pair, links: links[n] }).map((found, word) => found?.tag === pair.target.words[word].upos),
      );
      const tags = rounded((100 * hits.filter(Boolean).length) / hits.length);
      return {
        set: set.name,
        input: name,
        AER: errorRate(set, links),
        'projected UPOS %': tags,
        'CPU s': rounded(cpuSeconds),
      };
    });
    console.table(rows);
  }
}

async function edit(): Promise<void> {
  const pairs = await readBitext(corpus('pud/en.conllu'), corpus('pud/de.conllu'));
  const model = trainAligner(pairs);
  const times = pairs.map(({ source, target }) => {
    const started = process.cpuUsage();
    alignPair(model, { source, target: { words: target.words.with(0, { form: 'Zwillingsbaum' }) } });
    const { user, system } = process.cpuUsage(started);
    return (user + system) / 1000;
  });
  times.sort((a, b) => a - b);
  console.table({
    'one edited pair, CPU ms': { median: rounded(times[500]), '95th percentile': rounded(times[950]) },
  });
}

/**
 * The WMT pairs of up to 20 words a side are repeated up to each size. Every copy spells its rarer words differently, so that the vocabulary
 * grows as a real corpus's does.
 */
async function scale(): Promise<void> {
  const pairs = (await readWmt('de')).filter(
    ({ source, target }) => Math.max(source.words.length, target.words.length) <= 20,
  );
  const frequencies = new Map<string, number>();
  for (const { source, target } of pairs) {
    for (const { form } of [...source.words, ...target.words]) frequencies.set(form, (frequencies.get(form) ?? 0) + 1);
  }
  const respelt = (sentence: Sentence, copy: number): string =>
    formsOf(sentence)
      .map((form) =>
        frequencies.get(form) === 1 ? String.fromCharCode(97 + (copy % 26), 97 + Math.floor(copy / 26)) + form : form,
      )
      .join(' ');
  const rows = [40_000, 400_000].map((size) => {
    const lines = Array.from({ length: size }, (_, n) => {
      const { source, target } = pairs[n % pairs.length];
      return [source, target].map((side) => respelt(side, Math.floor(n / pairs.length))).join(' ||| ');
    });
    const [input, output] = [scratch('scale.bitext'), scratch('scale.align')];
    writeFileSync(input, `${lines.join('\n')}\n`);
    const { cpuSeconds, wallSeconds, peakMegabytes } = twintree('align', input, '-o', output);
    return {
      pairs: readFileSync(output, 'utf8').split('\n').length - 1,
      words: lines.reduce((sum, line) => sum + line.split(' ').length - 1, 0),
      cpuSeconds: rounded(cpuSeconds),
      wallSeconds,
      peakMegabytes,
    };
  });
  console.table(rows);
}

const PARTS: Record<string, () => Promise<void>> = { sets, bitext, treebanks, edit, scale };

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`There is no part "${unknown}". There are: ${Object.keys(PARTS).join(', ')}.`);
  for (const name of names.length > 0 ? names : ['sets', 'treebanks', 'edit']) await PARTS[name]();
}

void main(process.argv.slice(2));
