// The lint rule that holds the layers of server/src, the engine's one entry point, and the absence of import cycles.
// Rules from plugins pass over cycles of type imports, and match the text of a path rather than the file that it names.
import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const SOURCE = path.resolve(import.meta.dirname, '../server/src');
const ENTRY_POINT = path.join(SOURCE, 'engine/index.ts');
/** Lowest first. A folder imports only from those before it. */
const LAYERS = ['corpus', 'formats', 'learn', 'edit', 'methods', 'checks', 'runtime', 'models', 'engine'];
const SHELLS = ['lsp', 'cli'];

const layerOf = (file) =>
  file.startsWith(SOURCE + path.sep) ? path.relative(SOURCE, file).split(path.sep)[0] : undefined;

function resolve(from, name) {
  const base = path.resolve(path.dirname(from), name);
  return [`${base}.ts`, path.join(base, 'index.ts')].find(existsSync) ?? base;
}

const importsIn = (text) => ts.preProcessFile(text, true, true).importedFiles;

const known = new Map();

function importsOf(file) {
  const changed = file.endsWith('.ts') && statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (!changed) return [];
  if (known.get(file)?.changed !== changed) {
    const names = importsIn(readFileSync(file, 'utf8')).map(({ fileName }) => fileName);
    known.set(file, {
      changed,
      files: names.filter((name) => name.startsWith('.')).map((name) => resolve(file, name)),
    });
  }
  return known.get(file).files;
}

/** The files by which `from` comes to import `to`. `seen` are those that are known not to. */
function routeBetween(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const route = routeBetween(next, to, seen);
    if (route) return [from, ...route];
  }
}

function packageFault(own, name) {
  if (!LAYERS.includes(own)) return undefined;
  if (name.startsWith('vscode')) return 'Only the shells know the editor.';
  if (name.startsWith('node:') && LAYERS.indexOf(own) < LAYERS.indexOf('runtime'))
    return 'Only runtime/ and the layers after it touch files or threads.';
}

function layerFault(own, file) {
  const other = layerOf(file);
  if (other === undefined || other === own || other === 'corpus') return undefined;
  if (own === undefined) return 'Outside the server, only the plain data of corpus/ may be imported.';
  if (SHELLS.includes(own))
    return file === ENTRY_POINT ? undefined : 'A shell imports only engine/index.ts and the plain data of corpus/.';
  if (!LAYERS.slice(0, LAYERS.indexOf(own) + 1).includes(other)) return `${own}/ may not import from ${other}/.`;
}

export const importRule = {
  meta: { type: 'problem' },
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      const [own, seen] = [layerOf(filename), new Set()];
      for (const { fileName: name, pos } of importsIn(sourceCode.text)) {
        const file = name.startsWith('.') && resolve(filename, name);
        const cycle = file && routeBetween(file, filename, seen)?.map((step) => path.relative(context.cwd, step));
        const message =
          (file ? layerFault(own, file) : packageFault(own, name)) ?? (cycle && `Import cycle: ${cycle.join(' → ')}.`);
        if (message) context.report({ loc: sourceCode.getLocFromIndex(pos), message });
      }
    },
  }),
};
