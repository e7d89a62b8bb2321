// GIZA++'s A3 files: a header, the target sentence, then each source word with the target positions that it yields.
import type { Change, Place } from '../../corpus/change';
import type { Link } from '../../corpus/pair';
import { sentenceOf } from '../../corpus/sentence';
import { type Reading, blockFormat } from '../blocks';
import { type Block, type Content, type Document, type Edit, type Problem, type Span, WHOLE } from '../document';
import { LIMITS, tooManyWords } from '../limits';
import { type Item, composed, itemsOf, linesOf, skipBlanks, spanOf } from '../lines';
import { error, openingOf, rewrite, shift, spanOfWords, warning, wordAt } from '../problems';
import { unspaced, writeWords } from '../text/words';
import { fillGaps, groupByNumber } from './numbered';
import { sameLink } from './pharaoh';

const HEADER = /^\s*# Sentence pair \((\d+)\)(?: source length (\d+) target length (\d+))?/;

interface Group {
  word: Item;
  positions: Item[];
  /** Between `({` and `})`. */
  inside: Span;
}

interface Parts {
  targets: Item[];
  /** NULL's group comes first. */
  groups: Group[];
  fault?: Problem;
}

function partsOf(source: string): Parts {
  const start = source.lastIndexOf('\n', skipBlanks(source, 0)) + 1;
  const [header, plain, linked, ...rest] = linesOf(source).filter((line) => line.start >= start);
  const parts: Parts = { targets: plain ? itemsOf(plain) : [], groups: [] };
  const broken = (message: string, span: Span): Parts => ({ ...parts, fault: error('giza-syntax', message, span) });
  if (!linked)
    return broken('A pair needs three lines: this header, the target, and the source with its links.', header);
  const items = itemsOf(linked);
  for (let at = 0; at < items.length;) {
    let end = at + 2;
    while (/^\d{1,9}$/.test(items[end]?.text ?? '')) end++;
    if (items[at + 1]?.text !== '({' || items[end]?.text !== '})') {
      return broken('Each source word needs its target positions after it, as in "word ({ 1 2 })".', items[at]);
    }
    parts.groups.push({
      word: items[at],
      positions: items.slice(at + 2, end),
      inside: { start: items[at + 1].end, end: items[end].start },
    });
    at = end + 1;
  }
  if (parts.groups[0]?.word.text !== 'NULL') return broken('This line must start with "NULL ({ })".', linked);
  const extra = rest.find((line) => line.text.trim());
  return extra ? broken('A pair has only three lines. A "# Sentence pair" header may be missing here.', extra) : parts;
}

const linksOf = (groups: Group[]): (Link & { span: Span })[] =>
  groups
    .slice(1)
    .flatMap(({ positions }, source) =>
      positions
        .filter((item) => Number(item.text) > 0)
        .map((item) => ({ source, target: Number(item.text) - 1, span: spanOf(item) })),
    );

const emptyPair = (): Content => ({ sentence: { words: [] }, translation: { words: [] }, links: [] });

function readPair(source: string): Reading {
  const header = HEADER.exec(source);
  if (!header) {
    const message = 'A pair starts with a line like "# Sentence pair (1)".';
    return { problems: source.trim() ? [error('giza-syntax', message, openingOf(source))] : [] };
  }
  const { targets, groups, fault } = partsOf(source);
  const id = String(Number(header[1]));
  if (Math.max(targets.length, groups.length - 1) > LIMITS.sentenceWords) {
    return { ...emptyPair(), sentence: { words: [], id }, problems: [tooManyWords(openingOf(source))] };
  }
  const problems = fault ? [fault] : [];
  if (!fault && header[2] && (Number(header[2]) !== groups.length - 1 || Number(header[3]) !== targets.length)) {
    const message = `The header gives ${header[2]} source and ${header[3]} target words, but the pair has ${groups.length - 1} and ${targets.length}.`;
    problems.push(warning('giza-lengths', message, openingOf(source)));
  }
  return {
    sentence: { ...sentenceOf(groups.slice(1).map(({ word }) => composed(word.text))), id },
    translation: sentenceOf(targets.map(({ text }) => composed(text))),
    links: linksOf(groups).map(({ span, ...link }) => link),
    problems,
  };
}

