import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Refusal } from '../../server/src/corpus/refusal';
import { formsOf } from '../../server/src/corpus/sentence';
import { followLinks, matchingCut } from '../../server/src/edit/links';
import { suggestHeads, suggestValues } from '../../server/src/edit/suggestions';
import { tidyBlock } from '../../server/src/edit/tidy';
import { editWords } from '../../server/src/edit/words';
import { applyEdits } from '../../server/src/formats/blocks';
import { conllu } from '../../server/src/formats/conllu';
import { codesIn, input, mutated, RICH, sentenceIn, table } from '../conllu/support';
import { parsed } from '../support';
import { edited } from './support';

const outline = (text) =>
  sentenceIn(text)
    .words.map(({ form, head, deprel }) => `${form}/${head + 1}/${deprel}`)
    .join(' ');

describe('words', () => {
  test.each([
    [
      { edit: 'splitWord', word: 4, forms: ['pear', 's'] },
      "Ola can't peel pears, and Ben plums.",
      '6\ts\t_\tX\t_\t_\t5\tdep\t5:dep\tSpaceAfter=No',
    ],
    [{ edit: 'splitWord', word: 1, forms: ['c', 'a'] }, "Ola can't peel pears, and Ben plums.", "2-4\tcan't"],
    [{ edit: 'mergeWords', word: 1 }, "Ola can't peel pears, and Ben plums.", "2\tcan't\tnot\tPART"],
    [{ edit: 'mergeWords', word: 7, forms: ['Benplums'] }, "Ola can't peel pears, and Benplums.", '8.1\tpeel'],
    [
      { edit: 'insertWord', word: 8, forms: ['too'] },
      "Ola can't peel pears, and Ben plums too.",
      '10\ttoo\t_\tX\t_\t_\t9\tdep\t9:dep\tSpaceAfter=No',
    ],
    [
      { edit: 'insertWord', word: -1, forms: ['So'] },
      "So Ola can't peel pears, and Ben plums.",
      '\t9\torphan\t9.1:obj',
    ],
    [{ edit: 'deleteWord', word: 5 }, "Ola can't peel pears and Ben plums.", '7.1\tpeel'],
    [{ edit: 'deleteWord', word: 2 }, 'Ola ca peel pears, and Ben plums.', '\t0\troot\t0:root'],
    [{ edit: 'makeToken', word: 6, forms: ["'nBen"] }, "Ola can't peel pears, 'nBen plums.", "7-8\t'nBen"],
    [
      { edit: 'makeToken', word: 4, forms: ['pear', 'es'] },
      "Ola can't peel pears, and Ben plums.",
      `5-6\tpears${'\t_'.repeat(7)}\tSpaceAfter=No`,
    ],
    [{ edit: 'dissolveToken', word: 2 }, "Ola can't peel pears, and Ben plums.", '4:aux\tSpaceAfter=No'],
  ])('%j', (request, text, line) => {
    const result = edited(RICH, request);
    expect([sentenceIn(result).text, codesIn(result)]).toEqual([text, []]);
    expect(result).toContain(line);
  });

  test('a deleted root hands over to its weightiest dependent', () => {
    const text = table(
      '1 Big _ ADJ _ _ 2 amod\n2 cats _ NOUN _ _ 3 nsubj\n3 nap _ VERB _ _ 0 root\n4 . _ PUNCT _ _ 3 punct',
    );
    expect(outline(edited(text, { edit: 'deleteWord', word: 2 }))).toBe('Big/2/amod cats/0/root ./2/punct');
  });

  test('a text that the words do not spell is left alone, so that a missing word can be added', () => {
    const text = RICH.replace('= Ola', '= So Ola');
    expect(codesIn(edited(text, { edit: 'insertWord', word: -1, forms: ['So'] }))).toEqual([]);
  });

  test('line ends stay as they are', () => {
    const request = { edit: 'deleteWord', word: 5 };
    expect(edited(RICH.replaceAll('\n', '\r\n'), request)).toBe(edited(RICH, request).replaceAll('\n', '\r\n'));
  });

  test.each([
    [RICH, { edit: 'mergeWords', word: 0 }, 'Dissolve it first'],
    [RICH, { edit: 'mergeWords', word: 9 }, 'no next word'],
    [RICH, { edit: 'deleteWord', word: 0, lastWord: 9 }, 'at least one word'],
    [RICH, { edit: 'deleteWord', word: 10 }, 'no such word'],
    [RICH, { edit: 'splitSentence', word: 2 }, 'inside a multiword token'],
    [RICH.replace('\t4\tobj', '\t44\tobj'), { edit: 'deleteWord', word: 0 }, 'Fix this sentence first'],
  ])('refusal %#', (text, request, message) => expect(() => edited(text, request)).toThrow(message));
});

