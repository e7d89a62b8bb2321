// Writes a pair's links anew, and keeps whatever else the file says of them: marks, strengths and links to NULL.
import { byPosition, type Link, type Pair } from '../../corpus/pair';
import type { Block, FormatName } from '../document';
import { firstLine, itemsOf, linesOf } from '../lines';
import { giza } from './giza';
import { naacl } from './naacl';
import { parseLink, unglued, writeLinks } from './pharaoh';

/** A link with the text that it was read from. In NAACL, NULL is word -1. */
export interface SpeltLink extends Link {
  spelling?: string;
}

export interface Speller {
  read(block: Block): SpeltLink[];
  /** The text for one pair. `like` is the text of a pair nearby, whose style it takes. */
  write(links: SpeltLink[], pair: Partial<Pair>, like: string): string;
  /** Where the format numbers its pairs: a match for each number, which is the match's end. */
  numbers?: RegExp;
}

const pharaohSpeller: Speller = {
  read: ({ source }) =>
    itemsOf(firstLine(unglued(source))).flatMap(({ text }) => {
      const link = parseLink(text);
      return link ? { ...link, spelling: text } : [];
    }),
  write(links, _, like) {
    const possible = /\dp\d/.test(like) ? 'p' : '?';
    const spell = (link: SpeltLink): string =>
      link.spelling?.replace(/^\d+(.)\d+/, (_, mark) => link.source + mark + link.target) ??
      writeLinks([link]).replace('?', possible) + (link.strength === undefined ? '' : `:${link.strength}`);
    return `${links.toSorted(byPosition).map(spell).join(' ')}\n`;
  },
};

const NAACL_LINE = /^(\s*\d+\s+)(\d+)(\s+)(\d+)/;

const naaclSpeller: Speller = {
  read: ({ source }) =>
    linesOf(source).flatMap(({ text }) => {
      const [, , from, , to] = NAACL_LINE.exec(text) ?? [];
      if (!(Number(from) + Number(to) > 0)) return [];
      return { source: Number(from) - 1, target: Number(to) - 1, possible: /\sP/.test(text), spelling: text };
    }),
  write(links, _, like) {
    const number = /\d+/.exec(like)?.[0] ?? '1';
    const plain = (some: Link[]): string => naacl.write([{ links: some }]).replace(/^\d+/, number);
    const spell = (link: SpeltLink): string =>
      link.spelling
        ?.replace(NAACL_LINE, (_, pair, _source, gap) => pair + (link.source + 1) + gap + (link.target + 1))
        .concat('\n') ?? plain([link]);
    return links.toSorted(byPosition).map(spell).join('') || plain([]);
  },
  numbers: /(?<=^[ \t]*)\d+/gm,
};

const gizaSpeller: Speller = {
  read: ({ links = [] }) => links,
  write: (links, { source, target }, like) =>
    giza
      .write([{ sentence: source, translation: target, links }])
      .replace(/alignment score : \S+/, (score) => /alignment score : \S+/.exec(like)?.[0] ?? score),
  numbers: /(?<=^# Sentence pair \()\d+/gm,
};

export const SPELLERS: Partial<Record<FormatName, Speller>> = {
  pharaoh: pharaohSpeller,
  naacl: naaclSpeller,
  giza: gizaSpeller,
};
