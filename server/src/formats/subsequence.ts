const LARGEST_TABLE = 4_000_000;

/** The index pairs of a longest common subsequence, or only of the common ends where the rest is too long. */
export function commonSubsequence(old: string[], fresh: string[]): [number, number][] {
  let head = 0;
  let tail = 0;
  const shorter = Math.min(old.length, fresh.length);
  while (head < shorter && old[head] === fresh[head]) head++;
  while (tail < shorter - head && old[old.length - 1 - tail] === fresh[fresh.length - 1 - tail]) tail++;
  const pairs = Array.from({ length: head }, (_, n): [number, number] => [n, n]);
  const rows = old.length - head - tail;
  const width = fresh.length - head - tail + 1;
  if (rows * width <= LARGEST_TABLE) {
    const best = new Uint16Array((rows + 1) * width);
    for (let i = rows - 1; i >= 0; i--) {
      for (let j = width - 2; j >= 0; j--) {
        const at = i * width + j;
        best[at] =
          old[head + i] === fresh[head + j] ? best[at + width + 1] + 1 : Math.max(best[at + width], best[at + 1]);
      }
    }
    for (let i = 0, j = 0; i < rows && j < width - 1;) {
      if (old[head + i] === fresh[head + j]) pairs.push([head + i++, head + j++]);
      else if (best[(i + 1) * width + j] >= best[i * width + j + 1]) i++;
      else j++;
    }
  }
  for (let n = tail; n > 0; n--) pairs.push([old.length - n, fresh.length - n]);
  return pairs;
}
