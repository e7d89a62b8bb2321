// Runs suite.ts in a real editor on a copy of the examples: desktop VS Code where it can be had, and else code-server.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { hasBrowser, launchBrowser, logIn } from '../../scripts/editor/browser.mjs';
import { installCodeServer, QUIET_SETTINGS, startCodeServer } from '../../scripts/editor/code-server.mjs';
import { findDesktop } from '../../scripts/editor/desktop.mjs';
import { PROJECT, run, until } from '../../scripts/shell.mjs';

const SUITE = path.join(PROJECT, 'out/editor/suite.js');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'twintree-suite-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
const folder = path.join(scratch, 'treebank');

/** The suite writes its own report, because the workbench claims success when the extension host crashes. */
const REPORT = path.join(scratch, 'report.json');

async function runOnDesktop(vscodeExecutablePath) {
  fs.mkdirSync(path.join(scratch, 'profile/User'), { recursive: true });
  fs.writeFileSync(path.join(scratch, 'profile/User/settings.json'), JSON.stringify(QUIET_SETTINGS));
  await runTests({
    vscodeExecutablePath,
    extensionDevelopmentPath: PROJECT,
    extensionTestsPath: SUITE,
    extensionTestsEnv: { XDG_CACHE_HOME: path.join(scratch, 'cache') },
    launchArgs: [folder, '--disable-extensions', `--user-data-dir=${path.join(scratch, 'profile')}`],
  });
}

async function runInCodeServer() {
  const server = await startCodeServer();
  const browser = await launchBrowser(server.env);
  try {
    const page = await logIn(browser, server);
    let ended = false;
    // The workbench reports a test run through these two globals.
    await page.exposeFunction('codeAutomationLog', () => undefined);
    await page.exposeFunction('codeAutomationExit', () => (ended = true));
    await page.goto(server.address(folder, { extensionDevelopmentPath: PROJECT, extensionTestsPath: SUITE }));
    await until('the editor suite to finish', () => ended, 900);
  } finally {
    await browser.close();
  }
}

function suitePassed() {
  if (!fs.existsSync(REPORT)) throw new Error('The editor ended before the suite finished.');
  const results = JSON.parse(fs.readFileSync(REPORT, 'utf8'));
  for (const { title, seconds, error } of results) {
    console.log(`${error ? '✖' : '✔'} ${title} (${seconds} s)${error ? `\n${error}\n` : ''}`);
  }
  return results.length > 0 && results.every(({ error }) => !error);
}

function skip(what, why) {
  console.warn(`${process.env.CI ? 'Cannot run' : 'Skipped'} ${what}: ${why}.`);
  return !process.env.CI;
}

fs.cpSync(path.join(PROJECT, 'examples'), folder, { recursive: true });
const entryPoints = [path.join(import.meta.dirname, 'suite.ts')];
await build({ entryPoints, outfile: SUITE, bundle: true, platform: 'node', external: ['vscode'] });

const desktop = await findDesktop();
const inBrowser = desktop && !process.env.CI ? hasBrowser() : installCodeServer();
if (desktop) await runOnDesktop(desktop);
else if (inBrowser) await runInCodeServer();
const passed = [
  desktop || inBrowser ? suitePassed() : skip('the editor suite', 'neither VS Code nor code-server could be had'),
  inBrowser
    ? ['panel', 'panel-parses', 'workbench']
        .map((name) => run(process.execPath, ['--test-reporter=spec', `test/editor/${name}.test.mjs`]))
        .every((status) => status === 0)
    : skip('the mouse and keyboard tests', 'they need Chromium, which TWINTREE_EDITOR=code-server installs'),
];
process.exit(passed.every(Boolean) ? 0 : 1);
