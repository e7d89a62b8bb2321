import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { importRule } from './scripts/import-rule.mjs';

const SOURCE = '{client,server,webview,protocol,drawing}/**/*.ts';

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
    rules: { 'twintree/imports': 'error' },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
