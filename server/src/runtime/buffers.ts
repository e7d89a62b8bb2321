/** A smaller array is not worth handing over by itself. */
const LARGE = 2 ** 16;

/** The memory of the large typed arrays in plain data. Models are mostly these, so they are moved and not copied. */
export function buffersIn(value: unknown): ArrayBuffer[] {
  const buffers = new Set<ArrayBuffer>();
  const visit = (item: unknown): void => {
    if (typeof item !== 'object' || item === null) return;
    if (!ArrayBuffer.isView(item)) {
      for (const part of Array.isArray(item) || item instanceof Map ? item.values() : Object.values(item)) visit(part);
    } else if (item.buffer instanceof ArrayBuffer && item.byteLength >= LARGE) buffers.add(item.buffer);
  };
  visit(value);
  return [...buffers];
}

/** The same value with its typed arrays in shared memory. Each is copied only once. */
export function inSharedMemory(value: unknown, copies: WeakMap<object, unknown>): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => inSharedMemory(item, copies));
  if (!ArrayBuffer.isView(value)) {
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, inSharedMemory(item, copies)]));
  }
  if (!copies.has(value)) {
    const buffer = new SharedArrayBuffer(value.byteLength);
    new Uint8Array(buffer).set(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    copies.set(value, Reflect.construct(value.constructor, [buffer]));
  }
  return copies.get(value);
}
