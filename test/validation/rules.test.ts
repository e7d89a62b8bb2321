import { describe, expect, test } from 'vitest';
import { RULES } from '../../server/src/checks/validation/ud/rules';
import { listsFromValidatorData } from '../../server/src/checks/validation/ud/validator-data';
import { validate } from '../../server/src/checks/validation/validate';
import { applyEdits } from '../../server/src/formats/blocks';
import { conllu } from '../../server/src/formats/conllu';
import { codesIn, errorsIn, RICH, table } from '../conllu/support';

const PLAIN = table(`
  # sent_id = p1
  # text = The cat sat on a mat.
  1 The the DET   _ Definite=Def|PronType=Art 2 det
  2 cat cat NOUN  _ _            3 nsubj
  3 sat sit VERB  _ _            0 root
  4 on  on  ADP   _ _            6 case
  5 a   a   DET   _ PronType=Art 6 det
  6 mat mat NOUN  _ _            3 obl _ SpaceAfter=No
  7 .   .   PUNCT _ _            3 punct`);

const SPLIT = table(`
  # sent_id = g1
  # text = go with out
  1 go   go      VERB _ _        0 root
  2 with without ADV  _ Typo=Yes 1 advmod
  3 out  _       X    _ _        2 goeswith`);

/** The text with `from` changed to `to`. In both, `>` stands for a tab. */
const spoil = (text, from, to) => text.replace(from.replaceAll('>', '\t'), to.replaceAll('>', '\t'));

const problemsIn = (text) => validate(conllu.read(text), { level: 3 });

describe('one fault gives one problem, and its fix restores the sentence', () => {
  test.each([
    ['invalid-line', PLAIN, '2>cat', ' 2>cat'],
    ['misplaced-comment', PLAIN + PLAIN.replace('p1', 'p2'), '\n\n', '\n'],
    ['pseudo-empty-line', PLAIN, '\n\n', '\n \n'],
    ['empty-sentence', PLAIN, '\n\n', '\n\n\n\n'],
    ['missing-empty-line', PLAIN, '\n\n', ''],
    ['number-of-columns', PLAIN, 'root>_>_', 'root>_>_>'],
    ['empty-column', PLAIN, 'VERB>_', 'VERB>'],
    ['invalid-whitespace', PLAIN, 'VERB', 'VERB '],
    ['leading-whitespace', PLAIN, '>sit', '> sit'],
    ['trailing-whitespace', PLAIN, '>sat', '>sat '],
    ['invalid-word-id', PLAIN, '1>The', '01>The'],
    ['word-id-sequence', PLAIN, '7>.', '9>.'],
    ['mwt-nonempty-field', RICH, "can't>_", "can't>can"],
    ['empty-node-nonempty-field', RICH, '_>_>4:conj', '4>_>4:conj'],
    ['invalid-head', PLAIN, '2>det', '02>det'],
    ['multiple-roots', PLAIN, '3>punct', '0>root'],
    ['unknown-upos', PLAIN, 'VERB', 'verb'],
    ['unknown-upos', PLAIN, 'VERB', 'VREB'],
    ['invalid-deprel', PLAIN, 'nsubj', 'Nsubj'],
    ['unknown-udeprel', PLAIN, 'nsubj', 'nsubjj'],
    ['invalid-feature', PLAIN, 'Definite=Def', 'definite=def'],
    ['unsorted-features', PLAIN, 'Definite=Def|PronType=Art', 'PronType=Art|Definite=Def'],
    ['repeated-feature', PLAIN, 'Definite=Def', 'Definite=Def|Definite=Def'],
    ['repeated-feature-value', PLAIN, '=Def', '=Def,Def'],
    ['unsorted-feature-values', PLAIN.replace('=Art', '=Art,Dem'), 'Art,Dem', 'Dem,Art'],
    ['repeated-deps', RICH, '4:aux', '4:aux|4:aux'],
    ['unsorted-deps', RICH.replace('4:obj', '4:obj|8:obj'), '4:obj|8:obj', '8:obj|4:obj'],
    ['unsorted-deps-2', RICH.replace('4:obj', '4:dep|4:obj'), '4:dep|4:obj', '4:obj|4:dep'],
    ['deps-self-loop', RICH, '4:aux', '2:aux|4:aux'],
    ['unconnected-egraph', RICH, '4:aux', '_'],
    ['enhanced-0-is-not-root', RICH, '0:root', '0:dep'],
    ['invalid-sent-id', PLAIN, 'sent_id = ', 'sent_id '],
    ['multiple-sent-id', PLAIN, '# text', '# sent_id = p1\n# text'],
    ['missing-text', PLAIN, '# text = The cat sat on a mat.\n', ''],
    ['empty-text', PLAIN, 'The cat sat on a mat.', ''],
    ['text-trailing-whitespace', PLAIN, 'mat.', 'mat. '],
    ['text-form-mismatch', PLAIN, 'The cat', 'The dog'],
    ['text-form-mismatch', PLAIN, 'root>_>_', 'root>_>SpaceAfter=No'],
    ['text-extra-chars', PLAIN, 'mat.', 'mat. Yes'],
    ['missing-spaceafter', PLAIN, 'SpaceAfter=No', '_'],
    ['nospaceafter-yes', PLAIN, 'SpaceAfter=No', 'NoSpaceAfter=Yes'],
    ['spaceafter-value', PLAIN, 'SpaceAfter=No', 'SpaceAfter=no'],
    ['spaceafter-mwt-node', RICH, '4:aux>_', '4:aux>SpaceAfter=No'],
    ['spaceafter-empty-node', RICH, ':and>_', ':and>SpaceAfter=No'],
    ['repeated-misc', PLAIN, 'SpaceAfter=No', 'SpaceAfter=No|SpaceAfter=No'],
    ['empty-misc', PLAIN, 'SpaceAfter=No', 'SpaceAfter=No|'],
    ['0-is-not-root', PLAIN, 'root', 'aux'],
    ['rel-upos-case', PLAIN, 'ADP', 'ADJ'],
    ['rel-upos-punct', PLAIN, 'PUNCT', 'SYM'],
    ['upos-rel-punct', PLAIN, 'punct', 'cc'],
    ['leaf-mark-case', PLAIN, '6>det', '4>det'],
    ['obl-should-be-nmod', spoil(PLAIN, '3>obl', '2>nmod'), 'nmod', 'obl'],
    ['punct-is-nonproj', PLAIN, '3>punct', '2>punct'],
    ['goeswith-missing-typo', SPLIT.replace('VERB\t_\t_', 'VERB\t_\tMood=Imp'), 'Typo=Yes', '_'],
    ['goeswith-lemma', SPLIT, 'out>_', 'out>out'],
    ['goeswith-upos', SPLIT, '>X', '>ADP'],
  ])('%s', (code, valid, from, to) => {
    const text = spoil(valid, from, to);
    const problems = problemsIn(text);
    expect(problems.map((problem) => problem.code)).toEqual([code]);
    expect(RULES.find((rule) => rule.code === code).severity).toBe(problems[0].severity);
    expect(applyEdits(text, problems[0].fixes[0].edits)).toBe(valid);
  });
});

