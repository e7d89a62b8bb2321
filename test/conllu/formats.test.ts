import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { validate } from '../../server/src/checks/validation/validate';
import { sentenceOf } from '../../server/src/corpus/sentence';
import { applyEdits, textOf } from '../../server/src/formats/blocks';
import { conllu, conlluPlus, conllx } from '../../server/src/formats/conllu';
import { parsed, shared, testWithData } from '../support';
import { codesIn, errorsIn, mutated, RICH, sentenceIn, table } from './support';

const [block] = conllu.read(RICH).entries;
const changed = (...changes) => applyEdits(RICH, conllu.edit(block, changes));

describe('reading', () => {
  test('survives any damage, and keeps every character', () => {
    const property = fc.property(mutated(RICH + RICH), fc.constantFrom(conllu, conlluPlus, conllx), (text, format) => {
      const document = format.read(text);
      expect(textOf(document)).toBe(text);
      for (const { span, fixes = [] } of validate(document, { level: 3 })) {
        for (const { start, end } of [span, ...fixes.flatMap((fix) => fix.edits)]) {
          expect(start >= 0 && start <= end && end <= text.length).toBe(true);
        }
      }
      for (const entry of document.entries) {
        const { words } = entry.sentence;
        expect(words.every(({ head = -1 }) => head >= -1 && head < words.length)).toBe(true);
        expect(format.locate(entry, { word: words.length - 1, field: 'misc' }).end).toBeLessThanOrEqual(
          entry.source.length,
        );
      }
    });
    fc.assert(property, { seed: 1, numRuns: 600 });
  });

  test('gives the same sentence by the fast and the careful route', () => {
    expect(sentenceIn(RICH.slice(0, -1))).toEqual(block.sentence);
  });

  test('finds heads by id while the ids are out of order', () => {
    expect(sentenceIn(table('1 a a X _ _ 5 dep\n5 b b X _ _ 0 root')).words.map(({ head }) => head)).toEqual([1, -1]);
  });

  test('keeps more distinct values than its pool holds', () => {
    const forms = Array.from({ length: 70_000 }, (_, n) => `w${n}`).concat('x'.repeat(3000));
    const text = forms.map((form) => `1\t${form}${'\t_'.repeat(8)}\n\n`).join('');
    expect(
      conllu
        .read(text)
        .entries.map(({ sentence }) => sentence.words[0].form)
        .join(),
    ).toBe(forms.join());
  });

  test('refuses a sentence past the limit, and keeps its place', () => {
    const long = table(Array.from({ length: 5001 }, (_, n) => `${n + 1} a`).join('\n'));
    expect(conllu.read(long + RICH).entries.map(({ sentence }) => sentence.words.length)).toEqual([0, 10]);
    expect(codesIn(long + RICH)).toEqual(['past-limit']);
  });

  test('reads a file from a spreadsheet as the clean one, with one fix for all of it', () => {
    const clean =
      table('# sent_id = 1\n# text = " a, b\n1 " " PUNCT _ _ 2 punct\n2 a, a X _ _ 0 root\n3 b b X _ _ 2 dep') +
      RICH.replace(/\t[\d.]+:\S+/g, '\t_').replace(/^8\.1.*\n/m, '');
    const saveCell = (cell) => (/[",]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
    const saved = clean.replace(/^.*(?=\n)/gm, (line) =>
      [...line.split('\t').map(saveCell), ...Array(9).fill('')].slice(0, 10).join('\t'),
    );
    const sentences = (text) => conllu.read(text).entries.map(({ sentence }) => sentence);
    expect(sentences(saved)).toEqual(sentences(clean));
    const [problem, ...others] = errorsIn(saved);
    expect([problem.code, others]).toEqual(['pseudo-empty-line', []]);
    expect(applyEdits(saved, problem.fixes[0].edits)).toBe(clean);
  });

  test('names a spreadsheet as the cause of a date among the ids', () => {
    const text = RICH.replace('2-3', '3-Feb');
    const [problem, ...others] = errorsIn(text);
    expect([problem.message, others]).toEqual([expect.stringContaining('spreadsheet'), []]);
    expect(applyEdits(text, problem.fixes[0].edits)).toBe(RICH);
  });
});

describe('places', () => {
  test('are found both ways, past ranges and empty nodes', () => {
    const span = conllu.locate(block, { word: 8, field: 'deprel' });
    expect(RICH.slice(span.start, span.end)).toBe('orphan');
    expect(conllu.placeAt(block, span.end)).toEqual({ word: 8, field: 'deprel' });
    expect(conllu.placeAt(block, RICH.indexOf('2-3'))).toEqual({ word: 1, lastWord: 2 });
  });

  test('a new head or relation is mirrored in DEPS, and other edges stay', () => {
    expect(changed({ kind: 'setHead', word: 2, head: 1 })).toContain('\t2\tadvmod\t2:advmod\t');
    expect(changed({ kind: 'setField', word: 4, field: 'deprel', value: 'iobj' })).toContain('\t4\tiobj\t4:iobj\t');
    expect(changed({ kind: 'setHead', word: 8, head: 3, deprel: 'dep' })).toContain('\t4\tdep\t8.1:obj\t');
  });

  test('a new form reaches the text', () => {
    const text = changed({ kind: 'setField', word: 0, field: 'form', value: 'Eva' });
    expect([sentenceIn(text).text, codesIn(text)]).toEqual(["Eva can't peel pears, and Ben plums.", []]);
  });

  test('entities go to MISC and come back', () => {
    const chunks = [{ from: 7, to: 9, type: 'PER' }];
    expect(sentenceIn(changed({ kind: 'setChunks', chunks })).chunks).toEqual(chunks);
  });
});

describe('writing', () => {
  test('is the inverse of reading any valid file', () => {
    const property = fc.property(mutated(RICH), (text) => {
      if (errorsIn(text, { level: 2 }).length > 0 || /\r|\u0301/.test(text)) return;
      expect(conllu.write(conllu.read(text).entries)).toBe(text);
    });
    fc.assert(property, { seed: 2, numRuns: 1000 });
  });

  test('gives valid CoNLL-U from bare sentences', () => {
    const sentence = { ...parsed('Hi/INTJ/0/root !/PUNCT/1/punct'), text: 'Hi!' };
    const odd = { ...parsed('a\tb/X/0/root'), id: 'my id', comments: ['note'] };
    const text = conllu.write([{ sentence }, { sentence: odd }, { sentence: sentenceOf([]) }]);
    expect(codesIn(text, { level: 3 })).toEqual([]);
    expect(conllu.read(text).entries.map(({ sentence }) => [sentence.id, sentence.text])).toEqual([
      ['1', 'Hi!'],
      ['my_id', 'a b'],
      ['3', '_'],
    ]);
  });
});

describe('the other dialects', () => {
  test('CoNLL-U Plus may reorder, omit and add columns', () => {
    const text =
      '# global.columns = ID UPOS FORM MY:X\n# sent_id = 1\n# text = a b\n1\tNOUN\ta\t*\n2\tnoun\tb\tq|r\n\n';
    const document = conlluPlus.read(text);
    expect(document.entries[0].sentence.words[0]).toMatchObject({ form: 'a', upos: 'NOUN' });
    expect(validate(document).map(({ code, span }) => [code, text.slice(span.start, span.end)])).toEqual([
      ['unknown-upos', 'noun'],
    ]);
    expect(conlluPlus.write(document.entries)).toBe(text);
    expect(conlluPlus.edit(document.entries[0], [{ kind: 'setHead', word: 0, head: 1 }])).toBeUndefined();
  });

  test('CoNLL-X may have eight columns and several roots, but no cycle', () => {
    const line = (id, head) => `${id}\tw\tw\tN\tNN\tsg|nom\t${head}\tROOT\n`;
    expect(validate(conllx.read(line(1, 0) + line(2, 0)))).toEqual([]);
    expect(validate(conllx.read(line(1, 2) + line(2, 1))).map(({ code }) => code)).toEqual(['non-tree']);
  });

  testWithData('released files open without a problem and are written back unchanged', () => {
    for (const [format, file, encoding, count] of [
      [conllx, 'formats/conll-x/eus.test', 'latin1', 580],
      [conlluPlus, 'formats/conllu-plus/fr_gsd-up-test.conllup', 'utf8', 416],
      [conllu, 'ud/fr_gsd-ud-test.conllu', 'utf8', 416],
    ] as const) {
      const text = readFileSync(shared(`corpora/${file}`), encoding);
      const document = format.read(text);
      expect([document.entries.length, validate(document, { level: 2 })]).toEqual([count, []]);
      expect(format.write(document.entries) === text, file).toBe(true);
    }
  });
});
