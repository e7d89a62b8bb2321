// Annotation measured against gold. Every score is a percentage with two decimals.
import { type Link, SIDES } from './pair';
import { baseRelation, type Chunk, hasHeads, type Sentence, type Word } from './sentence';
import { coreTag } from './tagsets';
import { treeOf } from './tree';

export interface Evaluation {
  scores: Record<string, number>;
  /** Tables by name. Each counts, for a gold label, the labels that were given in its place. */
  confusions: Record<string, Confusion>;
  /** What must be known to read the scores rightly. */
  notes?: string[];
}

export type Confusion = Map<string, Map<string, number>>;

/** Stands in a confusion table for a missing label, span or link. */
export const NONE = '_';

const percentage = (part: number, whole: number): number => (whole ? Math.round((10000 * part) / whole) / 100 : 0);

function tally(table: Confusion, gold = NONE, given = NONE): void {
  const row = table.get(gold) ?? new Map<string, number>();
  table.set(gold, row.set(given, (row.get(given) ?? 0) + 1));
}

/**
 * UAS and LAS count punctuation, and LAS ignores subtypes. Both sides have the same words.
 * A column that gold leaves empty has no score.
 */
export function scoreWords(gold: readonly Sentence[], given: readonly Sentence[]): Evaluation {
  const [wanted, found] = [gold, given].map((sentences) => sentences.flatMap(({ words }) => words));
  const share = (valueOf: (word: Word) => unknown): number =>
    percentage(wanted.filter((word, n) => valueOf(word) === valueOf(found[n])).length, wanted.length);
  const relationOf = ({ deprel }: Word): string | undefined => deprel && baseRelation(deprel);
  const confusions: Evaluation['confusions'] = {};
  const labels = { upos: ({ upos }: Word) => upos, xpos: ({ xpos }: Word) => xpos, deprel: relationOf };
  for (const [name, labelOf] of Object.entries(labels)) {
    if (!wanted.some(labelOf) || !found.some(labelOf)) continue;
    const table = (confusions[name] = new Map());
    wanted.forEach((word, n) => tally(table, labelOf(word), labelOf(found[n])));
  }
  const scores = {
    ...(wanted.some(labels.upos) && { upos: share(labels.upos), core: share(({ upos }) => upos && coreTag(upos)) }),
    ...(confusions.xpos && { xpos: share(labels.xpos) }),
    ...(gold.some(hasHeads) && {
      uas: share(({ head }) => head),
      las: share((word) => `${word.head} ${relationOf(word)}`),
    }),
  };
  return { scores, confusions };
}

/** Exact matches of span and type. In the table, spans with the same ends are set against each other. */
export function scoreSpans(gold: readonly Chunk[][], given: readonly Chunk[][], name = 'spans'): Evaluation {
  const table: Confusion = new Map();
  let [hits, proposed, wanted] = [0, 0, 0];
  gold.forEach((spans, n) => {
    const left = [...spans];
    const take = ({ from, to }: Chunk, type?: string): Chunk | undefined => {
      const at = left.findIndex((span) => span.from === from && span.to === to && (type ?? span.type) === span.type);
      return at < 0 ? undefined : left.splice(at, 1)[0];
    };
    const right = new Set(given[n].filter((span) => take(span, span.type)));
    for (const span of given[n]) tally(table, right.has(span) ? span.type : take(span)?.type, span.type);
    for (const span of left) tally(table, span.type);
    [hits, proposed, wanted] = [hits + right.size, proposed + given[n].length, wanted + spans.length];
  });
  const scores = {
    precision: percentage(hits, proposed),
    recall: percentage(hits, wanted),
    f1: percentage(2 * hits, proposed + wanted),
  };
  return { scores, confusions: { [name]: table } };
}

/** The tags that evalb leaves out. */
export const UNCOUNTED_TAGS = new Set([',', ':', '``', "''", '.']);

/** Labelled brackets as evalb counts them with COLLINS.prm, where PRT is ADVP. A failed parse has no words, and so no brackets. */
export function scoreBrackets(gold: readonly Sentence[], given: readonly Sentence[]): Evaluation {
  const bracketsOf = (sentence: Sentence, n: number): Chunk[] => {
    const positions = [0];
    gold[n].words.forEach(({ xpos = '' }, at) => positions.push(positions[at] + Number(!UNCOUNTED_TAGS.has(xpos))));
    return treeOf(sentence)
      .nodes.slice(sentence.words.length)
      .map(({ label, from, to }) => ({
        type: label === 'PRT' ? 'ADVP' : label,
        from: positions[from],
        to: positions[to],
      }))
      .filter(({ from, to }) => from < to);
  };
  return scoreSpans(gold.map(bracketsOf), given.map(bracketsOf), 'brackets');
}

/**
 * Every given link counts, whether it is marked sure or possible. With `partial`, gold links only some words, and links
 * that touch any other word are not scored.
 */
export function scoreLinks(gold: readonly Link[][], given: readonly Link[][], partial = false): Evaluation {
  const table: Confusion = new Map();
  const keyOf = ({ source, target }: Link): string => `${source}-${target}`;
  gold.forEach((links, n) => {
    const kinds = new Map(links.map((link) => [keyOf(link), link.possible ? 'possible' : 'sure']));
    const [sources, targets] = SIDES.map((side) => new Set(links.map((link) => link[side])));
    const isScored = ({ source, target }: Link): boolean => !partial || (sources.has(source) && targets.has(target));
    const proposed = new Set(given[n].filter(isScored).map(keyOf));
    for (const key of proposed) tally(table, kinds.get(key), 'linked');
    for (const [key, kind] of kinds) if (!proposed.has(key)) tally(table, kind);
  });
  const [sure, possible, wrong] = ['sure', 'possible', NONE].map((kind) => table.get(kind)?.get('linked') ?? 0);
  const [proposed, wanted] = [sure + possible + wrong, sure + (table.get('sure')?.get(NONE) ?? 0)];
  const scores = {
    precision: percentage(sure + possible, proposed),
    recall: percentage(sure, wanted),
    aer: percentage(proposed + wanted - 2 * sure - possible, proposed + wanted),
  };
  return { scores, confusions: { links: table } };
}
