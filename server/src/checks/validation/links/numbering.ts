// Link files that follow another convention: counted from 1, target first, or counting surface tokens.
import { byPosition, flipLink, type Link, type Pair } from '../../../corpus/pair';
import type { Sentence } from '../../../corpus/sentence';
import type { Block, Document, Edit, Format, Problem } from '../../../formats/document';
import { shift } from '../../../formats/problems';
import { inRange, linkName, outOfRange, writtenLinks } from './link-problems';

export interface Numbering {
  fromOne: boolean;
  reversed: boolean;
  surfaceTokens: boolean;
}

/** For each entry of a link file, its pair, if both sentences exist. */
export type Pairs = readonly (Pair | undefined)[];

/** The usual one first, and simpler departures before combined ones. */
export const NUMBERINGS = [0, 1, 2, 4, 3, 5, 6, 7].map((bits) => ({
  fromOne: Boolean(bits & 1),
  reversed: Boolean(bits & 2),
  surfaceTokens: Boolean(bits & 4),
}));

export const isUsual = ({ fromOne, reversed, surfaceTokens }: Numbering): boolean =>
  !fromOne && !reversed && !surfaceTokens;

function wordsOfToken({ multiwordTokens = [] }: Sentence, token: number): number[] {
  let word = token;
  for (const { from, to } of multiwordTokens) {
    if (from === word) return Array.from({ length: Math.max(1, to - from) }, (_, n) => from + n);
    if (from < word) word += to - from - 1;
  }
  return [word];
}

/** The links in our own numbering. A link to a multiword token goes to each of its words. */
export function renumber(links: readonly Link[], pair: Pair | undefined, numbering: Numbering): Link[] {
  return links.flatMap((written) => {
    const link = numbering.reversed ? flipLink(written) : { ...written };
    link.source -= Number(numbering.fromOne);
    link.target -= Number(numbering.fromOne);
    if (!numbering.surfaceTokens || !pair) return [link];
    const targets = wordsOfToken(pair.target, link.target);
    return wordsOfToken(pair.source, link.source).flatMap((source) =>
      targets.map((target) => ({ ...link, source, target })),
    );
  });
}

const SAMPLE = 400;
/** Words that begin alike in two languages are mostly names, numbers and marks, which translate each other. */
export const opening = (form: string): string => form.normalize('NFKC').replace('。', '.').slice(0, 4).toLowerCase();

/**
 * The numbering under which the links fit their sentences: they are in range, and join names, numbers and marks that
 * are spelt alike. Another than the usual one has to fit clearly better, so a stray link does not decide.
 */
export function detectNumbering(pairs: Pairs, links: readonly (readonly Link[] | undefined)[]): Numbering {
  const fits = NUMBERINGS.map((numbering) => ({ numbering, outside: 0, alike: 0 }));
  let lines = 0;
  for (let n = 0; n < pairs.length; n += Math.ceil(pairs.length / SAMPLE)) {
    const [pair, written] = [pairs[n], links[n]];
    if (!pair?.source.words.length || !pair.target.words.length || !written?.length) continue;
    lines++;
    const [sources, targets] = [pair.source, pair.target].map(({ words }) => words.map(({ form }) => opening(form)));
    for (const fit of fits) {
      const read = renumber(written, pair, fit.numbering);
      const inside = read.filter((link) => inRange(link, pair));
      fit.outside += Number(inside.length < read.length);
      fit.alike += new Set(inside.filter((link) => sources[link.source] === targets[link.target]).map(linkName)).size;
    }
  }
  return fits.reduce((best, fit) => {
    const repairs = best.outside > 0.1 * lines && fit.outside <= 0.2 * best.outside && fit.alike >= best.alike;
    const matches = fit.outside <= best.outside && fit.alike > 1.03 * best.alike + 2;
    return repairs || matches ? fit : best;
  }).numbering;
}

function renumberBlock(block: Block, pair: Pair | undefined, numbering: Numbering, format: Format): Edit[] {
  const written = writtenLinks(block, format);
  if (written.length === 0) {
    const old = block.links ?? [];
    const next = renumber(old, pair, numbering).filter(({ source, target }) => source >= 0 && target >= 0);
    const removals = old.map((link) => ({ kind: 'removeLink' as const, link }));
    return format.edit(block, [...removals, ...next.map((link) => ({ kind: 'addLink' as const, link }))]) ?? [];
  }
  const respelt = written.map(({ link, span }) => {
    const spelling = block.source.slice(span.start, span.end);
    const links = renumber([link], pair, numbering).filter(({ source, target }) => source >= 0 && target >= 0);
    const texts = links.map(({ source, target }) =>
      spelling.replace(/^\d+(.)\d+/, (_, mark) => source + mark + target),
    );
    return { link: links[0] ?? link, text: texts.join(' ') || spelling };
  });
  if (numbering.reversed) respelt.sort((a, b) => byPosition(a.link, b.link));
  const [start, end] = [written[0].span.start, written[written.length - 1].span.end];
  const gaps = written.map(({ span }, n) => block.source.slice(span.end, written[n + 1]?.span.start ?? end));
  return [{ start, end, text: respelt.map(({ text }, n) => text + gaps[n]).join('') }];
}

const DEPARTURES = [
  ['reversed', 'reversed-links', 'name the target word first', 'put the source first'],
  ['fromOne', 'one-based-links', 'count words from 1', 'count from 0'],
  ['surfaceTokens', 'surface-token-links', 'count a multiword token as one word', 'count syntactic words'],
] as const;

const MOST_EXAMPLES = 5;

/**
 * What to report instead of `linkProblems` when the numbering is not the usual one: the cause, and the first few links
 * that it puts out of range, all with the same fix for the whole file. Offsets are those of the file.
 */
export function numberingProblems({ format, entries }: Document, pairs: Pairs, numbering: Numbering): Problem[] {
  const departures = DEPARTURES.filter(([name]) => numbering[name]);
  const first = entries.find((block) => block.links?.length);
  if (departures.length === 0 || !first) return [];
  const edits = entries.flatMap((block, n) =>
    renumberBlock(block, pairs[n], numbering, format).map((edit) => shift(edit, block.start)),
  );
  const title = `Rewrite every link to ${departures.map((departure) => departure[3]).join(' and ')}`;
  const fixes = edits.length > 0 ? [{ title, edits }] : [];
  const examples: Problem[] = [];
  for (const [n, block] of entries.entries()) {
    const pair = pairs[n];
    for (const link of block.links ?? []) {
      if (!pair || examples.length === MOST_EXAMPLES || inRange(link, pair)) continue;
      examples.push(outOfRange(link, pair, shift(format.locate(block, { link }), block.start), fixes));
    }
  }
  const message = `The links in this file ${departures.map((departure) => departure[2]).join(' and ')}.`;
  const span = shift(format.locate(first, {}), first.start);
  return [{ code: departures[0][1], severity: 'error', message, span, fixes }, ...examples];
}
