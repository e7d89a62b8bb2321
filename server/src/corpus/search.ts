/** By binary search, how many of the first `length` indices pass a test that holds up to some point and not after it. */
export function partitionPoint(length: number, test: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
