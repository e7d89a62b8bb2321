// A small English treebank with its translation into an invented language, whose adjectives follow the noun.
import { conllu } from '../../server/src/formats/conllu';
import { seeded } from '../../server/src/learn/random';

const WORDS = {
  DET: 'the/lo a/un',
  ADJ: 'red/rubik old/vetik small/parvik wise/sagik wet/umik',
  NOUN: 'cat/gata dog/kana bird/ava child/pupa farmer/agra river/fluva house/doma stone/petra tree/arba',
  VERB: 'sees/videz finds/trovez likes/amez follows/sekez paints/pingez',
  ADP: 'near/pe under/su',
};

/** Pairs with gold tags, trees and links on both sides. */
export function toyPairs(count, seed = 1) {
  const random = seeded(seed);
  const word = (upos, deprel, head = undefined) => {
    const choices = WORDS[upos].split(' ');
    return { forms: choices[Math.floor(random() * choices.length)].split('/'), upos, deprel, head };
  };
  return Array.from({ length: count }, () => {
    const verb = word('VERB', 'root');
    const phrase = (deprel) => {
      const noun = word('NOUN', deprel, verb);
      const before = [...(deprel === 'obl' ? [word('ADP', 'case', noun)] : []), word('DET', 'det', noun)];
      const adjectives = random() < 0.5 ? [word('ADJ', 'amod', noun)] : [];
      return [
        [...before, ...adjectives, noun],
        [...before, noun, ...adjectives],
      ];
    };
    const [subject, ...rest] = ['nsubj', 'obj', ...(random() < 0.4 ? ['obl'] : [])].map(phrase);
    const stop = { forms: ['.', '.'], upos: 'PUNCT', deprel: 'punct', head: verb };
    const sides = [0, 1].map((side) => [...subject[side], verb, ...rest.flatMap((parts) => parts[side]), stop]);
    const [source, target] = sides.map((items, side) => ({
      words: items.map(({ forms, upos, deprel, head }) => ({
        form: forms[side],
        upos,
        deprel,
        head: items.indexOf(head),
      })),
    }));
    const links = sides[0].map((item, n) => ({ source: n, target: sides[1].indexOf(item), strength: 1 }));
    return { source, target, links, posteriors: links, score: 1 };
  });
}

export const asText = (sentences) =>
  sentences.map(({ words }) => `${words.map(({ form }) => form).join(' ')}\n`).join('');

export const asConllu = (sentences) => conllu.write(sentences.map((sentence) => ({ sentence })));

export const sideOf = (pairs, side) => pairs.map((pair) => pair[side]);

/** A source treebank, a bitext, and gold annotation for other sentences of the target language. */
export function toyFiles() {
  const [bitext, held] = [toyPairs(250), toyPairs(30, 2)];
  return {
    'treebank.conllu': asConllu(sideOf(toyPairs(120, 3), 'source')),
    'text.en': asText(sideOf(bitext, 'source')),
    'text.eo': asText(sideOf(bitext, 'target')),
    'held/gold.conllu': asConllu(sideOf(held, 'target')),
    'held/source.conllu': asConllu(sideOf(held, 'source')),
    'held/words.txt': asText(sideOf(held, 'target')),
  };
}
