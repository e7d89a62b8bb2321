// Writes the library's type declarations: those of its entry point, and of whatever they import in turn.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/** File by file and without the type checker, which would take ten times as long as the rest of the build. */
export function writeDeclarations(entry, root, folder) {
  rmSync(folder, { recursive: true, force: true });
  const files = new Set([path.normalize(entry)]);
  for (const fileName of files) {
    if (path.relative(root, fileName).startsWith('..'))
      throw new Error(`The library's types reach ${fileName}. Mark what only the shells use as @internal.`);
    const { outputText } = ts.transpileDeclaration(readFileSync(fileName, 'utf8'), {
      fileName,
      compilerOptions: { stripInternal: true },
    });
    const output = path.join(folder, path.relative(root, fileName)).replace(/\.ts$/, '.d.ts');
    mkdirSync(path.dirname(output), { recursive: true });
    writeFileSync(output, outputText);
    for (const { fileName: imported } of ts.preProcessFile(outputText).importedFiles) {
      const base = path.join(path.dirname(fileName), imported);
      if (imported.startsWith('.')) files.add(existsSync(`${base}.ts`) ? `${base}.ts` : path.join(base, 'index.ts'));
    }
  }
}
