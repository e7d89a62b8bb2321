import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Folders of server/src, lowest first. A folder imports only from those before it. */
const LAYERS = ['corpus', 'formats', 'learn', 'edit', 'methods', 'checks', 'runtime', 'models', 'engine'];
const WITH_SIDE_EFFECTS = ['runtime', 'models', 'engine'];
const SHELLS = ['lsp', 'cli'];

const ban = (folder, above, pure) => ({
  files: [`server/src/${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: `^(\\.\\./)+(${above.join('|')})/`, message: `${folder}/ may not import from a later layer.` },
          ...(pure
            ? [
                {
                  regex: '^(node:|vscode)',
                  message: 'Only runtime/, models/, engine/ and the shells touch files, threads or the editor.',
                },
              ]
            : []),
        ],
      },
    ],
  },
});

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
    files: ['{client,server,webview,protocol,drawing,bench}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  LAYERS.map((folder, n) => ban(folder, [...LAYERS.slice(n + 1), ...SHELLS], !WITH_SIDE_EFFECTS.includes(folder))),
  ban('lsp', ['cli'], false),
);
