// Checks on phrase trees and chunks that read cleanly but cannot be what was meant.
import type { Phrase, Sentence } from '../../../corpus/sentence';
import { FORMATS } from '../../../formats';
import type { Block, Format, FormatName, Problem, TextFix } from '../../../formats/document';
import { quote } from '../../../formats/lines';
import { isLeaf, nodesOf, wordsUnder } from '../../../formats/phrases/shape';
import { warning } from '../../../formats/problems';

/** The traces that must point at a phrase. Others, such as a bare `*`, may stand alone. */
const INDEXED_TRACE = /^\*(?:[A-Z]+\*)?-(\d+)$/;

function phraseProblems(block: Block, format: Format, top: Phrase): Problem[] {
  const nodes = nodesOf(top);
  const indices = new Set(nodes.flatMap((node) => node.coindex?.match(/\d+/g) ?? []));
  const spanOf = (phrase: Phrase): Problem['span'] => format.locate(block, { word: wordsUnder(phrase)[0] });

  function innerRemoved(at: number): TextFix | undefined {
    const phrases = structuredClone(top);
    const outer = nodesOf(phrases)[at];
    outer.children = outer.children[0].children;
    const edits = format.edit(block, [{ kind: 'setPhrases', phrases }]);
    return edits && { title: `Remove the inner ${outer.category}`, edits };
  }

  function problemOf(node: Phrase, at: number): Problem | undefined {
    const index = INDEXED_TRACE.exec(node.trace ?? '')?.[1];
    if (node.trace && index && !indices.has(index) && format.name === 'brackets') {
      const start = block.source.indexOf(node.trace);
      const message = `No phrase of this tree has the index ${index} that the trace ${node.trace} points to.`;
      return warning('unbound-trace', message, { start, end: start + node.trace.length });
    }
    if (isLeaf(node) || node === top) return undefined;
    if (node.category === '')
      return warning('unlabelled-phrase', 'The phrase that starts here has no category.', spanOf(node));
    const [child] = node.children;
    const repeats = node.children.length === 1 && !isLeaf(child) && child.category === node.category;
    if (!repeats || child.function || child.coindex) return undefined;
    const message = `The ${quote(node.category)} that starts here holds nothing but another one.`;
    return { ...warning('repeated-phrase', message, spanOf(node), innerRemoved(at)), severity: 'hint' };
  }

  // Each problem reads the block again, and a few are enough to show what is wrong with a tree.
  const problems: Problem[] = [];
  for (let at = 0; at < nodes.length && problems.length < 5; at++) {
    const problem = problemOf(nodes[at], at);
    if (problem) problems.push(problem);
  }
  return problems;
}

/** `B-LOC` and `I-Loc` side by side are one type spelt in two ways. */
function chunkProblems(block: Block, format: Format, { chunks = [] }: Sentence): Problem[] {
  const at = chunks.findIndex(({ type, from }, n) => {
    const before = chunks[n - 1];
    return before?.to === from && before.type !== type && before.type.toLowerCase() === type.toLowerCase();
  });
  if (at < 0) return [];
  const message = `${quote(chunks[at].type)} and ${quote(chunks[at - 1].type)} before it differ only in case, and count as two types.`;
  return [warning('chunk-type-case', message, format.locate(block, { word: chunks[at].from, field: 'misc' }))];
}

/** What the reader does not report, at offsets in the block. A block with a syntax error is left alone. */
export function structuralProblems(block: Block, name: FormatName): Problem[] {
  const { sentence } = block;
  if (!sentence || name === 'nbest' || block.problems.some((problem) => problem.severity === 'error')) return [];
  if (name === 'iob') return chunkProblems(block, FORMATS.iob, sentence);
  return sentence.phrases ? phraseProblems(block, FORMATS[name], sentence.phrases) : [];
}
