// Maps that count or fill themselves, and arrays that grow.

export function increment<Key>(counts: Map<Key, number>, key: Key, amount = 1): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

/** The key's value, which is made and kept if there is none. */
export function getOrAdd<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => NoInfer<Value>,
): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** The table's row for a key, added as zeros if it is new. */
export const rowIn = (table: Map<string, Float64Array>, key: string, size: number): Float64Array =>
  getOrAdd(table, key, () => new Float64Array(size));

/** A copy with as much room again. */
export function doubled<T extends Uint8Array | Int32Array | Float32Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  return larger;
}