test.each([
  ['misplaced-empty-node', RICH, '8.1>peel', '8.2>peel'],
  ['misplaced-word-interval', RICH, '2-3', '3-4'],
  ['word-interval-out', RICH, '2-3', '2-30'],
  ['invalid-whitespace-mwt', RICH.replace("Ola can't", "Ola ca n't"), ">can't", ">ca n't"],
  ['invalid-head', PLAIN, '2>det', '_>det'],
  ['head-self-loop', PLAIN, '2>det', '1>det'],
  ['non-tree', PLAIN, '0>root', '2>root'],
  ['invalid-deps', RICH, '4:aux', '4'],
  ['invalid-ehead', RICH, '4:aux', 'x:aux'],
  ['unknown-ehead', RICH, '4:aux', '4.1:aux'],
  ['invalid-edeprel', RICH, ':and', ':And'],
  ['unknown-eudeprel', RICH, '4:aux', '4:helper'],
  ['enhanced-root-is-not-0', RICH, '4:aux', '4:root'],
  ['eorphan-after-empty-node', RICH, '8.1:obj', '8:orphan'],
  ['empty-node-after-eorphan', RICH, '4:obj', '4:orphan'],
  ['edeps-only-sometimes', RICH + PLAIN + PLAIN.replace('p1', 'p2'), '', ''],
  ['edeps-identical-to-basic-trees', PLAIN.replace(/\t(\d)\t(\w+)\t_/g, '\t$1\t$2\t$1:$2'), '', ''],
  ['missing-sent-id', PLAIN, '# sent_id = p1\n', ''],
  ['non-unique-sent-id', PLAIN + PLAIN, '', ''],
  ['slash-in-sent-id', PLAIN, 'p1', 'a/b/c'],
  ['invalid-parallel-id', PLAIN, '# text', '# parallel_id = X\n# text'],
  ['parallel-id-part', PLAIN, '# text', '# parallel_id = a/b/part2\n# text'],
  ['multiple-newpar', PLAIN, '# text', '# newpar\n# newpar\n# text'],
  ['spaceafter-newdocpar', `${PLAIN}# newdoc\n${PLAIN.replace('p1', 'p2')}`, 'punct>_>_', 'punct>_>SpaceAfter=No'],
  ['root-is-not-0', PLAIN, 'nsubj', 'root'],
  ['right-to-left-conj', PLAIN, 'nsubj', 'conj'],
  ['too-many-subjects', PLAIN, 'obl', 'csubj'],
  ['too-many-objects', PLAIN.replace('nsubj', 'obj'), 'obl', 'obj'],
  ['goeswith-nospace', SPLIT.replace('with out', 'without'), 'advmod>_>_', 'advmod>_>SpaceAfter=No'],
  ['pron-det-without-prontype', PLAIN, '|PronType=Art', ''],
  ['verbform-fin-without-mood', PLAIN, 'VERB>_>_', 'VERB>_>VerbForm=Fin'],
  ['fixed-without-extpos', PLAIN, '6>det', '4>fixed'],
  ['orphan-parent', PLAIN, '6>det', '6>orphan'],
])('%s stands alone', (code, valid, from, to) => {
  expect(problemsIn(spoil(valid, from, to)).map((problem) => problem.code)).toEqual([code]);
  expect(RULES.map((rule) => rule.code)).toContain(code);
});

