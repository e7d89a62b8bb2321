import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { MODEL_KINDS } from '../../server/src/models/kinds';
import { decodeModel, encodeModel } from '../../server/src/models/model-file';
import { formatOf } from '../../server/src/models/versions';
import { PROJECT } from '../support';

const stored = (name) => readFileSync(path.join(PROJECT, 'test/stored/models', name));
const headerOf = (bytes) => bytes.toString('latin1', 0, bytes.indexOf('\n'));
const jsonOf = (bytes) =>
  gunzipSync(bytes.subarray(bytes.indexOf('\n') + 1))
    .toString()
    .split('\n', 1)[0];

test('every kind names its features, and a file holds their fingerprints', () => {
  for (const kind of ['aligner', ...MODEL_KINDS.map(({ name }) => name)]) {
    const { fingerprints } = JSON.parse(jsonOf(encodeModel({ kind, data: {} })));
    expect(formatOf(kind).features, kind).not.toEqual([]);
    expect(Object.keys(fingerprints)).toEqual(formatOf(kind).features);
  }
});

test('each kind has its own version, and a later one is refused', () => {
  const [tagger, parser] = ['tagger', 'parser'].map((kind) => encodeModel({ kind, data: {} }));
  expect([tagger, parser].map(headerOf)).toEqual([
    expect.stringMatching(/^twintree-model 1 tagger /),
    expect.stringMatching(/^twintree-model 2 parser /),
  ]);
  const later = Buffer.from(tagger.toString('latin1').replace(' 1 ', ' 2 '), 'latin1');
  expect(() => decodeModel(later, 'de.tagger')).toThrow('de.tagger has model format 2, and this release reads up to 1');
});

test.each([
  ['joint.parser', ['joint']],
  ['multiview.entities', ['source', 'target']],
])('%s of version 1 is migrated, and is then stored as version 2', (name, parts) => {
  expect(jsonOf(stored(name))).toContain('"hearing":');
  const model = decodeModel(stored(name), name);
  for (const part of parts) expect(model.data[part].linkEvidence).toBeDefined();
  const again = encodeModel(model);
  expect(headerOf(again)).toMatch(/^twintree-model 2 /);
  expect(jsonOf(again)).not.toContain('"hearing":');
  expect(encodeModel(decodeModel(again, name)).equals(again)).toBe(true);
});

const SOURCES = '../../server/src';
const mocked = [];

afterEach(() => mocked.splice(0).forEach((module) => vi.doUnmock(module)));

/** `decodeModel` of a release in which one module differs. */
async function decoderWith(file, change) {
  vi.resetModules();
  mocked.push(`${SOURCES}/${file}`);
  vi.doMock(mocked.at(-1), async (original) => {
    const module = await original<object>();
    return { ...module, ...change(module) };
  });
  return (await import('../../server/src/models/model-file')).decodeModel;
}

/** As if a template had been inserted before the last ones. */
const shiftTemplates = ({ FeatureWriter }) => ({
  FeatureWriter: class extends FeatureWriter {
    add(template, ...rest) {
      super.add(template > 4 ? template + 1 : template, ...rest);
    }
  },
});

const withoutFirst = (name) => (module) => ({ [name]: module[name].slice(1) });

test.each([
  ['plain.tagger', 'tagging', 'learn/sequence-features', shiftTemplates],
  ['plain.entities', 'entity', 'learn/sequence-features', shiftTemplates],
  ['yarowsky-ngai.chunker', 'chunking', 'methods/tag/bracketer', withoutFirst('TEMPLATES')],
  ['plain.parser', 'dependency', 'methods/parse/features', withoutFirst('FEATURE_GROUPS')],
  ['phrases.parser', 'phrase', 'methods/parse/phrases/lexicon', () => ({ subwordsOf: () => [1] })],
  ['joint.parser', 'bilingual view', 'methods/multiview/features', withoutFirst('FEATURE_NAMES')],
  ['paper.reranker', 'reranking', 'methods/rerank/features', withoutFirst('FEATURES')],
  ['annotated.aligner', 'alignment', 'methods/align/spelling', () => ({ fold: (word) => word })],
])('%s is refused once the %s features change', async (name, features, file, change) => {
  const written = encodeModel(decodeModel(stored(name), name));
  const decode = await decoderWith(file, change);
  for (const bytes of [stored(name), written])
    expect(() => decode(bytes, name)).toThrow(`${name} was trained on other ${features} features`);
});

test("a change to one kind's features leaves the other kinds' files in use", async () => {
  const decode = await decoderWith('methods/parse/features', withoutFirst('FEATURE_GROUPS'));
  expect(decode(stored('plain.tagger'), 'plain.tagger').kind).toBe('tagger');
});
