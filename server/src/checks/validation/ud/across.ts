// What only several sentences together can show. Offsets here are the file's.
import { baseRelation, ROOT, type Sentence, type Word } from '../../../corpus/sentence';
import { edgesOf } from '../../../formats/conllu/attributes';
import { columnsOf } from '../../../formats/conllu/columns';
import { error, likelyFix, replace, shift, shiftProblem } from '../../../formats/problems';
import { spelledText } from '../../../formats/conllu/surface';
import type { Block, Edit, Problem, Span } from '../../../formats/document';
import { quote, spanOf } from '../../../formats/lines';
import { Inspection } from './inspection';
import { addComment, BOUNDARY, PARALLEL_ID, SENT_ID } from './metadata';
import { isSound } from './sentence';
import type { Demand, Standard } from './standard';
import { isGlued } from './text';

type Entry = Block & { sentence: Sentence };

/** Reports problems on one sentence, whose positions are found only then. */
type Visit = (block: Entry, report: (inspection: Inspection) => void) => void;

export function problemsAcross(blocks: Block[], standard: Standard): Problem[] {
  const entries = blocks.filter((block): block is Entry => Boolean(block.sentence?.words.length) && isSound(block));
  if (standard.level < 2 || entries.length === 0 || columnsOf(entries[0]).lenient) return [];
  const problems: Problem[] = [];
  const visit: Visit = (block, report) => {
    const inspection = new Inspection(block, block.sentence, standard);
    report(inspection);
    for (const problem of inspection.problems) problems.push(shiftProblem(problem, block.start));
  };
  if (standard.foreignLabels.length > 0) {
    const message = `Labels such as ${standard.foreignLabels.map(quote).join(', ')} are not UD's, so UD's rules for them are not applied. Set a validation level to apply them.`;
    visit(entries[0], (first) => first.report('not-ud', first.top, message));
  }
  for (const demand of standard.absent) problems.push(absence(demand, entries, standard));
  checkIds(entries, visit);
  checkParallelIds(entries, visit);
  checkBoundaries(entries, visit);
  checkEnhancedUse(entries, standard, visit);
  return problems;
}

function absence(demand: Demand, entries: Entry[], standard: Standard): Problem {
  const inspect = (block: Entry): Inspection => new Inspection(block, block.sentence, standard);
  const span = shift(spanOf(inspect(entries[0]).top), entries[0].start);
  if (demand === 'tree') {
    return error('invalid-head', 'No sentence in this file has a tree: HEAD is empty throughout.', span);
  }
  const key = demand === 'id' ? 'sent_id' : 'text';
  const edits = entries.map((block, n): Edit => {
    const edit = addComment(inspect(block), `# ${key} = ${demand === 'id' ? n + 1 : spelledText(block.sentence)}`);
    return shift(edit, block.start);
  });
  const code = demand === 'id' ? 'missing-sent-id' : 'missing-text';
  const fix = { title: `Add ${key} to every sentence`, edits, certain: true };
  return error(code, `No sentence in this file has a "# ${key} = …" comment.`, span, fix);
}

const commentLike = (inspection: Inspection, pattern: RegExp): Span =>
  inspection.rows('comment').find(({ text }) => pattern.test(text)) ?? inspection.top;

const hasSeveralIds = ({ sentence }: Entry): boolean =>
  (sentence.comments ?? []).filter((line) => SENT_ID.test(line)).length > 1;

