// Everything that can be said of one file by itself, in any format.
import { isConll } from '../../formats/conllu';
import { spreadsheetProblems } from '../../formats/conllu/spreadsheet';
import type { Block, Document, Problem } from '../../formats/document';
import { shiftProblem } from '../../formats/problems';
import { structuralProblems } from './formats';
import { problemsAcross } from './ud/across';
import { sentenceProblems } from './ud/sentence';
import { standardOf, type Standard, type ValidationOptions } from './ud/standard';

export { standardOf, type Standard, type ValidationOptions };

/** A block's problems in its own offsets, the reader's included. They depend only on the block and the standard. */
export function validateBlock(block: Block, standard: Standard): Problem[] {
  return standard.format.startsWith('conll')
    ? sentenceProblems(block, standard)
    : block.problems.concat(structuralProblems(block, standard.format));
}

/** The problems that belong to no single block, in file offsets. */
export function validateAcross(document: Document, standard: Standard): Problem[] {
  if (!isConll(document.format)) return document.problems;
  return document.problems.concat(spreadsheetProblems(document), problemsAcross(document.entries, standard));
}

/** All problems, in file offsets and in order. */
export function validate(document: Document, options: ValidationOptions = {}): Problem[] {
  const standard = standardOf(document, options);
  const problems = [...validateAcross(document, standard)];
  for (const block of document.blocks) {
    for (const problem of validateBlock(block, standard)) problems.push(shiftProblem(problem, block.start));
  }
  return problems.sort((a, b) => a.span.start - b.span.start);
}