function review(document: Document): void {
  const groups = groupByNumber(document, (block) => Number(block.sentence?.id));
  const openingIn = (block: Block): Span => shift(openingOf(block.source), block.start);
  let missing = 0;
  for (const { number, blocks } of groups) {
    if (blocks.length > 0 && missing > 0) {
      const pairs = missing === 1 ? `Pair ${number - 1} is` : `Pairs ${number - missing} to ${number - 1} are`;
      const message = `${pairs} missing. GIZA++ leaves out pairs that are empty or too long.`;
      document.problems.push(warning('skipped-pair', message, openingIn(blocks[0])));
    }
    if (blocks.length > 1) {
      const message = `Pair ${number} is in this file already, and only its first copy is used.`;
      document.problems.push(error('repeated-pair', message, openingIn(blocks[1])));
    }
    missing = blocks.length > 0 ? 0 : missing + 1;
  }
  document.entries = fillGaps(groups, (blocks) => blocks[0], emptyPair());
}

/** What stands in each group's braces. NULL yields the target words that have no link. */
function writePositions(links: readonly Link[], sources: number, targets: number): string[] {
  const positions = Array.from({ length: sources + 1 }, (): number[] => []);
  for (const { source, target } of links) positions[source + 1]?.push(target);
  const linked = new Set(links.map((link) => link.target));
  for (let target = 0; target < targets; target++) if (!linked.has(target)) positions[0].push(target);
  for (const list of positions) list.sort((a, b) => a - b);
  return positions.map((list) => ` ${list.map((target) => `${target + 1} `).join('')}`);
}

function writePair({ sentence, translation, links = [] }: Content, index: number): string {
  const forms = ['NULL', ...(sentence?.words.map(({ form }) => unspaced(form)) ?? [])];
  const targets = translation?.words.length ?? 0;
  const groups = writePositions(links, forms.length - 1, targets).map((inside, n) => `${forms[n]} ({${inside}}) `);
  const header = `# Sentence pair (${index + 1}) source length ${forms.length - 1} target length ${targets} alignment score : 1`;
  return `${header}\n${writeWords(translation)} \n${groups.join('')}\n`;
}

function editPair({ source, links: old }: Block, changes: Change[]): Edit[] | undefined {
  if (!old || source === '') return undefined;
  const { targets, groups, fault } = partsOf(source);
  let links = old;
  for (const change of changes) {
    if (change.kind !== 'addLink' && change.kind !== 'removeLink') return undefined;
    links = links.filter((link) => !sameLink(link, change.link));
    if (change.kind === 'removeLink') continue;
    if (change.link.possible || !groups[change.link.source + 1]) return undefined;
    links.push(change.link);
  }
  if (fault) return undefined;
  return writePositions(links, groups.length - 1, targets.length).flatMap((inside, n) =>
    rewrite(source, groups[n].inside, inside),
  );
}

const sourceWords = (groups: Group[]): Item[] => groups.slice(1).map((group) => group.word);

export const giza = blockFormat({
  name: 'giza',
  endOfBlock: (text, start) => text.indexOf('\n# Sentence pair (', skipBlanks(text, start)) + 1 || text.length,
  readBlock: readPair,
  review,
  write: (entries, { first } = WHOLE) => entries.map((entry, n) => writePair(entry, first + n)).join(''),
  locate({ source }, place, inTranslation) {
    if (!HEADER.test(source)) return openingOf(source);
    const { targets, groups } = partsOf(source);
    const { link } = place;
    const span = link && linksOf(groups).find((other) => sameLink(other, link))?.span;
    return span ?? spanOfWords(inTranslation ? targets : sourceWords(groups), place) ?? openingOf(source);
  },
  placeAt({ source, sentence }, offset): Place & { inTranslation?: boolean } {
    if (!sentence?.words.length) return {};
    const { targets, groups } = partsOf(source);
    const link = linksOf(groups).find(({ span }) => span.start <= offset && offset <= span.end);
    if (link) return { link: { source: link.source, target: link.target } };
    const target = wordAt(targets, offset);
    return target.word === undefined ? wordAt(sourceWords(groups), offset) : { ...target, inTranslation: true };
  },
  edit: editPair,
});
