// A toy language in which only the translation shows what a prepositional phrase attaches to.
import { seeded } from '../../server/src/learn/random';
import { parsed } from '../support';

const NOUNS = ['cat', 'dog', 'man', 'girl', 'fish', 'fork', 'hat', 'bone'];
const VERBS = ['saw', 'ate', 'hit', 'took'];

/** Sentences as `parsed` reads them, each with its translation and their links. */
export function toyPairs(count, seed = 1) {
  const random = seeded(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  return Array.from({ length: count }, () => {
    const [subject, verb, object, other] = [pick(NOUNS), pick(VERBS), pick(NOUNS), pick(NOUNS)];
    const isHigh = random() < 0.5;
    const target = `the/DET/2/det ${subject}/NOUN/3/nsubj ${verb}/VERB/0/root a/DET/5/det ${object}/NOUN/3/obj with/ADP/7/case ${other}/NOUN/${isHigh ? '3/obl' : '5/nmod'}`;
    const source = `${subject}o/NOUN/2/nsubj ${verb}is/VERB/0/root ${object}on/NOUN/2/obj ${isHigh ? 'per' : 'kun'}/ADP/5/case ${other}e/NOUN/${isHigh ? '2/obl' : '3/nmod'}`;
    const links = [1, 2, 4, 5, 6].map((word, n) => ({ source: n, target: word, strength: 1 }));
    return { source, target, links };
  });
}

export const toyInputs = (count, seed = 1) =>
  toyPairs(count, seed).map(({ source, target, links }) => ({
    sentence: parsed(target),
    translation: { sentence: parsed(source), posteriors: links },
  }));

export const conlluOf = (sentences) =>
  sentences
    .map((text, n) => {
      const lines = text.split(' ').map((word, id) => {
        const [form, upos = '_', head = '_', deprel = '_'] = word.split('/');
        return [id + 1, form, '_', upos, '_', '_', head, deprel, '_', '_'].join('\t');
      });
      return `# sent_id = s${n + 1}\n${lines.join('\n')}\n\n`;
    })
    .join('');

export const textOf = (sentences) => sentences.map((text) => `${text.replace(/\/\S+/g, '')}\n`).join('');

export const headsOf = ({ words }) => words.map(({ head }) => head);
