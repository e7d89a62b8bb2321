import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Workspace } from '../../server/src/engine/workspace';
import { detectFormat, formatOrUnread, FORMATS } from '../../server/src/formats';
import { applyEdits } from '../../server/src/formats/blocks';
import { readSentences } from '../../server/src/runtime/files';
import { startEditor } from '../lsp/harness';
import { folderWith, shared, testWithData, twintree } from '../support';
import { changed, forms, input, lengths, open, reported } from './support';

const LAYOUTS = input('layouts');
const layout = (name) => readFileSync(path.join(LAYOUTS, name), 'utf8');
const lines = (...all) => `${all.join('\n')}\n`;
const tabbed = (...all) => lines(...all).replaceAll('  ', '\t');
const XML = '<?xml version="1.0"?>\n';

/** What the refusal says, a file's name, and its text. */
const UNREAD = [
  ...Object.entries({
    'word-elements.xml': 'Perseus',
    'exported.tsv': 'WebAnno TSV',
    'numbered.en': 'number or key',
    'numbered.align': 'open with their numbers',
    'id-nodes.psd': 'Penn historical',
    'fourteen-columns.conll': 'CoNLL-2009',
    'indexed-leaves.discbracket': 'discbracket',
    'piped.iob': 'by a bar',
    'bracketed-words.bracket': 'brackets of its own',
  }).flatMap(([name, what]) => [name, 'corpus'].map((as) => [what, as, layout(name)])),
  ['CoNLL-2009', 'a.conllu', layout('fourteen-columns.conll')],
  ['CoNLL-2009', 'a.txt', layout('fourteen-columns.conll').replaceAll('\t', ' ')],
  ['discbracket', 'a.mrg', '(S (VP (VB 0) (RP 2)) (NP (PRP 1)))\tTurn it off\n'],
  [
    'PROIEL',
    'a.xml',
    `${XML}<proiel><source><div><sentence><token id="1" form="rana"/></sentence></div></source></proiel>`,
  ],
  ['Alpino', 'a.xml', `${XML}<alpino_ds><node cat="top"><node word="eb"/></node></alpino_ds>`],
  ['FoLiA', 'a.xml', `${XML}<FoLiA version="2"><text><s><w><t>eb</t></w></s></text></FoLiA>`],
  ['Prague', 'a.pml', `${XML}<adata xmlns="http://example.org/pdt/pml/"><trees/></adata>`],
  [
    'TEI',
    'a.xml',
    '<TEI>\n<text><body><p>Rain fell.\nThe roof leaked.\nWe left.\nIt stopped.</p></body></text></TEI>\n',
  ],
  ['XLIFF', 'a.tmx', `${XML}<xliff version="1.2"><file><body/></file></xliff>`],
  ['XCES', 'a.xml', `${XML}<cesAlign><linkGrp><link xtargets="1;1"/></linkGrp></cesAlign>`],
  [
    'TIGER2',
    'a.xml',
    `${XML}<corpus xmlns:tiger2="http://example.org/tiger2/"><body><s><graph><terminals/></graph></s></body></corpus>`,
  ],
  ['opens with <corpus>', 'a.xml', `${XML}<corpus><text><sentence><wf pos="N">rain</wf></sentence></text></corpus>`],
  ['opens with <corpus>', 'a.xml', `${XML}<corpus><s>Rain fell.</s></corpus>`],
  ['opens with <project>', 'pom.xml', '<!-- a <b> -->\n<project>\n  <alignments>left</alignments>\n</project>\n'],
  ['opens with <doc>', 'wiki', lines('<doc id="1">', 'Rain fell.', 'The roof leaked.', 'We left.', '</doc>')],
  ['opens with <s>', 'a.txt', lines('<s> rain fell </s>', '<s> we left </s>')],
  ['SGML segments', 'a.sgm', lines('<srcset>', '<seg id="1">Rain fell.</seg>', '</srcset>')],
  ['HTML', 'a.conllu', '<!DOCTYPE html>\n<html><body>Not found</body></html>\n'],
  ['vertical', 'a.vrt', tabbed('<s>', 'Rain  NN  rain', 'fell  VBD  fall', '.  SENT  .', '</s>')],
  ['share their lines', 'a.mrg', '<S ID=1> ( (IP (NN 雨) (VV 下)) ) </S>\n'],
  ['share their lines', 'a.txt', '<S ID=1> ( (IP (NN 雨) (VV 下)) ) </S>\n'],
  ['JSON', 'a.json', '{\n  "tokens": ["Rain", "fell"]\n}\n'],
  ['JSON', 'a.txt', lines('{"en": "Rain fell.", "de": "Es regnete."}', '{"en": "a ||| b", "de": "c"}')],
  ['JSON', 'a.conllu', '[\n  [\n    {"id": 1, "text": "Rain"}\n  ]\n]\n'],
  ['JSON', 'a.txt', lines('["Rain", "fell"]', '["We", "left"]')],
  ['CSV', 'a.csv', lines('en,de', '"Rain fell, hard.",Es regnete.')],
  ['CSV', 'a.txt', lines('en;de', 'Rain fell.;Es regnete.', 'We left.;Wir gingen.')],
  ['CSV', 'a.txt', lines('1,Rain fell.,news', '2,We left.,blog', '3,"It, too, stopped.",news')],
  ['tab-separated table', 'a.tsv', tabbed('What a fine film .  1', 'It drags on .  0')],
  ['tab-separated table', 'a.tsv', tabbed('What a fine film .  positive', 'It drags on and on .  negative')],
  ['tab-separated table', 'a.tsv', tabbed('1  Rain fell.  7  Es regnete.', '4  We left.  9  Wir gingen.')],
  ['number or key', 'a.txt', tabbed('Mark 1:1  Rain fell on the town.', 'Mark 1:2  We left it.')],
  ['number or key', 'a.txt', lines(...[1, 2, 3, 4, 5].map((n) => `${n} Rain fell .`))],
  ['number or key', 'text', lines(...[1, 2, 3, 4, 5].map((n) => `talk_00${n} rain fell`))],
  ['vertical', 'a.txt', lines('Rain', 'fell', '.', '', 'We', 'left', '.')],
  ['vertical', 'a.txt', lines('Rain NN', 'fell VBD', '. .', '', 'We PRP', 'left VBD', '. .')],
  [
    'vertical',
    'a.tab',
    tabbed('Rain  NN  2  SBJ', 'fell  VBD  0  ROOT', '', 'We  PRP  2  SBJ', 'left  VBD  0  ROOT', '.  .  2  P'),
  ],
  ['vertical', 'a.txt', lines('小 B', '猫 E', '睡 B', '觉 E', '。 S')],
  ['other columns', 'a.conll', tabbed('1  Rain  rain  N  N  _  2  SBJ  _', '2  fell  fall  V  V  _  0  ROOT  _')],
  [
    'CoNLL-2012',
    'a.gold_conll',
    lines('#begin document (a); part 000', 'a 0 0 Rain NN (TOP(S(NP*) - - - - * -', '#end document'),
  ],
  ['CoNLL-2012', 'a.conll', lines('a 0 0 Rain NN (TOP(S(NP*) - - - - * -', 'a 0 1 fell VBD (VP*))) - - - - * -')],
  ['tag joined', 'a.txt', lines('Rain/NN fell/VBD ./.', 'We/PRP left/VBD ./.')],
  ['tag joined', 'a.txt', lines('Rain_NN fell_VBD ._.')],
  ['tag joined', 'ca01', lines('\tThe/at rain/nn fell/vbd ./.', '', '\tWe/ppss left/vbd ./.')],
  ['tag joined', 'a.txt', lines('小猫/n  睡觉/v  。/w')],
  ['AMR', 'a.txt', lines('# ::snt Rain fell.', '(f / fall-01', '  :ARG1 (r / rain))')],
  ['AMR', 'a.penn', lines('(f / fall-01 :ARG1 (r / rain))')],
  ['CCGbank', 'a.auto', lines('ID=1', '(<T S 0 2> (<L NP NN NN Rain NP>) (<L S\\NP VBD VBD fell S\\NP>) )')],
  ['brat', 'a.ann', 'T1\tLOC 0 7\tOakvale\n'],
  ['subtitle', 'a.srt', lines('1', '00:00:01,000 --> 00:00:02,000', 'Rain fell.')],
  ['subtitle', 'a.vtt', lines('WEBVTT', '', '00:01.000 --> 00:02.000', 'Rain fell.')],
  ['gettext', 'a.po', lines('msgid "Rain"', 'msgstr "Regen"')],
  ['typed dependencies', 'a.txt', lines('nsubj(fell-2, Rain-1)', 'root(ROOT-0, fell-2)')],
  ['square brackets', 'a.txt', lines('[S [NP Rain] [VP fell]]')],
  ['entities marked inline', 'a.txt', lines('We left <ENAMEX TYPE="GPE">Oakvale</ENAMEX> .')],
  ['Constraint Grammar', 'a.txt', lines('"<Rain>"', '\t"rain" N Sg')],
  ['Toolbox', 'a.txt', lines('\\tx rana salit', '\\ge frog jumps')],
  [
    'around every cell',
    'a.tsv',
    tabbed('"We left."  "Wir gingen."', '"It rains."  "Es regnet."', '"Go on."  "Mach weiter."'),
  ],
  ['lack a prefix', 'a.tsv', tabbed('We  O', 'left  O', 'Port  LOCATION', 'Heron  LOCATION', 'today  O', '.  O')],
  ['tag joined', 'a.pos', lines('======', '[ The/DT rain/NN ]', 'fell/VBD', '[ it/PRP ]')],
  ['Turtle', 'a.ttl', lines('@prefix a: <urn:a> .')],
  ['Moses N-best', 'a.txt', lines('0 ||| rain fell ||| LM0= -4.2 ||| -1.5')],
  ['phrase table', 'a.txt', lines('rain ||| Regen ||| 0.5 0.25 ||| 0-0')],
  ['table of numbers', 'a.txt', lines('1 1', '2 3', '3 2')],
  ['Git LFS', 'a.conllu', lines('version https://git-lfs.example/spec/v1', 'size 12')],
  ['program', 'run', lines('#!/bin/sh', 'echo rain')],
];

