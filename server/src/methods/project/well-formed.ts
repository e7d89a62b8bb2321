// Makes a guessed tree obey the rules that Universal Dependencies sets for every language.
import { baseRelation, dependentsOf, ROOT, type Word } from '../../corpus/sentence';
import { attribute } from '../../formats/conllu/attributes';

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

/** Whether a word without dependents can hang from `head` with no arc crossing. Most faults lie near the word. */
function fitsUnder(words: readonly Word[], dependents: Set<number>[], word: number, head: number): boolean {
  const outside = (at: number): boolean => at < Math.min(word, head) || at > Math.max(word, head);
  const step = Math.sign(head - word);
  for (let n = word + step; n !== head; n += step) {
    if (outside(words[n].head ?? n)) return false;
    for (const dependent of dependents[n]) if (outside(dependent)) return false;
  }
  return true;
}

function pathUp(words: readonly Word[], from: number): number[] {
  const path: number[] = [];
  for (let at = from; at !== ROOT; at = words[at].head ?? ROOT) path.push(at);
  return path;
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
  const dependents = dependentsOf(words).map((own) => new Set(own));
  for (const n of marks.toReversed()) {
    const old = words[n].head as number;
    const fits = (head: number): boolean => fitsUnder(words, dependents, n, head);
    const head = fits(wanted[n]) ? wanted[n] : (pathUp(words, old).findLast(fits) ?? old);
    dependents[old].delete(n);
    dependents[head].add(n);
    words[n].head = head;
  }
}

function allowedRelation(words: readonly Word[], dependents: number[][], n: number): boolean {
  const { head = ROOT, deprel = '', feats } = words[n];
  // The validator goes by the tag that an expression acts as.
  const upos = attribute(feats, 'ExtPos') ?? words[n].upos;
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
