import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { cached, cacheFolder, cacheKey, readCache, writeCache } from '../../server/src/workspace/storage/cache';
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
