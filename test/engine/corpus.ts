import { seeded } from '../../server/src/learn/random';

/** Sentences of invented words, whose lengths depend on the story and not on the language. */
export function story(language, count, { seed = 1, id = (n) => `s${n + 1}` } = {}) {
  const random = seeded(seed);
  return Array.from({ length: count }, (_, n) => {
    const forms = Array.from(
      { length: 2 + Math.floor(random() * 20) },
      () => language + 'abcdefgh'[Math.floor(random() * 8)],
    );
    const lines = forms.map(
      (form, k) => `${k + 1}\t${form}\t${form}\tNOUN\t_\t_\t${k ? 1 : 0}\t${k ? 'nmod' : 'root'}\t_\t_\n`,
    );
    return `${id(n) ? `# sent_id = ${id(n)}\n` : ''}# text = ${forms.join(' ')}\n${lines.join('')}\n`;
  });
}

export const treebank = (...args: Parameters<typeof story>) => story(...args).join('');
