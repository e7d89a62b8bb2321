// The lint rule that holds the layout of docs/architecture.md.
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { PROJECT } from '../support';

const eslint = new ESLint({ cwd: PROJECT });

async function faultsOf(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.filter(({ ruleId }) => ruleId === 'twintree/imports').map(({ message }) => message);
}

test.each([
  ['server/src/lsp/new.ts', "import '../engine/workspace';", /imports only engine\/index\.ts/],
  ['server/src/cli/commands/new.ts', "await import('../../formats');", /imports only engine\/index\.ts/],
  ['server/src/cli/new.ts', "export * from '../engine/internal';", /imports only engine\/index\.ts/],
  ['server/src/models/new.ts', "import type { Corpus } from '../engine';", /models\/ may not import from engine\//],
  ['server/src/engine/new.ts', "import '../lsp/server';", /engine\/ may not import from lsp\//],
  ['server/src/methods/new.ts', "import 'node:fs';", /touch files or threads/],
  ['server/src/engine/new.ts', "import 'vscode-languageserver';", /Only the shells/],
  ['webview/src/new.ts', "import '../../server/src/formats';", /only the plain data/],
  ['server/src/corpus/sentence.ts', "import type { Pair } from './pair';", /cycle: .*pair\.ts → .*sentence\.ts/],
])('%s may not say %s', async (file, code, fault) => {
  expect(await faultsOf(file, code)).toEqual([expect.stringMatching(fault)]);
});

test('a shell may import the entry point, plain data and the protocol', async () => {
  const code = "import '../engine';\nimport '../corpus/pair';\nimport '../../../protocol/panel';\nimport 'node:fs';";
  expect(await faultsOf('server/src/lsp/new.ts', code)).toEqual([]);
});
