import { expect, test } from 'vitest';
import { acceptance } from '../../server/src/engine/review/acceptance';
import { subjectsOf } from '../../server/src/engine/review/subjects';
import { CorpusFile } from '../../server/src/engine/documents/corpus-file';
import { entryOf } from '../../server/src/engine/parallel/entries';
import { NO_CONFIGURATION } from '../../server/src/engine/setup/configuration';
import { conllu } from '../lsp/harness';

function entry(text) {
  const file = new CorpusFile('/corpus/a.conllu', conllu(text), NO_CONFIGURATION);
  return entryOf(file, file.entries[0]);
}
const target = entry('die/DET/2/det Frau/NOUN/0/root die/PRON/4/nsubj lacht/VERB/2/acl');
const source = entry('the/DET/2/det woman/NOUN/0/root');
const names = (at, unit = { source, target }) =>
  subjectsOf(unit, { code: 'any', at, fixes: [] }).map(({ word, aspect, value }) => `${word} ${aspect} ${value}`);

test('annotation is named as released', () => {
  expect(names({ in: 'target', word: 2, field: 'upos' })).toEqual(['die#2 upos PRON']);
  expect(names({ in: 'target', word: 2, field: 'head' })).toEqual(['die#2 head lacht']);
  expect(names({ in: 'source', word: 1, field: 'head' })).toEqual(['woman head (root)']);
  // printf thewoman | sha256sum
  expect(subjectsOf({ source }, { at: { in: 'source', word: 0, field: 'upos' }, fixes: [] })[0].text).toBe(
    '43e0ff2c18',
  );
});

test('a link has a name from either side', () => {
  const link = { source: 0, target: 2 };
  const unit = { source, target, given: { links: [link] } };
  expect(names({ in: 'links', link }, unit)).toEqual(['die#2 link to the', 'the link to die#2']);
  expect(names({ in: 'links', link })[0]).toBe('die#2 link not to the');
});

test('of two fixes that together make a cycle, only the first is accepted', () => {
  const unit = { target: entry('a/X/0/root b/X/1/dep c/X/1/dep') };
  const note = (word, head) => ({
    unit,
    block: unit.target.block,
    finding: { at: { in: 'target', word }, fixes: [{ changes: [{ kind: 'setHead', word, head }] }] },
  });
  const notes = [note(1, 2), note(2, 1)];
  expect(acceptance(notes).accepted).toEqual([notes[0]]);
});