test.each(UNREAD)('%s is refused by name as %s', (what, name, text) => {
  for (const saved of [text, text.replaceAll('\n', '\r\n'), `\ufeff${text}`, text.trimEnd()])
    expect(() => detectFormat(name, saved)).toThrow(new RegExp(`^${name}: this is [^]*${what}`));
});

test.each([
  lines('<unk> fell on the roof .', '<unk> left .'),
  lines('<2de> Rain fell .', '<2de> We left .'),
  lines('<CHAPTER ID=1>', 'The sitting is open.', '<SPEAKER ID=1>', 'Thank you.', '<P>'),
  lines('<b>Rain</b> fell.', 'We left.'),
  lines('(Applause)', '(The sitting was closed (at noon).)', '(a) the roof;'),
  lines('# 1 in the charts', '#rain all day'),
  lines('1. Open the box.', '2. Take the key.', '3. Turn it.', '4. Wait.', '5. Leave.'),
  lines('1999 was wet.', '12 roofs leaked.', '3 fell in.', '40 people left.', '2 stayed.'),
  lines('[1] Rain fell.', '["Go," she said.]'),
  lines('"Go," she said.', '"No," he said.', '"Why," we asked.'),
  lines('It cost 1,5 Mark.', 'Es waren 2,5 Liter.', 'Nur 3,5 Tage.'),
  lines('बारिश हुई |', 'हम गए |', 'छत टपकी |'),
  lines('and/or he/she left', 'see a/b and c/d'),
  lines('rain', 'roof', 'leak', 'owl', 'mouse', 'tide'),
  lines('下雨了。', '我们走了。', '屋顶漏了。', '好。', '再见。'),
  lines('ANNA: Rain.', 'BERT: Yes.', 'ANNA: Go.', 'BERT: No.', 'ANNA: Why?'),
  lines('12 7 903 6 6', '4 4', '81 2 5 5'),
  '',
])('running text is still text: %j', (text) => expect(detectFormat('a.txt', text).name).toBe('text'));

