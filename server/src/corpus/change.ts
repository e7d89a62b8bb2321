import type { Link } from './pair';
import type { Chunk, Phrase } from './sentence';

export type WordField = 'form' | 'lemma' | 'upos' | 'xpos' | 'feats' | 'head' | 'deprel' | 'deps' | 'misc';

/** A change to the annotation of one sentence, in no format's terms. Each format turns it into the smallest edit. */
export type Change =
  | { kind: 'setField'; word: number; field: Exclude<WordField, 'head'>; value: string | undefined }
  | { kind: 'setHead'; word: number; head: number; deprel?: string }
  | { kind: 'setPhrases'; phrases: Phrase }
  | { kind: 'setChunks'; chunks: Chunk[] }
  | { kind: 'addLink'; link: Link }
  | { kind: 'removeLink'; link: Link };

/** A place in one sentence. With nothing set, it is the sentence as a whole. */
export interface Place {
  word?: number;
  /** The last word, when the place is a run of words. */
  lastWord?: number;
  field?: WordField;
  link?: Link;
}
