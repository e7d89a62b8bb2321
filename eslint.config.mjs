import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { importRule } from './scripts/import-rule.mjs';

const SOURCE = '{client,server,webview,protocol,drawing}/**/*.ts';
const WRITERS = ['writeFile', 'appendFile', 'createWriteStream', 'copyFile', 'rename', 'truncate'];

export default tseslint.config(
  { ignores: ['dist', 'out', '.vscode-test'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: [SOURCE, 'bench/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: [SOURCE],
    plugins: { twintree: { rules: { imports: importRule } } },
    rules: {
      'twintree/imports': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'Identifier[name=/^(Intl|localeCompare|toLocale[A-Z].*)$/]',
          message: "No result may depend on the host's ICU or locale, which differ between Node and Electron.",
        },
      ],
    },
  },
  {
    files: ['server/**/*.ts'],
    // The first two are the writer. The last keeps scratch files in the system's temporary folder.
    ignores: ['server/src/runtime/{write,staged-file}.ts', 'server/src/models/recipes/subtree-counts.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        ...['node:fs', 'node:fs/promises'].map((name) => ({
          name,
          importNames: WRITERS.flatMap((writer) => [writer, `${writer}Sync`]),
          message: 'Write files through runtime/write.ts.',
        })),
      ],
      'no-restricted-properties': ['error', ...WRITERS.map((writer) => ({ object: 'fs', property: `${writer}Sync` }))],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
