// Candidate parses. Phrase trees are `score TAB tree` lines with a blank line after each list.
// Dependency trees are CoNLL-U blocks that repeat a `sent_id`, each with a `# score`.
// A block's `sentence` is its first candidate, and places and changes refer to that one.
import type { Candidate, Sentence } from '../corpus/sentence';
import { type Reading, blockFormat, indexAtOffset } from './blocks';
import { conllu } from './conllu';
import { type Block, type Content, type Problem, type Span, WHOLE } from './document';
import { type Item, endOfParagraph, linesOf, quote } from './lines';
import { locateInTree, placeInTree } from './phrases/brackets';
import { readTree } from './phrases/read-tree';
import { editTree, writeTree } from './phrases/write-tree';
import { error, openingOf, shift, shiftProblem } from './problems';

interface Layout {
  dependencies: boolean;
}

interface Listed extends Candidate {
  /** Its tree, or its CoNLL-U block. */
  span: Span;
}

const SENTENCE_ID = /^#[ \t]*sent_id[ \t]*=[ \t]*(\S+)/m;
const SCORE_COMMENT = /^#[ \t]*score[ \t]*=[ \t]*(\S*)/m;
/** A parser's log of zero, as a number that sums can take. */
const LOWEST_SCORE = -1e9;

export const listsDependencies = (head: string): boolean => SCORE_COMMENT.test(head) && /^1\t/m.test(head);

function scoreOf(text: string): number | undefined {
  if (/^-inf(inity)?$/i.test(text)) return LOWEST_SCORE;
  return text !== '' && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

function badScore(text: string, span: Span): Problem {
  const cause = /^-?\d+,\d+$/.test(text) ? ' Write it with a decimal point.' : '';
  return error('bad-score', text ? `${quote(text)} is not a score.${cause}` : 'This candidate has no score.', span);
}

function readScoredTree(source: string, line: Item, problems: Problem[]): Listed | undefined {
  const opening = line.text.indexOf('(');
  if (opening < 0) {
    if (line.text.trim()) problems.push(error('stray-text', 'This line is not a score followed by a tree.', line));
    return undefined;
  }
  const span = { start: line.start + opening, end: line.end };
  const sentence = readTree(source, span, problems);
  if (sentence.words.length === 0) return undefined;
  const written = line.text.slice(0, opening).trim();
  const score = scoreOf(written);
  if (score !== undefined) return { score, sentence, span };
  problems.push(badScore(written, { start: line.start, end: line.start + Math.max(1, written.length) }));
  return undefined;
}

function readScoredBlock(block: Block, problems: Problem[]): Listed | undefined {
  for (const problem of block.problems) problems.push(shiftProblem(problem, block.start));
  if (!block.sentence) return undefined;
  const written = SCORE_COMMENT.exec(block.source)?.[1] ?? '';
  const score = scoreOf(written);
  const span = { start: block.start, end: block.start + block.source.length };
  if (score !== undefined) return { score, sentence: block.sentence, span };
  problems.push(badScore(written, shift(openingOf(block.source), block.start)));
  return undefined;
}

const partsOf = (source: string): Block[] => conllu.readPart(source, '');

function listOf(source: string, { dependencies }: Layout, problems: Problem[] = []): Listed[] {
  const listed = dependencies
    ? partsOf(source).map((block) => readScoredBlock(block, problems))
    : linesOf(source).map((line) => readScoredTree(source, line, problems));
  return listed.filter((candidate) => candidate !== undefined);
}

const sameWords = (a: Sentence, b: Sentence): boolean =>
  a.words.length === b.words.length && a.words.every((word, n) => word.form === b.words[n].form);

function readList(source: string, layout: Layout): Reading {
  const problems: Problem[] = [];
  if (!/\S/.test(source)) return { problems };
  const listed = listOf(source, layout, problems);
  const sentence = listed[0]?.sentence ?? { words: [] };
  const stranger = listed.find((candidate) => !sameWords(candidate.sentence, sentence));
  if (stranger && problems.length === 0) {
    const cause = layout.dependencies ? 'Two sentences may share a sent_id.' : 'A blank line may be missing before it.';
    const span = shift(openingOf(source.slice(stranger.span.start)), stranger.span.start);
    problems.push(
      error('candidate-words', `This candidate has other words than the first of its list. ${cause}`, span),
    );
  }
  const candidates = listed
    .filter((candidate) => !stranger || sameWords(candidate.sentence, sentence))
    .map((candidate) => ({ score: candidate.score, sentence: candidate.sentence }));
  return { sentence, candidates, problems };
}

function endOfList(text: string, start: number, { dependencies }: Layout): number {
  let end = endOfParagraph(text, start);
  const id = dependencies ? SENTENCE_ID.exec(text.slice(start, end))?.[1] : undefined;
  while (id !== undefined && end < text.length) {
    const next = endOfParagraph(text, end);
    if (SENTENCE_ID.exec(text.slice(end, next))?.[1] !== id) break;
    end = next;
  }
  return end;
}

function writeScoredBlock({ score, sentence }: Candidate, id: string): string {
  const old = sentence.comments ?? [];
  const at = old.findIndex((comment) => SCORE_COMMENT.test(comment));
  const comments = at < 0 ? [...old, `# score = ${score}`] : old.with(at, `# score = ${score}`);
  return conllu.write([{ sentence: { ...sentence, id, comments } }]);
}

function writeLists(entries: Content[], { first } = WHOLE): string {
  const lists = entries.map(({ candidates, sentence }) => candidates ?? (sentence ? [{ score: 0, sentence }] : []));
  const hasPhrases = lists.some((list) => list[0]?.sentence.phrases) || lists.every((list) => list.length === 0);
  const written = lists.map((list, n) => {
    if (hasPhrases) return list.map(({ score, sentence }) => `${score}\t${writeTree(sentence)}\n`).join('') || '(())\n';
    const filled = list.length > 0 ? list : [{ score: 0, sentence: { words: [] } }];
    return filled.map((candidate) => writeScoredBlock(candidate, list[0]?.sentence.id ?? `${first + n + 1}`)).join('');
  });
  return written.map((list) => (hasPhrases ? `${list}\n` : list)).join('');
}

function partOf(source: string, { span }: Listed): Block {
  const parts = partsOf(source);
  return parts[indexAtOffset(parts, span.start)];
}

export const nbest = blockFormat<Layout>({
  name: 'nbest',
  layoutOf: (head) => ({ dependencies: listsDependencies(head) }),
  endOfBlock: endOfList,
  readBlock: readList,
  write: writeLists,
  locate({ source, layout }, place) {
    const [first] = listOf(source, layout);
    if (first && layout.dependencies) return shift(conllu.locate(partOf(source, first), place), first.span.start);
    return (first && locateInTree(source, first.span, place)) ?? openingOf(source);
  },
  placeAt({ source, layout, sentence }, offset) {
    const candidate = listOf(source, layout).findLast(({ span }) => span.start <= offset);
    if (!candidate || !sentence || !sameWords(candidate.sentence, sentence)) return {};
    if (!layout.dependencies) return placeInTree(source, candidate.span, offset);
    return conllu.placeAt(partOf(source, candidate), offset - candidate.span.start);
  },
  edit({ source, layout }, changes) {
    const [first] = listOf(source, layout);
    if (!first || !layout.dependencies) return first && editTree(source, first.span, first.sentence, changes);
    return conllu.edit(partOf(source, first), changes)?.map((edit) => shift(edit, first.span.start));
  },
});
