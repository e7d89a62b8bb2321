// XML as blocks: each record element is parsed by itself, so a fault in one leaves the others readable.
// Entities that a DOCTYPE declares are never expanded or fetched.
import { SaxesParser } from 'saxes';
import type { Block, Document, Edit, Problem, Span } from '../document';
import { LIMITS, tooDeep } from '../limits';
import { skipBlanks } from '../lines';
import { certainFix, error, insert, lineEndOf, replace, shiftProblem } from '../problems';

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

export interface Element extends Span {
  name: string;
  attributes: Record<string, string | undefined>;
  /** What lies between its tags. An empty-element tag has it at its end. */
  content: Span;
  children: Element[];
}

export interface Records {
  /** Whether a block is a record, rather than the markup around the records. */
  isRecord(source: string): boolean;
  endOfBlock(text: string, start: number): number;
  /** Reports the first fault in the markup around the records. */
  review(document: Document): void;
}

/** Cuts a file at the elements called `name`, which stand in one called `parent`. */
export function recordsOf(name: string, parent: string): Records {
  const opening = new RegExp(`[ \\t\\r\\n]*<${name}[\\s/>]`, 'y');
  const marks = new RegExp(`<!--|<!\\[CDATA\\[|<${name}[\\s/>]|</${name}>|</${parent}>`, 'g');
  const opensAt = (text: string, start: number): boolean => ((opening.lastIndex = start), opening.test(text));
  return {
    isRecord: (source) => opensAt(source, 0),
    review(document) {
      const frame = document.blocks.filter(({ sentence, source }) => !sentence && !opensAt(source, 0));
      document.problems = frameProblems(frame, document.blocks[document.blocks.length - 1]);
    },
    endOfBlock(text, start) {
      const inRecord = opensAt(text, start);
      // A cut falls after the last line end before the next block, which so keeps its indentation.
      const cutBefore = (at: number): number => {
        let cut = at;
        while (cut > start && (text[cut - 1] === ' ' || text[cut - 1] === '\t')) cut--;
        return at < text.length && cut > start && text[cut - 1] === '\n' ? cut : at;
      };
      marks.lastIndex = inRecord ? opening.lastIndex : start;
      for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
        if (mark[0][1] === '!') {
          const end = text.indexOf(mark[0] === '<!--' ? '-->' : ']]>', marks.lastIndex);
          if (end < 0) break;
          marks.lastIndex = end;
        } else if (mark[0][1] !== '/') return cutBefore(mark.index);
        else if (inRecord) return cutBefore(mark[0] === `</${name}>` ? skipBlanks(text, marks.lastIndex) : mark.index);
      }
      return text.length;
    },
  };
}

