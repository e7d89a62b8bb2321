// Treebanks repeat few values many times.

/** Each value with its count. The most frequent come first, and equals in the order in which they were met. */
export function byFrequency<T>(values: readonly (T | undefined)[]): [T, number][] {
  const counts = new Map<T, number>();
  for (const value of values) if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

/** A function that is worked out once for each value. It forgets them all when it knows `most`. */
export function memoised<T>(compute: (value: string) => T, most = 50_000): (value: string) => T {
  const known = new Map<string, T>();
  return (value) => {
    let result = known.get(value);
    if (result === undefined) {
      if (known.size >= most) known.clear();
      known.set(value, (result = compute(value)));
    }
    return result;
  };
}
