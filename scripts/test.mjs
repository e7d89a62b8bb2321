// `npm test`: everything, on a fresh clone too.
import { installNeovim } from './editor/neovim.mjs';
import { installDependencies, installParallel, step } from './shell.mjs';

installDependencies();
installParallel();
installNeovim();
step('Format check', 'npm', 'run', '--silent', 'format:check');
step('Lint', 'npm', 'run', '--silent', 'lint');
step('Types', 'npm', 'run', '--silent', 'types');
step('Build', 'npm', 'run', '--silent', 'build');
const reporters = ['--reporter=default', '--reporter=./scripts/no-skips.mjs'];
step('Unit, property and protocol tests', 'npx', 'vitest', 'run', ...reporters);
step('Editor tests', 'node', 'test/editor/run.mjs');
