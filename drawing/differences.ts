// How a candidate parse differs from the file's tree over the same words.
import { type Chunk, type Sentence, tagOf, type Word } from '../server/src/corpus/sentence';
import { type Tree, type TreeNode, treeOf } from '../server/src/corpus/tree';
import { allowsRelation } from '../server/src/corpus/relations';

export interface Differences {
  /** The file's words. */
  before: Word[];
  /** Words with another tag, and words with another head or relation. */
  retagged: number[];
  reattached: number[];
  /** The candidate's phrases that the file lacks, each with its index in the candidate's tree. */
  addedPhrases: (TreeNode & { node: number })[];
  removedPhrases: TreeNode[];
  addedChunks: Chunk[];
  removedChunks: Chunk[];
}

/** The items that `others` lack. Repeats count, as in a chain of NP over NP. */
function beyond<T>(items: T[], others: T[], keyOf: (item: T) => string): T[] {
  const left = new Map<string, number>();
  for (const key of others.map(keyOf)) left.set(key, (left.get(key) ?? 0) + 1);
  return items.filter((item) => {
    const count = left.get(keyOf(item)) ?? 0;
    left.set(keyOf(item), count - 1);
    return count <= 0;
  });
}

const phrasesOf = (tree: Tree): TreeNode[] => (tree.kind === 'phrases' ? tree.nodes.slice(tree.words.length) : []);
const bracket = ({ label, from, to, size }: TreeNode): string => `${from} ${to} ${size} ${label}`;
const entity = ({ type, from, to }: Chunk): string => `${from} ${to} ${type}`;

/** Undefined when the words differ in number, so that nothing can be compared. */
export function differencesFrom(current: Sentence, candidate: Sentence): Differences | undefined {
  if (current.words.length !== candidate.words.length) return undefined;
  const where = (differs: (after: Word, before: Word) => boolean): number[] =>
    candidate.words.flatMap((word, n) => (differs(word, current.words[n]) ? [n] : []));
  const tree = treeOf(candidate);
  const [before, after] = [phrasesOf(treeOf(current)), phrasesOf(tree)];
  const chunks = candidate.chunks ?? current.chunks ?? [];
  return {
    before: current.words,
    retagged: where((word, old) => tagOf(word) !== undefined && ![old.upos, old.xpos].includes(tagOf(word))),
    reattached: where(
      ({ head, deprel }, old) => head !== undefined && (head !== old.head || !allowsRelation(deprel, old.deprel)),
    ),
    addedPhrases: beyond(after, before, bracket).map((node) => ({ ...node, node: tree.nodes.indexOf(node) })),
    removedPhrases: tree.kind === 'phrases' ? beyond(before, after, bracket) : [],
    addedChunks: beyond(chunks, current.chunks ?? [], entity),
    removedChunks: beyond(current.chunks ?? [], chunks, entity),
  };
}
