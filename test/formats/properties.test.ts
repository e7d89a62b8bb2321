import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { structuralProblems } from '../../server/src/checks/validation/formats';
import { RULES } from '../../server/src/checks/validation/formats/rules';
import { formatOrUnread, FORMATS } from '../../server/src/formats';
import { applyEdits, textOf } from '../../server/src/formats/blocks';
import { isConll } from '../../server/src/formats/conllu';
import { samplesOf } from './samples';
import { problemsOf } from './support';

const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 60) };
const PIECES = [
  '\n',
  '\n\n',
  '\r\n',
  '\t',
  ' ',
  '(',
  ')',
  '<',
  '>',
  '&',
  '"',
  '#',
  '0',
  '1',
  '500',
  '-',
  '_',
  '|||',
  'B-X',
  '<!--',
  '-->',
  '𝒜',
  'e\u0301',
];

/** An edit that types a telling piece, or pastes another part of the text. */
const mutation = fc.record({
  at: fc.nat(),
  cut: fc.nat(40),
  piece: fc.option(fc.constantFrom(...PIECES, '')),
  from: fc.nat(),
  length: fc.nat(200),
});

function editOf(text, { at, cut, piece, from, length }) {
  const start = at % (text.length + 1);
  const pasted = text.slice(from % (text.length + 1)).slice(0, length);
  return { start, end: Math.min(text.length, start + (cut > 20 ? 0 : cut)), text: piece ?? pasted };
}

const plain = ({ blocks, entries, problems }) => JSON.stringify({ blocks, entries, problems });

describe.each(Object.values(FORMATS))('$name', (format) => {
  const sample = fc.constantFrom(...samplesOf(format.name));
  const mutated = fc
    .tuple(sample, fc.array(mutation, { maxLength: 4 }))
    .map(([text, mutations]) => mutations.reduce((result, next) => applyEdits(result, [editOf(result, next)]), text));

  test('mutated input is read whole, with every span inside it and every code documented', () => {
    fc.assert(
      fc.property(mutated, (text) => {
        const document = format.read(text);
        expect(textOf(document)).toBe(text);
        expect(formatOrUnread('file', text).name in FORMATS).toBe(true);
        const problems = problemsOf(document);
        const spans = problems.flatMap(({ span, fixes = [] }) => [span, ...fixes.flatMap((fix) => fix.edits)]);
        for (const block of document.entries) {
          for (const { span } of structuralProblems(block, format.name))
            expect(span.end).toBeLessThanOrEqual(block.source.length);
          for (const word of [undefined, 0, 2, 99]) {
            const { start, end } = format.locate(block, { word });
            spans.push({ start: block.start + start, end: block.start + end });
            expect(format.placeAt(block, start).word ?? -1).toBeLessThan(
              Math.max(block.sentence?.words.length ?? 0, block.translation?.words.length ?? 0),
            );
          }
          const link = { source: 0, target: 1 };
          format.edit(block, [{ kind: 'addLink', link }]);
          format.edit(block, [{ kind: 'setField', word: 0, field: 'form', value: 'x' }]);
          if (block.sentence?.phrases) format.edit(block, [{ kind: 'setPhrases', phrases: block.sentence.phrases }]);
        }
        expect(spans.filter(({ start, end }) => !(0 <= start && start <= end && end <= text.length))).toEqual([]);
        if (isConll(format) || format.name === 'nbest') return;
        expect(problems.filter(({ code }) => !RULES.some((rule) => rule.code === code))).toEqual([]);
      }),
      RUNS,
    );
  });

  test('updating is the same as reading again', () => {
    fc.assert(
      fc.property(sample, fc.array(mutation, { minLength: 1, maxLength: 5 }), (first, mutations) => {
        let text = first.repeat(4);
        let document = format.read(text);
        for (const next of mutations) {
          const edit = editOf(text, next);
          text = applyEdits(text, [edit]);
          document = format.update(document, edit);
          expect(plain(document)).toBe(plain(format.read(text)));
        }
      }),
      RUNS,
    );
  });

  // A TreeAligner file only names its sentences, so it cannot be written from its own entries.
  if (format.name === 'treealigner') return;
  test('what is written from sound input is read back and written the same', () => {
    const words = ({ entries }) =>
      entries.map((entry) => [entry.sentence?.words.length, entry.translation?.words.length]);
    fc.assert(
      fc.property(mutated, (text) => {
        const document = format.read(text);
        if (problemsOf(document).some(({ severity }) => severity === 'error')) return;
        const written = format.write(document.entries);
        const again = format.read(written);
        expect(words(again)).toEqual(words(document));
        expect(format.write(again.entries)).toBe(written);
      }),
      RUNS,
    );
  });
});

test('an update keeps the blocks that it does not touch', () => {
  const document = FORMATS.text.read('one two\n'.repeat(50));
  const before = [...document.blocks];
  const { blocks } = FORMATS.text.update(document, { start: 83, end: 84, text: '\n' });
  expect(blocks.filter((block) => !before.includes(block)).map((block) => block.source)).toEqual(['one\n', 'two\n']);
  expect(blocks.at(-1)).toMatchObject({ line: 50, start: 392 });
});
