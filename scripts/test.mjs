// `npm test`: everything, on a fresh clone too.
import { installDependencies, step } from './shell.mjs';

installDependencies();
step('Format check', 'npm', 'run', '--silent', 'format:check');
step('Lint', 'npm', 'run', '--silent', 'lint');
step('Types', 'npm', 'run', '--silent', 'types');
step('Unit, property and protocol tests', 'npm', 'run', '--silent', 'test:unit');
step('Editor tests', 'node', 'test/editor/run.mjs');
