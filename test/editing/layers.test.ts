import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { orRefusal, Refusal } from '../../server/src/corpus/refusal';
import { tidyBlock } from '../../server/src/edit/tidy';
import { edit, read, write } from '../../server/src/engine';
import { applyEdits } from '../../server/src/formats/blocks';
import { conllu } from '../../server/src/formats/conllu';
import { attribute } from '../../server/src/formats/conllu/attributes';
import { readMentions, writeMentions } from '../../server/src/formats/conllu/mentions';
import { readFileSync } from 'node:fs';
import { input, table } from '../conllu/support';
import { folderWith } from '../support';
import { edited } from './support';

/** A sentence written as `form` or `form~MISC`. Every word hangs from the first. */
const sentence = (text, comments = '') =>
  comments +
  table(
    text
      .split(' ')
      .map(
        (item, n) => `${n + 1} ${item.split('~')[0]} _ X _ _ ${n ? '1 dep' : '0 root'} _ ${item.split('~')[1] ?? '_'}`,
      )
      .join('\n'),
  );

/** The same notation back, with the last column as the value and a slash between sentences. */
const shown = (text) =>
  text
    .trim()
    .split('\n')
    .filter((line) => !line.startsWith('#'))
    .map((line) => (line ? `${line.split('\t')[1]}~${line.split('\t').at(-1)}` : '/'))
    .join(' ')
    .replace(/\|?SpaceAfter=No/g, '')
    .replace(/~_?(?= |$)/g, '');

const del = (word) => ({ edit: 'deleteWord', word });
const merge = (word) => ({ edit: 'mergeWords', word, forms: ['M'] });
const split = (word, ...forms) => ({ edit: 'splitWord', word, forms });
const insert = (word) => ({ edit: 'insertWord', word, forms: ['N'] });
const cut = (word) => ({ edit: 'splitSentence', word });
const join = { edit: 'joinSentences' };