test('a split sentence has two trees, and joining them restores the text', () => {
  const split = edited(RICH, { edit: 'splitSentence', word: 6 });
  const [, second] = conllu.read(split).entries;
  expect([second.sentence.text, outline(second.source), codesIn(split)]).toEqual([
    'and Ben plums.',
    'and/2/cc Ben/0/root plums/2/orphan ./2/punct',
    [],
  ]);
  const joined = edited(split, { edit: 'joinSentences' });
  expect([sentenceIn(joined).comments, codesIn(joined, { level: 2 })]).toEqual([sentenceIn(RICH).comments, []]);
});

const request = fc.record({
  edit: fc.constantFrom(
    ...'splitWord mergeWords insertWord deleteWord makeToken dissolveToken splitSentence joinSentences'.split(' '),
  ),
  word: fc.integer({ min: -1, max: 9 }),
  more: fc.constantFrom(0, 0, 1, 2),
  forms: fc.array(fc.constantFrom('a', 'pear', 's', ',', '(', 'b c', '_', '#'), { maxLength: 3 }),
});

test('any run of edits keeps a valid file valid', () => {
  const texts = [
    RICH,
    ...['multiword-tokens', 'empty-nodes', 'space-in-form', 'misc-and-comments'].map((name) => input(`${name}.conllu`)),
  ];
  const property = fc.property(
    fc.constantFrom(...texts),
    fc.array(request, { minLength: 1, maxLength: 6 }),
    (text, requests) => {
      for (const { more, ...rest } of requests) {
        try {
          text = edited(text, { ...rest, lastWord: rest.word + more });
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
        }
        expect(codesIn(text, { level: 2 })).toEqual([]);
        expect(codesIn(text).filter((code) => code.includes('root'))).toEqual([]);
      }
    },
  );
  fc.assert(property, { seed: 3, numRuns: 500 });
});

describe('links', () => {
  const links = (text) => text.split(' ').map((link) => ({ source: Number(link[0]), target: Number(link[2]) }));
  const after = (request) => {
    const [source, target] = [parsed('a b c'), sentenceIn(RICH)];
    const { sentence, origins } = editWords(target, request);
    const rewording = { before: [target], after: [sentence], origins };
    return followLinks([{ source, target, links: links('0-0 1-4 2-5') }], [{ source, target: sentence }], [rewording])
      .links[0];
  };

  test('follow their words', () => {
    expect(after({ edit: 'splitWord', word: 4, forms: ['pear', 's', '!'] })).toEqual(links('0-0 1-4 1-5 2-7'));
    expect(after({ edit: 'mergeWords', word: 4 })).toEqual(links('0-0 1-4 2-4'));
    expect(after({ edit: 'deleteWord', word: 0 })).toEqual(links('1-3 2-4'));
    expect(after({ edit: 'insertWord', word: 0, forms: ['x'] })).toEqual(links('0-0 1-5 2-6'));
  });

  test('show where to cut the translation', () => {
    expect(matchingCut(parsed('a b c ; d e'), links('0-0 2-1 5-3'), 3, 4)).toBe(4);
  });

  test('are lost where they cross a cut', () => {
    const [source, target] = [parsed('a b c ; d e'), parsed('A B C D')];
    const halves = [
      { source: parsed('a b c ;'), target: parsed('A B C') },
      { source: parsed('d e'), target: parsed('D') },
    ];
    const cuts = [
      { before: [source], after: halves.map((half) => half.source) },
      { before: [target], after: halves.map((half) => half.target) },
    ];
    expect(followLinks([{ source, target, links: links('0-0 1-3 5-3') }], halves, cuts)).toEqual({
      links: [links('0-0'), links('1-0')],
      lost: 1,
    });
  });
});

