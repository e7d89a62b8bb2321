// Gives a sentence the kind of tree that a format holds.
import {
  type Phrase,
  ROOT,
  type Sentence,
  type Word,
  dependentsOf,
  dominates,
  hasHeads,
  tagOf,
} from '../../corpus/sentence';
import type { TagSet } from '../../corpus/tagsets';
import { asDependencies } from '../../corpus/tree';
import { LIMITS } from '../limits';
import { leafOf } from '../phrases/shape';

/** FEATS takes only `Name=Value`, so a tag such as `Nom.Sg.Fem` moves to MISC. */
const withValidFeatures = ({ feats, ...word }: Word): Word =>
  !feats || feats.includes('=') ? { ...word, feats } : { ...word, misc: `Morph=${feats}` };

export function withDependencies(sentence: Sentence, tagSet: TagSet): Sentence {
  if (!sentence.phrases) return sentence;
  const words = asDependencies(sentence, tagSet).words.map((word) => ({
    ...withValidFeatures(word),
    deprel: word.head === ROOT ? 'root' : word.upos === 'PUNCT' ? 'punct' : 'dep',
  }));
  return { ...sentence, words };
}

const CATEGORIES = new Map<string | undefined, string>(
  Object.entries({ NOUN: 'NP', PROPN: 'NP', PRON: 'NP', DET: 'NP', NUM: 'QP', VERB: 'S', AUX: 'S', ADP: 'PP' }),
);

/** Each word with dependents heads one flat phrase, named after its tag. Relations become functions. */
export function withPhrases(sentence: Sentence): Sentence {
  if (sentence.phrases || !hasHeads(sentence)) return sentence;
  const { words } = sentence;
  const dependents = dependentsOf(words);
  const isTop = (n: number): boolean => {
    const { head = ROOT } = words[n];
    return head === ROOT || dominates(words, n, head);
  };
  const tops = new Set(words.map((_, n) => n).filter(isTop));
  const below = (n: number): number[] => dependents[n].filter((dependent) => !tops.has(dependent));
  const descendants = (n: number): number[] => {
    const found = below(n);
    for (const word of found) for (const dependent of below(word)) found.push(dependent);
    return found;
  };
  const firstWord = (phrase: Phrase): number => phrase.word ?? firstWord(phrase.children[0]);
  const inOrder = (phrases: Phrase[]): Phrase[] => phrases.sort((a, b) => firstWord(a) - firstWord(b));

  function project(n: number, depth: number): Phrase {
    const role = words[n].head === ROOT ? undefined : words[n].deprel;
    if (below(n).length === 0) return leafOf(words, n, role);
    // Past the depth that a reader takes, the rest is left flat.
    const children =
      depth < LIMITS.nesting - 2
        ? below(n).map((word) => project(word, depth + 1))
        : descendants(n).map((word) => leafOf(words, word, words[word].deprel));
    return {
      category: CATEGORIES.get(tagOf(words[n])) ?? `${tagOf(words[n]) ?? 'X'}P`,
      function: role,
      children: inOrder([leafOf(words, n, 'HD'), ...children]),
    };
  }
  return { ...sentence, phrases: { category: '', children: inOrder(Array.from(tops, (n) => project(n, 1))) } };
}
