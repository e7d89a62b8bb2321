// TMX translation memories. A unit that has both languages is a pair, and its segments are tokenised.
import type { Sentence } from '../../corpus/sentence';
import { byFrequency } from '../../corpus/values';
import { type BlockWith, type Reading, blockFormat } from '../blocks';
import { type Content, type Format, type Problem, type Span, WHOLE } from '../document';
import { LIMITS, tooManyWords } from '../limits';
import { openingOf, spanOfWords, warning, wordAt } from '../problems';
import { editForms, writeRaw } from '../text/words';
import { sentenceOfTokens, tokenize } from '../tokenize';
import { type Element, XML_DECLARATION, elementsIn, escapeXml, parseRecord, recordsOf } from './elements';
import { startTagOf, writeAttributes } from './elements';

/** Source and target, in lower case. */
type Languages = [string, string];

const UNITS = recordsOf('tu', 'body');
/** These hold the markup of the original file, not text. */
const NATIVE_CODES = new Set(['bpt', 'ept', 'it', 'ph', 'ut']);
/** The codes that part words as a space does: those of a line, paragraph or column break, a tab, an item or a cell. */
const BREAK_TYPE = /^(?:x-)?(?:lb|pb|cb|br|tab|nbsp|(?:line-?)?break)$/i;
const BREAK_CODE = /(?:<|&lt;)\/?(?:w:)?(?:br|p|div|li|t[dhr]|h[r1-6]|tab)\b|\\(?:line|par|tab|[nt])\b|&amp;nbsp;/i;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const PIECES = /<!\[CDATA\[([^]*?)\]\]>|<!--[^]*?-->|<\?[^]*?\?>|&(#?\w+);|[^<&]+/g;

const primaryOf = (language: string): string => language.split(/[-_]/)[0];

/** The header's source language or else the first one, and the commonest other. */
function languagesOf(head: string): Languages {
  const named = Array.from(head.matchAll(/<tuv\s[^<>]*?lang\s*=\s*["']([^"'<>]*)/g), (match) => match[1].toLowerCase());
  const declared = /<header\s[^<>]*?srclang\s*=\s*["']([^"'<>*]+)/.exec(head)?.[1].toLowerCase() ?? '';
  const source =
    named.find((name) => name === declared) ??
    named.find((name) => primaryOf(name) === primaryOf(declared)) ??
    named[0];
  return [source ?? declared, byFrequency(named).find(([name]) => name !== source)?.[0] ?? ''];
}

/** Each side's <seg>. A regional variant stands in for a language that the unit lacks. */
function segmentsOf(unit: Element, languages: Languages): (Element | undefined)[] {
  const variants = elementsIn(unit, 'tuv');
  const languageOf = ({ attributes }: Element): string =>
    (attributes['xml:lang'] ?? attributes.lang ?? '').toLowerCase();
  const chosen = languages.map((language) => variants.find((variant) => languageOf(variant) === language));
  languages.forEach((language, side) => {
    chosen[side] ??= variants.find(
      (variant) => !chosen.includes(variant) && primaryOf(languageOf(variant)) === primaryOf(language),
    );
  });
  return chosen.map((variant) => variant && elementsIn(variant, 'seg')[0]);
}

/** A segment's text, with the span in the source of each of its characters. */
function textOf(source: string, segment: Element): { text: string; starts: number[]; ends: number[] } {
  const result = { text: '', starts: [] as number[], ends: [] as number[] };
  function add(start: number, end: number): void {
    for (const { 0: piece, 1: data, 2: entity, index } of source.slice(start, end).matchAll(PIECES)) {
      const at = start + index + (data === undefined ? 0 : '<![CDATA['.length);
      const text = entity
        ? (ENTITIES[entity] ?? String.fromCodePoint(Number(`0${entity.slice(1)}`)))
        : (data ?? (piece[0] === '<' ? '' : piece));
      result.text += text;
      for (let n = 0; n < text.length; n++) {
        result.starts.push(entity ? at : at + n);
        result.ends.push(entity ? at + piece.length : at + n + 1);
      }
    }
  }
  function visit({ content, children }: Element): void {
    let at = content.start;
    for (const child of children) {
      add(at, child.start);
      if (!NATIVE_CODES.has(child.name)) visit(child);
      else if (BREAK_TYPE.test(child.attributes.type ?? '') || BREAK_CODE.test(source.slice(child.start, child.end))) {
        result.text += ' ';
        result.starts.push(child.start);
        result.ends.push(child.end);
      }
      at = child.end;
    }
    add(at, content.end);
  }
  visit(segment);
  return result;
}

function readSegment(source: string, segment: Element, problems: Problem[]): Sentence {
  const { text } = textOf(source, segment);
  const tokens = tokenize(text, 0, LIMITS.sentenceWords);
  if (tokens.length <= LIMITS.sentenceWords) return sentenceOfTokens(text.replace(/[ \t\r\n]+/g, ' '), tokens);
  problems.push(tooManyWords(startTagOf(segment)));
  return { words: [] };
}

function readUnit(source: string, languages: Languages): Reading {
  const problems: Problem[] = [];
  const unit = UNITS.isRecord(source) ? parseRecord(source, problems) : undefined;
  if (!unit) return { problems };
  const [first, second] = segmentsOf(unit, languages);
  if (!first || !second) {
    const missing = languages[first ? 1 : 0] || 'a second language';
    const message = `This unit has no text in ${missing}, so it is not a pair.`;
    return { problems: [warning('missing-variant', message, startTagOf(unit))] };
  }
  const sentence = readSegment(source, first, problems);
  if (unit.attributes.tuid) sentence.id = unit.attributes.tuid;
  return { sentence, translation: readSegment(source, second, problems), problems };
}

function sidesOf({ source, layout, sentence, translation }: BlockWith<Languages>): { segment: Span; words: Span[] }[] {
  const unit = sentence && parseRecord(source);
  return (unit ? segmentsOf(unit, layout) : []).flatMap((segment, side) => {
    if (!segment) return [];
    const { text, starts, ends } = textOf(source, segment);
    const tokens = (side ? translation : sentence)?.words.length ? tokenize(text) : [];
    return {
      segment: { ...segment.content },
      words: tokens.map(({ start, end }) => ({ start: starts[start], end: ends[end - 1] })),
    };
  });
}

function writeUnits(entries: Content[], languages: Languages, { first, isLast } = WHOLE): string {
  const header = {
    creationtool: 'Twintree',
    creationtoolversion: '1',
    segtype: 'sentence',
    'o-tmf': 'none',
    adminlang: 'en',
  };
  const units = entries.map(({ sentence, translation }) => {
    const variants = [sentence, translation].map((side, n) => {
      const text = side ? escapeXml(writeRaw(side), '') : '';
      return `      <tuv${writeAttributes({ 'xml:lang': languages[n] })}><seg>${text}</seg></tuv>\n`;
    });
    return `    <tu${writeAttributes({ tuid: sentence?.id })}>\n${variants.join('')}    </tu>\n`;
  });
  const attributes = writeAttributes({ ...header, srclang: languages[0], datatype: 'plaintext' });
  const opening = `${XML_DECLARATION}<tmx version="1.4">\n  <header${attributes}/>\n  <body>\n`;
  return (first === 0 ? opening : '') + units.join('') + (isLast ? '  </body>\n</tmx>\n' : '');
}

/** Without languages, it reads the file's main two and writes private-use codes. */
export function tmxBetween(languages?: Languages): Format {
  return blockFormat<Languages>({
    name: 'tmx',
    layoutOf: (head) => (languages ? [languages[0].toLowerCase(), languages[1].toLowerCase()] : languagesOf(head)),
    endOfBlock: UNITS.endOfBlock,
    readBlock: readUnit,
    review: UNITS.review,
    write: (entries, batch) => writeUnits(entries, languages ?? ['x-source', 'x-target'], batch),
    locate(block, place, inTranslation) {
      const side = sidesOf(block)[inTranslation ? 1 : 0];
      return side ? (spanOfWords(side.words, place) ?? side.segment) : openingOf(block.source);
    },
    placeAt(block, offset) {
      const sides = sidesOf(block);
      const side = sides.findIndex(({ segment }) => segment.start <= offset && offset <= segment.end);
      return side < 0 ? {} : { ...wordAt(sides[side].words, offset), inTranslation: side === 1 };
    },
    edit(block, changes) {
      const words = sidesOf(block)[0]?.words ?? [];
      // A word with markup inside it cannot be replaced as one piece.
      const edits = editForms(words, changes)?.map((edit) => ({ ...edit, text: escapeXml(edit.text, '') }));
      return edits?.some(({ start, end }) => block.source.slice(start, end).includes('<')) ? undefined : edits;
    },
  });
}

export const tmx = tmxBetween();
