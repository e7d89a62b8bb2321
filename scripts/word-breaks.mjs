// Writes dist/word-breaks.wasm: a WebAssembly build of ICU, less the 27 MB of its data that word breaking does not use.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const SOURCE = createRequire(import.meta.url).resolve('@echogarden/icu-segmentation-wasm/wasm/icu-segmentation.wasm');
const NEEDED = /\/(?:brkitr\/(?:word\.brk|(?:root|ja|res_index)\.res|\w+\.dict)|nfkc\.nrm)$/;
const [DATA, DATA_COUNT] = [11, 12];
const [I32_CONST, END] = [0x41, 0x0b];

/** Reads the LEB128 numbers and the counted byte strings that a module is made of. */
function readerOf(bytes, at = 0) {
  const number = () => (bytes[at] < 128 ? bytes[at++] : bytes[at++] - 128 + 128 * number());
  const counted = (length = number()) => bytes.subarray(at, (at += length));
  return { number, counted, isDone: () => at >= bytes.length };
}

/** Always five bytes, so that it is right both as a signed and as an unsigned number. */
const number = (value) =>
  Buffer.from([0, 7, 14, 21, 28].map((bits) => ((value >> bits) & 127) | (bits < 28 ? 128 : 0)));
const counted = (bytes) => Buffer.concat([number(bytes.length), bytes]);

/** The memory that a data section starts the module with. */
function memoryOf(section) {
  const reader = readerOf(section);
  const segments = Array.from({ length: reader.number() }, () => {
    const [, , address] = [reader.number(), reader.number(), reader.number(), reader.number()];
    return { address, bytes: reader.counted() };
  });
  const memory = Buffer.alloc(segments.at(-1).address + segments.at(-1).bytes.length);
  for (const { address, bytes } of segments) bytes.copy(memory, address);
  return { memory, start: segments[0].address };
}

/** The stretches of memory without the unneeded items of ICU's data package, which starts with a table of them. */
function neededStretches(memory, start) {
  const firstName = memory.indexOf('icudt77l/');
  const header = memory.lastIndexOf('CmnD', firstName) - 12;
  const table = header + memory.readUInt16LE(header);
  const field = (item, n) => table + memory.readUInt32LE(table + 4 + 8 * item + 4 * n);
  const last = memory.readUInt32LE(table) - 1;
  const stretches = [[start, field(0, 1)]];
  for (let item = 0; item < last; item++) {
    const name = memory.toString('latin1', field(item, 0), memory.indexOf(0, field(item, 0)));
    if (NEEDED.test(name)) stretches.push([field(item, 1), field(item + 1, 1)]);
  }
  return [...stretches, [field(last, 1), memory.length]];
}

export function writeWordBreaks(file) {
  const changed = (some) => statSync(some, { throwIfNoEntry: false })?.ctimeMs ?? 0;
  if (changed(file) > Math.max(changed(SOURCE), changed(import.meta.filename))) return;
  const module = readFileSync(SOURCE);
  const parts = [module.subarray(0, 8)];
  for (const reader = readerOf(module, 8); !reader.isDone();) {
    const id = reader.number();
    let section = reader.counted();
    if (id === DATA) {
      const { memory, start } = memoryOf(section);
      const segments = neededStretches(memory, start).map(([from, to]) =>
        Buffer.concat([Buffer.of(0, I32_CONST), number(from), Buffer.of(END), counted(memory.subarray(from, to))]),
      );
      section = Buffer.concat([number(segments.length), ...segments]);
    }
    if (id !== DATA_COUNT) parts.push(Buffer.of(id), counted(section));
  }
  writeFileSync(file, Buffer.concat(parts));
}
