// Pairs sentences with their translations into units.
import { slipProblems } from '../../checks/validation/links/slips';
import type { Side } from '../../corpus/pair';
import type { Sentence } from '../../corpus/sentence';
import { formatCount } from '../../corpus/wording';
import { endOf } from '../../formats/blocks';
import type { Block } from '../../formats/document';
import { firstLine, quote, spanOf } from '../../formats/lines';
import { getOrAdd } from '../../learn/collections';
import { type PairedBy, type Pairing, pairSentences } from '../../methods/align/sentence-pairing';
import type { CorpusFile, ProblemNote } from '../documents/corpus-file';
import { noteIn, noteOn } from '../findings/problems';
import type { Entry } from './entries';
import type { Layout, Parallel, Unit } from './types';

/** A unit as each pair of languages has it. */
export const pairUnitsOf = (unit: Unit): (Unit | undefined)[] => [unit, ...(unit.further ?? [])];

export type PairedUnit = Unit & Record<Side, Entry>;

export const isPaired = (unit: Unit): unit is PairedUnit => Boolean(unit.source && unit.target);

/** Of a sentence's units, the one that links this word, or else the one with most links. */
export function likeliestUnit(units: Unit[], block: Block, word: number | undefined): Unit | undefined {
  const merit = (unit: Unit): number => {
    const side = unit.source?.block === block ? 'source' : 'target';
    const links = unit.given?.links ?? [];
    return links.length + (links.some((link) => link[side] === word) ? 1000 : 0);
  };
  return units.toSorted((a, b) => merit(b) - merit(a))[0];
}

/** A model is learned again once this share of the sentences has changed. */
const STALE_SHARE = 0.05;

/** Gives the function that says whether a model which is learned from this side now has gone out of date. */
export function watchChanges(parallel: Parallel, side: Side): () => boolean {
  const entries = parallel.units.flatMap((unit) => unit[side] ?? []);
  const [blocks, { length }] = [new WeakSet<Block>(entries.map(({ block }) => block)), entries];
  const hadLinks = parallel.analysis !== undefined;
  return () =>
    (!hadLinks && parallel.analysis !== undefined && parallel.hasTranslation) ||
    parallel.units.filter((unit) => unit[side] && !blocks.has(unit[side].block)).length > STALE_SHARE * length;
}

/** Units in the target's order. A source sentence with no translation follows the one before it. */
export function unitsOf(source: Entry[], target: Entry[]): Pairing & { units: Unit[] } {
  const sentences = (entries: Entry[]): Sentence[] => entries.map((entry) => entry.sentence);
  const { by, partners } = pairSentences(sentences(source), sentences(target));
  const taken = new Uint8Array(source.length);
  for (const partner of partners) if (partner >= 0) taken[partner] = 1;
  const units: Unit[] = [];
  const addLeftOver = (from: number): void => {
    for (let n = from; n < source.length && !taken[n]; n++) units.push({ source: source[n] });
  };
  addLeftOver(0);
  partners.forEach((partner, n) => {
    units.push({ source: partner < 0 ? undefined : source[partner], target: target[n] });
    if (partner >= 0) addLeftOver(partner + 1);
  });
  return { units, by, partners };
}

/** The same, with the faults of the pairing. */
export function pairEntries(source: Entry[], target: Entry[]): Layout {
  const { units, by, partners } = unitsOf(source, target);
  const slips = by === 'position' ? slipsIn(partners, source, target) : [];
  const gaps = (): ProblemNote[] => [
    ...gapsIn(units, 'source', by, source, target),
    ...gapsIn(units, 'target', by, target, source),
  ];
  if (slips.length && source.length === target.length) {
    const inStep = new Set(target.filter((_, n) => partners[n] === n));
    for (const unit of units) unit.slipped = !unit.target || !inStep.has(unit.target);
  }
  return { units, by, notes: slips.length ? slips : gaps() };
}

