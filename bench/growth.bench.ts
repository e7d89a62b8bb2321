// How commands grow on odd shapes: very many one-word sentences, and one very long sentence. Linear work has a ratio of 4 or less.
import { writeFileSync } from 'node:fs';
import { scratch, twintree } from './support';

const TAGS = [
  ['DET', 'det'],
  ['NOUN', 'obj'],
  ['PUNCT', 'punct'],
  ['VERB', 'conj'],
];

/** Each word hangs from the one before it, or from the first. */
function sentence(id: number, size: number, stem: string, isDeep: boolean): string {
  const forms = Array.from({ length: size }, (_, n) => `${stem}${id + n}`);
  const rows = forms.map((form, n) => {
    const [upos, deprel] = n ? TAGS[n % 4] : ['VERB', 'root'];
    return [n + 1, form, '_', upos, '_', '_', isDeep ? n : Math.min(n, 1), deprel, '_', '_'].join('\t');
  });
  return `# sent_id = ${id}\n# text = ${forms.join(' ')}\n${rows.join('\n')}\n\n`;
}

const file = (name: string): string => scratch(`growth/${name}`);

function write(sentences: number, words: number, isDeep: boolean): void {
  for (const stem of ['en', 'de']) {
    const blocks = Array.from({ length: sentences }, (_, n) => sentence(n, words, stem, isDeep));
    writeFileSync(file(`${stem}.conllu`), blocks.join(''));
  }
  // The last third of a long sentence has no links.
  const links = Array.from({ length: Math.ceil((2 * words) / 3) }, (_, n) => `${n}-${n}`);
  writeFileSync(file('links'), `${links.join(' ')}\n`.repeat(sentences));
}

const SHAPES = {
  'one-word sentences': { size: 12_000, make: (size: number) => write(size, 1, false) },
  'words in a flat tree': { size: 1200, make: (size: number) => write(1, size, false) },
  'words in a chain': { size: 1200, make: (size: number) => write(1, size, true) },
};

const [en, de, links] = ['en.conllu', 'de.conllu', 'links'].map(file);
const COMMANDS: Record<string, string[]> = {
  select: ['select', de, '--tokens', '1000000'],
  project: ['project', en, de, '--links', links],
  check: ['check', de],
  eval: ['eval', de, de],
  'eval-phrases': ['eval', de, de, '--measure', 'noun-phrases'],
  'eval-links': ['eval', links, links, '--partial'],
  convert: ['convert', de, '--to', 'conllx'],
  align: ['align', en, de],
};

const wanted = process.argv.slice(2);
for (const [shape, { size, make }] of Object.entries(SHAPES)) {
  for (const [name, args] of Object.entries(COMMANDS)) {
    if (wanted.length && !wanted.includes(name)) continue;
    if (name === 'eval-phrases' && shape === 'one-word sentences') continue;
    const [small, large] = [size, 4 * size].map((count) => (make(count), twintree(...args).cpuSeconds));
    console.log(
      `${name}, ${size} and ${4 * size} ${shape}: ${small.toFixed(2)} s and ${large.toFixed(2)} s, ratio ${(large / small).toFixed(1)}`,
    );
  }
}
