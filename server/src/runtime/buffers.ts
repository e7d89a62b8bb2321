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
