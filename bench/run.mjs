// Runs benchmarks: `npm run bench -- NAME [ARGUMENT...]`, where bench/NAME.bench.ts exists. The default is `editor`.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { watForEsbuild } from '../scripts/wat.mjs';

const root = path.join(import.meta.dirname, '..');
const names = readdirSync(import.meta.dirname).flatMap((file) => /^(.*)\.bench\.ts$/.exec(file)?.[1] ?? []);
const [name = 'editor', ...rest] = process.argv.slice(2);
if (!names.includes(name)) {
  console.error(`No benchmark is called "${name}". There are: ${names.join(', ')}.`);
  process.exit(2);
}

const outfile = path.join(root, 'out/bench', `${name}.js`);
await build({
  entryPoints: [path.join(import.meta.dirname, `${name}.bench.ts`)],
  outfile,
  bundle: true,
  platform: 'node',
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  plugins: [watForEsbuild],
  define: { BUNDLES: JSON.stringify(path.join(root, 'dist')) },
});
process.exit(spawnSync(process.execPath, [outfile, ...rest], { stdio: 'inherit', cwd: root }).status ?? 1);
