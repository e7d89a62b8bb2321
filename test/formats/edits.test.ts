import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { structuralProblems } from '../../server/src/checks/validation/formats';
import { FORMATS } from '../../server/src/formats';
import { applyEdits } from '../../server/src/formats/blocks';
import { nodesOf } from '../../server/src/formats/phrases/shape';
import { writeTree } from '../../server/src/formats/phrases/write-tree';
import { editNodeLinks, sentenceGroups } from '../../server/src/formats/xml/treealigner-groups';
import { NEGRA } from './samples';
import { changed, forms, input, reported } from './support';

const textIn = (name) => readFileSync(input(name), 'utf8');
const TIGER = textIn('discontinuous.tiger.xml');
const add = (source, target) => ({ kind: 'addLink', link: { source, target } });
const remove = (source, target) => ({ kind: 'removeLink', link: { source, target } });
const retag = (word, value) => ({ kind: 'setField', word, field: 'xpos', value });

function reshaped(name, text, change) {
  const { phrases } = FORMATS[name].read(text).entries[0].sentence;
  change((category) => nodesOf(phrases).find((node) => node.category === category));
  return changed(name, text, [{ kind: 'setPhrases', phrases }]);
}

test('link edits touch only their link', () => {
  expect(changed('pharaoh', '0-0  1p1 3-3\r\n', [add(2, 2), remove(3, 3)])).toBe('0-0  1p1 2-2\r\n');
  expect(changed('pharaoh', '0-0\n\n', [add(1, 1)], 1)).toBe('0-0\n1-1\n');
  expect(changed('pharaoh', '0-0', [remove(0, 0)])).toBe('\n');
  expect(changed('naacl', '01 1 1\n01 2 2 P\n02 1 1\n', [remove(0, 0), add(2, 0)])).toBe(
    '01 2 2 P\n01 3 1 S\n02 1 1\n',
  );
  expect(changed('naacl', '1 1 1\n3 1 1\n', [add(0, 1)], 1)).toBe('1 1 1\n0002 1 2 S\n3 1 1\n');
  expect(changed('giza', textIn('skipped-pair.A3.final'), [add(0, 0), remove(1, 2)], 2)).toContain(
    'NULL ({ 3 }) cats ({ 1 2 }) nap ({ }) \n',
  );
});

test('a format declines a change that it cannot hold', () => {
  expect(changed('pharaoh', '0-0\n', [retag(0, 'NN')])).toBeUndefined();
  expect(changed('text', 'cats nap\n', [retag(0, 'NN')])).toBeUndefined();
  expect(changed('brackets', '(S (A a))\n', [{ kind: 'setHead', word: 0, head: -1 }])).toBeUndefined();
  expect(
    reshaped('brackets', '(S (X (A a)) (B b) (C c))\n', (find) => find('X').children.push(find('S').children.pop())),
  ).toBeUndefined();
});

test('bracket edits keep the layout', () => {
  const text = textIn('traces.mrg');
  expect(changed('brackets', text, [retag(1, 'NNP')])).toBe(text.replace('(NN fence', '(NNP fence'));
  expect(reshaped('brackets', text, (find) => (find('VP').category = 'UCP'))).toBe(text.replace('(VP', '(UCP'));
  const raised = reshaped('brackets', text, (find) => find('VP').children.push(find('VP').children[1].children.pop()));
  expect(raised).toBe(text.replace('*-1))', '*-1)))').replace('today))))', 'today)))'));
});

test('a word and its tag are found, and found again', () => {
  for (const [name, text] of [
    ['brackets', '(S (NN Pilze) (VAFIN hat))'],
    ['tiger', TIGER],
    ['negra', NEGRA],
    ['iob', 'Pilze NN O\nhat VAFIN O\n'],
  ]) {
    const [block] = FORMATS[name].read(text).entries;
    const [form, tag] = ['form', 'xpos'].map((field) => FORMATS[name].locate(block, { word: 1, field }));
    expect([form, tag].map(({ start, end }) => block.source.slice(start, end))).toEqual(['hat', 'VAFIN']);
    expect(FORMATS[name].placeAt(block, tag.start + 1).word).toBe(1);
    expect(changed(name, text, [retag(1, 'VVFIN')])).toBe(text.replace('VAFIN', 'VVFIN'));
  }
});

test.each([
  ['tiger', TIGER],
  ['negra', NEGRA],
])('%s phrases can be kept, added, moved and removed', (name, text) => {
  const after = (change) => {
    const document = FORMATS[name].read(reshaped(name, text, change));
    expect(reported(document)).toEqual([]);
    return writeTree(document.entries[0].sentence);
  };
  expect(reshaped(name, text, () => undefined)).toBe(text);
  expect(
    after(
      (find) =>
        (find('VP').children[0] = { category: 'NP', function: 'OA', children: [{ ...find('NN'), function: 'NK' }] }),
    ),
  ).toContain('(NP-OA (NN-NK Pilze))');
  expect(after((find) => find('S').children.push(find('').children.pop()))).toContain('gesammelt)) ($. .))');
  expect(after((find) => find('S').children.splice(0, 1, ...find('VP').children))).not.toContain('(VP');
});

test('a secondary edge survives a NEGRA edit', () => {
  expect(reshaped('negra', NEGRA, (find) => (find('VP').category = 'VZ'))).toBe(NEGRA.replace('\tVP\t', '\tVZ\t'));
});