testWithData('any twenty lines of real text are text, also those that open with a mark or a number', () => {
  for (const file of ['text/wmt.en-de.de', 'text/wmt.en-zh.zh', 'bench/bitext/en-fr.tgt']) {
    const all = readFileSync(shared(`corpora/${file}`), 'utf8').split('\n');
    for (const some of [all.slice(0, 4000), all.filter((line) => /^[<(#\d["]/.test(line))]) {
      for (let n = 0; n < some.length; n += 20)
        expect(detectFormat('a', lines(...some.slice(n, n + 20))).name).toBe('text');
    }
  }
});

describe('layouts that are read', () => {
  test.each([
    ['sgml-wrapped.fid', 'brackets', [3, 4]],
    ['unindented.mrg', 'brackets', [4, 3]],
    ['number-before-tree.bracket', 'brackets', [3, 4]],
    ['middle-tags.bmes', 'iob', [5, 6]],
  ])('%s', async (name, format, words) => {
    const document = await open(`layouts/${name}`);
    expect([document.format.name, lengths(document), reported(document)]).toEqual([format, words, []]);
  });

  test('a bracket that an unindented or numbered tree has lost costs only that tree', () => {
    for (const name of ['unindented.mrg', 'number-before-tree.bracket']) {
      const document = FORMATS.brackets.read(layout(name).replace('(. .))', '(. .)').replace('\n\n', '\n'));
      expect([document.entries.length, reported(document)]).toEqual([2, ['1 error unbalanced-brackets']]);
    }
  });

  test('an edit gives the blocks that reading anew gives', () => {
    const edits = fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom('', '(', ')', '\n', '\n\n', ' ', '7\t', '(S '));
    const names = fc.constantFrom('unindented.mrg', 'number-before-tree.bracket');
    fc.assert(
      fc.property(names, edits, (name, [at, length, added]) => {
        const text = layout(name).repeat(name.endsWith('mrg') ? 3 : 1);
        const start = at % text.length;
        const edit = { start, end: Math.min(text.length, start + length), text: added };
        const { read, update } = FORMATS.brackets;
        expect(update(read(text), edit).blocks).toEqual(read(applyEdits(text, [edit])).blocks);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('a tree keeps its number through an edit, and ranks before trees are still an N-best list', () => {
    const text = layout('number-before-tree.bracket');
    const change = { kind: 'setField', word: 0, field: 'form', value: 'Snow' };
    expect(changed('brackets', text, [change])).toBe(text.replace('Rain', 'Snow'));
    expect(detectFormat('a', lines('1\t(S (NN Rain) (VBD fell))', '2\t(S (VB Rain) (NN fell))')).name).toBe('nbest');
  });

  test('BMES and BILOU are edited in their own tags', async () => {
    const { entries } = await open('layouts/middle-tags.bmes');
    expect(entries.map(({ sentence }) => sentence.chunks)).toEqual([
      [{ type: 'LOC', from: 0, to: 3 }],
      [{ type: 'ORG', from: 0, to: 4 }],
    ]);
    const change = { kind: 'setChunks', chunks: [{ type: 'X', from: 0, to: 3 }] };
    expect(changed('iob', layout('middle-tags.bmes'), [change])).toContain('青 B-X\n石 M-X\n镇 E-X\n');
    expect(changed('iob', 'a U-Y\nb B-Y\nc L-Y\n', [change])).toBe('a B-X\nb I-X\nc L-X\n');
  });

  test('entities under "ner" are read, and edited under that name', () => {
    const { stdout } = twintree(LAYOUTS, 'convert', 'lowercase-ner.conllu', '--to', 'iob2');
    expect(stdout.match(/(?<=\t).+/g)).toEqual(['B-GPE', 'O', 'B-ORG', 'I-ORG', 'O']);
    const change = { kind: 'setChunks', chunks: [{ type: 'PER', from: 0, to: 1 }] };
    const text = changed('conllu', layout('lowercase-ner.conllu'), [change]);
    expect(text.match(/ner=[\w-]+/gi).filter((tag) => tag !== 'ner=O')).toEqual(['ner=B-PER']);
  });

  test('a column of credits is noted and left out', async () => {
    const document = await open('layouts/credit-column.txt');
    expect(reported(document)).toEqual(['1 information unused-column']);
    expect(forms(document.entries[1].translation)).toBe('Ferme la fenêtre.');
    expect(twintree(LAYOUTS, 'align', 'credit-column.txt').stdout.trim().split('\n')).toHaveLength(3);
  });

  test('a tree on the line of a tag is not passed over in silence', () => {
    const document = FORMATS.brackets.read(lines('(S (NN Rain))', '<P><S ID=2> (S (NN Snow))', '<T>(AP) news</T>'));
    expect(reported(document)).toEqual(['2 error stray-text']);
  });

  test('TIGER-XML may have a very long head', () => {
    expect(detectFormat('a.xml', `${XML}<corpus><head><frames>${'<frame name="a"/>'.repeat(5000)}`).name).toBe('tiger');
  });

  test('tab-separated pairs may open with an unspaced script', () => {
    expect(detectFormat('a.txt', tabbed('下雨了。  Rain fell.', '我们走了。  We left.')).name).toBe('bitext');
  });

  test("PARSEME's files need no sent_id", () => expect(twintree(LAYOUTS, 'check', 'mwe.cupt').status).toBe(0));
});

describe('a refused file', () => {
  const numbered = () => folderWith({ 'a.en': layout('numbered.en'), 'a.de': layout('numbered.de') });

  test.each(['check a.en', 'align a.en a.de', 'convert a.en --to text', 'select a.en --tokens 5', 'eval a.en a.de'])(
    'stops "%s" with one message',
    (command) => {
      const { status, stdout, stderr } = twintree(numbered(), ...command.split(' '));
      expect([status, stdout]).toEqual([2, '']);
      expect(stderr).toMatch(/^twintree: a\.en: this is text whose lines open with a number[^\n]*\n$/);
    },
  );

  test('is read as the format that a flag or twintree.json names', async () => {
    expect(twintree(numbered(), 'check', 'a.en', '--from', 'text').stdout).toContain('text, 3 sentences, 18 words');
    expect(twintree(numbered(), 'align', 'a.en', 'a.de', '--from', 'text').status).toBe(0);
    const folder = folderWith({
      'in/a.en': layout('numbered.en'),
      'twintree.json': '{"formats": {"text": "in/*.en"}}',
    });
    expect(await readSentences(path.join(folder, 'in/a.en'))).toHaveLength(3);
    expect(twintree(folder, 'check', 'in/a.en').status).toBe(0);
    expect(twintree(folder, 'check', 'in/a.en', '--no-config').status).toBe(2);
  });

  test('gets one finding in the editor if it is a corpus, and none if it is not', () => {
    const files = {
      'a.xml': layout('word-elements.xml'),
      'a.conll': layout('fourteen-columns.conll'),
      'a.en': layout('numbered.en'),
      'a.de': layout('numbered.de'),
      'lost.conllu': '<html><body>Not found</body></html>',
      'pom.xml': `${XML}<project><name>a</name></project>`,
      'corpus.xml': `${XML}<corpus><book>a</book></corpus>`,
      'list.txt': layout('numbered.en'),
      'notes.txt': '{"a": 1}',
    };
    const folder = folderWith(files);
    const workspace = new Workspace([folder], (error) => expect.fail(String(error)));
    const opened = Object.entries(files).map(([name, text]) => workspace.open(path.join(folder, name), text, 1));
    workspace.arrange();
    const notes = opened.map((file) =>
      workspace.notesIn(file).map(({ problem }) => `${problem.code} ${problem.fixes}`),
    );
    expect(notes).toEqual([...Array(5).fill(['unread-format undefined']), [], [], [], []]);
    expect(workspace.parallels).toEqual([]);
    expect(formatOrUnread('a.xml', files['a.xml'])).toBe(opened[0].format);
  });
});

test('the editor names an unread format until the file is mended, or twintree.json gives its format', async () => {
  const files = { 'a.conll': layout('fourteen-columns.conll'), 'a.mrg': layout('id-nodes.psd'), 'twintree.json': '{}' };
  const editor = await startEditor(files, { settings: { analysis: 'off' } });
  const codesIn = (name) => editor.diagnostics(name).map(({ code }) => code);
  for (const name of Object.keys(files)) await editor.open(name);
  await editor.diagnostic('a.conll', 'unread-format');
  await editor.diagnostic('a.mrg', 'unread-format');
  expect([codesIn('a.conll'), codesIn('a.mrg')]).toEqual([['unread-format'], ['unread-format']]);

  await editor.replace('a.conll', editor.text('a.conll'), '1\tOwls\t_\tNNS\tNNS\t_\t7\tROOT\t_\t_\n\n');
  await editor.diagnostic('a.conll', 'unknown-head');
  await editor.replace('twintree.json', '{}', '{"formats": {"brackets": "*.mrg"}}');
  await editor.until(() => !codesIn('a.mrg').includes('unread-format'));
  expect(editor.messages).toEqual([]);
});
