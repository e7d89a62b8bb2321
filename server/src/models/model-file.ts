// Models on disk: a first line that says what the file is, then a compressed JSON tree and its typed arrays.
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import writeFileAtomic from 'write-file-atomic';
import { Refusal } from '../corpus/refusal';

const MODEL_FORMAT = 1;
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
  const arrays: Uint8Array[] = [];
  let end = 0;
  const json = JSON.stringify(data, (_key, value: unknown) => {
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
  return Buffer.concat([Buffer.from(`twintree-model ${MODEL_FORMAT} ${kind} ${checksum(body)}\n`), body]);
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

/** Refuses what is no model, is damaged, is newer than this release, or is of none of the `kinds` given. */
export function decodeModel<T>(bytes: Buffer, name: string, kinds?: readonly string[]): StoredModel<T> {
  const header = /^twintree-model (\d+) (\S+)(?: (\S+)\n)?/.exec(bytes.toString('latin1', 0, 200));
  if (!header) throw new Refusal(`${name} is not a Twintree model. "twintree train" makes one.`);
  const [line, version, kind, sum] = header;
  if (Number(version) > MODEL_FORMAT) {
    throw new Refusal(
      `${name} has model format ${version}, and this release reads up to ${MODEL_FORMAT}. Update Twintree.`,
    );
  }
  if (kinds && !kinds.includes(kind)) {
    throw new Refusal(`${name} is a model of the kind "${kind}", but this needs "${kinds.join('" or "')}".`);
  }
  const body = bytes.subarray(line.length);
  const damaged = new Refusal(`${name} is damaged or cut short. Restore it or train it again.`);
  if (checksum(body) !== sum) throw damaged;
  try {
    const plain = gunzipSync(body, { maxOutputLength: LARGEST_MODEL });
    const split = plain.indexOf('\n');
    const arrays = plain.subarray(split + 1);
    const data = JSON.parse(plain.toString('utf8', 0, split), (_key, value: unknown) =>
      value instanceof Object && '$' in value ? unwrap(value as Wrapped, arrays) : value,
    ) as T;
    return { kind, data };
  } catch {
    throw damaged;
  }
}

export const saveModel = (file: string, model: StoredModel): Promise<void> => writeFileAtomic(file, encodeModel(model));

export const loadModel = async <T>(file: string, kinds?: readonly string[]): Promise<StoredModel<T>> =>
  decodeModel<T>(await readFile(file), file, kinds);
