// VS Code as a web server on loopback, with a fresh profile and a random password.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { run, until } from '../shell.mjs';

const CACHE = process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache');
export const EDITOR_FOLDER = path.resolve(process.env.TWINTREE_EDITOR_DIR || path.join(CACHE, 'twintree-editor'));

/** The editor stays offline and quiet. */
export const QUIET_SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'security.workspace.trust.enabled': false,
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'files.autoSave': 'off',
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'typescript.disableAutomaticTypeAcquisition': true,
  'remote.autoForwardPorts': false,
  'chat.commandCenter.enabled': false,
};

/** These would override the configuration, or hand the request to an editor that is already open. */
const INHERITED = /^(VSCODE_|CODE_SERVER_|(HASHED_)?PASSWORD$|PORT$|LOG_LEVEL$)/;

/** Whether code-server is there now. The first call takes about two minutes. */
export const installCodeServer = (...flags) =>
  run('bash', [path.join(import.meta.dirname, 'install.sh'), EDITOR_FOLDER, ...flags]) === 0;

function makeProfile(password, settings) {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'twintree-editor-'));
  const write = (file, value) => fs.writeFileSync(path.join(home, file), JSON.stringify(value), { mode: 0o600 });
  for (const folder of ['user/User', 'tmp']) fs.mkdirSync(path.join(home, folder), { recursive: true });
  write('config.yaml', { auth: 'password', password, cert: false, 'bind-addr': '127.0.0.1:0' });
  write('user/User/settings.json', { ...QUIET_SETTINGS, ...settings });
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
    EXTENSIONS_GALLERY: '{}',
    TMPDIR: path.join(home, 'tmp'),
    XDG_RUNTIME_DIR: path.join(home, 'tmp'),
    XDG_DATA_HOME: path.join(home, 'data'),
    XDG_CONFIG_HOME: path.join(home, 'config'),
    XDG_CACHE_HOME: path.join(home, 'cache'),
  };
  return { home, env };
}

/** Resolves to `{ origin, password, env, address, stop }`. The server ends, and its profile goes, when this process does. */
export async function startCodeServer({ vsix, settings } = {}) {
  const password = randomBytes(16).toString('hex');
  const { home, env } = makeProfile(password, settings);
  const command = [
    path.join(EDITOR_FOLDER, 'code-server/out/node/entry.js'),
    ...['--config', path.join(home, 'config.yaml')],
    ...['--user-data-dir', path.join(home, 'user')],
    ...['--extensions-dir', path.join(home, 'extensions')],
    ...['--disable-telemetry', '--disable-update-check', '--disable-workspace-trust', '--disable-proxy'],
  ];
  if (vsix && run(process.execPath, [...command, '--install-extension', vsix], { env }) !== 0) {
    throw new Error(`${vsix} could not be installed.`);
  }

  // The server leads its own process group, so that ending the group reaches its children and no others.
  const server = spawn(process.execPath, command, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const stop = () => {
    if (server.exitCode === null && server.signalCode === null) process.kill(-server.pid, 'SIGKILL');
  };
  process.on('exit', () => {
    stop();
    fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => process.exit(128 + os.constants.signals[signal]));
  }
  let output = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (output += text));
  const origin = await until('code-server to listen', () => {
    if (server.exitCode !== null) throw new Error(`code-server stopped:\n${output}`);
    return /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1];
  });

  /** The workbench's address for a folder. `paths` holds its options that name a file, such as `extensionTestsPath`. */
  const address = (folder, paths = {}) => {
    const remote = (file) => `vscode-remote://${new URL(origin).host}${pathToFileURL(file).pathname}`;
    const options = Object.entries(paths).map(([name, file]) => [name, remote(file)]);
    return `${origin}/?${new URLSearchParams({ folder, ...(options.length && { payload: JSON.stringify(options) }) })}`;
  };
  return { origin, password, env, address, stop };
}
