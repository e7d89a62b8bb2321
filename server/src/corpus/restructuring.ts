export type WordEdit = 'splitWord' | 'mergeWords' | 'insertWord' | 'deleteWord' | 'makeToken' | 'dissolveToken';
export type SentenceEdit = 'splitSentence' | 'joinSentences';

/** A change to the words of a sentence, or to where it ends. */
export interface Restructuring {
  edit: WordEdit | SentenceEdit;
  /** The word to change or to start the new sentence. A word is inserted after this one, or first if it is -1. */
  word: number;
  /** The last of the words to merge, delete or make a token of. */
  lastWord?: number;
  /** The forms of the new words. */
  forms?: string[];
}
