// A line of links for each pair: `0-0` is sure; `1?1`, `1p1` and `1-1-P` are possible; `2-2:0.9` has a strength.
import type { Change, Place } from '../../corpus/change';
import { type Link, byPosition } from '../../corpus/pair';
import { blockFormat } from '../blocks';
import type { Edit, Problem, Span } from '../document';
import { type Item, endOfLine, firstLine, itemsOf, quote, spanOf } from '../lines';
import { certainFix, error, likelyFix, replace, rewrite } from '../problems';

const LINK = /^(\d{1,9})([-?p])(\d{1,9})(?:-([SP]))?(?::([01](?:\.\d+)?(?:e-\d+)?))?$/;
const DATE = /^(\d+[-./ ])?[A-Z][a-z]{2}([-./ ]\d+)?$|^\d+[-./]\d+[-./]\d+$/;

export function parseLink(text: string): Link | undefined {
  const match = LINK.exec(text);
  if (!match) return undefined;
  const link: Link = { source: Number(match[1]), target: Number(match[3]) };
  if (match[2] !== '-' || match[4] === 'P') link.possible = true;
  if (match[5]) link.strength = Number(match[5]);
  return link;
}

export const sameLink = (a: Link | undefined, b: Link): boolean => a?.source === b.source && a.target === b.target;

/** Parts the links of two lines that were joined without a space, such as 7-80-0. */
export const unglued = (text: string): string => text.replace(/(?<=\d[-?p]\d{1,9})(?=0[-?p]\d)/g, ' ');

function badLink(item: Item): Problem {
  const dashed = item.text.replace(/[\u2010-\u2015\u2212]/g, '-').replace(/[,;]$/, '');
  const cause = DATE.test(item.text) ? ' A spreadsheet seems to have turned it into a date.' : '';
  const fix = parseLink(dashed)
    ? certainFix(`Write ${dashed}`, replace(item, dashed))
    : unglued(item.text).split(' ').every(parseLink)
      ? likelyFix(`Write ${unglued(item.text)}`, replace(item, unglued(item.text)))
      : likelyFix('Remove it', replace(item, ''));
  return error('bad-link', `${quote(item.text)} is not a link; write it like 2-3.${cause}`, item, fix);
}

export function readLinkLine(line: Item, problems: Problem[]): Link[] {
  const links: Link[] = [];
  let fault: Problem | undefined;
  for (const item of itemsOf(line)) {
    const link = parseLink(item.text);
    if (link) links.push(link);
    else fault ??= badLink(item);
  }
  if (fault) problems.push(fault);
  return links;
}

const writeLink = ({ source, target, possible }: Link, mark = '?'): string =>
  `${source}${possible ? mark : '-'}${target}`;

export const writeLinks = (links: readonly Link[]): string => links.map((link) => writeLink(link)).join(' ');

export function locateLink(line: Item, link: Link): Span | undefined {
  const item = itemsOf(line).find(({ text }) => sameLink(parseLink(text), link));
  return item && spanOf(item);
}

export function linkAt(line: Item, offset: number): Place {
  const link = parseLink(itemsOf(line).find(({ start, end }) => start <= offset && offset <= end)?.text ?? '');
  return link ? { link } : {};
}

function withoutLink(text: string, link: Link): string {
  for (const { start, end, text: written } of itemsOf(firstLine(text)).reverse()) {
    if (!sameLink(parseLink(written), link)) continue;
    const before = text.slice(0, start);
    text = before.trim() ? before.trimEnd() + text.slice(end) : before + text.slice(end).trimStart();
  }
  return text;
}

function withLink(text: string, link: Link): string {
  const items = itemsOf(firstLine(text));
  const written = writeLink(link, /\dp\d/.test(text) ? 'p' : '?');
  const same = items.find((item) => sameLink(parseLink(item.text), link));
  if (same) {
    const agrees = Boolean(parseLink(same.text)?.possible) === Boolean(link.possible);
    return agrees ? text : text.slice(0, same.start) + written + text.slice(same.end);
  }
  const next = items.find((item) => byPosition(parseLink(item.text) ?? link, link) > 0);
  if (next) return `${text.slice(0, next.start)}${written} ${text.slice(next.start)}`;
  const end = items.at(-1)?.end;
  return end === undefined ? text + written : `${text.slice(0, end)} ${written}${text.slice(end)}`;
}

export function editLinks(source: string, line: Item, changes: Change[]): Edit[] | undefined {
  let { text } = line;
  for (const change of changes) {
    if (change.kind === 'addLink') text = withLink(text, change.link);
    else if (change.kind === 'removeLink') text = withoutLink(text, change.link);
    else return undefined;
  }
  // An empty last line is a pair only if it has a line end.
  return rewrite(source, line, text === '' && line.text === source ? '\n' : text);
}

export const pharaoh = blockFormat({
  name: 'pharaoh',
  endOfBlock: endOfLine,
  readBlock(source) {
    const problems: Problem[] = [];
    return { links: readLinkLine(firstLine(source), problems), problems };
  },
  write: (entries) => entries.map(({ links = [] }) => `${writeLinks(links)}\n`).join(''),
  locate: ({ source }, { link }) => (link && locateLink(firstLine(source), link)) ?? spanOf(firstLine(source)),
  placeAt: ({ source }, offset) => linkAt(firstLine(source), offset),
  edit: ({ source }, changes) => editLinks(source, firstLine(source), changes),
});
