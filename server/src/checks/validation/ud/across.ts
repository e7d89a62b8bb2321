// What only several sentences together can show. Offsets here are the file's.
import { baseRelation, ROOT, type Sentence, type Word } from '../../../corpus/sentence';
import { edgesOf } from '../../../formats/conllu/attributes';
import { columnsOf } from '../../../formats/conllu/columns';
import { likelyFix, replace, shift, shiftProblem } from '../../../formats/problems';
import { spelledText } from '../../../formats/conllu/surface';
import type { Block, Edit, Problem, Span } from '../../../formats/document';
import { quote } from '../../../formats/lines';
import { Inspection } from './inspection';
import { addComment, BOUNDARY, PARALLEL_ID, SENT_ID } from './metadata';
import { isSound } from './sentence';
import type { Demand, Standard } from './standard';
import { isGlued } from './text';

type Entry = Block & { sentence: Sentence };

/** Opens a sentence to report on. Its positions are found only then. */
type Inspect = (block: Entry) => Inspection;

export function problemsAcross(blocks: Block[], standard: Standard): Problem[] {
  const entries = blocks.filter((block): block is Entry => Boolean(block.sentence?.words.length) && isSound(block));
  if (standard.level < 2 || entries.length === 0 || columnsOf(entries[0]).lenient) return [];
  // Only the problems are kept, since an inspection holds all the lines that it has scanned.
  const reports: { problems: Problem[]; start: number }[] = [];
  const inspect: Inspect = (block) => {
    const inspection = new Inspection(block, block.sentence, standard);
    reports.push({ problems: inspection.problems, start: block.start });
    return inspection;
  };
  const first = inspect(entries[0]);
  if (standard.foreignLabels.length > 0) {
    const message = `Labels such as ${standard.foreignLabels.map(quote).join(', ')} are not UD's, so UD's rules for them are not applied. Set a validation level to apply them.`;
    first.report('not-ud', first.top, message);
  }
  for (const demand of standard.absent) reportAbsence(first, demand, entries);
  checkIds(entries, inspect);
  checkParallelIds(entries, inspect);
  checkBoundaries(entries, inspect);
  checkEnhancedUse(entries, standard, inspect);
  return reports.flatMap(({ problems, start }) => problems.map((problem) => shiftProblem(problem, start)));
}

function reportAbsence(first: Inspection, demand: Demand, entries: Entry[]): void {
  if (demand === 'tree') {
    first.report('invalid-head', first.top, 'No sentence in this file has a tree: HEAD is empty throughout.');
    return;
  }
  const [code, key] = demand === 'id' ? ['missing-sent-id', 'sent_id'] : ['missing-text', 'text'];
  const edits = entries.map((block, n): Edit => {
    const comment = `# ${key} = ${demand === 'id' ? n + 1 : spelledText(block.sentence)}`;
    const edit = addComment(new Inspection(block, block.sentence, first.standard), comment);
    return shift(edit, block.start - first.block.start);
  });
  const fix = { title: `Add ${key} to every sentence`, edits, certain: true };
  first.report(code, first.top, `No sentence in this file has a "# ${key} = …" comment.`, fix);
}

const commentLike = (inspection: Inspection, pattern: RegExp): Span =>
  inspection.rows('comment').find(({ text }) => pattern.test(text)) ?? inspection.top;

const hasSeveralIds = ({ sentence }: Entry): boolean =>
  (sentence.comments ?? []).filter((line) => SENT_ID.test(line)).length > 1;

function checkIds(entries: Entry[], inspect: Inspect): void {
  const firsts = new Map<string, Entry>();
  for (const block of entries) {
    const { id } = block.sentence;
    if (id === undefined) continue;
    const first = firsts.get(id);
    if (!first) firsts.set(id, block);
    else if (![first, block].some(hasSeveralIds)) {
      const inspection = inspect(block);
      const span = commentLike(inspection, /^#\s*sent_id\s*=/);
      const fresh = `${id}-${block.line + 1}`;
      const message = `The sentence at line ${first.line + 1} already has the id ${quote(id)}.`;
      const fix = likelyFix(`Change to ${fresh}`, replace(span, `# sent_id = ${fresh}`));
      inspection.report('non-unique-sent-id', span, message, fix);
    }
  }
}

/** Alternatives and parts of one parallel sentence are numbered from 1, in order. */
function checkParallelIds(entries: Entry[], inspect: Inspect): void {
  const seen = new Set<string>();
  const latest = new Map<string, (string | undefined)[]>();
  for (const block of entries) {
    const { parallelId } = block.sentence;
    const found = parallelId && PARALLEL_ID.exec(`# parallel_id = ${parallelId}`);
    if (!found) continue;
    const report = (code: string, message: string): void => {
      const inspection = inspect(block);
      inspection.report(code, commentLike(inspection, PARALLEL_ID), message);
    };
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

function checkBoundaries(entries: Entry[], inspect: Inspect): void {
  entries.forEach((block, n) => {
    if (n === 0 || !endsGlued(entries[n - 1]) || !block.sentence.comments?.some((line) => BOUNDARY.test(line))) return;
    const message = 'A new paragraph or document starts here, but the sentence before ends in SpaceAfter=No.';
    const inspection = inspect(block);
    inspection.report('spaceafter-newdocpar', commentLike(inspection, BOUNDARY), message);
  });
}

const basicEdge = ({ head = ROOT, deprel }: Word): string => `${head + 1}:${deprel}`;

function checkEnhancedUse(entries: Entry[], standard: Standard, inspect: Inspect): void {
  const hasGraph = hasEnhancedGraph(entries[0]);
  const odd = entries.find(
    (block) => hasEnhancedGraph(block) !== hasGraph && block.sentence.words[0].head !== undefined,
  );
  if (odd) {
    const message = `This sentence has ${hasGraph ? 'no' : 'an'} enhanced graph, unlike the first. Fill DEPS in all sentences or in none.`;
    const inspection = inspect(odd);
    const edits = inspection.words.map((word) => replace(inspection.cell(word, 'deps'), basicEdge(word)));
    const fix = hasGraph ? likelyFix('Copy the basic tree to DEPS', ...edits) : undefined;
    inspection.reportAt('edeps-only-sometimes', inspection.words[0], 'deps', message, fix);
  }
  const first = hasGraph ? entries[0] : odd;
  if (!first || standard.level < 3 || !standard.relations) return;
  if (!entries.some(({ sentence }) => nodesOf(sentence).some((node) => node.deps && node.deps !== basicEdge(node)))) {
    const message = 'DEPS only repeats HEAD and DEPREL in this whole file. Without enhancements, leave it empty.';
    const inspection = inspect(first);
    inspection.reportAt('edeps-identical-to-basic-trees', inspection.words[0], 'deps', message);
  }
  if (entries.some(({ sentence }) => sentence.emptyNodes)) checkGapping(entries, inspect);
}

/** Gapping is annotated with empty nodes or with orphan, and whichever comes first in the file is taken as meant. */
function checkGapping(entries: Entry[], inspect: Inspect): void {
  let emptyNodeIn: Entry | undefined;
  let orphanIn: Entry | undefined;
  for (const block of entries) {
    const { words, emptyNodes = [] } = block.sentence;
    if (emptyNodes.length === 0 && !block.source.includes(':orphan')) continue;
    const inOrder: Word[] = [...words];
    for (const node of emptyNodes.toReversed()) inOrder.splice(node.after, 0, node);
    const inspection = inspect(block);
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
  }
}
