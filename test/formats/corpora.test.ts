import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { detectFormat } from '../../server/src/formats';
import { decode } from '../../server/src/formats/encoding';
import { sentenceGroups } from '../../server/src/formats/xml/treealigner-groups';
import { readDocument, readSentences } from '../../server/src/runtime/files';
import { shared, testWithData } from '../support';
import { problemsOf } from './support';

/** The first pattern that fits a path gives its format. */
const EXPECTED = Object.entries({
  iob: /ner\/|\.iob$|conll2000/,
  'conllu-plus': /\.conllup$/,
  conllu: /\.conllu$/,
  conllx: /eus\.test/,
  nbest: /\.nbest$/,
  brackets: /\.mrg|mctb/,
  treealigner: /alignments_/,
  tiger: /\.xml$/,
  negra: /\.export$/,
  tmx: /\.tmx$/,
  giza: /A3/,
  naacl: /\.wa\.|spanish-english\.naacl/,
  pharaoh: /\.(align|gold|talp)/,
  bitext: /src-tgt|xl-wa/,
  raw: /^text\/wmt/,
  text: /./,
});

testWithData('every listed corpus file opens in its format, without errors', () => {
  // The files are listed by name, so that one added to the data folder changes nothing.
  const files = readFileSync(`${import.meta.dirname}/corpora.txt`, 'utf8')
    .trim()
    .split('\n');
  expect(files.length).toBeGreaterThan(300);
  const faults = files.flatMap((file) => {
    const { text } = decode(readFileSync(shared(`corpora/${file}`)), file);
    const format = detectFormat(file, text, { raw: 'detect' });
    const expected = EXPECTED.find(([, pattern]) => pattern.test(file))![0];
    if (format.name !== expected) return `${file} is ${format.name}`;
    // The start of a large file is enough here. `npm run bench -- formats` reads all of each.
    const cut =
      text.length > 60_000 && !file.endsWith('.xml') && format.name !== 'tmx'
        ? Math.max(text.lastIndexOf('\n\n', 60_000) + 2, 0)
        : 0;
    const document = format.read(
      cut > 1
        ? text.slice(0, cut)
        : text.length > 60_000 && ['text', 'raw'].includes(expected)
          ? text.slice(0, text.indexOf('\n', 50_000))
          : text,
    );
    return problemsOf(document).flatMap(({ severity, message }) => (severity === 'error' ? `${file}: ${message}` : []));
  });
  expect(faults).toEqual([]);
});

testWithData("SMULTRON's sentences are grouped, and every link finds its nodes", async () => {
  const [de, en, alignment] = await Promise.all(
    ['smultron_de_banana', 'smultron_en_banana', 'alignments_banana_de_en'].map((name) =>
      readDocument(shared(`corpora/const/smultron/${name}.xml`)),
    ),
  );
  const { groups, problems } = sentenceGroups(de, en, alignment);
  expect(problems).toEqual([]);
  expect([
    groups.flatMap((group) => group.source?.entries ?? []).length,
    groups.flatMap((group) => group.target?.entries ?? []).length,
  ]).toEqual([86, 79]);
  expect(groups.some((group) => group.source?.entries.length === 2)).toBe(true);
  expect(groups.flatMap((group) => [...group.links, ...group.phraseLinks]).length).toBeGreaterThan(1940);
});

testWithData("NAACL's sentence markup and NULL are not words", async () => {
  const sentences = await readSentences(shared('corpora/formats/naacl/english.naacl'));
  expect(sentences[1]).toEqual({ id: '2', words: [{ form: 'hello' }, { form: '.' }] });
});
