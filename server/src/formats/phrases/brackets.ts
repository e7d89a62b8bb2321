// Penn Treebank brackets: a tree on one line or several.
import type { Place } from '../../corpus/change';
import { type BlockWith, blockFormat } from '../blocks';
import type { Problem, Span } from '../document';
import { endOfLine, skipBlanks } from '../lines';
import { error, openingOf, spanOfWords, wordAt } from '../problems';
import { TREE_NUMBER, type TreeLayout, treeLayoutOf } from './layout';
import { CLOSE, type LeafSpans, OPEN, readTree } from './read-tree';
import { editTree, writeTree } from './write-tree';

const LF = 10;
/** The notices of Penn files, the markup of Chinese Treebank files, and comments. */
const REMARK = /^\s*(?:\*x\*|[<#%;])/;
const TREE_AFTER_TAG = /^\s*(?:<[^<>]*>[ \t]*)+\([^\s()]*\s*\(/;

function topLabelAt(text: string, at: number): string | undefined {
  return /^\([^\s()]*/.exec(text.slice(at, at + 40))?.[0];
}

/** Labels that only the top of a tree has. */
const TOP = /^\((?:ROOT|TOP|S1|VROOT)?$/;

/**
 * Indentation outranks the count of brackets, so that one lost bracket does not swallow the rest of the file.
 * Without indentation, a blank line, a number or the label of a top does the same.
 */
function endOfTree(text: string, start: number, { numbered, unindented }: TreeLayout): number {
  const first = skipBlanks(text, start);
  const lineStart = (at: number): number => start + text.slice(start, at).lastIndexOf('\n') + 1;
  const indent = first - lineStart(first);
  const isRemark = REMARK.test(text.slice(first, first + 3));
  let depth = 0;
  for (let at = isRemark ? endOfLine(text, first) - 1 : first; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === CLOSE) depth--;
    else if (code === OPEN) {
      if (depth === 0 && at > first && topLabelAt(text, at) === topLabelAt(text, first)) return at;
      depth++;
    } else if (code === LF) {
      const next = skipBlanks(text, at);
      if (next === text.length) break;
      const line = lineStart(next);
      const opens = text[next] === '(' && (!unindented || line > at + 1 || TOP.test(topLabelAt(text, next) ?? ''));
      const isNumber = numbered && /\w/.test(text[next]);
      const begins = opens || isNumber || (depth <= 0 && text[next] !== ')');
      if (isRemark || (begins && next - line <= indent)) return line;
      at = next - 1;
    }
  }
  return text.length;
}

const treeIn = ({ source, layout }: Pick<BlockWith<TreeLayout>, 'source' | 'layout'>): Span => ({
  start: layout.numbered ? (TREE_NUMBER.exec(source)?.[0].length ?? 0) : 0,
  end: source.length,
});

function leavesOf(source: string, tree: Span): LeafSpans[] {
  const leaves: LeafSpans[] = [];
  readTree(source, tree, [], leaves);
  return leaves;
}

export function locateInTree(source: string, tree: Span, place: Place): Span | undefined {
  const spans = leavesOf(source, tree).map((leaf) =>
    place.field === 'xpos' || place.field === 'upos' ? leaf.tag : leaf.form,
  );
  return spanOfWords(spans, place);
}

export function placeInTree(source: string, tree: Span, offset: number): Place {
  const leaves = leavesOf(source, tree);
  const spans = leaves.map(({ tag, form }) => ({ start: tag.start - 1, end: form.end }));
  const { word } = wordAt(spans, offset);
  return word === undefined ? {} : { word, field: offset < leaves[word].form.start ? 'xpos' : 'form' };
}

export const brackets = blockFormat<TreeLayout>({
  name: 'brackets',
  layoutOf: treeLayoutOf,
  endOfBlock: endOfTree,
  readBlock(source, layout) {
    const problems: Problem[] = [];
    if (TREE_AFTER_TAG.test(source)) {
      const message = 'A line that opens with a tag is passed over, and so would this tree be. Start it on a new line.';
      return { problems: [error('stray-text', message, openingOf(source))] };
    }
    if (source.trim() === '' || REMARK.test(source)) return { problems };
    if (source.includes('(')) return { sentence: readTree(source, treeIn({ source, layout }), problems), problems };
    return { problems: [error('stray-text', 'This text is not part of a tree.', openingOf(source))] };
  },
  write: (entries) => entries.map(({ sentence = { words: [] } }) => `${writeTree(sentence)}\n`).join(''),
  locate: (block, place) => locateInTree(block.source, treeIn(block), place) ?? openingOf(block.source),
  placeAt: (block, offset) => (block.sentence ? placeInTree(block.source, treeIn(block), offset) : {}),
  edit: (block, changes) => block.sentence && editTree(block.source, treeIn(block), block.sentence, changes),
});