/** In text, lines that are out of step can be moved back. In a treebank, a missing sentence says it better. */
function slipsIn(partners: Int32Array, source: Entry[], target: Entry[]): ProblemNote[] {
  const file = target[0]?.file;
  if (!file || file !== target.at(-1)?.file || !(file.isPlainText || file.isBitext)) return [];
  const counts = ` ${file.name} has ${formatCount(target.length)} lines and ${nameOf(source)} has ${formatCount(source.length)}.`;
  const problems = slipProblems(file.document, partners, source.length);
  if (source.length === target.length) return problems.map((problem) => noteIn(file, problem));
  return problems.map((problem) => noteIn(file, { ...problem, severity: 'error', message: problem.message + counts }));
}

const nameOf = (entries: Entry[]): string =>
  entries.length && entries[0].file === entries[entries.length - 1].file ? entries[0].file.name : 'the translation';

/** One note for each run of sentences that have no counterpart. */
function gapsIn(units: Unit[], side: Side, by: PairedBy, own: Entry[], other: Entry[]): ProblemNote[] {
  const runs: Entry[][] = [[]];
  for (const unit of units) {
    const entry = unit[side];
    if (entry && !isPaired(unit)) runs[runs.length - 1].push(entry);
    else if (entry && runs[runs.length - 1].length) runs.push([]);
  }
  return runs.filter((run) => run.length).map((run) => ({ ...gapNote(run, by, own, other), wide: true }));
}

function gapNote(run: Entry[], by: PairedBy, own: Entry[], other: Entry[]): ProblemNote {
  const [{ file, block, sentence }] = run;
  const counts = `${nameOf(own) === file.name ? file.name : 'This side'} has ${formatCount(own.length)}`;
  const otherCount = `${nameOf(other)} has ${formatCount(other.length)}`;
  const more = run.length > 1 ? ` and the next ${formatCount(run.length - 1)} have` : ' has';
  if (file.isPlainText && other.every((entry) => entry.file.isPlainText)) {
    const last = run.findLast((entry) => entry.file === file)?.block ?? block;
    const removal = { start: 0, end: endOf(last) - block.start, text: '' };
    return noteOn(file, block, {
      code: 'uneven-lines',
      severity: 'error',
      message: `${counts} lines and ${otherCount}. Most likely this line${more} no translation.`,
      span: spanOf(firstLine(block.source)),
      fixes: [{ title: run.length > 1 ? `Remove these ${run.length} lines` : 'Remove this line', edits: [removal] }],
    });
  }
  const id = by === 'parallel_id' ? sentence.parallelId : sentence.id;
  const message =
    by === 'position'
      ? `${counts} sentences and ${otherCount}. Most likely this one${more} no translation.`
      : `${id === undefined ? 'This sentence' : `Sentence "${id}"`}${more} no counterpart by ${by} in ${nameOf(other)}.`;
  const span = file.format.locate(block, {});
  return noteOn(file, block, { code: 'missing-sentence', severity: 'warning', message, span });
}

/** Ids that another file of the same corpus has used already. Each file checks its own. */
export function reusedIds(files: CorpusFile[]): ProblemNote[] {
  const firsts = new Map<string, CorpusFile>();
  return (files.length > 1 ? files : []).flatMap((file) => {
    const reused = file.entries.filter(({ sentence }) => {
      if (sentence?.id === undefined || file.format.name !== 'conllu') return false;
      return getOrAdd(firsts, sentence.id, () => file) !== file;
    });
    const [block] = reused;
    const id = block?.sentence?.id;
    if (id === undefined) return [];
    const more = reused.length > 1 ? `, and so are ${formatCount(reused.length - 1)} more of this file's ids` : '';
    const message = `The id ${quote(id)} is used in ${firsts.get(id)?.name} too${more}.`;
    const span = file.format.locate(block, {});
    return noteOn(file, block, { code: 'non-unique-sent-id', severity: 'error', message, span });
  });
}
