// Sentences as plain data. Every word index counts syntactic words from 0.

/** The head of a sentence's root word. */
export const ROOT = -1;

/** A syntactic word. A column that the file leaves empty (`_`) is undefined. */
export interface Word {
  form: string;
  lemma?: string;
  upos?: string;
  /** The language-specific tag, which is the only tag of a phrase tree or a chunk file. */
  xpos?: string;
  feats?: string;
  /** The index of the head word, or ROOT. Readers drop a head that names no word, but a cycle can remain. */
  head?: number;
  deprel?: string;
  deps?: string;
  misc?: string;
}

/** The words from `from` up to, but not including, `to`. */
export interface Stretch {
  from: number;
  to: number;
}

/** A surface token that stands for several words, such as French "du". */
export interface MultiwordToken extends Stretch {
  form: string;
  misc?: string;
}

/** A node of the enhanced graph only. Its CoNLL-U id is `after.index`. */
export interface EmptyNode extends Word {
  after: number;
  index: number;
}

/** An entity or a base phrase. */
export interface Chunk extends Stretch {
  type: string;
}

/** A node of a phrase-structure tree. A leaf is a word with its tag as category, or a trace. */
export interface Phrase {
  /** `NP` of `NP-SBJ-1`; empty for an unlabelled top. */
  category: string;
  /** `SBJ` of `NP-SBJ-1`, or a TIGER edge label. Several are joined by hyphens. */
  function?: string;
  /** `-1` of `NP-SBJ-1`, or `=2` of `NP=2`. */
  coindex?: string;
  /** Ordered by their first word. With crossing branches, a phrase's words have gaps. */
  children: Phrase[];
  word?: number;
  trace?: string;
  /** The node's id, in formats that name nodes. */
  id?: string;
}

export interface Sentence {
  words: Word[];
  id?: string;
  parallelId?: string;
  text?: string;
  /** Every comment line as written, those that give `id`, `parallelId` and `text` included. */
  comments?: string[];
  multiwordTokens?: MultiwordToken[];
  emptyNodes?: EmptyNode[];
  /** The top of the phrase-structure tree. */
  phrases?: Phrase;
  chunks?: Chunk[];
}

/** One parse of an N-best list. A higher score is better. */
export interface Candidate {
  score: number;
  sentence: Sentence;
}

export const wordsIn = ({ from, to }: Stretch): number[] => Array.from({ length: to - from }, (_, n) => from + n);

export const overlap = (a: Stretch, b: Stretch): boolean => a.from < b.to && b.from < a.to;

export const formsOf = (sentence: Sentence): string[] => sentence.words.map((word) => word.form);

export const sentenceOf = (forms: readonly string[]): Sentence => ({ words: forms.map((form) => ({ form })) });

export const hasHeads = (sentence: Sentence): boolean => sentence.words.some((word) => word.head !== undefined);

/** The tag that methods work with: the universal one where there is one. */
export const tagOf = (word: Word): string | undefined => word.upos ?? word.xpos;

/** `nmod` of `nmod:poss`. */
export function baseRelation(deprel: string): string {
  const colon = deprel.indexOf(':');
  return colon < 0 ? deprel : deprel.slice(0, colon);
}

/** Whether `word` is `ancestor` or lies below it. Ends on a cycle too. */
export function dominates(words: readonly Word[], ancestor: number, word: number): boolean {
  for (let at = word, steps = 0; at !== ROOT && steps <= words.length; at = words[at].head ?? ROOT, steps++) {
    if (at === ancestor) return true;
  }
  return false;
}

/** Each word's dependents, left to right. */
export function dependentsOf(words: readonly Word[]): number[][] {
  const dependents = words.map((): number[] => []);
  words.forEach(({ head }, n) => {
    if (head !== undefined && head !== ROOT) dependents[head].push(n);
  });
  return dependents;
}
