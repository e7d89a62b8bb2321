// A pair a line: `source ||| target`, or the two separated by a tab. A third field may hold links.
import type { Sentence } from '../../corpus/sentence';
import { type BlockWith, type Reading, blockFormat } from '../blocks';
import type { Document, Format, Problem } from '../document';
import { type Item, endOfLine, firstLine, linesOf, spanOf } from '../lines';
import { editLinks, linkAt, locateLink, readLinkLine } from '../links/pharaoh';
import { certainFix, error, likelyFix, replace, spanOfWords, wordAt } from '../problems';
import { hasNotes } from './columns';
import { editForms, readWords, tokensOf, writeWords } from './words';

interface Layout {
  tabs: boolean;
  /** Further columns hold something else than links, such as credits, and are passed over. */
  notes: boolean;
}

const BARS = /(?<![^ \t])\|\|\|(?![^ \t])/g;

/** The line's fields. Bars that touch a word still divide a line that has no proper separator. */
function fieldsOf(source: string, { tabs, notes }: Layout): Item[] {
  const { text } = firstLine(source);
  const fields: Item[] = [];
  let start = 0;
  for (const { 0: separator, index } of text.matchAll(tabs ? /\t/g : text.search(BARS) < 0 ? /\|\|\|/g : BARS)) {
    fields.push({ text: text.slice(start, index), start, end: index });
    start = index + separator.length;
  }
  fields.push({ text: text.slice(start), start, end: text.length });
  // Spreadsheets pad rows with empty cells.
  while (tabs && fields.length > 3 && fields[fields.length - 1].text === '') fields.pop();
  return notes ? fields.slice(0, 2) : fields;
}

function separatorProblem(source: string, fields: Item[], { tabs }: Layout): Problem | undefined {
  const line = firstLine(source);
  if (line.text.trim() === '') {
    const fix = likelyFix('Remove the line', replace({ start: 0, end: source.length }, ''));
    return error('missing-separator', 'This line is blank, but aligners take every line for a pair.', line, fix);
  }
  if (fields.length === 1) {
    return error('missing-separator', `This line has no ${tabs ? 'tab' : '" ||| "'} between source and target.`, line);
  }
  const bars = { start: fields[0].end, end: fields[1].start };
  if (!tabs && line.text.search(BARS) < 0) {
    const spaced = `${/[^ \t]$/.test(fields[0].text) ? ' ' : ''}|||${/^[^ \t]/.test(fields[1].text) ? ' ' : ''}`;
    const fix = certainFix('Put spaces around the separator', replace(bars, spaced));
    const message = 'Aligners find no separator on this line: "|||" needs a space on each side.';
    return error('missing-separator', message, bars, fix);
  }
  if (fields.length > 3 || (fields.length === 3 && !/^[ \t]*(\d+[-?p]\d|$)/.test(fields[2].text))) {
    const message = 'This line has a second separator, and what follows it is not a list of links.';
    return error('extra-separator', message, { start: fields[1].end, end: fields[2].start });
  }
  const empty = fields.slice(0, 2).findIndex((field) => field.text.trim() === '');
  return empty < 0 ? undefined : error('empty-side', `The ${empty ? 'target' : 'source'} of this pair is empty.`, bars);
}

function readPair(source: string, layout: Layout, raw: boolean): Reading {
  const fields = fieldsOf(source, layout);
  const fault = separatorProblem(source, fields, layout);
  const problems = fault ? [fault] : [];
  return {
    sentence: readWords(fields[0], raw, problems),
    translation: fields[1] ? readWords(fields[1], raw, problems) : { words: [] },
    links: fields[2] && fault?.code !== 'extra-separator' ? readLinkLine(fields[2], problems) : undefined,
    problems,
  };
}

function noteUnusedColumns(document: Document): void {
  const first = document.blocks[0] as BlockWith<Layout> | undefined;
  if (!first?.layout.notes) return;
  const span = { start: fieldsOf(first.source, first.layout).at(-1)?.end ?? 0, end: firstLine(first.source).end };
  const message = 'The first two columns are read as source and target. The others hold no links, and are not used.';
  document.problems = [{ code: 'unused-column', severity: 'information', message, span }];
}

/** A word that is the separator is escaped as Moses does it. */
const writeSide = (sentence?: Sentence): string => writeWords(sentence).replace(BARS, '&#124;'.repeat(3));

function bitextFormat(raw: boolean): Format {
  const fields = (block: BlockWith<Layout>): Item[] => fieldsOf(block.source, block.layout);
  return blockFormat<Layout>({
    name: 'bitext',
    layoutOf(head) {
      const lines = linesOf(head).slice(0, 50);
      const having = (mark: string): number => lines.filter((line) => line.text.includes(mark)).length;
      const tabs = having('\t') > having('|||');
      return { tabs, notes: tabs && hasNotes(lines.map((line) => line.text)) };
    },
    review: noteUnusedColumns,
    endOfBlock: endOfLine,
    readBlock: (source, layout) => readPair(source, layout, raw),
    write: (entries) =>
      entries.map(({ sentence, translation }) => `${writeSide(sentence)} ||| ${writeSide(translation)}\n`).join(''),
    locate(block, place, inTranslation) {
      const all = fields(block);
      const side = all[inTranslation ? 1 : 0];
      const link = place.link && all[2] && locateLink(all[2], place.link);
      return link ?? (side && spanOfWords(tokensOf(side, raw), place)) ?? spanOf(side ?? firstLine(block.source));
    },
    placeAt(block, offset) {
      const [source, target, links] = fields(block);
      if (links && offset >= links.start) return linkAt(links, offset);
      const inTranslation = target !== undefined && offset >= target.start;
      if (!(inTranslation ? block.translation : block.sentence)?.words.length) return { inTranslation };
      return { ...wordAt(tokensOf(inTranslation ? target : source, raw), offset), inTranslation };
    },
    edit(block, changes) {
      const [source, , links] = fields(block);
      return (links && editLinks(block.source, links, changes)) ?? editForms(tokensOf(source, raw), changes);
    },
  });
}

export const bitext = bitextFormat(false);
export const rawBitext = bitextFormat(true);
