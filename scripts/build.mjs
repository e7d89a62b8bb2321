// Bundles the extension, the server, the command line, the library, their workers and the panel into dist/.
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';
import { build } from 'esbuild';
import { writeDeclarations } from './declarations.mjs';
import { watForEsbuild } from './wat.mjs';
import { writeWordBreaks } from './word-breaks.mjs';

process.chdir(path.join(import.meta.dirname, '..'));

const workers = readdirSync('server/src', { recursive: true })
  .filter((file) => file.endsWith('.worker.ts'))
  .map((file) => [path.basename(file, '.ts'), path.join('server/src', file)]);
const sourcemap = process.argv.includes('--sourcemap');
const common = { bundle: true, sourcemap, outdir: 'dist', logLevel: 'warning', legalComments: 'eof' };
const forNode = {
  ...common,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  // jsonc-parser's default build hides its imports from bundlers.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  plugins: [watForEsbuild],
  define: { BUNDLES: '__dirname' },
};

const LIBRARY = 'server/src/engine/index.ts';
/** What only the shells use stays out of the package's exports, which have to keep working. */
const withoutInternal = {
  name: 'without-internal',
  setup: (build) => build.onLoad({ filter: /engine[\\/]internal\.ts$/ }, () => ({ contents: 'export {};' })),
};

// V8 tells stale bytecode only by the length of the source, so none may outlive its bundle.
rmSync('dist/commands.bytecode', { force: true });
// A worker that the source no longer has would be packaged.
for (const file of existsSync('dist') ? readdirSync('dist') : []) {
  if (file.endsWith('.worker.js') && !workers.some(([name]) => file === `${name}.js`)) rmSync(`dist/${file}`);
}
await Promise.all([
  build({
    ...forNode,
    entryPoints: {
      extension: 'client/src/extension.ts',
      server: 'server/src/lsp/main.ts',
      cli: 'server/src/cli/launch.ts',
      ...Object.fromEntries(workers),
    },
  }),
  build({ ...forNode, entryPoints: { index: LIBRARY }, plugins: [...forNode.plugins, withoutInternal] }),
  // One function, which the launcher compiles and calls.
  build({
    ...forNode,
    entryPoints: { commands: 'server/src/cli/main.ts' },
    banner: { js: '(function (require, __dirname, __filename) {' },
    footer: { js: '})' },
    supported: { 'dynamic-import': false },
  }),
  build({
    ...common,
    entryPoints: [
      { in: 'webview/src/main.ts', out: 'panel' },
      { in: 'webview/src/styles/index.css', out: 'panel' },
    ],
    target: 'es2022',
    minify: true,
  }),
]);
writeWordBreaks('dist/word-breaks.wasm');
writeDeclarations(LIBRARY, 'server/src', 'dist/types');
const filename = path.resolve('dist/commands.js');
writeFileSync('dist/commands.bytecode', new Script(readFileSync(filename, 'utf8'), { filename }).createCachedData());
chmodSync('dist/cli.js', 0o755);
