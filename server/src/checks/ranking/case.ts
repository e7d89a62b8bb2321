// A sentence as the statistical checks see it: from the side that is judged, with its translation as a witness.
import type { Link } from '../../corpus/pair';
import { baseRelation, ROOT, type Sentence, type Word } from '../../corpus/sentence';
import { combine, hashText } from '../../learn/hash';

export type StrongLink = Link & { strength: number };

/** Plain data. The judged tag is in `upos`, whichever column the file has it in. */
export interface Case {
  words: Word[];
  /** With universal tags, and heads even if it is a phrase tree. Empty when there is no translation. */
  translation: Word[];
  /** From the translation (`source`) to the words (`target`). */
  links: StrongLink[];
}

/** A case with what every feature would otherwise work out again. Numbers are hashes, and 0 is "none". */
export interface View extends Case {
  forms: number[];
  tags: number[];
  relations: number[];
  shapes: number[];
  dependents: number[][];
  /** Each word's links, strongest first, their strengths adding up to 1 at most. */
  linksOf: StrongLink[][];
}

const WEAKEST_LINK = 0.03;

function shapeOf(form: string, first: boolean): string {
  if (/\p{N}/u.test(form)) return /\p{L}/u.test(form) ? 'mixed' : 'number';
  if (!/\p{L}/u.test(form)) return 'mark';
  if (/^\p{Lu}{2}/u.test(form)) return 'capitals';
  if (/^\p{Lu}/u.test(form)) return first ? 'opening' : 'capitalised';
  return /^\p{Ll}/u.test(form) ? 'lower' : 'caseless';
}

export function viewOf(item: Case): View {
  const { words } = item;
  const linksOf = words.map((): StrongLink[] => []);
  for (const link of item.links) if (link.strength >= WEAKEST_LINK) linksOf[link.target].push(link);
  const dependents = words.map((): number[] => []);
  words.forEach(({ head = ROOT }, n) => head !== ROOT && dependents[head].push(n));
  const opening = words.findIndex(({ form }) => /\p{L}/u.test(form));
  return {
    ...item,
    forms: words.map(({ form }) => hashText(form.toLowerCase())),
    tags: words.map(({ upos }) => (upos ? hashText(upos) : 0)),
    relations: words.map(({ deprel }) => (deprel ? hashText(baseRelation(deprel)) : 0)),
    shapes: words.map(({ form }, n) => hashText(shapeOf(form, n === opening))),
    dependents,
    linksOf: linksOf.map((links) => {
      const total = Math.max(1, totalStrength(links));
      return links
        .map((link) => ({ ...link, strength: link.strength / total }))
        .sort((a, b) => b.strength - a.strength);
    }),
  };
}

export const totalStrength = (links: StrongLink[]): number => links.reduce((sum, link) => sum + link.strength, 0);

/** The word's translation, if one link is strong enough to say. */
export function counterpart({ linksOf }: View, word: number): number | undefined {
  const link = linksOf[word][0];
  return link && link.strength >= 0.3 ? link.source : undefined;
}

/** Tells a sentence by its words alone, so that it is known again after its annotation was edited or it was moved. */
export const identityOf = ({ words }: Sentence): number =>
  words.reduce((hash, { form }) => combine(hash, hashText(form)), words.length);

const COLUMNS = ['form', 'upos', 'head', 'deprel', 'xpos', 'feats'] as const;

/** A case as text, without the names of its fields, which would be most of it. */
export function packed({ words, translation, links }: Case): string {
  const rows = (side: Word[]): unknown[] => side.map((word) => COLUMNS.map((column) => word[column] ?? ''));
  return JSON.stringify([
    rows(words),
    rows(translation),
    links.map((link) => [link.source, link.target, link.strength]),
  ]);
}

export function unpacked(text: string): Case {
  const [words, translation, links] = JSON.parse(text) as [unknown[][], unknown[][], number[][]];
  const wordOf = (row: unknown[]): Word => ({
    form: '',
    ...Object.fromEntries(COLUMNS.flatMap((column, n) => (row[n] === '' ? [] : [[column, row[n]]]))),
  });
  return {
    words: words.map(wordOf),
    translation: translation.map(wordOf),
    links: links.map(([source, target, strength]) => ({ source, target, strength })),
  };
}

/** Evenly spread cases with about this many words at most. A repeated sentence is taken once, or its copies would vouch for each other. */
export function sampleOf(cases: Case[], mostWords: number): Case[] {
  const distinct = [
    ...new Map(cases.filter(({ words }) => words.length).map((item) => [identityOf(item), item])).values(),
  ];
  const share = mostWords / distinct.reduce((sum, { words }) => sum + words.length, 0);
  return share >= 1 ? distinct : distinct.filter((_, n) => Math.floor((n + 1) * share) > Math.floor(n * share));
}
