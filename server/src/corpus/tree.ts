// The one view of a tree: labelled spans with heads, whether the sentence has dependencies or phrases.
import { baseRelation, hasHeads, type Phrase, ROOT, type Sentence, type Stretch, type Word } from './sentence';
import { detectTagSet, type PhraseClass, type Role, type TagSet, universalTag } from './tagsets';

/** `from` and `to` enclose the node's words. With crossing branches, `size` is less than their distance. */
export interface TreeNode extends Stretch {
  /** A word's tag, a phrase's category, or the relation by which a dependency subtree is attached. */
  label: string;
  /** The same in every scheme: a word's universal tag (`X` if unknown), or a phrase's PhraseClass. */
  class: string;
  role?: Role;
  size: number;
  /** The head word. */
  head: number;
  /** A node's index, or ROOT. */
  parent: number;
  /** Left to right. A word has none. */
  children: number[];
  /** The node of a phrase tree that this stands for. */
  phrase?: Phrase;
}

export interface Tree {
  /** `words` is a sentence with no tree, whose every word is a root. */
  kind: 'phrases' | 'dependencies' | 'words';
  words: Word[];
  /**
   * Node n is word n, and the phrases follow, each after its children. In a dependency tree every word has one phrase:
   * itself with its dependents. Traces, phrases of traces alone and an unlabelled or ROOT top are left out.
   */
  nodes: TreeNode[];
  /** The nodes without a parent, left to right. */
  roots: number[];
  /** Each word's head word, or ROOT. Never a cycle. */
  heads: number[];
  /** The highest node that each word heads. */
  projections: number[];
}

const TOPS = new Set(['', 'ROOT', 'TOP', 'VROOT', 'S1']);

/** Whether a top node only wraps the tree. */
export const isWrapper = (top: Phrase): boolean => TOPS.has(top.category) && top.word === undefined;

const WORD_ROLES = new Map<string, Role>([
  ['CCONJ', 'conjunction'],
  ['DET', 'determiner'],
]);

const HEADED_CLASSES = new Map<string, PhraseClass>([
  ['NOUN', 'noun'],
  ['PROPN', 'noun'],
  ['PRON', 'noun'],
  ['VERB', 'clause'],
  ['ADP', 'adposition'],
  ['ADJ', 'adjective'],
  ['ADV', 'adverb'],
  ['NUM', 'number'],
]);

const CLAUSE_DEPENDENTS = new Set(['nsubj', 'csubj', 'cop', 'aux']);

/** Give the `tagSet` of the whole treebank where it is known: that is quicker, and surer for short sentences. */
export function treeOf(sentence: Sentence, tagSet: TagSet = detectTagSet([sentence])): Tree {
  const { words, phrases } = sentence;
  const nodes = words.map((word, n): TreeNode => {
    const label = word.upos ?? word.xpos ?? '';
    const tag = universalTag(word, tagSet) ?? 'X';
    const role = tagSet.roles.get(label) ?? WORD_ROLES.get(tag);
    return {
      label,
      class: tag,
      role,
      from: n,
      to: n + 1,
      size: 1,
      head: n,
      parent: ROOT,
      children: [],
      phrase: undefined,
    };
  });
  const kind = phrases ? 'phrases' : hasHeads(sentence) ? 'dependencies' : 'words';
  if (phrases) addPhrases(nodes, phrases, words, tagSet);
  else if (kind === 'dependencies') addSubtrees(nodes, words);

  const projections = words.map((_, n) => n);
  const roots: number[] = [];
  nodes.forEach((node, n) => {
    projections[node.head] = n;
    if (node.parent === ROOT) roots.push(n);
  });
  roots.sort((a, b) => nodes[a].from - nodes[b].from);
  const heads = projections.map((n) => (nodes[n].parent === ROOT ? ROOT : nodes[nodes[n].parent].head));
  if (phrases && roots.length > 1) {
    // TIGER leaves punctuation outside the tree. It hangs from the main part.
    const main = roots.reduce((best, n) => (nodes[n].size > nodes[best].size ? n : best));
    for (const n of roots) if (n !== main) heads[nodes[n].head] = nodes[main].head;
  }
  return { kind, words, nodes, roots, heads, projections };
}

function addNode(
  nodes: TreeNode[],
  children: number[],
  { label, class: phraseClass, role, head, phrase }: Pick<TreeNode, 'label' | 'class' | 'role' | 'head' | 'phrase'>,
): number {
  let [from, to, size] = [Infinity, 0, 0];
  for (const n of children) {
    const child = nodes[n];
    child.parent = nodes.length;
    from = Math.min(from, child.from);
    to = Math.max(to, child.to);
    size += child.size;
  }
  role ??= phraseClass === 'clause' ? 'clause' : undefined;
  return nodes.push({ label, class: phraseClass, role, from, to, size, head, parent: ROOT, children, phrase }) - 1;
}

