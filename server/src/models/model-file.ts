// Models on disk: a first line with the kind, its version and a checksum, then a compressed JSON tree and its typed arrays.
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import { Refusal } from '../corpus/refusal';
import { writeFile } from '../runtime/write';
import { fingerprintOf } from './fingerprints';
import { type Contents, FIRST_FINGERPRINTS, formatOf } from './versions';

const LARGEST_MODEL = 2 ** 31 - 1;

/** `data` may hold JSON values, infinities, maps, sets and typed arrays: what a worker can be sent, less classes. */
export interface StoredModel<T = unknown> {
  kind: string;
  data: T;
}

const ARRAYS = { Int8Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array };

type Wrapped =
  | { $: 'array'; type: keyof typeof ARRAYS; start: number; end: number }
  | { $: 'map'; entries: [unknown, unknown][] }
  | { $: 'set'; items: unknown[] }
  | { $: 'number'; text: string }
  | { $: 'object'; entries: [string, unknown][] };

const checksum = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

export function encodeModel({ kind, data }: StoredModel): Buffer {
  const format = formatOf(kind);
  // They stand beside the data and not in the first line, where release 0.1.0 would take them for damage.
  const fingerprints = Object.fromEntries(format.features.map((features) => [features, fingerprintOf(features)]));
  const arrays: Uint8Array[] = [];
  let end = 0;
  const json = JSON.stringify({ ...(data as object), fingerprints }, (_key, value: unknown) => {
    if (ArrayBuffer.isView(value)) {
      arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      return { $: 'array', type: value.constructor.name, start: end, end: (end += value.byteLength) };
    }
    if (value instanceof Map) return { $: 'map', entries: [...value] };
    if (value instanceof Set) return { $: 'set', items: [...value] };
    if (typeof value === 'number' && !Number.isFinite(value)) return { $: 'number', text: String(value) };
    // "$" is a Penn tag, so a table may well have it as a key.
    if (value instanceof Object && '$' in value) return { $: 'object', entries: Object.entries(value) };
    return value;
  });
  const body = gzipSync(Buffer.concat([Buffer.from(`${json}\n`), ...arrays]), { level: 1 });
  return Buffer.concat([Buffer.from(`twintree-model ${format.version} ${kind} ${checksum(body)}\n`), body]);
}

function unwrap(value: Wrapped, arrays: Buffer): unknown {
  switch (value.$) {
    case 'array':
      return new ARRAYS[value.type](new Uint8Array(arrays.subarray(value.start, value.end)).buffer);
    case 'map':
      return new Map(value.entries);
    case 'set':
      return new Set(value.items);
    case 'number':
      return Number(value.text);
    case 'object':
      return Object.fromEntries(value.entries);
  }
}

function contentsOf(body: Buffer, sum: string): Partial<Contents> | undefined {
  if (checksum(body) !== sum) return undefined;
  try {
    const plain = gunzipSync(body, { maxOutputLength: LARGEST_MODEL });
    const split = plain.indexOf('\n');
    const arrays = plain.subarray(split + 1);
    return JSON.parse(plain.toString('utf8', 0, split), (_key, value: unknown) =>
      value instanceof Object && '$' in value ? unwrap(value as Wrapped, arrays) : value,
    ) as Partial<Contents>;
  } catch {
    return undefined;
  }
}

/**
 * The model, migrated to its kind's present version. Refuses what is no model, is damaged, is newer than this release,
 * was trained on other features, or is of none of the `kinds` given.
 */
export function decodeModel<T>(bytes: Buffer, name: string, kinds?: readonly string[]): StoredModel<T> {
  const header = /^twintree-model ([1-9]\d*) (\S+)(?: (\S+)\n)?/.exec(bytes.toString('latin1', 0, 200));
  if (!header) throw new Refusal(`${name} is not a Twintree model. "twintree train" makes one.`);
  const [line, version, kind, sum] = header;
  const format = formatOf(kind);
  if (Number(version) > format.version) {
    throw new Refusal(
      `${name} has model format ${version}, and this release reads up to ${format.version}. Update Twintree.`,
    );
  }
  if (kinds && !kinds.includes(kind)) {
    throw new Refusal(`${name} is a model of the kind "${kind}", but this needs "${kinds.join('" or "')}".`);
  }
  const stored = contentsOf(bytes.subarray(line.length), sum);
  if (!stored) throw new Refusal(`${name} is damaged or cut short. Restore it or train it again.`);
  let contents: Contents = { fingerprints: FIRST_FINGERPRINTS, ...stored };
  for (const migrate of format.migrations.slice(Number(version) - 1)) contents = migrate(contents);
  const { fingerprints, ...data } = contents;
  const changed = format.features.find((features) => fingerprints[features] !== fingerprintOf(features));
  if (changed) {
    throw new Refusal(
      `${name} was trained on other ${changed} features than this release has, so its weights would be misread. ` +
        'Train it again, or use the release that wrote it.',
    );
  }
  return { kind, data: data as T };
}

export const saveModel = (file: string, model: StoredModel): Promise<void> => writeFile(file, encodeModel(model));

export const loadModel = async <T>(file: string, kinds?: readonly string[]): Promise<StoredModel<T>> =>
  decodeModel<T>(await readFile(file), file, kinds);
