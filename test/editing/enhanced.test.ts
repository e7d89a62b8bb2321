import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dominates } from '../../server/src/corpus/sentence';
import { applyEdits } from '../../server/src/formats/blocks';
import { conllu } from '../../server/src/formats/conllu';
import { codesIn, RICH, sentenceIn, table } from '../conllu/support';
import { shared, testWithData } from '../support';
import { edited } from './support';

/** Words as `form/head/deprel/deps`. DEPS may be left out where it copies the basic edge. */
const sentence = (text) =>
  table(
    text
      .split(/\s+/)
      .map((item, n) => {
        const [form, head, deprel, deps = `${head}:${deprel}`, feats = '_'] = item.split('/');
        return `${n + 1} ${form} ${form} X _ ${feats} ${head} ${deprel} ${deps}`;
      })
      .join('\n'),
  );

const changed = (text, changes) => applyEdits(text, conllu.edit(conllu.read(text).entries[0], changes));

/** With ids as the file has them. */
const attach = (id, head, deprel?) => [{ kind: 'setHead', word: id - 1, head: head - 1, deprel }];
const label = (id, value) => [{ kind: 'setField', word: id - 1, field: 'deprel', value }];

const cells = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split('\t'))
    .filter((row) => row[8]);

/** The DEPS that differ, by id. */
const difference = (before, after) =>
  Object.fromEntries(cells(after).flatMap((row, n) => (row[8] === cells(before)[n][8] ? [] : [[row[0], row[8]]])));

const GAMES = sentence(`parallels/0/root to/3/mark draw/1/acl/1:acl:to between/5/case games/1/nmod/1:nmod:between
  and/7/cc lives/5/conj/1:nmod:between|5:conj:and today/3/obl`);
const RELATIVE =
  sentence(`friends/0/root of/3/case Ann/1/nmod/1:nmod:of|5:nsubj|7:nsubj:xsubj who/5/nsubj/3:ref/PronType=Rel
  tries/3/acl:relcl to/7/mark sing/5/xcomp`);
const SHARED = sentence(
  `Ann/2/nsubj/2:nsubj|6:nsubj says/0/root Bo/4/nsubj sings/2/ccomp and/6/cc dances/2/conj/2:conj:and`,
);
const PLAIN = sentence('sees/0/root cats/1/obj and/4/cc dogs/2/conj in/6/case parks/1/obl');
const CASE = sentence('жил/0/root дом/1/obj в/4/case лесу/1/obl/1:obl:в:loc/Case=Loc');

