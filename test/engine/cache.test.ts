import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { cached, cacheFolder, cacheKey, readCache, writeCache } from '../../server/src/runtime/cache';
import { folderWith } from '../support';

afterEach(() => vi.unstubAllEnvs());

test('a result is computed once, and again if its entry is damaged', async () => {
  vi.stubEnv('XDG_CACHE_HOME', folderWith());
  const value = { weights: Float32Array.of(1, 2), names: new Map([['a', 1]]) };
  const compute = vi.fn(() => value);
  const key = cacheKey('test', ['text']);
  await cached(key, compute);
  expect(await cached(key, compute)).toEqual(value);
  expect(compute).toHaveBeenCalledTimes(1);

  const bytes = readFileSync(path.join(cacheFolder(), key));
  bytes[bytes.length - 12] ^= 1;
  writeFileSync(path.join(cacheFolder(), key), bytes);
  expect(await cached(key, compute)).toEqual(value);
  expect(compute).toHaveBeenCalledTimes(2);
});

test('large arrays come back whole, and a cut or changed entry is not used', async () => {
  vi.stubEnv('XDG_CACHE_HOME', folderWith());
  const large = Float32Array.from({ length: 20_000 }, (_, n) => n);
  const value = { folds: [{ large }], again: large, part: large.subarray(5, 9), other: new Map([[1, large.slice()]]) };
  await writeCache('key', value);
  const stored = await readCache('key');
  expect(stored).toEqual(value);
  expect(stored.part.buffer).toBe(stored.again.buffer);

  const file = path.join(cacheFolder(), 'key');
  const bytes = readFileSync(file);
  const changed = (at) => bytes.map((byte, n) => (n === at ? byte ^ 0x40 : byte));
  for (const damaged of [bytes.subarray(0, -1), bytes.subarray(0, 20), ...[35, 39, bytes.length - 1].map(changed)]) {
    writeFileSync(file, damaged);
    expect(await readCache('key')).toBeUndefined();
  }
});

test('inputs that merely run together have different keys', () => {
  expect(cacheKey('test', ['ab', 'c'])).not.toBe(cacheKey('test', ['a', 'bc']));
});

test('a cache that cannot be written costs nothing but time', async () => {
  vi.stubEnv('XDG_CACHE_HOME', path.join(folderWith({ file: '' }), 'file'));
  expect(await cached('key', () => 7)).toBe(7);
});

test('the entry that was used longest ago is dropped first', async () => {
  vi.stubEnv('XDG_CACHE_HOME', folderWith());
  for (const [n, key] of ['a', 'b'].entries()) {
    await writeCache(key, new Uint8Array(900), 2500);
    utimesSync(path.join(cacheFolder(), key), n + 1, n + 1);
  }
  await readCache('a');
  await writeCache('c', new Uint8Array(900), 2500);
  expect(readdirSync(cacheFolder()).sort()).toEqual(['a', 'c']);
});
