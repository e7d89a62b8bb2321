// Arc marginals of non-projective trees by Kirchhoff's matrix-tree theorem, with one root (Koo and others 2007).

/** Arcs count as no worse than this below a node's best, which keeps the Laplacian well conditioned. */
const FLOOR = -20;

/** Gauss-Jordan elimination in place, with partial pivoting. */
function invert(matrix: Float64Array, size: number): void {
  const swap = (first: number, second: number, step: number): void => {
    for (let n = 0; n < size; n++, first += step, second += step) {
      const held = matrix[first];
      matrix[first] = matrix[second];
      matrix[second] = held;
    }
  };
  const pivots = new Int32Array(size);
  for (let column = 0; column < size; column++) {
    let pivot = column;
    for (let row = column + 1; row < size; row++) {
      if (Math.abs(matrix[row * size + column]) > Math.abs(matrix[pivot * size + column])) pivot = row;
    }
    pivots[column] = pivot;
    const base = column * size;
    if (pivot !== column) swap(pivot * size, base, 1);
    const scale = 1 / (matrix[base + column] || Number.EPSILON);
    matrix[base + column] = 1;
    for (let n = 0; n < size; n++) matrix[base + n] *= scale;
    for (let row = 0; row < size * size; row += size) {
      const factor = matrix[row + column];
      if (row === base || factor === 0) continue;
      matrix[row + column] = 0;
      for (let n = 0; n < size; n++) matrix[row + n] -= factor * matrix[base + n];
    }
  }
  for (let column = size - 1; column >= 0; column--) if (pivots[column] !== column) swap(pivots[column], column, size);
}

/**
 * The probability of each arc, when a tree's probability goes with the exponential of its score (the matrix-tree
 * theorem). Matrices are laid out as in spanning-tree.ts.
 */
export function spanningTreeMarginals(scores: Float64Array, size: number): Float64Array {
  const words = size - 1;
  const arcs = new Float64Array(size * size);
  const laplacian = new Float64Array(words * words);
  for (let node = 1; node < size; node++) {
    const row = node * size;
    let best = -Infinity;
    for (let head = 0; head < size; head++) if (head !== node) best = Math.max(best, scores[row + head]);
    for (let head = 0; head < size; head++) {
      if (head === node || scores[row + head] === -Infinity) continue;
      const weight = (arcs[row + head] = Math.exp(Math.max(FLOOR, scores[row + head] - best)));
      if (head === 0) continue;
      laplacian[(node - 1) * size] += weight;
      laplacian[(head - 1) * words + node - 1] = -weight;
    }
    // The root's arcs take the place of the first row, which allows it one child only.
    laplacian[node - 1] = arcs[row];
  }
  invert(laplacian, words);
  for (let node = 1; node < size; node++) {
    const row = (node - 1) * words;
    const own = node > 1 ? laplacian[row + node - 1] : 0;
    for (let head = 0; head < size; head++) {
      const share = head === 0 ? laplacian[row] : own - (head > 1 ? laplacian[row + head - 1] : 0);
      arcs[node * size + head] = Math.min(1, Math.max(0, arcs[node * size + head] * share));
    }
  }
  return arcs;
}