function checkIds(entries: Entry[], visit: Visit): void {
  const firsts = new Map<string, Entry>();
  for (const block of entries) {
    const { id } = block.sentence;
    if (id === undefined) continue;
    const first = firsts.get(id);
    if (!first) firsts.set(id, block);
    else if (![first, block].some(hasSeveralIds)) {
      visit(block, (inspection) => {
        const span = commentLike(inspection, /^#\s*sent_id\s*=/);
        const fresh = `${id}-${block.line + 1}`;
        const message = `The sentence at line ${first.line + 1} already has the id ${quote(id)}.`;
        const fix = likelyFix(`Change to ${fresh}`, replace(span, `# sent_id = ${fresh}`));
        inspection.report('non-unique-sent-id', span, message, fix);
      });
    }
  }
}

/** Alternatives and parts of one parallel sentence are numbered from 1, in order. */
function checkParallelIds(entries: Entry[], visit: Visit): void {
  const seen = new Set<string>();
  const latest = new Map<string, (string | undefined)[]>();
  for (const block of entries) {
    const { parallelId } = block.sentence;
    const found = parallelId && PARALLEL_ID.exec(`# parallel_id = ${parallelId}`);
    if (!found) continue;
    const report = (code: string, message: string): void =>
      visit(block, (inspection) => inspection.report(code, commentLike(inspection, PARALLEL_ID), message));
    if (seen.has(parallelId)) {
      report('non-unique-parallel-id', `An earlier sentence already has the parallel id ${quote(parallelId)}.`);
      continue;
    }
    const [, stem, ...numbers] = found;
    const earlier = latest.get(stem);
    ['alt', 'part'].forEach((suffix, n) => {
      const due = Number(earlier?.[n] ?? 0) + 1;
      if (earlier && !earlier[n] !== !numbers[n])
        report(`parallel-id-${suffix}`, `Either all sentences of ${stem} have "${suffix}" or none has.`);
      else if (numbers[n] && Number(numbers[n]) !== due)
        report(`parallel-id-${suffix}`, `The next of ${stem} is ${suffix}${due}, not ${suffix}${numbers[n]}.`);
    });
    seen.add(parallelId);
    latest.set(stem, numbers);
  }
}

const isOrphan = ({ deps }: Word): boolean =>
  deps !== undefined &&
  deps.includes(':orphan') &&
  edgesOf(deps).some(({ relation }) => baseRelation(relation) === 'orphan');

const nodesOf = ({ words, emptyNodes }: Sentence): Word[] => (emptyNodes ? words.concat(emptyNodes) : words);

const hasEnhancedGraph = ({ sentence }: Entry): boolean =>
  sentence.emptyNodes !== undefined || sentence.words.some((word) => word.deps !== undefined);

function endsGlued({ sentence: { words, multiwordTokens } }: Entry): boolean {
  const token = multiwordTokens?.at(-1);
  return isGlued(token?.to === words.length ? token : words[words.length - 1]);
}

function checkBoundaries(entries: Entry[], visit: Visit): void {
  entries.forEach((block, n) => {
    if (n === 0 || !endsGlued(entries[n - 1]) || !block.sentence.comments?.some((line) => BOUNDARY.test(line))) return;
    const message = 'A new paragraph or document starts here, but the sentence before ends in SpaceAfter=No.';
    visit(block, (inspection) => inspection.report('spaceafter-newdocpar', commentLike(inspection, BOUNDARY), message));
  });
}

const basicEdge = ({ head = ROOT, deprel }: Word): string => `${head + 1}:${deprel}`;

function checkEnhancedUse(entries: Entry[], standard: Standard, visit: Visit): void {
  const hasGraph = hasEnhancedGraph(entries[0]);
  const odd = entries.find(
    (block) => hasEnhancedGraph(block) !== hasGraph && block.sentence.words[0].head !== undefined,
  );
  if (odd) {
    const message = `This sentence has ${hasGraph ? 'no' : 'an'} enhanced graph, unlike the first. Fill DEPS in all sentences or in none.`;
    visit(odd, (inspection) => {
      const edits = inspection.words.map((word) => replace(inspection.cell(word, 'deps'), basicEdge(word)));
      const fix = hasGraph ? likelyFix('Copy the basic tree to DEPS', ...edits) : undefined;
      inspection.reportAt('edeps-only-sometimes', inspection.words[0], 'deps', message, fix);
    });
  }
  const first = hasGraph ? entries[0] : odd;
  if (!first || standard.level < 3 || !standard.relations) return;
  if (!entries.some(({ sentence }) => nodesOf(sentence).some((node) => node.deps && node.deps !== basicEdge(node)))) {
    const message = 'DEPS only repeats HEAD and DEPREL in this whole file. Without enhancements, leave it empty.';
    visit(first, (inspection) =>
      inspection.reportAt('edeps-identical-to-basic-trees', inspection.words[0], 'deps', message),
    );
  }
  if (entries.some(({ sentence }) => sentence.emptyNodes)) checkGapping(entries, visit);
}

/** Gapping is annotated with empty nodes or with orphan, and whichever comes first in the file is taken as meant. */
function checkGapping(entries: Entry[], visit: Visit): void {
  let emptyNodeIn: Entry | undefined;
  let orphanIn: Entry | undefined;
  for (const block of entries) {
    const { words, emptyNodes = [] } = block.sentence;
    if (emptyNodes.length === 0 && !block.source.includes(':orphan')) continue;
    const inOrder: Word[] = [...words];
    for (const node of emptyNodes.toReversed()) inOrder.splice(node.after, 0, node);
    visit(block, (inspection) => {
      for (const node of inOrder) {
        if ('after' in node && !emptyNodeIn) {
          emptyNodeIn = block;
          const message = `An empty node resolves gapping, but the sentence at line ${(orphanIn?.line ?? 0) + 1} keeps orphan in DEPS.`;
          if (orphanIn) inspection.reportAt('empty-node-after-eorphan', node, 'form', message);
        }
        if (!isOrphan(node)) continue;
        orphanIn ??= block;
        const message = `DEPS cannot have orphan, since the sentence at line ${(emptyNodeIn?.line ?? 0) + 1} resolves gapping with an empty node.`;
        if (emptyNodeIn) inspection.reportAt('eorphan-after-empty-node', node, 'deps', message);
      }
    });
  }
}