test("chunks are written in the file's own scheme", () => {
  const change = {
    kind: 'setChunks',
    chunks: [
      { type: 'PER', from: 2, to: 4 },
      { type: 'LOC', from: 7, to: 9 },
    ],
  };
  for (const name of ['iob1.iob', 'iob2.iob']) {
    expect(changed('iob', textIn(name), [change])).toBe(textIn(name).replace('Jonas\tB', 'Jonas\tI'));
  }
});

test.each([
  ['brackets', '(S (NP (NN a)\n(S (NN b))\n', '1 error unbalanced-brackets'],
  ['brackets', '( (S (NN a)))\n    (VP (VB b))))\n( (S (NN b)))\n', '2 error unbalanced-brackets'],
  ['brackets', '(S (NNP New York))\n(S (NN b))\n', '1 error untagged-word'],
  ['nbest', '-1\t(S (A a))\n-2\t(S (A b))\n\n-1\t(S (A c))\n', '2 error candidate-words'],
  ['nbest', '-1,5\t(S (A a))\n\n-1\t(S (A c))\n', '1 error bad-score'],
  ['pharaoh', '0-0 02-Jan\n0-0\n', '1 error bad-link'],
  ['iob', 'a\tO\nb\tPER\nc\tO\n\nd\tO\n', '2 error iob-tag'],
  ['iob', 'a\tB-X\nb\tO\nc\tI-X\n\nd\tO\n', '3 warning iob-sequence'],
  ['negra', NEGRA.replace('#EOS 7\n', '') + NEGRA.slice(10), '2 error negra-boundary'],
  ['negra', NEGRA.replace('S\t--\t--\t0', 'S\t--\t--\t500') + NEGRA.slice(10), '9 error phrase-cycle'],
])('one fault in %s gives one finding, and the rest is read (%#)', (name, text, finding) => {
  const document = FORMATS[name].read(text);
  expect([reported(document), document.entries.length]).toEqual([[finding], 2]);
});

test.each([
  ['word="hat"', 'word="h&t"', '8 error malformed-xml'],
  ['idref="s1_4"', 'idref="s1_9"', '16 error unknown-node'],
  ['idref="s1_3"', 'idref="s1_1"', '20 error second-parent'],
  ['id="s1_3"', 'id="s1_2"', '9 error duplicate-node'],
  ['root="s1_501"', 'root="s1_9"', '5 error dangling-reference'],
  ['</corpus>', '', '26 error malformed-xml'],
])('TIGER-XML with %s changed to "%s" gives one finding', (old, fresh, finding) => {
  expect(reported(FORMATS.tiger.read(TIGER.replace(old, fresh)))).toEqual([finding]);
});

test.each([
  ['brackets', '(S (NP (-NONE- *T*-2)) (VB go))', 'unbound-trace'],
  ['brackets', '(S ( (NN a)) (VB go))', 'unlabelled-phrase'],
  ['brackets', '(S (NP (NP (NN a))) (VB go))', 'repeated-phrase'],
  ['iob', 'New\tB-LOC\nDelhi\tI-Loc\n', 'chunk-type-case'],
])('the structural checks of %s find in %j an %s', (name, text, code) => {
  expect(structuralProblems(FORMATS[name].read(text).entries[0], name).map((problem) => problem.code)).toEqual([code]);
});

test('TreeAligner links join sentences into groups, and can be edited', () => {
  const treebank = (text) => FORMATS.tiger.read(FORMATS.tiger.write(FORMATS.brackets.read(text).entries));
  const source = treebank('(S (N cats) (V nap) (N dogs) (V bark))');
  const target = treebank('(S (N Katzen) (V dösen))\n(S (N Hunde) (V bellen))\n(S (N Ende))');
  const align = (from, to) =>
    `<align type="good"><node treebank_id="a" node_id="${from}"/><node treebank_id="b" node_id="${to}"/></align>\n`;
  const links = align('s1_1', 's1_1') + align('s1_4', 's2_2') + align('s1_500', 's2_500') + align('s1_9', 's1_1');
  const text = `<treealign><head><treebank id="a" filename="a.xml"/><treebank id="b" filename="b.xml"/></head><alignments>\n${links}</alignments></treealign>`;
  const alignment = FORMATS.treealigner.read(text);
  const { groups, problems, treebanks } = sentenceGroups(source, target, alignment);
  expect(groups.map((group) => [group.source?.entries, group.target?.entries])).toEqual([
    [[0], [0, 1]],
    [undefined, [2]],
  ]);
  expect(forms(groups[0].target!.sentence)).toBe('Katzen dösen Hunde bellen');
  expect(groups[0].links).toEqual([
    { source: 0, target: 0 },
    { source: 3, target: 3 },
  ]);
  expect(groups[0].phraseLinks).toHaveLength(1);
  expect(problems.map(({ span }) => text.slice(span.start, span.end))).toEqual(['s1_9']);
  const edited = applyEdits(text, editNodeLinks(alignment, treebanks, groups[0], [remove(0, 0), add(1, 1)] as never)!);
  expect(sentenceGroups(source, target, FORMATS.treealigner.read(edited)).groups[0].links).toEqual([
    { source: 1, target: 1 },
    { source: 3, target: 3 },
  ]);
});
