import { expect, test } from 'vitest';
import { decodeModel, encodeModel } from '../../server/src/models/model-file';

const data = {
  bytes: Uint8Array.of(1, 2, 3),
  weights: Float64Array.of(9, 0.5, -2).subarray(1),
  lexicon: new Map([['cat', new Set(['NOUN'])]]),
  tags: { $: 'SYM', NN: 'NOUN' },
  floor: -Infinity,
};
const bytes = encodeModel({ kind: 'tagger', data });

test('a model comes back as it was stored', () => {
  expect(decodeModel(bytes, 'de.model', ['tagger'])).toEqual({ kind: 'tagger', data });
});

test('a damaged, foreign, newer or wrong model is refused by name', () => {
  expect(() => decodeModel(bytes.subarray(0, -1), 'de.model')).toThrow('de.model is damaged');
  expect(() => decodeModel(Buffer.from('# sent_id = 1'), 'de.model')).toThrow('de.model is not a Twintree model');
  expect(() => decodeModel(Buffer.from('twintree-model 99 tagger'), 'de.model')).toThrow('Update Twintree');
  expect(() => decodeModel(bytes, 'de.model', ['parser'])).toThrow('the kind "tagger", but this needs "parser"');
});
