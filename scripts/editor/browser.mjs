// Headless Chromium, driven by the playwright-core that install.sh puts beside code-server.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { findProgram } from '../shell.mjs';
import { EDITOR_FOLDER } from './code-server.mjs';

const LOOPBACK_ONLY = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

const DRIVER = path.join(EDITOR_FOLDER, 'driver/');
const findChromium = () =>
  process.env.TWINTREE_CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');

export const hasBrowser = () => Boolean(findChromium()) && fs.existsSync(DRIVER);

export function launchBrowser(env) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('Chromium was not found. Install it, or name it in TWINTREE_CHROMIUM.');
  const { chromium } = createRequire(DRIVER)('playwright-core');
  return chromium.launch({ executablePath, env, args: LOOPBACK_ONLY });
}

/** A blank page that is logged in to the server. */
export async function logIn(browser, { origin, password }, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, locale: 'en-US', ...options });
  context.setDefaultTimeout(120_000);
  const response = await context.request.post(`${origin}/login`, { form: { password }, maxRedirects: 0 });
  if (response.status() !== 302) throw new Error(`code-server refused the login with status ${response.status()}.`);
  return context.newPage();
}
