// Lets a source file import WebAssembly text (*.wat) as the bytes of the compiled module.
import { readFileSync } from 'node:fs';
import loadWabt from 'wabt';

const filter = /\.wat$/;
let wabt;

async function compile(file) {
  const module = (await (wabt ??= loadWabt())).parseWat(file, readFileSync(file, 'utf8'));
  module.validate();
  return `export default new Uint8Array([${module.toBinary({}).buffer}]);`;
}

export const watForEsbuild = {
  name: 'wat',
  setup: (build) => build.onLoad({ filter }, async ({ path }) => ({ contents: await compile(path) })),
};

export const watForVite = { name: 'wat', load: { filter: { id: filter }, handler: compile } };
