// Matrix products in WebAssembly, whose vector instructions are several times as fast as a loop in JavaScript.
// The module is assembled here, so that nothing need be compiled beforehand.
declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Record<string, (...numbers: number[]) => void> };
};

type Code = number[];

const unsigned = (value: number): Code => (value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >> 7)]);
const sized = (bytes: Code): Code => [...unsigned(bytes.length), ...bytes];
const several = (items: Code[]): Code => [...unsigned(items.length), ...items.flat()];
const named = (name: string): Code => sized([...name].map((letter) => letter.charCodeAt(0)));
const each = (count: number, code: (n: number) => Code): Code =>
  Array.from({ length: count }, (_, n) => code(n)).flat();

const [I32, V128, END] = [0x7f, 0x7b, 0x0b];
const get = (local: number): Code => [0x20, local];
const set = (local: number, value: Code): Code => [...value, 0x21, local];
const constant = (value: number): Code => [0x41, (value & 127) | 128, value >> 7];
const plus = (a: Code, b: Code): Code => [...a, ...b, 0x6a];
const times = (a: Code, b: Code): Code => [...a, ...b, 0x6c];
const doWhileBelow = (body: Code, a: Code, b: Code): Code => [0x03, 0x40, ...body, ...a, ...b, 0x49, 0x0d, 0, END];
const load = (address: Code, offset: number): Code => [...address, 0xfd, 0x00, 2, offset];
const loadSplat = (address: Code): Code => [...address, 0xfd, 0x09, 2, 0];
const store = (address: Code, offset: number, value: Code): Code => [...address, ...value, 0xfd, 0x0b, 2, offset];
const addProduct = (sum: Code, a: Code, b: Code): Code => [...sum, ...a, ...b, 0xfd, 0xe6, 0x01, 0xfd, 0xe4, 0x01];

/** Adds to some rows of the result, holding a block of `rows` by `vectors` sums in registers. All sizes are in bytes. */
function kernel(rows: number, vectors: number): Code {
  const [result, left, right, width, rightEnd, rowStep, columnStep] = [0, 1, 2, 3, 4, 5, 6];
  const [column, leftAt, rightAt, rowOffsets] = [7, 8, 9, 10];
  const factor = rowOffsets + rows;
  const loaded = factor + 1;
  const sums = loaded + vectors;
  const overBlock = (code: (sum: number, address: Code, offset: number) => Code): Code =>
    each(rows, (row) => {
      const address = plus(plus(get(result), get(column)), times(get(width), constant(row)));
      return each(vectors, (vector) => code(sums + row * vectors + vector, address, 16 * vector));
    });
  const step = [
    ...each(vectors, (vector) => set(loaded + vector, load(get(rightAt), 16 * vector))),
    ...each(rows, (row) => [
      ...set(factor, loadSplat(row ? plus(get(leftAt), get(rowOffsets + row)) : get(leftAt))),
      ...each(vectors, (vector) => {
        const sum = sums + row * vectors + vector;
        return set(sum, addProduct(get(sum), get(factor), get(loaded + vector)));
      }),
    ]),
    ...set(leftAt, plus(get(leftAt), get(columnStep))),
    ...set(rightAt, plus(get(rightAt), get(width))),
  ];
  const block = [
    ...overBlock((sum, address, offset) => set(sum, load(address, offset))),
    ...set(leftAt, get(left)),
    ...set(rightAt, plus(get(right), get(column))),
    ...doWhileBelow(step, get(rightAt), get(rightEnd)),
    ...overBlock((sum, address, offset) => store(address, offset, get(sum))),
    ...set(column, plus(get(column), constant(16 * vectors))),
  ];
  return sized([
    ...several([
      [3 + rows, I32],
      [1 + vectors + rows * vectors, V128],
    ]),
    ...each(rows, (row) => set(rowOffsets + row, times(get(rowStep), constant(row)))),
    ...doWhileBelow(block, get(column), get(width)),
    END,
  ]);
}

function assemble(): object {
  const section = (id: number, items: Code[]): Code => [id, ...sized(several(items))];
  return new WebAssembly.Module(
    Uint8Array.from([
      ...[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      ...section(1, [[0x60, ...sized(each(7, () => [I32])), 0]]),
      ...section(2, [[...named('arena'), ...named('memory'), 2, 0, 1]]),
      ...section(3, [[0], [0]]),
      ...section(7, [
        [...named('fourRows'), 0, 0],
        [...named('oneRow'), 0, 1],
      ]),
      ...section(10, [kernel(4, 2), kernel(1, 4)]),
    ]),
  );
}

let compiled: object | undefined;

/** The width of a product must be a multiple of this. */
export const LANE = 16;

const PAGE = 2 ** 16;

/** The memory that matrices must lie in to be multiplied. They are stored row by row. */
export class Arena {
  private readonly buffer: ArrayBuffer;
  private readonly kernels: Record<string, (...numbers: number[]) => void>;
  private used = 0;

  /** Memory that is never written costs nothing, so the size may be generous. */
  constructor(megabytes: number) {
    const memory = new WebAssembly.Memory({ initial: (megabytes * 2 ** 20) / PAGE });
    this.buffer = memory.buffer;
    this.kernels = new WebAssembly.Instance((compiled ??= assemble()), { arena: { memory } }).exports;
  }

  floats(length: number): Float32Array {
    const array = new Float32Array(this.buffer, this.used, length);
    this.used += 4 * LANE * Math.ceil(length / LANE);
    return array;
  }

  /** Adds `left` (rows by inner, or inner by rows if `transposed`) times `right` (inner by width) to `result`. */
  addProduct(
    result: Float32Array,
    left: Float32Array,
    right: Float32Array,
    [rows, inner, width]: [number, number, number],
    transposed = false,
  ): void {
    if (!inner) return;
    const { fourRows, oneRow } = this.kernels;
    const rowStep = transposed ? 4 : 4 * inner;
    const columnStep = transposed ? 4 * rows : 4;
    const rightEnd = right.byteOffset + 4 * inner * width;
    for (let row = 0; row < rows; row += row + 4 <= rows ? 4 : 1) {
      const target = result.byteOffset + 4 * row * width;
      const add = row + 4 <= rows ? fourRows : oneRow;
      add(target, left.byteOffset + row * rowStep, right.byteOffset, 4 * width, rightEnd, rowStep, columnStep);
    }
  }
}