function addPhrases(nodes: TreeNode[], top: Phrase, words: Word[], tagSet: TagSet): void {
  // An explicit stack, because a file may nest deeper than calls can.
  const stack = [{ phrase: top, next: 0, children: [] as number[] }];
  while (stack.length) {
    const frame = stack[stack.length - 1];
    const { phrase, children } = frame;
    if (frame.next < phrase.children.length) {
      stack.push({ phrase: phrase.children[frame.next++], next: 0, children: [] });
      continue;
    }
    stack.pop();
    const siblings = stack.at(-1)?.children;
    if (phrase.word !== undefined) {
      if (phrase.word >= words.length || nodes[phrase.word].phrase) continue;
      nodes[phrase.word].phrase = phrase;
      siblings?.push(phrase.word);
    } else if (children.length && (siblings || !isWrapper(phrase))) {
      const label = phrase.category;
      const phraseClass = tagSet.categories.get(label) ?? 'other';
      const role = tagSet.roles.get(label) ?? (phrase.function ? tagSet.roles.get(`:${phrase.function}`) : undefined);
      const head = nodes[headChild(nodes, children, label, phraseClass, words, tagSet)].head;
      const node = addNode(nodes, children, { label, class: phraseClass, role, head, phrase });
      siblings?.push(node);
    }
  }
}

function headChild(
  nodes: TreeNode[],
  children: number[],
  category: string,
  phraseClass: PhraseClass,
  words: Word[],
  { heads, copulas, auxiliaries }: TagSet,
): number {
  if (children.length === 1) return children[0];
  const classOf = (node: TreeNode): string => {
    if (node.class !== 'VERB') return node.class;
    const form = words[node.head].form.toLowerCase();
    const helps = copulas.has(form) || (auxiliaries.has(form) && children.some((n) => nodes[n].class === 'verb'));
    return helps ? 'AUX' : 'VERB';
  };
  const accepts = (names: Set<string>, node: TreeNode): boolean =>
    names.has(classOf(node)) ||
    names.has(node.label) ||
    (node.phrase?.function?.split('-').some((name) => names.has(`:${name}`)) ?? false);
  // The first conjunct heads a coordination.
  const conjunction = children.findIndex((n, at) => at > 0 && nodes[n].role === 'conjunction');
  const ranges = conjunction < 0 ? [children] : [children.slice(0, conjunction), children];
  for (const { fromRight, names } of heads.get(category) ?? heads.get(phraseClass) ?? []) {
    for (const range of ranges) {
      for (let step = 0; step < range.length; step++) {
        const n = range[fromRight ? range.length - 1 - step : step];
        if (accepts(names, nodes[n])) return n;
      }
    }
  }
  return children.find((n) => nodes[n].class !== 'PUNCT' && nodes[n].role !== 'conjunction') ?? children[0];
}

/** The words' heads, with each cycle cut where it is first met. */
function acyclicHeads(words: readonly Word[]): number[] {
  const heads = words.map(({ head = ROOT }) => (head >= 0 && head < words.length ? head : ROOT));
  const walkOf = new Int32Array(words.length).fill(-1);
  for (let start = 0; start < words.length; start++) {
    let at = start;
    for (; at !== ROOT && walkOf[at] < 0; at = heads[at]) walkOf[at] = start;
    if (at !== ROOT && walkOf[at] === start) heads[at] = ROOT;
  }
  return heads;
}

function addSubtrees(nodes: TreeNode[], words: Word[]): void {
  const heads = acyclicHeads(words);
  const members = words.map((): number[] => []);
  const order: number[] = [];
  heads.forEach((head, n) => {
    members[n].push(n);
    (head === ROOT ? order : members[head]).push(n);
  });
  for (const word of order) for (const member of members[word]) if (member !== word) order.push(member);
  const subtrees = new Int32Array(words.length);
  for (const head of order.reverse()) {
    const children = members[head].map((member) => (member === head ? head : subtrees[member]));
    let phraseClass = HEADED_CLASSES.get(nodes[head].class) ?? 'other';
    for (const member of members[head]) {
      if (member === head) continue;
      const relation = baseRelation(words[member].deprel ?? '');
      if (CLAUSE_DEPENDENTS.has(relation)) phraseClass = 'clause';
      else if (relation === 'case' && phraseClass !== 'clause') phraseClass = 'adposition';
    }
    const role = nodes[head].role;
    subtrees[head] = addNode(nodes, children, { label: words[head].deprel ?? '', class: phraseClass, role, head });
  }
}

/** The words below a node, left to right. */
export function wordsUnder({ nodes }: Tree, node: number): number[] {
  const { from, to, size } = nodes[node];
  if (size === to - from) return Array.from({ length: size }, (_, n) => from + n);
  const below = [node];
  for (const n of below) for (const child of nodes[n].children) below.push(child);
  return below.filter((n) => !nodes[n].children.length).sort((a, b) => a - b);
}

/** The lowest node that encloses a stretch of words, or ROOT if none does. */
export function coveringNode({ nodes }: Tree, { from, to }: Stretch): number {
  let node = from;
  while (node !== ROOT && nodes[node].to < to) node = nodes[node].parent;
  return node;
}

/** Each node's distance from its root. */
export function depthsOf({ nodes }: Tree): number[] {
  const depths = nodes.map(() => 0);
  for (let n = nodes.length - 1; n >= 0; n--) if (nodes[n].parent !== ROOT) depths[n] = depths[nodes[n].parent] + 1;
  return depths;
}

/** The sentence with a universal tag and a head on every word, so that methods for dependencies can read phrases. */
export function asDependencies(sentence: Sentence, tagSet: TagSet = detectTagSet([sentence])): Sentence {
  if (!sentence.phrases) return sentence;
  const { heads } = treeOf(sentence, tagSet);
  return {
    ...sentence,
    words: sentence.words.map((word, n) => ({ ...word, upos: universalTag(word, tagSet), head: heads[n] })),
  };
}
