// Makes a guessed tree obey the rules that Universal Dependencies sets for every language.
import { baseRelation, dependentsOf, dominates, ROOT, type Word } from '../../corpus/sentence';

const among = (labels: string, label = ''): boolean => labels.split(' ').includes(label);

const ONLY_FOR: Record<string, string> = {
  det: 'DET PRON',
  nummod: 'NUM NOUN SYM',
  advmod: 'ADV ADJ CCONJ DET PART SYM',
  expl: 'PRON DET PART',
  aux: 'AUX',
  cop: 'AUX PRON DET SYM',
  case: 'ADP ADV CCONJ SCONJ PART NOUN VERB SYM X INTJ',
  mark: 'ADP ADV CCONJ SCONJ PART VERB SYM X',
  cc: 'ADP ADV CCONJ SCONJ PART SYM X',
  punct: 'PUNCT',
};
const LEAVES = 'aux cop case mark cc det clf fixed';
const AFTER_HEAD = 'conj fixed flat appos';
/** These depend on the spelling or the gaps of one language, and never carry over. */
const NEVER = 'goeswith orphan root';

/** Whether a word with this tag can have this relation. */
export function goesWith(upos: string | undefined, deprel: string): boolean {
  const relation = baseRelation(deprel);
  return !Object.hasOwn(ONLY_FOR, relation) || among(ONLY_FOR[relation], upos);
}

/** Whether the word can hang from `head` with no arc crossing, and with all that lies between below `head`. */
function fitsUnder(words: readonly Word[], word: number, head: number): boolean {
  const [from, to] = [Math.min(word, head), Math.max(word, head)];
  return words.every((other, n) => {
    if (other.head === undefined || n === word) return true;
    const inside = (at: number): boolean => at > from && at < to;
    const outside = (at: number): boolean => at < from || at > to;
    return inside(n) ? !outside(other.head) && dominates(words, head, n) : !(outside(n) && inside(other.head));
  });
}

function attachPunctuation(words: Word[], marks: number[]): void {
  const wanted = words.map(({ head = ROOT }) => head);
  const isMark = new Set(marks);
  // Its neighbour is always a safe head. From there each mark moves to a better one where that crosses nothing.
  let neighbour = words.findIndex((_, n) => !isMark.has(n));
  words.forEach((word, n) => {
    if (isMark.has(n)) word.head = neighbour;
    else neighbour = n;
  });
  for (const n of marks.toReversed()) {
    const above: number[] = [];
    for (let head = words[n].head ?? ROOT; head !== ROOT; head = words[head].head ?? ROOT) above.unshift(head);
    words[n].head = [wanted[n], ...above].find((head) => fitsUnder(words, n, head)) ?? words[n].head;
  }
}

function allowedRelation(words: readonly Word[], dependents: number[][], n: number): boolean {
  const { upos, head = ROOT, deprel = '' } = words[n];
  const relation = baseRelation(deprel);
  const relationOf = (word: number): string => baseRelation(words[word].deprel ?? '');
  if (!/^[a-z]+$/.test(relation) || among(NEVER, relation)) return false;
  if (!goesWith(upos, relation)) return false;
  if (among(AFTER_HEAD, relation) && head > n) return false;
  if (among(LEAVES, relation) && dependents[n].some((child) => words[child].upos !== 'PUNCT')) return false;
  if (relation === 'fixed') return head === n - 1 && upos !== 'PROPN';
  if (relation === 'obl' && among('NOUN PROPN PRON', words[head].upos)) {
    return dependents[head].some((sibling) => relationOf(sibling) === 'cop');
  }
  const exclusive = ['nsubj csubj', 'obj'].find((group) => among(group, relation));
  return !exclusive || !dependents[head].some((sibling) => sibling < n && among(exclusive, relationOf(sibling)));
}

/**
 * The words of a tree with one root and no cycle, changed as little as the rules allow.
 * Punctuation is moved so that it crosses nothing, and a relation that breaks a rule becomes `dep`.
 */
export function wellFormed(tree: readonly Word[]): Word[] {
  const words = tree.map((word) => ({ ...word }));
  let root = words.findIndex(({ head }) => head === ROOT);
  const content = words.findIndex(({ upos }) => upos !== 'PUNCT');
  if (content >= 0 && words[root].upos === 'PUNCT') {
    words[root].head = content;
    words[(root = content)].head = ROOT;
  }
  const isMark = (n: number): boolean => n !== ROOT && n !== root && words[n].upos === 'PUNCT';
  for (const word of words) while (isMark(word.head ?? ROOT)) word.head = words[word.head as number].head;
  attachPunctuation(words, [...words.keys()].filter(isMark));
  const dependents = dependentsOf(words);
  // Copulas are settled first, since obliques depend on them.
  for (const copulas of [true, false]) {
    words.forEach((word, n) => {
      if (n === root) word.deprel = 'root';
      else if (isMark(n)) word.deprel = 'punct';
      else if (copulas === (word.deprel === 'cop') && !allowedRelation(words, dependents, n)) word.deprel = 'dep';
    });
  }
  return words;
}
