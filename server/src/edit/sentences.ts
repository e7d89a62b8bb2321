// Splitting a sentence in two, and joining two into one.
import { Refusal } from '../corpus/refusal';
import { baseRelation, type Sentence } from '../corpus/sentence';
import { metadataOf } from '../formats/conllu/build';
import { withMetadata } from '../formats/conllu/write';
import { ancestry, attach, draftOf, hasGraph, isFunctionWord, isPunctuation, mendGraph } from './draft';
import { rearrange, sentenceFrom, textOf, wordsOf, type Node } from './draft';
import { followLayers, refuseJoiningDocuments, type Setting } from './layers';

/** The relation of a word that has to be attached to a root that was not its head. */
function looseRelation(node: Node, root: Node, nodes: Node[]): string | undefined {
  const { deprel } = node.word;
  const base = baseRelation(deprel ?? '');
  if (base === 'root') return isPunctuation(node) ? 'punct' : 'parataxis';
  if (/^(?:conj|flat|appos)$/.test(base) && nodes.indexOf(node) < nodes.indexOf(root)) return 'dep';
  const isTaken = (pattern: RegExp): boolean =>
    pattern.test(base) &&
    nodes.some((other) => other !== node && other.head === root && pattern.test(baseRelation(other.word.deprel ?? '')));
  return isTaken(/^[nc]subj$/) || isTaken(/^obj$/) || /^(?:fixed|goeswith)$/.test(base) ? 'dep' : deprel;
}

/** Makes one of the words that have lost their head the root, and attaches the others to it. */
export function promoteRoot(orphans: Node[], nodes: Node[]): Node | undefined {
  const sizes = new Map(orphans.map((node) => [node, 0]));
  for (const above of nodes.flatMap(ancestry)) if (sizes.has(above)) sizes.set(above, (sizes.get(above) ?? 0) + 1);
  const claim = (node: Node): number => (isPunctuation(node) ? -1 : isFunctionWord(node) ? 0 : (sizes.get(node) ?? 0));
  const root = orphans.find((node) => node.head === null) ?? orphans.toSorted((a, b) => claim(b) - claim(a)).at(0);
  if (!root) return undefined;
  if (root.head !== null) {
    // A treebank that has its own name for the root's relation keeps it.
    const label = ancestry(root).find((node) => node.head === null)?.word.deprel ?? 'root';
    attach(root, null, root.word.deprel && label);
  }
  for (const node of orphans)
    if (node !== root && node.head !== null) attach(node, root, looseRelation(node, root, nodes));
  return root;
}

function completed(nodes: Node[], hadGraph: boolean, from: Sentence): Sentence {
  if (hadGraph) mendGraph(nodes);
  const { id, parallelId } = from;
  const text = from.text === undefined ? undefined : textOf(wordsOf(nodes));
  let { comments } = from;
  for (const [key, value] of Object.entries({ sent_id: id, parallel_id: parallelId, text }))
    if (comments && value) comments = withMetadata(comments, key, value);
  return { ...sentenceFrom(nodes), id, parallelId, text, comments };
}

const SOURCE_ID = /^#\s*source_sent_id\s*=/;

export type Ids = Pick<Sentence, 'id' | 'parallelId'>;

/** Ids for the sentence that is split off. `suffix` sets it apart, and goes before a slash and what follows it. */
export function derivedIds({ id, parallelId }: Sentence, suffix: string): Ids {
  return {
    id: id?.replace(/^[^/]*/, `$&-${suffix}`),
    parallelId: parallelId?.replace(/^([^/]*\/?[^/]*).*/, `$1-${suffix}`),
  };
}

/** The second sentence starts with `word`. The first keeps the ids and comments. */
export function splitSentence(sentence: Sentence, word: number, ids: Ids, setting?: Setting): [Sentence, Sentence] {
  if (!(word > 0 && word < sentence.words.length))
    throw new Refusal('Choose the word that starts the second sentence.');
  if (sentence.multiwordTokens?.some(({ from, to }) => from < word && word < to)) {
    throw new Refusal('A sentence cannot be split inside a multiword token.');
  }
  const nodes = draftOf(sentence);
  const hadGraph = hasGraph(nodes);
  const cut = nodes.indexOf(wordsOf(nodes)[word]);
  const halves = [nodes.slice(0, cut), nodes.slice(cut)];
  rearrange(nodes, () => {
    for (const half of halves) {
      const own = new Set(half);
      const orphans = half.filter(({ head }) => head === null || (head && !own.has(head)));
      promoteRoot(orphans, half);
    }
  });
  followLayers({ before: [nodes], after: halves }, sentence, setting);
  // PARSEME demands this comment of every sentence, and no two alike.
  const comments = sentence.comments
    ?.filter((line) => SOURCE_ID.test(line))
    .map((line) => `${line.trimEnd()}-${word + 1}`);
  const second = { ...sentence, ...ids, comments };
  return [completed(halves[0], hadGraph, sentence), completed(halves[1], hadGraph, second)];
}

/** The comments of both, with two of one key, such as `text_en`, made into one. */
function joinComments(first: string[], second: string[]): string[] {
  const comments = [...first];
  for (const comment of second) {
    if (metadataOf(comment) || /^#\s*new(?:doc|par)\b/.test(comment) || comments.includes(comment)) continue;
    if (SOURCE_ID.test(comment) && first.some((other) => SOURCE_ID.test(other))) continue;
    const key = /^#\s*(?:text\S*|translit|english_text)\s*=\s*/.exec(comment)?.[0];
    const at = key ? comments.findIndex((other) => other.startsWith(key)) : -1;
    if (at < 0) comments.push(comment);
    else comments[at] += ` ${comment.slice(key?.length)}`;
  }
  return comments;
}

export function joinSentences(
  first: Sentence,
  second: Sentence,
  { id, parallelId }: Ids = first,
  setting?: Setting,
): Sentence {
  refuseJoiningDocuments(first, second, setting);
  const [left, right] = [draftOf(first), draftOf(second)];
  const nodes = [...left, ...right];
  const [root, other] = [left, right].map((half) => half.find(({ head }) => head === null));
  if (root && other) {
    const [top, below] = isPunctuation(root) && !isPunctuation(other) ? [other, root] : [root, other];
    const relation = below.word.deprel && (isPunctuation(below) ? 'punct' : 'parataxis');
    rearrange(nodes, () => attach(below, top, relation));
    for (const { edges } of below === other ? right : left) {
      for (const edge of edges) if (edge.head === null) Object.assign(edge, { head: top, relation: relation ?? 'dep' });
    }
  }
  followLayers({ before: [left, right], after: [nodes] }, first, setting);
  const comments = (first.comments ?? second.comments) && joinComments(first.comments ?? [], second.comments ?? []);
  return completed(nodes, hasGraph(nodes), { ...first, id, parallelId, comments });
}
