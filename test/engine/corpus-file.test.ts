import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { textOf } from '../../server/src/formats/blocks';
import { NO_CONFIGURATION } from '../../server/src/engine/setup/configuration';
import { CorpusFile } from '../../server/src/engine/documents/corpus-file';
import { LoadedParallel } from '../../server/src/engine/parallel/parallel';
import { offsetAt, positionAt } from '../../server/src/engine/documents/positions';
import { reportOf } from '../../server/src/engine/findings/reports';
import { treebank } from './corpus';

function corpusOf(texts) {
  const files = Object.entries<string>(texts).map(([name, text]) => new CorpusFile(name, text, NO_CONFIGURATION));
  const [source, target, links] = files.map((file) => [file.path]);
  const parallel = new LoadedParallel({ sections: [{ source, target, links }] }, (name) =>
    files.find((file) => file.path === name)!,
  );
  const reports = () => {
    parallel.settle();
    for (const file of files) file.settle();
    const all = files.flatMap((file) => [...file.notes(), ...parallel.notesIn(file)]).map(reportOf);
    return all.map(({ file, span, message }) => `${file.path} ${span.start}-${span.end} ${message}`).sort();
  };
  return { files, parallel, reports };
}

const TEXTS = { 'en.conllu': treebank('en', 6), 'de.conllu': treebank('de', 6), 'en-de.align': '0-0 1-1\n'.repeat(6) };

test('after any edits, the findings are those of a fresh reading', () => {
  const edit = fc.tuple(
    fc.nat(2),
    fc.nat(9999),
    fc.nat(30),
    fc.constantFrom('', '\n', '\n\n', '\t', '7', 'x', ' 0-0', '# sent_id = s2\n', 'e\u0301'),
  );
  const property = fc.property(fc.array(edit, { maxLength: 5 }), (edits) => {
    const { files, parallel, reports } = corpusOf(TEXTS);
    reports();
    for (const [n, at, length, text] of edits) {
      const size = textOf(files[n].document).length;
      const start = at % (size + 1);
      parallel.revise(files[n], files[n].edit({ start, end: Math.min(size, start + length), text }));
    }
    const fresh = corpusOf(Object.fromEntries(files.map((file) => [file.path, textOf(file.document)])));
    fc.pre(fresh.files.every((file, n) => file.format === files[n].format));
    expect(reports()).toEqual(fresh.reports());
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a keystroke reads one block and touches one unit', () => {
  const { files, parallel, reports } = corpusOf(TEXTS);
  reports();
  const units = parallel.units;
  const start = files[1].blocks[3].start + files[1].blocks[3].source.indexOf('NOUN');
  const revision = files[1].edit({ start, end: start + 4, text: 'VERB' });
  expect(revision.added).toHaveLength(1);
  const before = units.map((unit) => unit.target);
  parallel.revise(files[1], revision);
  expect(units.filter((unit, n) => unit.target !== before[n])).toEqual([units[3]]);
  expect(parallel.units).toBe(units);
  expect(units[3].target!.sentence.words[0].upos).toBe('VERB');
});

test.each([
  ['a.conllu', treebank('de', 3).replaceAll('\n', '\r\n')],
  ['a.mrg', '(S (A a)) (S (B 🦉))\n(S\n (C c)) (S (D d))'],
])('positions in %s agree with the protocol', (name, text) => {
  const [file, document] = [new CorpusFile(name, text, NO_CONFIGURATION), TextDocument.create('', '', 0, text)];
  for (let offset = 0; offset <= text.length; offset++) {
    if (text[offset - 1] === '\r') continue;
    expect(positionAt(file, offset)).toEqual(document.positionAt(offset));
    expect(offsetAt(file, document.positionAt(offset))).toBe(offset);
  }
});
