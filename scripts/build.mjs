// Bundles the extension, the server, the command line, their workers and the panel into dist/.
import { chmodSync, existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

process.chdir(path.join(import.meta.dirname, '..'));

const workers = readdirSync('server/src', { recursive: true })
  .filter((file) => file.endsWith('.worker.ts'))
  .map((file) => [path.basename(file, '.ts'), path.join('server/src', file)]);
const present = (entries) => Object.fromEntries(entries.filter(([, file]) => existsSync(file)));
const sourcemap = process.argv.includes('--sourcemap');
const common = { bundle: true, sourcemap, outdir: 'dist', logLevel: 'warning', legalComments: 'eof' };

await Promise.all([
  build({
    ...common,
    entryPoints: present([
      ['extension', 'client/src/extension.ts'],
      ['server', 'server/src/lsp/main.ts'],
      ['cli', 'server/src/cli/main.ts'],
      ...workers,
    ]),
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
    // jsonc-parser's default build hides its imports from bundlers.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    define: { BUNDLES: '__dirname' },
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
if (existsSync('dist/cli.js')) chmodSync('dist/cli.js', 0o755);