function malformed(source: string, position: number, cause: Error): Problem {
  const ampersand = source.slice(0, position).search(/&(?!#?\w+;)/);
  if (ampersand >= 0 && !source.includes('<!')) {
    const span = { start: ampersand, end: ampersand + 1 };
    const fix = certainFix('Write &amp;', replace(span, '&amp;'));
    return error('malformed-xml', 'In XML, "&" must be written as "&amp;".', span, fix);
  }
  const end = Math.min(Math.max(1, position), source.trimEnd().length);
  const span = { start: Math.max(0, source.lastIndexOf('<', end - 1)), end };
  const reason = cause.message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100);
  return error('malformed-xml', `This is not well-formed XML: ${reason}.`, span);
}

/** The element that a record holds, or undefined after one problem. */
export function parseRecord(source: string, problems: Problem[] = []): Element | undefined {
  const parser = new SaxesParser();
  const open: Element[] = [];
  let top: Element | undefined;
  const tagStart = (): number => source.lastIndexOf('<', parser.position - 1);
  parser.on('opentag', ({ name, attributes }) => {
    const end = parser.position;
    const element = { name, attributes, start: tagStart(), end, content: { start: end, end }, children: [] };
    open.at(-1)?.children.push(element);
    top ??= element;
    if (open.push(element) > LIMITS.nesting) parser.fail('too deep');
  });
  parser.on('closetag', ({ isSelfClosing }) => {
    const element = open.pop();
    if (element && !isSelfClosing) [element.content.end, element.end] = [tagStart(), parser.position];
  });
  let closing = false;
  try {
    parser.write(source);
    closing = true;
    parser.close();
    return top;
  } catch (cause) {
    const position = closing ? source.length : parser.position;
    problems.push(
      open.length > LIMITS.nesting ? tooDeep(startTagOf(open[0])) : malformed(source, position, cause as Error),
    );
    return undefined;
  }
}

/** At file offsets. `last` is the last block of the file. */
function frameProblems(frame: Block[], last: Block): Problem[] {
  if (frame.every((block) => block.source.trim() === '')) return [];
  const parser = new SaxesParser();
  let [block, before] = [frame[0], 0];
  try {
    for (block of frame) {
      parser.write(block.source);
      before += block.source.length;
    }
  } catch (cause) {
    return [shiftProblem(malformed(block.source, parser.position - before, cause as Error), block.start)];
  }
  try {
    parser.close();
    return [];
  } catch (cause) {
    // A file that is cut off within a record has its one problem there.
    if (last.problems.length > 0) return [];
    return [shiftProblem(malformed(last.source, last.source.length, cause as Error), last.start)];
  }
}

export const startTagOf = (element: Element): Span => ({ start: element.start, end: element.content.start });

/** The elements of one name at any depth, in order. */
export const elementsIn = (element: Element, name: string): Element[] =>
  element.children.flatMap((child) => (child.name === name ? child : elementsIn(child, name)));

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' };

/** Control characters have no spelling in XML, and become spaces. */
export const escapeXml = (text: string, quotes = '"'): string =>
  text.replace(/[&<>"']|[^ -\ufffd]/g, (found) =>
    /["']/.test(found) && found !== quotes ? found : (ESCAPES[found] ?? ' '),
  );

export const writeAttributes = (attributes: Record<string, string | undefined>): string =>
  Object.entries(attributes)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escapeXml(value)}"`))
    .join('');

export function attributeSpan(source: string, element: Element, name: string): Span | undefined {
  const tag = source.slice(element.start, element.content.start);
  for (const match of tag.matchAll(/\s([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g)) {
    const end = element.start + match.index + match[0].length - 1;
    if (match[1] === name) return { start: end - match[2].length + 2, end };
  }
  return undefined;
}

export function setAttribute(source: string, element: Element, name: string, value: string): Edit[] {
  if (element.attributes[name] === value) return [];
  const span = attributeSpan(source, element, name);
  if (span) return [replace(span, escapeXml(value, source[span.end]))];
  const end = element.content.start - (source[element.content.start - 2] === '/' ? 2 : 1);
  return [insert(end, writeAttributes({ [name]: value }))];
}

/** The blanks before an offset, from the last line end on: what sets an element on its own line. */
export function leadOf(source: string, at: number): string {
  let start = at;
  while (source[start - 1] === ' ' || source[start - 1] === '\t') start--;
  return (source[start - 1] === '\n' ? lineEndOf(source) : '') + source.slice(start, at);
}

export const removeElement = (source: string, { start, end }: Element): Edit =>
  replace({ start: Math.max(0, start - leadOf(source, start).length), end }, '');

/** Adds elements at the end of a parent, laid out like its first child. */
export function appendElements(source: string, parent: Element, written: (lead: string) => string[]): Edit[] {
  const own = leadOf(source, parent.start);
  const lead = parent.children[0] ? leadOf(source, parent.children[0].start) : own && `${own}  `;
  const text = written(lead)
    .map((element) => lead + element)
    .join('');
  if (text === '') return [];
  if (parent.content.end < parent.end) return [insert(parent.children.at(-1)?.end ?? parent.content.start, text)];
  return [replace({ start: parent.end - 2, end: parent.end }, `>${text}${own}</${parent.name}>`)];
}
