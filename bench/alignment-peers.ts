// Runs eflomal and fast_align on lower-cased text. EFLOMAL and FAST_ALIGN name their binaries.
import { readFileSync, writeFileSync } from 'node:fs';
import { type Symmetrisation, symmetrise } from '../server/src/methods/align/symmetrise';
import type { Link, Pair } from '../server/src/corpus/pair';
import { formsOf, type Sentence } from '../server/src/corpus/sentence';
import { pharaoh } from '../server/src/formats/links/pharaoh';
import { measure, scratch } from './support';

export interface PeerRun {
  /** Target words that link to the source, then the reverse. */
  directions: Link[][][];
  cpuSeconds: number;
}

export const parseLinks = (text: string): Link[][] => pharaoh.read(text).entries.map(({ links = [] }) => links);

export const combined = ({ directions: [forward, reverse] }: PeerRun, method: Symmetrisation): Link[][] =>
  forward.map((links, n) => symmetrise(links, reverse[n], method));

const lowerCased = (sentence: Sentence): string[] => formsOf(sentence).map((form) => form.toLowerCase());

export function runFastAlign(binary: string, pairs: readonly Pair[]): PeerRun {
  const file = scratch('fast-align.bitext');
  writeFileSync(
    file,
    pairs.map(({ source, target }) => `${lowerCased(source).join(' ')} ||| ${lowerCased(target).join(' ')}\n`).join(''),
  );
  const runs = [[], ['-r']].map((reverse) => measure(binary, ['-i', file, '-d', '-o', '-v', ...reverse]));
  return {
    directions: runs.map(({ stdout }) => parseLinks(stdout)),
    cpuSeconds: runs[0].cpuSeconds + runs[1].cpuSeconds,
  };
}

/** With its Python wrapper's defaults, and words cut to four characters, which is its more accurate setting. */
export function runEflomal(binary: string, pairs: readonly Pair[]): PeerRun {
  const [source, target] = (['source', 'target'] as const).map((side) => {
    const numbers = new Map<string, number>();
    const lines = pairs.map((pair) => {
      const stems = lowerCased(pair[side]).map((form) => form.slice(0, 4));
      for (const stem of stems) if (!numbers.has(stem)) numbers.set(stem, numbers.size);
      return `${[stems.length, ...stems.map((stem) => numbers.get(stem))].join(' ')}\n`;
    });
    writeFileSync(scratch(`eflomal.${side}`), `${pairs.length} ${numbers.size}\n${lines.join('')}`);
    return scratch(`eflomal.${side}`);
  });
  const outputs = [scratch('eflomal.forward'), scratch('eflomal.reverse')];
  const rounds = Math.max(2, Math.round(5000 / Math.sqrt(pairs.length)));
  const quarter = Math.max(1, Math.floor(rounds / 4));
  const settings = {
    m: 3,
    n: 3,
    N: 0.2,
    1: Math.max(2, quarter),
    2: quarter,
    3: rounds,
    s: source,
    t: target,
    f: outputs[0],
    r: outputs[1],
  };
  const { cpuSeconds } = measure(binary, [
    '-q',
    ...Object.entries(settings).flatMap(([flag, value]) => [`-${flag}`, String(value)]),
  ]);
  return { directions: outputs.map((file) => parseLinks(readFileSync(file, 'utf8'))), cpuSeconds };
}
