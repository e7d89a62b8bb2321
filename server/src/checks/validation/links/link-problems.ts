// Links that cannot be right whatever the words mean.
import type { Link, Pair } from '../../../corpus/pair';
import type { Block, Format, Problem, Span, TextFix } from '../../../formats/document';
import { parseLink } from '../../../formats/links/pharaoh';

export const linkName = ({ source, target }: Link): string => `${source}-${target}`;

export const inRange = (link: Link, { source, target }: Pair): boolean =>
  source.words[link.source] !== undefined && target.words[link.target] !== undefined;

/** The links that a line spells as `2-3`, with their places. */
export function writtenLinks({ source }: Block, format: Format): { link: Link; span: Span }[] {
  if (format.name !== 'pharaoh' && format.name !== 'bitext') return [];
  const from = format.name === 'pharaoh' ? 0 : source.trimEnd().search(/(?<=\t|\|\|\|)[^\t|]*$/);
  return [...source.matchAll(/\S+/g)].flatMap(({ 0: text, index: start }) => {
    const link = start >= from ? parseLink(text) : undefined;
    return link ? [{ link, span: { start, end: start + text.length } }] : [];
  });
}

export function outOfRange(link: Link, pair: Pair, span: Span, fixes: TextFix[]): Problem {
  const side = pair.source.words[link.source] ? 'target' : 'source';
  const { length } = pair[side].words;
  const words = length === 0 ? 'no words' : length === 1 ? 'only word 0' : `${length} words, from 0 to ${length - 1}`;
  const message = `Link ${linkName(link)} is out of range: the ${side} has ${words}.`;
  return { code: 'link-out-of-range', severity: 'error', message, span, fixes };
}

function repeated(link: Link, copy: number, block: Block, format: Format): Problem {
  const message = `Link ${linkName(link)} is listed more than once for this pair.`;
  const copies = writtenLinks(block, format).filter((written) => linkName(written.link) === linkName(link));
  const span = copies[copy]?.span ?? format.locate(block, { link });
  const edits = copies[copy] && [
    { start: block.source.slice(0, span.start).trimEnd().length, end: span.end, text: '' },
  ];
  const certain = copies[copy]?.link.possible === copies[0]?.link.possible;
  const fixes = edits ? [{ title: 'Remove the repeat', edits, certain }] : [];
  return { code: 'duplicate-link', severity: 'warning', message, span, fixes };
}

/** A line with more faults than this is wrong as a whole. */
const MOST_PROBLEMS = 20;

/** The links of one block that are out of range or repeated. Offsets are relative to the block. */
export function linkProblems(pair: Pair, block: Block, format: Format): Problem[] {
  const problems: Problem[] = [];
  const copies = new Map<string, number>();
  for (const link of block.links ?? []) {
    const copy = copies.get(linkName(link)) ?? 0;
    copies.set(linkName(link), copy + 1);
    if (copy > 0) problems.push(repeated(link, copy, block, format));
    else if (!inRange(link, pair)) {
      const edits = format.edit(block, [{ kind: 'removeLink', link }]);
      const fixes = edits ? [{ title: `Remove link ${linkName(link)}`, edits }] : [];
      problems.push(outOfRange(link, pair, format.locate(block, { link }), fixes));
    }
    if (problems.length === MOST_PROBLEMS) break;
  }
  return problems;
}