describe('coreference', () => {
  test.each([
    [del(0), 'old~Entity=(e1-animal-2 dog~Entity=e1) barks .'],
    [merge(0), 'M~Entity=(e1-animal-2 dog~Entity=e1) barks .'],
    [del(2), 'The~Entity=(e1-animal-2 old~Entity=e1) barks .'],
    [insert(0), 'The~Entity=(e1-animal-4 N old dog~Entity=e1) barks .'],
    [insert(2), 'The~Entity=(e1-animal-3 old dog~Entity=e1) N barks .'],
    [split(2, 'do', 'g'), 'The~Entity=(e1-animal-3 old do g~Entity=e1) barks .'],
    [{ ...merge(0), lastWord: 2 }, 'M~Entity=(e1-animal-1) barks .'],
    [{ ...del(0), lastWord: 2 }, 'barks .'],
  ])('%j', (request, result) => expect(shown(edited(input('coref.conllu'), request))).toBe(result));

  const PARTS = 'a~Entity=(e1[1/2]--3) b c~Entity=(e1[2/2]--3 d~Entity=e1[2/2])';
  const BRIDGE = 'a~Entity=(e1--1) b~Bridge=e1<e2:part|Entity=(e2--2 c~Entity=e2)';
  test.each([
    [PARTS, del(0), 'b c~Entity=(e1--2 d~Entity=e1)'],
    [PARTS, del(1), 'a~Entity=(e1--3 c d~Entity=e1)'],
    [PARTS, insert(2), 'a~Entity=(e1[1/2]--4) b c~Entity=(e1[2/2]--4 N d~Entity=e1[2/2])'],
    [BRIDGE, del(1), 'a~Entity=(e1--1) c~Entity=(e2--1)|Bridge=e1<e2:part'],
    [BRIDGE, cut(1), BRIDGE.replace(' ', ' / ')],
  ])('%s: %j', (text, request, result) => expect(shown(edited(sentence(text), request))).toBe(result));

  test.each([
    [PARTS, cut(1), 'inside the mention "a c d" of e1'],
    [BRIDGE, del(0), 'the relation e1<e2:part needs'],
    ['a~Entity=(e1--2(e2--1) b~Entity=e1) c', del(1), 'would have the same words'],
    ['a~Entity=(e1--1 b~Entity=e1) c~Entity=(e1--1 d~Entity=e1)', merge(1), 'would cross'],
    ['a~Entity=(e1--1 b', del(1), 'do not match'],
  ])('%s: %j is refused', (text, request, reason) => expect(() => edited(sentence(text), request)).toThrow(reason));

  test('relations and documents are looked for beyond the sentence', () => {
    const first = sentence('a~Entity=(e1--1) b', '# global.Entity = eid-etype-head\n');
    const second = sentence('c~Entity=(e3--1)|SplitAnte=e1<e3,e2<e3 d');
    expect(() => edited(first + second, del(0))).toThrow('e1<e3');
    expect(shown(edited(first + second + sentence('e~Entity=(e1--1)'), del(0)))).toMatch(/^b \/ c/);
    expect(shown(edited(`${first}# newdoc\n${second}`, del(0)))).toMatch(/^b \/ c/);
    expect(() => edited(`${first}# newdoc\n${second}`, join)).toThrow('new document');
  });

  test('the declaration in an earlier sentence says which attributes are positions', async () => {
    const text =
      sentence('a', '# global.Entity = GRP-etype-rank-minspan\n') + sentence('b~Entity=(1-place-3-2,3 c d~Entity=1)');
    const file = `${folderWith({ 'a.conllu': text })}/a.conllu`;
    const corpus = await read(file);
    edit(corpus, { sentence: 1, ...del(0) });
    await write(corpus);
    expect(shown(readFileSync(file, 'utf8'))).toBe('a / c~Entity=(1-place-3-1,2 d~Entity=1)');
  });

  test('after any edits, each mention has the letters that it had, and its head has its letter', () => {
    const forms = ['ab', 'cd', 'ef', 'gh', 'ij', 'kl', 'mn'];
    const spans = fc.uniqueArray(fc.subarray([...forms.keys()], { minLength: 1, maxLength: 4 }), {
      maxLength: 4,
      selector: String,
    });
    const mentionsIn = (text) =>
      conllu.read(text).entries.flatMap(({ sentence: { words } }) =>
        readMentions(words.map(({ misc }) => attribute(misc, 'Entity'))).map(({ entity, attributes, nodes }) => ({
          entity,
          letters: nodes.map((n) => words[n].form).join(''),
          head: words[nodes[attributes[1] - 1]].form,
        })),
      );
    const kinds = fc.constantFrom(
      'deleteWord',
      'mergeWords',
      'splitWord',
      'insertWord',
      'splitSentence',
      'joinSentences',
    );
    const steps = fc.array(fc.tuple(kinds, fc.nat(6)), { minLength: 1, maxLength: 5 });
    let made = 0;
    const property = fc.property(spans, steps, (all, requests) => {
      const mentions = all.map((nodes, n) => ({ entity: `e${n}`, attributes: ['', `${nodes.length}`], nodes }));
      const values = writeMentions(mentions, forms.length);
      let text = sentence(forms.map((form, n) => form + (values[n] ? `~Entity=${values[n]}` : '')).join(' '));
      for (const [kind, at] of requests) {
        const { words } = conllu.read(text).entries[0].sentence;
        const word = at % words.length;
        const { form } = words[word];
        const given = {
          splitWord: [form[0], form.slice(1)],
          mergeWords: [form + words[word + 1]?.form],
          insertWord: ['0'],
        };
        const result = orRefusal(() => edited(text, { edit: kind, word, forms: given[kind] }));
        if (result instanceof Refusal) continue;
        const [old, now] = [mentionsIn(text), mentionsIn(result)];
        for (const { entity, letters, head } of old) {
          const followed = now.find((mention) => mention.entity === entity);
          const plain = (some = '') => some.replaceAll('0', '');
          const left = plain(kind === 'deleteWord' && plain(form) ? letters.replace(form, '') : letters);
          if (kind === 'mergeWords') for (const letter of left) expect(followed.letters).toContain(letter);
          else expect(plain(followed?.letters)).toBe(left);
          if (followed && (kind !== 'deleteWord' || head !== form))
            expect(followed.head.includes(head) || head.includes(followed.head)).toBe(true);
        }
        text = result;
        made++;
      }
    });
    fc.assert(property, { seed: 5, numRuns: 500 });
    expect(made).toBeGreaterThan(500);
  });
});

describe("PARSEME's expressions", () => {
  const CUPT = input('mwe.cupt');
  test.each([
    [del(1), 'She~* up~1:VPC.full .~*'],
    [merge(0), 'M~1:VPC.full up~1 .~*'],
    [merge(1), 'She~* M~1:VPC.full .~*'],
    [insert(1), 'She~* gave~1:VPC.full N~* up~1 .~*'],
    [split(1, '"', 'g', 'ave'), 'She~* "~* g~1:VPC.full ave~1 up~1 .~*'],
    [{ edit: 'makeToken', word: 1 }, 'She~* gaveup~* gave~1:VPC.full up~1 .~*'],
  ])('%j', (request, result) => expect(shown(edited(CUPT, request))).toBe(result));

  test('are renumbered by a join and a split, and cannot be cut', () => {
    const joined = edited(CUPT + CUPT.replace(/.*\n/, '').replace('demo-1', 'demo-2'), join);
    expect(shown(joined)).toBe('She~* gave~1:VPC.full up~1 .~* She~* gave~2:VPC.full up~2 .~*');
    const parted = edited(joined, cut(4));
    expect(shown(parted)).toBe(`${shown(CUPT)} / ${shown(CUPT)}`);
    expect(parted.match(/demo.*/g)).toEqual(['demo-1', 'demo-1-5']);
    expect(() => edited(CUPT, cut(2))).toThrow('inside the expression "gave up"');
  });
});

