import { ROOT, type Sentence } from '../../corpus/sentence';
import type { Reading } from '../blocks';
import { LIMITS, tooManyWords } from '../limits';
import { composed, firstLine, spanOf } from '../lines';
import { addComment, addEmptyNode, addToken, emptySentence, wordFrom } from './build';
import type { Columns } from './columns';
import { entitiesOf } from './entities';
import { idProblems, valueProblems } from './id-problems';
import { lineProblems } from './line-problems';
import { nodesById, nodesOf, rangeOf, type NodeRow } from './nodes';
import { readRegular } from './read-regular';
import { rowsOf, type Row } from './rows';
import { withoutPadding } from './spreadsheet';

export function readBlock(source: string, columns: Columns): Reading {
  // Any block with too many words has this many characters, so few are counted.
  if (source.length > LIMITS.sentenceWords && (source.match(/^[^#\s]/gm)?.length ?? 0) > LIMITS.sentenceWords) {
    return { sentence: { words: [] }, problems: [tooManyWords(spanOf(firstLine(source)))] };
  }
  const regular = columns.spreadsheet
    ? undefined
    : readRegular(source.includes('\r') ? source.replaceAll('\r\n', '\n') : source, columns);
  const reading = regular ? { sentence: regular, problems: [] } : readCarefully(source, columns);
  const chunks = reading.sentence && /NER=|ner=/.test(source) ? entitiesOf(reading.sentence.words) : undefined;
  if (chunks && reading.sentence) reading.sentence.chunks = chunks;
  return reading;
}

function readCarefully(source: string, columns: Columns): Reading {
  const rows = rowsOf(source, columns);
  const nodes = nodesOf(rows, columns);
  const problems = lineProblems(rows, columns);
  // Values in the wrong columns, or heads among wrong ids, would only repeat the first fault.
  if (!problems.some(({ code }) => ['number-of-columns', 'misplaced-comment', 'invalid-line'].includes(code))) {
    const faults = idProblems(nodes, columns);
    const later = faults.length > 0 ? faults : valueProblems(nodes, columns);
    const reported = new Set(problems.map((problem) => problem.span.start));
    for (const problem of later) if (!reported.has(problem.span.start)) problems.push(problem);
  }
  return { sentence: sentenceFrom(rows, nodes, columns), problems };
}

function sentenceFrom(rows: Row[], nodes: NodeRow[], columns: Columns): Sentence | undefined {
  if (!nodes.some((node) => node.kind === 'word')) return undefined;
  const sentence = emptySentence();
  for (const { kind, text } of rows) {
    if (kind === 'comment') addComment(sentence, composed(columns.spreadsheet ? withoutPadding(text) : text));
  }
  const byId = nodesById(nodes);
  for (const node of nodes) {
    if (node.kind === 'word') {
      const id = node.values[columns.at.head] ?? '';
      const head = byId.get(id);
      const index = id === '0' ? ROOT : head?.kind === 'word' ? head.wordsBefore : undefined;
      sentence.words.push(wordFrom(node.values, columns, index));
    } else if (node.kind === 'emptyNode') addEmptyNode(sentence, node.values, columns);
    else {
      const range = rangeOf(node, byId);
      const covered = sentence.multiwordTokens?.at(-1)?.to ?? 0;
      if (range && range[0] >= covered) addToken(sentence, node.values, columns, ...range);
    }
  }
  return sentence;
}
