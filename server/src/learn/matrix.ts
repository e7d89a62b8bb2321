// Matrix products in WebAssembly, whose vector instructions are several times as fast as a loop in JavaScript.
import binary from './matrix.wat';

declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Record<string, (...numbers: number[]) => void> };
};

let compiled: object | undefined;

const LANE = 16;

/** The least width of a product that holds this many columns. */
export const padded = (columns: number): number => LANE * Math.ceil(columns / LANE);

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
    compiled ??= new WebAssembly.Module(binary);
    this.kernels = new WebAssembly.Instance(compiled, { arena: { memory } }).exports;
  }

  floats(length: number): Float32Array {
    const array = new Float32Array(this.buffer, this.used, length);
    this.used += 4 * padded(length);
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
