// The 2003 shared task's links, one a line: `pair source target [S|P] [confidence]`. Words count from 1, and 0 is NULL.
import type { Change } from '../../corpus/change';
import type { Link } from '../../corpus/pair';
import { type Reading, blockFormat } from '../blocks';
import { type Block, type Edit, WHOLE } from '../document';
import { endOfLine, linesOf, quote, spanOf } from '../lines';
import { error, lineEndOf, openingOf, rewrite } from '../problems';
import { type Gap, fillGaps, groupByNumber } from './numbered';
import { sameLink } from './pharaoh';

const LINE = /^\s*\d+\s+(\d{1,9})\s+(\d{1,9})(?:\s+([SP]))?(?:\s+([01](?:\.\d*)?(?:e-\d+)?|\.\d+))?\s*$/;
const NUMBER = /[ \t]*(\d+)[ \t]+\d/y;

function numberAt(text: string, start: number): string | undefined {
  NUMBER.lastIndex = start;
  return NUMBER.exec(text)?.[1];
}

const numberOf = (source: string): string | undefined => /^[ \t]*(\d+)[ \t]+\d/m.exec(source)?.[1];

/** A block is the lines of one pair. A line without a number stays with the pair before it. */
function endOfPair(text: string, start: number): number {
  let own: number | undefined;
  for (let at = start; at < text.length; at = endOfLine(text, at)) {
    const number = numberAt(text, at);
    if (number !== undefined && Number(number) !== (own ??= Number(number))) return at;
  }
  return text.length;
}

function linkOf(text: string): Link | undefined {
  const [, source, target, type, confidence] = LINE.exec(text) ?? [];
  if (!(Number(source) > 0 && Number(target) > 0)) return undefined;
  const link: Link = { source: Number(source) - 1, target: Number(target) - 1 };
  if (type === 'P') link.possible = true;
  if (confidence) link.strength = Number(confidence);
  return link;
}

function readPair(source: string): Reading {
  const lines = linesOf(source);
  const advice = 'write it like "1 2 3 S": pair, source word, target word';
  const problems = lines
    .filter(({ text }) => text.trim() && !LINE.test(text))
    .map((line) => error('bad-link', `${quote(line.text)} is not a link; ${advice}.`, line));
  return {
    links: numberOf(source) === undefined ? undefined : lines.flatMap((line) => linkOf(line.text) ?? []),
    problems,
  };
}

const writeLink = (number: string, { source, target, possible, strength }: Link): string =>
  `${number} ${source + 1} ${target + 1} ${possible ? 'P' : 'S'}${strength === undefined ? '' : ` ${Number(strength.toPrecision(4))}`}`;

const padded = (number: number): string => `${number}`.padStart(4, '0');

/** A link from NULL to NULL keeps a pair without links in the file. */
const noLinks = (number: string): string => `${number} 0 0 S`;

function editPair(block: Block, changes: Change[]): Edit[] | undefined {
  const { source } = block;
  const number = numberOf(source) ?? padded((block as Gap).number ?? 1);
  const written = linesOf(source).map((line) => line.text);
  let lines = written;
  for (const change of changes) {
    if (change.kind !== 'addLink' && change.kind !== 'removeLink') return undefined;
    const { link } = change;
    const hasLink = (line: string): boolean => sameLink(linkOf(line), link);
    // The link stands elsewhere in a file that is not ordered by pair.
    if (block.links?.some((other) => sameLink(other, link)) && !written.some(hasLink)) return undefined;
    const at = lines.some(hasLink) ? lines.findIndex(hasLink) : lines.findLastIndex((line) => line.trim()) + 1;
    lines = lines.filter((line) => !hasLink(line));
    if (change.kind === 'addLink') lines.splice(at, 0, writeLink(number, link));
  }
  const text = (lines.length > 0 ? lines : [noLinks(number)]).map((line) => line + lineEndOf(source));
  return rewrite(source, { start: 0, end: source.length }, text.join(''));
}

export const naacl = blockFormat({
  name: 'naacl',
  endOfBlock: endOfPair,
  readBlock: readPair,
  review(document) {
    const groups = groupByNumber(document, (block) => Number(numberOf(block.source)));
    const merged = (blocks: Block[]): Block =>
      blocks.length === 1 ? blocks[0] : { ...blocks[0], links: blocks.flatMap((block) => block.links ?? []) };
    document.entries = fillGaps(groups, merged, { links: [] });
  },
  write: (entries, { first } = WHOLE) =>
    entries
      .flatMap(({ links = [] }, n) =>
        links.length > 0 ? links.map((link) => writeLink(padded(first + n + 1), link)) : noLinks(padded(first + n + 1)),
      )
      .map((line) => `${line}\n`)
      .join(''),
  locate({ source }, { link }) {
    const line = link && linesOf(source).find((candidate) => sameLink(linkOf(candidate.text), link));
    return line ? spanOf(line) : openingOf(source);
  },
  placeAt({ source }, offset) {
    const line = linesOf(source).find(({ end }) => offset <= end);
    const link = line && linkOf(line.text);
    return link ? { link } : {};
  },
  edit: editPair,
});
