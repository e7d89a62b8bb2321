// How well the alignment checks find faults: `npm run bench -- link-checks [development]`.
import { matchLines } from '../server/src/methods/align/lines';
import { linkFindings } from '../server/src/checks/detection/links/link-findings';
import { pairFinding } from '../server/src/checks/detection/links/pair-findings';
import { profileAlignment } from '../server/src/checks/detection/links/profile';
import type { Finding } from '../server/src/checks/finding';
import type { Link, Pair } from '../server/src/corpus/pair';
import { sameLink } from '../server/src/formats/links/pharaoh';
import { seeded, shuffle } from '../server/src/learn/random';
import {
  alignedHere,
  developmentSets,
  errorRate,
  type GoldSet,
  type AlignerOutput,
  readWmt,
  testSets,
  statusOf,
  withLinks,
} from './alignment-data';
import { combined, runFastAlign } from './alignment-peers';
import { peer } from './support';

const percent = (part: number, whole: number): number => Number(((100 * part) / whole).toFixed(1));
const isShown = (finding: Finding | undefined): boolean => finding?.severity === 'warning';

function findingsOn({ pairs }: GoldSet, aligned: AlignerOutput, file: Link[][]): Finding[][] {
  const { linkedPairs, profile } = withLinks(pairs, aligned, file);
  return linkedPairs.map((linked) => linkFindings(profile, linked));
}

function repaired(links: Link[], findings: Finding[]): Link[] {
  const changes = findings.filter(isShown).flatMap(({ fixes }) => fixes[0].changes);
  const kept = links.filter(
    (link) => !changes.some((change) => change.kind === 'removeLink' && sameLink(change.link, link)),
  );
  return [...kept, ...changes.flatMap((change) => (change.kind === 'addLink' ? change.link : []))];
}

function onFastAlign(set: GoldSet, aligned: AlignerOutput, binary: string): object {
  const file = combined(runFastAlign(binary, set.pairs), 'grow-diag-final-and').slice(0, set.gold.length);
  const findings = findingsOn(set, aligned, file);
  const removals = findings
    .flatMap((found, n) =>
      found.flatMap(({ code, at: { link }, confidence }) =>
        code === 'doubtful-link' && link ? { confidence, status: statusOf(link, set.gold[n], set.partial) } : [],
      ),
    )
    .filter(({ status }) => status !== 'unscored')
    .sort((a, b) => b.confidence - a.confidence);
  return {
    'right of top 100': removals.slice(0, 100).filter(({ status }) => status === 'wrong').length,
    'AER before': errorRate(set, file),
    'AER after': errorRate(
      set,
      file.map((links, n) => repaired(links, findings[n])),
    ),
  };
}

function onGold(set: GoldSet, aligned: AlignerOutput): object {
  const findings = findingsOn(set, aligned, set.gold).flat();
  const sure = set.gold.flat().filter(({ possible }) => !possible).length;
  const [doubtful, missing] = ['doubtful-link', 'missing-link'].map((code) =>
    findings.filter((found) => found.code === code),
  );
  return {
    'gold doubted %': percent(doubtful.filter(isShown).length, sure),
    'with hints': percent(doubtful.length, sure),
    'missing %': percent(missing.filter(isShown).length, sure),
    'missing with hints': percent(missing.length, sure),
  };
}

type Spoil = (pair: Pair, other: Pair) => Pair;

/** Spoils 2% of the pairs in each way, and counts the warnings with that way's code on those pairs and on the others. */
function spoilt(pairs: Pair[], ways: Record<string, Spoil>): Record<string, string> {
  const order = shuffle([...pairs.keys()], seeded(1));
  const size = Math.round(0.02 * pairs.length);
  const changed = [...pairs];
  const groups = Object.entries(ways).map(([code, spoil], way) => {
    const chosen = order.slice(way * size, (way + 1) * size);
    chosen.forEach((at, n) => (changed[at] = spoil(pairs[at], pairs[chosen[(n + 1) % size]])));
    return { code, chosen };
  });
  const { model, alignments } = alignedHere(changed);
  const linkedPairs = changed.map((pair, n) => ({ pair, alignment: alignments[n] }));
  const profile = profileAlignment(model, linkedPairs);
  const codes = linkedPairs
    .map((linked) => pairFinding(model, profile, linked))
    .map((found) => isShown(found) && found?.code);
  return Object.fromEntries(
    groups.map(({ code, chosen }) => {
      const found = chosen.filter((n) => codes[n] === code).length;
      return [code, `${found} of ${size}, ${codes.filter((other) => other === code).length - found} others`];
    }),
  );
}

/** Loses one target line at each of 20 places in turn. Returns how often every other line is paired rightly. */
function slips(pairs: Pair[]): number {
  const sources = pairs.map(({ source }) => source);
  const targets = pairs.map(({ target }) => target);
  const places = Array.from({ length: 20 }, (_, n) => Math.floor(((n + 0.5) * pairs.length) / 21));
  return places.filter((lost) =>
    matchLines(sources, targets.toSpliced(lost, 1)).every((partner, n) => partner === n + Number(n >= lost)),
  ).length;
}

async function main(): Promise<void> {
  const fastAlign = peer('FAST_ALIGN');
  const isDevelopment = process.argv[2] === 'development';
  const sets = await (isDevelopment ? developmentSets() : testSets());
  const links: Record<string, object> = {};
  for (const set of sets) {
    const aligned = alignedHere(set.pairs);
    links[set.name] = { ...(fastAlign && onFastAlign(set, aligned, fastAlign)), ...onGold(set, aligned) };
  }
  console.table(links);
  const corpora: { name: string; pairs: Pair[] }[] = isDevelopment ? sets.slice(0, 2) : sets;
  for (const name of isDevelopment ? ['de', 'zh'] : [])
    corpora.push({ name, pairs: (await readWmt(name)).slice(3000, 4000) });
  const pairing = corpora.map(({ name, pairs }) => ({
    name,
    ...spoilt(pairs, { 'not-a-translation': ({ source }, { target }) => ({ source, target }) }),
    ...spoilt(pairs, {
      'swapped-sides': ({ source, target }) => ({ source: target, target: source }),
      untranslated: ({ source }) => ({ source, target: source }),
    }),
    'exact slips of 20': slips(pairs),
  }));
  console.table(pairing);
}

void main();
