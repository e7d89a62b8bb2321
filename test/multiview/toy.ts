// Two toy languages. In the first, the verb shows what kind of name follows. In the second, only the name itself does.
import { seeded } from '../../server/src/learn/random';

const FRAMES = {
  PER: ['met', 'traf'],
  LOC: ['visited', 'traf'],
  O: ['saw', 'traf'],
};
const SUBJECTS = [
  ['we', 'wir'],
  ['they', 'sie'],
  ['you', 'ihr'],
];
const TIMES = [
  ['today', 'heute'],
  ['again', 'wieder'],
  ['often', 'oft'],
];
const SYLLABLES = ['ka', 'lo', 'mi', 'ru', 'te', 'va', 'zo', 'ni'];

const nameOf = (number) => [number % 8, (number >> 3) % 8, (number * 5 + 1) % 8].map((n) => SYLLABLES[n]).join('');
const capital = (word) => word[0].toUpperCase() + word.slice(1);

/** Pairs as `word/TAG` text, with the names from `first` up to `last`, which is at most 64. */
export function toyPairs(count, first, last, seed = 1) {
  const random = seeded(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  return Array.from({ length: count }, () => {
    const number = first + Math.floor(random() * (last - first));
    const type = Object.keys(FRAMES)[number % 3];
    const [subject, time] = [pick(SUBJECTS), pick(TIMES)];
    const names =
      type === 'O'
        ? [nameOf(number), capital(nameOf(number))]
        : [0, 1].map(() => `${capital(nameOf(number))}/B-${type}`);
    const [source, target] = [0, 1].map((n) => `${subject[n]} ${FRAMES[type][n]} ${names[n]} ${time[n]} .`);
    return { source, target };
  });
}

export const textOf = (sentences) => sentences.map((text) => `${text.replace(/\/\S+/g, '')}\n`).join('');

export const iobOf = (sentences) =>
  sentences
    .map(
      (text) =>
        `${text
          .split(' ')
          .map((word) => `${word.includes('/') ? word.replace('/', '\t') : `${word}\tO`}\n`)
          .join('')}\n`,
    )
    .join('');

export const conlluOf = (sentences) =>
  sentences
    .map((text, n) => {
      const lines = text.split(' ').map((word, id) => {
        const [form, tag] = word.split('/');
        return `${id + 1}\t${form}${'\t_'.repeat(7)}\t${tag ? `NER=${tag}` : '_'}\n`;
      });
      return `# sent_id = s${n + 1}\n${lines.join('')}\n`;
    })
    .join('');

export const on = (side, pairs) => pairs.map((pair) => pair[side]);