describe('formatting', () => {
  const formatted = (text) => applyEdits(text, conllu.read(text).blocks.flatMap(tidyBlock));

  test('renumbers, sorts features and rebuilds the text', () => {
    const messy = table(
      '# sent_id = 1\n# text = old\n2 Cats cat NOUN _ Number=Plur|Case=Nom 7 nsubj 7:nsubj\n7 nap nap VERB _ _ 0 root 0:root',
    );
    expect(formatted(`${messy}\n`)).toBe(
      table(
        '# sent_id = 1\n# text = Cats nap\n1 Cats cat NOUN _ Case=Nom|Number=Plur 2 nsubj 2:nsubj\n2 nap nap VERB _ _ 0 root 0:root',
      ),
    );
  });

  test('leaves alone a valid file, and a fault that has no certain repair', () => {
    for (const text of [RICH, RICH.replace('Ola can', 'Ola\u00a0can'), RICH.replace('\t4\tobj', '\t44\tobj')])
      expect(formatted(text)).toBe(text);
  });

  test('does not pass the head of a deleted line to the word that takes its number', () => {
    const text = formatted(table('1 a a X _ _ 2 dep\n3 c c X _ _ 0 root\n4 d d X _ _ 3 dep'));
    expect(sentenceIn(text).words.map(({ head }) => head)).toEqual([undefined, -1, 1]);
  });

  test('parts two sentences that have run together', () => {
    const one = table('1 a a X _ _ 2 dep\n2 b b X _ _ 0 root');
    expect(formatted(one.slice(0, -1) + one)).toBe(one + one);
  });

  test('never loses a word', () => {
    const forms = (text) => conllu.read(text).entries.flatMap(({ sentence }) => formsOf(sentence));
    fc.assert(
      fc.property(mutated(RICH), (text) => void expect(forms(formatted(text))).toEqual(forms(text))),
      { seed: 4, numRuns: 1000 },
    );
  });
});

describe('suggestions', () => {
  const corpus = [
    'the/DET/2/det run/NOUN/3/nsubj ends/VERB/0/root',
    'a/DET/2/det dog/NOUN/3/nsubj sees/VERB/0/root the/DET/5/det cat/NOUN/3/obj',
    'dogs/NOUN/2/nsubj run/VERB/0/root',
    'Run/VERB/0/root',
  ].map((text) => ({ sentence: parsed(text) }));
  const tags = (text) => suggestValues(corpus, parsed(text).words, 0, 'upos', ['X']).map(({ value }) => value);

  test("rank this word's tags first, those from the same kind of place before the rest", () => {
    expect(tags('run')).toEqual(['VERB', 'NOUN', 'DET', 'X']);
    expect(tags('run/_/0/nsubj')).toEqual(['NOUN', 'VERB', 'DET', 'X']);
  });

  test('rank heads as the corpus attaches such words, and offer no cycle', () => {
    const { words } = parsed('cats/NOUN/2/nsubj eat/VERB/0/root the/DET fish/NOUN/2/obj');
    expect(suggestHeads(corpus, words, 2)[0]).toBe(3);
    expect(suggestHeads(corpus, words, 1)).toEqual([-1, 2]);
  });
});
