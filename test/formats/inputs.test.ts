// The rows of test/inputs/README.md, as far as reading goes. CoNLL-U's rows are with its own tests.
import { expect, test } from 'vitest';
import { FORMATS } from '../../server/src/formats';
import { textOf } from '../../server/src/formats/blocks';
import { iob2 } from '../../server/src/formats/iob';
import { nodesOf, wordsUnder } from '../../server/src/formats/phrases/shape';
import { readBitext } from '../../server/src/runtime/files';
import { fixed, forms, input, lengths, linkLines, open, problemsOf, reported } from './support';

test('an empty side is an error, and the pair keeps its place', async () => {
  const document = await open('empty-side.bitext');
  expect(reported(document)).toEqual(['2 error empty-side', '3 error empty-side']);
  expect(problemsOf(document).map(({ message }) => /source|target/.exec(message)![0])).toEqual(['source', 'target']);
  expect(lengths(document)).toEqual([2, 0, 3, 3]);
});

test('a glued separator gets its space', async () => {
  const document = await open('glued-separator.bitext');
  expect(reported(document)).toEqual(['2 error missing-separator']);
  const repaired = FORMATS.bitext.read(fixed(textOf(document), document));
  expect(reported(repaired)).toEqual([]);
  expect([lengths(repaired)[1], lengths(repaired, 'translation')[1]]).toEqual([3, 3]);
});

test('a no-break space does not split', async () => {
  const document = await open('no-break-space.bitext');
  expect([lengths(document), lengths(document, 'translation')]).toEqual([[4], [5]]);
  expect(reported(document)).toEqual(['1 warning unusual-space']);
  expect(problemsOf(document)[0].message).toContain('count 5');
  expect(linkLines(await open('no-break-space.align'))).toEqual(['0-0 1-1 2-2 2-3 3-4']);
});

test('Unicode line separators end no line', async () => {
  const [en, de] = [await open('line-separators.en'), await open('line-separators.de')];
  expect([lengths(en), lengths(de)]).toEqual([
    [3, 2],
    [3, 2],
  ]);
  expect([...reported(en), ...reported(de)]).toEqual(['1 warning line-separator', '2 warning line-separator']);
});

test('uneven files are refused as bitext, with both counts', async () => {
  await expect(readBitext(input('uneven-lines.en'), input('uneven-lines.de'))).rejects.toThrow(
    /has 3 sentences.* has 2/,
  );
});

test('links that count from 1 or run backwards are never repaired silently', async () => {
  expect(linkLines(await open('one-based.align'))).toEqual(['1-1 2-2', '1-1 2-2 3-3 3-4']);
  expect(linkLines(await open('reversed.align'))).toEqual(['1-0 3-0 4-1', '0-0 1-1 1-2']);
});

test('possible links keep their spelling', async () => {
  const document = await open('possible-links.align');
  expect(reported(document)).toEqual([]);
  expect(linkLines(document)).toEqual(['0-0 1?1 2-1', '0-0 1?1 2-1']);
  expect(textOf(document)).toBe('0-0 1?1 2-1\n0-0 1p1 2-1\n');
});

test('a blank line is a pair without links, and spare spaces make no tokens', async () => {
  const [text, links] = [await open('blank-links.bitext'), await open('blank-links.align')];
  expect([...reported(text), ...reported(links)]).toEqual([]);
  expect(linkLines(links)).toEqual(['0-0 1-1', '', '0-0 1-1 2-2']);
  expect([forms(text.entries[2].sentence), forms(text.entries[2].translation)]).toEqual([
    'the oven glows',
    'der Ofen glüht',
  ]);
});

test('GIZA pairs keep their numbers', async () => {
  const document = await open('skipped-pair.A3.final');
  expect(linkLines(document)).toEqual(['0-0 1-1 2-2 2-3', '', '0-1 1-2']);
  expect([forms(document.entries[2].sentence), forms(document.entries[2].translation)]).toEqual([
    'cats nap',
    'die Katzen dösen',
  ]);
  expect(reported(document)).toEqual(['4 warning skipped-pair']);
});

test('NAACL fields are optional, and position 0 is no word', async () => {
  const document = await open('optional-fields.naacl');
  expect(reported(document)).toEqual([]);
  expect(linkLines(document)).toEqual(['0-0 1-1 2-2 2?3', '0-1 1-2']);
  expect([document.entries[0].links![2].strength, document.entries[1].links![0].strength]).toEqual([0.9, 0.8]);
});

