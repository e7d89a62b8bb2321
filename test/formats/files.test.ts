import { readFileSync, truncateSync } from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { FORMATS } from '../../server/src/formats';
import { textOf } from '../../server/src/formats/blocks';
import { decode, encode } from '../../server/src/formats/encoding';
import { LIMITS } from '../../server/src/formats/limits';
import { isRaw, tokenize } from '../../server/src/formats/tokenize';
import { readDocument, readSentences } from '../../server/src/runtime/files';
import { streamSentences } from '../../server/src/runtime/streamed-files';
import { folderWith, twintree } from '../support';
import { fixed, forms, input, lengths, reported } from './support';

const CLEAN =
  '# sent_id = 1\n# text = Katzen dösen\n1\tKatzen\t_\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\tdösen\t_\tVERB\t_\t_\t0\troot\t_\t_\n\n';

const fileWith = (name, content) => path.join(folderWith({ [name]: content }), name);

async function streamed(file) {
  const sentences = [];
  for await (const sentence of streamSentences(file)) sentences.push(sentence);
  return sentences;
}

test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${CLEAN}`), '1 error invalid-line'],
  ['UTF-16', iconv.encode(CLEAN, 'utf-16le', { addBOM: true }), '1 error wrong-encoding'],
  ['UTF-16 without a mark', iconv.encode(CLEAN, 'utf-16be'), '1 error wrong-encoding'],
  ['Latin-1', Buffer.from(CLEAN, 'latin1'), '2 error wrong-encoding'],
  ['CRLF', Buffer.from(CLEAN.replaceAll('\n', '\r\n')), '1 error non-unix-newline'],
  ['CR', Buffer.from(CLEAN.replaceAll('\n', '\r')), '1 error non-unix-newline'],
  ['decomposed accents', Buffer.from(CLEAN.normalize('NFD')), '2 error unicode-normalization'],
])('a file with %s reads as the clean one, with one finding', async (_, bytes, finding) => {
  const file = fileWith('de.conllu', bytes);
  const document = await readDocument(file);
  const clean = FORMATS.conllu.read(CLEAN).entries[0].sentence;
  expect(reported(document)).toEqual([finding]);
  expect([document.entries[0].sentence, ...(await streamed(file))]).toEqual([clean, clean]);
  if (document.problems[0].fixes) expect(fixed(textOf(document), document)).toBe(CLEAN);
  expect(Buffer.from(encode(textOf(document), document.saved))).toEqual(bytes);
});

test('bytes that cannot be read for certain are refused with their cause', async () => {
  const russian = iconv.encode('ok\nкошки дремлют\n', 'windows-1251');
  expect(() => decode(russian, 'ru.txt')).toThrow(/ru.txt:2: .*--encoding/);
  expect(decode(russian, 'ru.txt', 'windows-1251').text).toContain('кошки');
  expect(() => decode(Uint8Array.of(0x1f, 0x8b, 8), 'a.gz')).toThrow('gzip');
  const mixed = fileWith('de.txt', Buffer.concat([Buffer.from('schön grün\n'), Buffer.from('dösen\n', 'latin1')]));
  await expect(readSentences(mixed)).rejects.toThrow('de.txt:2:');
  await expect(streamed(mixed)).rejects.toThrow('de.txt:2:');
});

test("an IOB file is read past a spreadsheet's quotes and padding", () => {
  const document = FORMATS.iob.read('""""\tO\r\nOslo\tB-LOC\r\n","\tO\r\n\t\r\nthaws\tO\r\n');
  expect([reported(document), document.entries.map((entry) => forms(entry.sentence))]).toEqual([
    [],
    ['" Oslo ,', 'thaws'],
  ]);
});

test.each(['Oslo;B-LOC\nthaws;O\n', 'B-LOC\tOslo\nO\tthaws\n'])(
  'the tags of %j do not pass for words',
  async (text) => {
    await expect(readSentences(fileWith('a.csv', text))).rejects.toThrow('a.csv:1:');
  },
);

test('input past a limit is refused, and later sentences keep their places', async () => {
  const deep = FORMATS.brackets.read(`${'(X '.repeat(100_000)}(A a)${')'.repeat(100_000)}\n(S (A a))\n`);
  const long = FORMATS.text.read(`${'a '.repeat(LIMITS.sentenceWords + 1)}\na\n`);
  for (const document of [deep, long])
    expect([reported(document), lengths(document)]).toEqual([['1 error past-limit'], [0, 1]]);
  expect(reported(FORMATS.tiger.read(`<corpus><s>${'<a>'.repeat(100_000)}</s></corpus>`))).toEqual([
    '1 error past-limit',
  ]);
  const huge = fileWith('huge.txt', '');
  truncateSync(huge, LIMITS.fileBytes + 1);
  await expect(readDocument(huge)).rejects.toThrow('the limit is 500 MB');
});

test('streaming gives what reading gives, and names the same line', async () => {
  const text = `${'(S\n  (NN Käse)\n  (VB reift))\n'.repeat(45_000)}`;
  expect((await streamed(fileWith('a.mrg', text))).map(forms).join()).toBe(Array(45_000).fill('Käse reift').join());
  await expect(streamed(fileWith('b.mrg', `${text}(S (A a)\n`))).rejects.toThrow('b.mrg:135001: This tree lacks');
});

test('plain text is tokenised only on request', async () => {
  const [raw, split] = [
    fileWith('raw.en', 'Cats nap, dogs bark.\n'),
    fileWith('split.en', "Cats do n't nap , well-fed dogs bark .\n"),
  ];
  const first = async (file, options) => forms((await readSentences(file, options))[0]);
  expect(await first(raw, {})).toBe('Cats nap, dogs bark.');
  expect(await first(raw, { raw: 'detect' })).toBe('Cats nap , dogs bark .');
  expect(await first(split, { raw: 'detect' })).toBe("Cats do n't nap , well-fed dogs bark .");
  expect(['我们今天去学校看老师。', '我们 今天 去 学校 。'].map(isRaw)).toEqual([true, false]);
});

test.each([
  ["Dr. Roe didn't pay $3.50 (see www.example.org/a).", "Dr. Roe did n't pay $ 3.50 ( see www.example.org/a ) ."],
  ["L'eau, jusqu’à 10:30...", "L' eau , jusqu’ à 10:30 ..."],
  ['我们喜欢音乐。', '我们 喜欢 音乐 。'],
])('%s is tokenised with its offsets', (text, expected) => {
  expect(
    tokenize(text)
      .map(({ start, end }) => text.slice(start, end))
      .join(' '),
  ).toBe(expected);
});

test('convert says what it cannot carry', () => {
  const { stdout, stderr, status } = twintree('.', 'convert', input('discontinuous.tiger.xml'), '--to', 'brackets');
  expect([status, stdout]).toEqual([
    0,
    '( (S (NN-OA Pilze) (VAFIN-HD hat) (PPER-SB sie) (VP-OC (VVPP-HD gesammelt))) ($. .))\n',
  ]);
  expect(stderr).toContain('Not carried into brackets: sentence ids (1); sentences with crossing branches (1).');
});

test('convert keeps a file of the same format, and refuses what it would misread', () => {
  expect(twintree('.', 'convert', input('traces.mrg'), '--to', 'brackets').stdout).toBe(
    readFileSync(input('traces.mrg'), 'utf8'),
  );
  expect(twintree('.', 'convert', input('parentheses.mrg'), '--to', 'conllu')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('parentheses.mrg:2:'),
  });
  expect(twintree('.', 'convert', input('traces.mrg'), '--to', 'pharaoh').stderr).toContain('--links');
});

test('links survive the way through TreeAligner', () => {
  const folder = folderWith({
    'en.mrg': '(S (N cats) (V nap))\n',
    'de.mrg': '(S (V dösen) (N Katzen))\n',
    'a.align': '0-1 1?0\n',
  });
  for (const side of ['en', 'de']) twintree(folder, 'convert', `${side}.mrg`, '--to', 'tiger', '-o', `${side}.xml`);
  twintree(
    folder,
    'convert',
    'en.xml',
    '--target',
    'de.xml',
    '--links',
    'a.align',
    '--to',
    'treealigner',
    '-o',
    'a.xml',
  );
  expect(twintree(folder, 'convert', 'a.xml', '--to', 'pharaoh').stdout).toBe('0-1 1?0\n');
});