describe('other attributes of MISC', () => {
  test.each([
    ['a~ParsemeMWE=1:VID;2:IRV b~ParsemeMWE=1 c~ParsemeMWE=2', del(0), 'b~ParsemeMWE=1:VID c~ParsemeMWE=2:IRV'],
    ['a~NER=B-PER b~NER=I-PER c~NER=B-PER d~NER=I-PER', del(2), 'a~NER=B-PER b~NER=I-PER d~NER=B-PER'],
    ['a~NE=B-Per b~NE=I-Per', insert(0), 'a~NE=B-Per N~NE=I-Per b~NE=I-Per'],
    ['a~NER=B-PER b~NER=I-PER', cut(1), 'a~NER=B-PER / b~NER=B-PER'],
    ['a~NER=O b~NER=B-PER c~NER=I-PER', merge(0), 'M~NER=B-PER c~NER=I-PER'],
    ['ab~NER=S-LOC c~NER=O', split(0, 'a', 'b'), 'a~NER=B-LOC b~NER=E-LOC c~NER=O'],
    ['a~ner=B-LOC b~ner=M-LOC c~ner=E-LOC', insert(0), 'a~ner=B-LOC N~ner=M-LOC b~ner=M-LOC c~ner=E-LOC'],
    ['a~NER=I-LOC b~NER=O c~NER=I-LOC', del(1), 'a~NER=I-LOC c~NER=B-LOC'],
    ['a~Gloss=I-am b~Gloss=I-am', insert(0), 'a~Gloss=I-am N b~Gloss=I-am'],
    ['a b~Cxn=X|CxnElt=2:X.A c~CxnElt=2:X.B,3:Y.A', del(0), 'b~Cxn=X|CxnElt=1:X.A c~CxnElt=1:X.B,2:Y.A'],
    ['a~CxnElt=2:X.B b~Cxn=X|CxnElt=2:X.A', merge(0), 'M~CxnElt=1:X.B,1:X.A|Cxn=X'],
    ['a b~CopyOf=1 c~CopyOf=-1', insert(-1), 'N a b~CopyOf=2 c~CopyOf=-1'],
    ['a b c~CheckAttachment=2', cut(1), 'a / b c~CheckAttachment=1'],
    ['a~SpacesAfter=\\n b', split(0, 'x', 'y'), 'x y~SpacesAfter=\\n b'],
  ])('%s: %j', (text, request, result) => expect(shown(edited(sentence(text), request))).toBe(result));

  test.each([
    ['a b~CopyOf=1', del(0), 'CopyOf of "b" names "a", which would be gone'],
    ['a b~CxnElt=1:X.A', cut(1), 'would be in another sentence'],
    ['a~NER=B-PER b~NER=B-LOC', merge(0), 'both PER and LOC'],
  ])('%s: %j is refused', (text, request, reason) => expect(() => edited(sentence(text), request)).toThrow(reason));

  test('ids follow a join, and the renumbering of Format Document', () => {
    expect(shown(edited(sentence('a b~CopyOf=1').repeat(2), join))).toBe('a b~CopyOf=1 a b~CopyOf=3');
    const text = table('1 a _ X _ _ 0 root _ CxnElt=5:X.A|Gloss=5\n5 b _ X _ _ 1 dep');
    expect(shown(applyEdits(text, conllu.read(text).blocks.flatMap(tidyBlock)))).toBe('a~CxnElt=2:X.A|Gloss=5 b');
  });
});

test("the heads and spans of a predicate's arguments follow", () => {
  const text =
    '# global.columns = ID FORM UP:ARGHEADS UP:ARGSPANS\n1\ta\t_\t_\n2\tb\t_\t_\n3\tc\tA0:2|A1:4\tA0:1-2|A1:4-4\n4\td\t_\t_\n\n';
  expect(edited(text, del(0))).toContain('\tA0:1|A1:3\tA0:1-1|A1:3-3\n');
  expect(edited(text, split(3, 'd', 'ee'))).toContain('\tA0:2|A1:5\tA0:1-2|A1:4-5\n');
});
