import { expect, test } from 'vitest';
import { Arena } from '../../server/src/learn/matrix';
import { seeded } from '../../server/src/learn/random';

test.each([
  [1, 1, 16, false],
  [4, 3, 32, false],
  [11, 7, 48, false],
  [11, 7, 48, true],
  [5, 0, 16, false],
])(
  'a product of %i by %i by %i (transposed: %s) equals a loop in single precision',
  (rows, inner, width, transposed) => {
    const [arena, random] = [new Arena(1), seeded(1)];
    // The result has one more row, which must stay as it is.
    const [result, left, right] = [(rows + 1) * width, rows * inner, inner * width].map((size) => {
      const matrix = arena.floats(size);
      matrix.set(matrix.map(() => random() - 0.5));
      return matrix;
    });
    const expected = result.slice();
    for (let at = 0; at < rows * width; at++) {
      const row = Math.floor(at / width);
      for (let n = 0; n < inner; n++)
        expected[at] += Math.fround(
          left[transposed ? n * rows + row : row * inner + n] * right[n * width + (at % width)],
        );
    }
    arena.addProduct(result, left, right, [rows, inner, width], transposed);
    expect([...result]).toEqual([...expected]);
  },
);