test('escaped brackets are shown plain and written escaped; a bare one spoils one tree', async () => {
  const document = await open('parentheses.mrg');
  expect(reported(document)).toEqual(['2 error unbalanced-brackets']);
  expect(forms(document.entries[0].sentence)).toBe('tea ( green )');
  expect(FORMATS.brackets.write([document.entries[0]])).toContain('(-LRB- -LRB-) (JJ green) (-RRB- -RRB-)');
  expect(lengths(document)[2]).toBe(3);
});

test('traces are leaves but not words', async () => {
  const document = await open('traces.mrg');
  const nodes = nodesOf(document.entries[0].sentence!.phrases!);
  expect([reported(document), lengths(document)]).toEqual([[], [6]]);
  expect(document.entries[0].sentence!.words[4].form).toBe('today');
  expect(nodes.filter((node) => node.children.length === 0)).toHaveLength(7);
  expect(nodes[2]).toMatchObject({ category: 'NP', function: 'SBJ', coindex: '-1' });
  expect(nodes.find((node) => node.trace)).toMatchObject({ category: '-NONE-', trace: '*-1' });
});

test('a failed parse keeps its place', async () => {
  const document = await open('failed-parse.mrg');
  expect([reported(document), lengths(document)]).toEqual([['2 warning failed-parse'], [3, 0, 3]]);
});

test('N-best lists may be ragged', async () => {
  const document = await open('ragged.nbest');
  expect(document.entries.map((entry) => entry.candidates!.map(({ score }) => score))).toEqual([
    [-21.5, -23.25],
    [],
    [-18],
  ]);
  expect(reported(document)).toEqual(['4 warning failed-parse']);
});

test('a TIGER phrase may have a gap, and a word no parent', async () => {
  const document = await open('discontinuous.tiger.xml');
  const sentence = document.entries[0].sentence!;
  expect([reported(document), forms(sentence)]).toEqual([[], 'Pilze hat sie gesammelt .']);
  expect(wordsUnder(nodesOf(sentence.phrases!).find((node) => node.category === 'VP')!)).toEqual([0, 3]);
  expect(sentence.phrases).toMatchObject({ category: '', children: [{ category: 'S' }, { word: 4 }] });
});

test('TMX in UTF-16 loses its native codes and keeps its text', async () => {
  const document = await open('utf16-inline.tmx');
  const [entry] = document.entries;
  expect(reported(document)).toEqual([]);
  expect([entry.sentence!.text, entry.translation!.text]).toEqual([
    'Turn the blue knob & step back.',
    'Den blauen Knopf drehen & zurücktreten.',
  ]);
  const written = (word) => {
    const { start, end } = document.format.locate(entry, { word });
    return entry.source.slice(start, end);
  };
  expect([2, 4].map(written)).toEqual(['blue', '&amp;']);
});

test('TMX pairs its two main languages, or those asked for', async () => {
  const document = await open('mixed-languages.tmx');
  expect(document.entries.map((entry) => [entry.sentence!.text, entry.translation!.text])).toEqual([
    ['Cats nap.', 'Katzen dösen.'],
    ['The oven heats.', 'Der Ofen heizt.'],
  ]);
  expect(reported(document)).toEqual(['14 warning missing-variant']);
  const french = await open('mixed-languages.tmx', { languages: ['fr', 'en'] });
  expect(french.entries.map((entry) => entry.sentence!.text)).toEqual(['Le four chauffe.']);
});

test.each(['iob1.iob', 'iob2.iob'])('%s has three entities', async (name) => {
  const document = await open(name);
  expect([reported(document), lengths(document)]).toEqual([[], [10]]);
  expect(document.entries[0].sentence!.chunks).toEqual([
    { type: 'PER', from: 2, to: 3 },
    { type: 'PER', from: 3, to: 4 },
    { type: 'LOC', from: 7, to: 9 },
  ]);
});

test('IOB1 is an error only where IOB2 is demanded', async () => {
  expect(reported(iob2.read(textOf(await open('iob1.iob'))))).toEqual(['3 error iob-sequence', '8 error iob-sequence']);
});

test('-DOCSTART- opens a document, and # can be a word', async () => {
  const document = await open('docstart.iob');
  expect(reported(document)).toEqual([]);
  expect(document.entries.map(({ sentence }) => [forms(sentence), sentence!.comments, sentence!.chunks])).toEqual([
    ['Oslo thaws', ['# newdoc'], [{ type: 'LOC', from: 0, to: 1 }]],
    ['# 7 sank', ['# newdoc'], []],
  ]);
});
