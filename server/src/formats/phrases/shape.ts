// Reshapes phrase trees for formats that cannot hold every tree.
import type { Phrase, Sentence, Word } from '../../corpus/sentence';
import { NO_TAG } from './labels';

export const isLeaf = (phrase: Phrase): boolean => phrase.word !== undefined || phrase.trace !== undefined;

/** Every node, parents before their children. */
export function nodesOf(top: Phrase, nodes: Phrase[] = []): Phrase[] {
  nodes.push(top);
  for (const child of top.children) nodesOf(child, nodes);
  return nodes;
}

export const wordsUnder = (phrase: Phrase): number[] => nodesOf(phrase).flatMap((node) => node.word ?? []);

export const hasCrossingBranches = (top: Phrase): boolean => wordsUnder(top).some((word, n) => word !== n);

export function leafOf(words: Word[], word: number, role?: string): Phrase {
  return { category: words[word].xpos ?? words[word].upos ?? NO_TAG, function: role, children: [], word };
}

/** A sentence's tree. Without one, it is a flat tree over the words and their chunks. */
export function phrasesOf({ phrases, words, chunks = [] }: Sentence): Phrase {
  if (phrases) return phrases;
  const children = words.map((_, n) => leafOf(words, n));
  for (const { type, from, to } of chunks.toSorted((a, b) => b.from - a.from)) {
    children.splice(from, to - from, { category: type, children: children.slice(from, to) });
  }
  return { category: '', children };
}

/** A node over the unbroken run of words from `from` up to `to`. */
interface Piece {
  phrase: Phrase;
  from: number;
  to: number;
}

function piecesUnder(parent: Phrase): Piece[] {
  let position = wordsUnder(parent)[0] ?? 0;
  const pieces = parent.children.flatMap((child): Piece[] => {
    const own = wordsUnder(child).length === 0 ? [{ phrase: child, from: position, to: position }] : piecesOf(child);
    position = own[0].to;
    return own;
  });
  return pieces.sort((a, b) => a.from - b.from || a.to - b.to);
}

function piecesOf(phrase: Phrase): Piece[] {
  if (phrase.word !== undefined) return [{ phrase, from: phrase.word, to: phrase.word + 1 }];
  const runs: Piece[][] = [];
  for (const piece of piecesUnder(phrase)) {
    const run = runs.at(-1);
    if (run && piece.from <= run[run.length - 1].to) run.push(piece);
    else runs.push([piece]);
  }
  const extent = (run: Piece[]): number => run[run.length - 1].to - run[0].from;
  const kept =
    runs.find((run) => run.some((piece) => piece.phrase.function === 'HD' && phrase.children.includes(piece.phrase))) ??
    runs.reduce((longest, run) => (extent(run) > extent(longest) ? run : longest));
  const whole = { ...phrase, children: kept.map((piece) => piece.phrase) };
  return runs.flatMap((run) =>
    run === kept ? { phrase: whole, from: run[0].from, to: run[0].from + extent(run) } : run,
  );
}

/** The tree without crossing branches: a phrase keeps the run with its head, or its longest, and the rest moves up. */
export const uncrossed = (top: Phrase): Phrase =>
  hasCrossingBranches(top) && !isLeaf(top) ? { ...top, children: piecesUnder(top).map((piece) => piece.phrase) } : top;
