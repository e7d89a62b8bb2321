// The sentence pair that feature fingerprints are taken on. Any change to it changes them all, and so refuses every model.
import { type AlignedPair, alignmentOf } from '../corpus/pair';
import type { Phrase, Sentence } from '../corpus/sentence';

function sentenceOf(text: string): Sentence {
  const words = text.split(' ').map((word) => {
    const [form, upos, head, deprel, feats] = word.split('/');
    return { form, lemma: form.slice(0, 4), upos, feats, head: Number(head) - 1, deprel };
  });
  return { words };
}

/** Odd on purpose: digits, a hyphen, accents, ideographs, a coordination and unlinked words each set off features. */
export const PROBE: AlignedPair = {
  source: sentenceOf(
    'Mira/PROPN/2/nsubj saw/VERB/0/root 12/NUM/4/nummod boats/NOUN/2/obj of/ADP/6/case Beijing/PROPN/4/nmod ' +
      'and/CCONJ/8/cc mills/NOUN/4/conj ./PUNCT/2/punct',
  ),
  target: sentenceOf(
    'Mira/PROPN/2/nsubj sah/VERB/0/root 12/NUM/5/nummod 北京/PROPN/5/compound Öl-Boote/NOUN/2/obj/Case=Acc ' +
      'und/CCONJ/8/cc die/DET/8/det Mühlen/NOUN/5/conj ./PUNCT/2/punct',
  ),
  ...alignmentOf(
    [0, 1, 2, 5, 3, 6, -1, 7, 8].flatMap((source, target) =>
      source < 0 ? [] : { source, target, strength: 1 - target / 12 },
    ),
  ),
};

/** The same words as a phrase tree, in which each head makes a phrase with its dependents. */
export function withPhrases({ words }: Sentence): Sentence {
  const phraseOf = (head: number): Phrase => {
    const leaf = { category: words[head].upos ?? '', children: [], word: head };
    const children = words.flatMap((word, n) => (n === head ? leaf : word.head === head ? phraseOf(n) : []));
    return children.length > 1 ? { category: words[head].upos === 'VERB' ? 'S' : 'NP', children } : leaf;
  };
  return { words: words.map(({ form, upos }) => ({ form, upos, xpos: upos })), phrases: phraseOf(1) };
}