test('a level leaves out the checks above it', () => {
  const text = PLAIN.replace('root', 'dep').replace('Definite', 'Z') + '\n';
  expect(([1, 2, 3] as const).map((level) => codesIn(text, { level }).length)).toEqual([1, 2, 3]);
});

describe('a file that is not UD', () => {
  const sud = PLAIN.replace('nsubj', 'subj').replace('obl', 'udep').replace('case', 'comp:obj');

  test('gets one note in place of errors, unless a level is set', () => {
    expect(validate(conllu.read(sud)).map(({ code, severity }) => [code, severity])).toEqual([
      ['not-ud', 'information'],
    ]);
    expect(codesIn(sud, { level: 2 })).toEqual(Array(3).fill('unknown-udeprel'));
  });

  test('still has its tree and its text checked', () => {
    expect(codesIn(spoil(sud, '2>det', '1>det'))).toEqual(['head-self-loop']);
    expect(codesIn(sud.replace('The cat', 'A cat'))).toEqual(['text-form-mismatch']);
  });

  test('may have private tags', () => {
    expect(codesIn(PLAIN.replaceAll('DET', 'DT').replaceAll('NOUN', 'NN'))).toEqual([]);
  });
});

test('what all sentences lack is reported once, with a fix for all', () => {
  const text = PLAIN.replace(/^#.*\n/gm, '').repeat(3);
  const problems = errorsIn(text);
  expect(problems.map(({ code }) => code)).toEqual(['missing-sent-id', 'missing-text']);
  expect(
    codesIn(
      applyEdits(
        text,
        problems.flatMap(({ fixes }) => fixes[0].edits),
      ),
    ),
  ).toEqual([]);
});

describe("a language's lists", () => {
  const values = { lvalues: [], unused_uvalues: [], unused_lvalues: [], permitted: 1 };
  const files = {
    'feats.json': {
      features: {
        xx: {
          Number: { ...values, uvalues: ['Sing', 'Plur'], byupos: { NOUN: { Plur: 1 }, PROPN: { Sing: 1 }, VERB: {} } },
        },
      },
    },
    'deprels.json': { deprels: { xx: { 'aux:pass': { permitted: 1 }, 'aux:old': { permitted: 0 } } } },
    'data.json': { auxiliaries: { xx: { can: { functions: [{ function: 'Mood=Pot' }] } } } },
  };
  const read = (name) => JSON.stringify(files[name]);

  test.each([
    [[], '>aux', '>aux:pass'],
    [['unknown-deprel'], '>aux', '>aux:old'],
    [['feature-unknown'], 'Number=Plur', 'Case=Acc'],
    [['feature-value-unknown'], 'Plur', 'Dual'],
    [['feature-value-upos-not-permitted'], 'Plur', 'Sing'],
    [['feature-upos-not-permitted'], 'VERB>_>_', 'VERB>_>Number=Sing'],
    [['aux-lemma'], '>can>', '>may>'],
    [['cop-lemma'], '>aux', '>cop'],
  ])('give %j', (codes, from, to) => {
    expect(codesIn(spoil(RICH, from, to), { lists: listsFromValidatorData('xx', read) })).toEqual(codes);
  });

  test('are refused for an unknown language or a damaged file', () => {
    expect(() => listsFromValidatorData('yy', read)).toThrow('no language with the code "yy"');
    expect(() => listsFromValidatorData('xx', () => '{')).toThrow('feats.json');
  });
});
