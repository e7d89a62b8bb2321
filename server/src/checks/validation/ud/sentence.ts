// The order of the checks on one sentence. Each stage runs only if the earlier ones leave it something sound to check.
import { columnsOf } from '../../../formats/conllu/columns';
import type { Block, Problem } from '../../../formats/document';
import { checkEnhancedGraph, checkEnhancedHeads, enhancedNodes } from './enhanced';
import { Inspection } from './inspection';
import { setOf } from './inventory';
import { checkLanguage } from './language';
import { checkMetadata } from './metadata';
import { checkRelations } from './relations';
import { levelOf } from './rules';
import type { Standard } from './standard';
import { checkHeads, checkTree } from './tree';
import { checkValues } from './values';

/** Faults that the reader gets past with the whole sentence in hand. */
const HARMLESS = setOf(
  'missing-empty-line empty-sentence pseudo-empty-line empty-column invalid-whitespace invalid-whitespace-mwt ' +
    'leading-whitespace trailing-whitespace repeated-whitespace mwt-nonempty-field empty-node-nonempty-field',
);

export const isSound = (block: Block): boolean => block.problems.every(({ code }) => HARMLESS.has(code));

function inspect(inspection: Inspection): void {
  const { standard, words, block } = inspection;
  const hasTree = checkHeads(inspection);
  if (!hasTree && words.some((word) => word.head !== undefined)) return;
  const enhanced = enhancedNodes(inspection.sentence);
  if (!checkEnhancedHeads(inspection, enhanced) || (hasTree && !checkTree(inspection)) || columnsOf(block).lenient)
    return;
  checkValues(inspection, hasTree);
  checkEnhancedGraph(inspection, enhanced);
  if (inspection.has('invalid-feature')) return;
  checkMetadata(inspection);
  if (standard.level < 3 || inspection.has('unknown-upos', 'invalid-deprel', 'unknown-udeprel')) return;
  if (hasTree && standard.tags && standard.relations) checkRelations(inspection);
  if (standard.lists) checkLanguage(inspection, standard.lists);
}

/** All problems of a block in the CoNLL family. */
export function sentenceProblems(block: Block, standard: Standard): Problem[] {
  const { sentence, problems } = block;
  if (standard.level < 2) return problems.filter(({ code }) => levelOf(code) < 2);
  if (!sentence || !isSound(block)) return problems;
  const inspection = new Inspection(block, sentence, standard);
  inspect(inspection);
  if (problems.length === 0) return inspection.problems;
  // An empty or badly spaced cell is reported once.
  const keyOf = ({ span }: Problem): string => `${span.start}-${span.end}`;
  const reported = new Set(problems.map(keyOf));
  const isNew = (problem: Problem): boolean => problem.code.startsWith('missing') || !reported.has(keyOf(problem));
  return problems.concat(inspection.problems.filter(isNew));
}
