// Unicode's word boundaries, with ICU's dictionaries for Chinese, Japanese, Thai, Lao, Khmer and Burmese. Links count
// these words, so they come from a copy of ICU that we ship: the host's differs between Node and Electron.
// eslint-disable-next-line twintree/imports -- The one file that is read here is part of the program.
import { readFileSync } from 'node:fs';
import { withStandIns } from './word-breaks-unicode';

declare const BUNDLES: string;
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Record<string, (...args: number[]) => number> };
};

interface Memory {
  buffer: ArrayBuffer;
  grow(pages: number): number;
}

type Breaker = (text: string) => number[];

const PAGE = 2 ** 16;
const NO_SUCH_FILE = -44;
const DONE = -1;

/** The module's imports and exports have the minified names of the release that package.json pins. */
function load(): Breaker {
  const fail = (): never => {
    throw new Error('The word breaker failed.');
  };
  const growHeap = (size: number): number => memory.grow(Math.ceil((size - memory.buffer.byteLength) / PAGE));
  // It is given no files and no environment.
  const [noFile, nothing] = [() => NO_SUCH_FILE, () => 0];
  const noVariables = (...counts: number[]): number => {
    for (const address of counts) new DataView(memory.buffer).setUint32(address, 0);
    return 0;
  };
  const system = {
    a: fail,
    b: fail,
    c: fail,
    d: noFile,
    e: noFile,
    f: fail,
    g: fail,
    h: nothing,
    i: noVariables,
    j: growHeap,
    k: fail,
  };
  const module = new WebAssembly.Module(readFileSync(`${BUNDLES}/word-breaks.wasm`));
  const { exports } = new WebAssembly.Instance(module, { a: system });
  const { m: construct, n: loadData, q: open, u: next, v: close, w: allocate, x: free } = exports;
  const memory = exports.l as unknown as Memory;
  construct();
  loadData();
  const breaker: Breaker = (text) => {
    const address = allocate(2 * text.length + 2);
    const units = new Uint16Array(memory.buffer, address, text.length + 1);
    for (let n = 0; n < text.length; n++) units[n] = text.charCodeAt(n);
    // The zero after the text is also the empty name of the root locale.
    units[text.length] = 0;
    const iterator = open(address, text.length, address + 2 * text.length);
    const ends: number[] = [];
    for (let end = next(iterator); end !== DONE; end = next(iterator)) ends.push(end);
    close(iterator);
    free(address);
    return ends;
  };
  // ICU treats the length mark ー otherwise until it has opened its Japanese dictionary.
  breaker('日本');
  return breaker;
}

/** Loaded on first use, since that would slow every start. */
let breaker: Breaker | undefined;

/** Where each segment of a text ends. */
export const wordBreaks = (text: string): number[] => (breaker ??= load())(withStandIns(text));