test.each([
  [
    'a first conjunct takes the others along',
    GAMES,
    attach(5, 3),
    { 5: '3:nmod:between', 7: '3:nmod:between|5:conj:and' },
  ],
  ['a relation keeps its marker', GAMES, attach(5, 3, 'obl'), { 5: '3:obl:between', 7: '3:obl:between|5:conj:and' }],
  ['and its case', CASE, attach(4, 2, 'nmod'), { 4: '2:nmod:в:loc' }],
  ['unless it takes none', GAMES, attach(5, 3, 'obj'), { 5: '3:obj', 7: '3:obj|5:conj:and' }],
  ['a conjunct gets the edge of its new first', GAMES, attach(7, 8), { 7: '3:obl|8:conj:and' }],
  ['a former conjunct loses it', GAMES, label(7, 'appos'), { 7: '5:appos' }],
  ['a new conjunct gains it', GAMES, attach(8, 5, 'conj'), { 8: '1:nmod:between|5:conj' }],
  [
    'a marker goes with its word',
    GAMES,
    attach(4, 8),
    { 4: '8:case', 5: '1:nmod', 7: '1:nmod|5:conj:and', 8: '3:obl:between' },
  ],
  [
    'a relative clause has a new antecedent',
    RELATIVE,
    attach(5, 1),
    { 1: '0:root|5:nsubj|7:nsubj:xsubj', 3: '1:nmod:of', 4: '1:ref', 5: '1:acl:relcl' },
  ],
  ['the antecedent follows its pronoun', RELATIVE, attach(4, 7, 'obj'), { 3: '1:nmod:of|7:obj' }],
  [
    'another clause gives the pronoun its edges',
    RELATIVE,
    label(5, 'parataxis'),
    { 3: '1:nmod:of', 4: '5:nsubj|7:nsubj:xsubj', 5: '3:parataxis' },
  ],
  ['control ends with the xcomp', RELATIVE, label(7, 'advcl'), { 3: '1:nmod:of|5:nsubj', 7: '5:advcl:to' }],
  [
    "a conjunct shares its new first's subject",
    SHARED,
    attach(6, 4),
    { 1: '2:nsubj', 3: '4:nsubj|6:nsubj', 6: '2:ccomp|4:conj:and' },
  ],
  ['a copy of the tree stays one', PLAIN, [...attach(6, 2, 'nmod'), ...label(2, 'iobj')], { 2: '1:iobj', 6: '2:nmod' }],
  ['an empty node follows the word promoted for it', RICH, attach(8, 5), { '8.1': '5:conj:and' }],
  [
    'HEAD was typed over',
    GAMES.replace('\t1\tnmod', '\t_\tnmod'),
    attach(5, 3),
    { 5: '3:nmod:between', 7: '3:nmod:between|5:conj:and' },
  ],
  [
    'DEPREL was typed over',
    GAMES.replace('\tnmod\t', '\tob\t'),
    label(5, 'obl'),
    { 5: '1:obl:between', 7: '1:obl:between|5:conj:and' },
  ],
])('%s', (_, text, changes, deps) => expect(difference(text, changed(text, changes))).toEqual(deps));

test('DEPS follow the attachments that a deletion makes', () => {
  const deps = (word) => sentenceIn(edited(GAMES, { edit: 'deleteWord', word })).words.map((each) => each.deps);
  expect(deps(4).slice(3, 6)).toEqual(['6:case', '6:cc', '1:nmod:between']);
  expect(deps(3).slice(3, 6)).toEqual(['1:nmod', '6:cc', '1:nmod|4:conj:and']);
});

const RELATIONS = 'nsubj obj obl nmod conj cc case mark acl:relcl advcl xcomp nmod:poss parataxis orphan'.split(' ');

function keepsValid(texts, numRuns) {
  const step = fc.tuple(
    fc.nat(999),
    fc.option(fc.nat(999), { freq: 3 }),
    fc.option(fc.constantFrom(...RELATIONS), { freq: 2 }),
  );
  const faults = (text) =>
    codesIn(text, { level: 3 }).filter((code) => /deps|edeprel|ehead|egraph|enhanced|eorphan/.test(code));
  const property = fc.property(fc.nat(texts.length - 1), fc.array(step, { minLength: 1, maxLength: 5 }), (n, steps) => {
    let text = texts[n];
    const known = faults(text);
    for (const [at, to, deprel] of steps) {
      const { words } = sentenceIn(text);
      const word = at % words.length;
      const head = to === null ? words[word].head : to % words.length;
      if (words[word].head < 0 || dominates(words, word, head)) continue;
      text = changed(text, [{ kind: 'setHead', word, head, deprel: deprel ?? undefined }]);
      expect(faults(text).filter((code) => !known.includes(code) && !/identical|goeswith/.test(code))).toEqual([]);
      const { deps } = sentenceIn(text).words[word];
      if (!/\.|ref/.test(deps + words[word].deps)) expect(`|${deps}`).toContain(`|${head + 1}:`);
    }
  });
  fc.assert(property, { seed: 6, numRuns });
}

test('any changes to the tree leave a valid graph', () => keepsValid([GAMES, RELATIVE, SHARED, RICH], 500));

testWithData('any changes to the trees of English PUD leave valid graphs', () => {
  const { entries } = conllu.read(readFileSync(shared('corpora/pud/en.conllu'), 'utf8'));
  keepsValid(
    entries.map(({ source }) => source),
    1000,
  );
});
