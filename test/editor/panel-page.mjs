// The panel's bundle in a plain page, under the policy that it has in the editor, with the host played by the test.
import fs from 'node:fs';
import path from 'node:path';
import { PROJECT } from '../../scripts/shell.mjs';

const ORIGIN = 'http://127.0.0.1';

const THEMES = {
  light: ['vscode-light', '#ffffff', '#3b3b3b', '#005fb8'],
  dark: ['vscode-dark', '#1f1f1f', '#cccccc', '#0078d4'],
  contrast: ['vscode-high-contrast', '#000000', '#ffffff', '#f38518'],
};

function styleSheet([, background, foreground, accent]) {
  const variables = {
    'font-family': 'system-ui, sans-serif',
    'font-size': '13px',
    focusBorder: accent,
    'textLink-foreground': accent,
    descriptionForeground: `${foreground}bb`,
    ...Object.fromEntries(['editor', 'input', 'quickInput'].map((part) => [`${part}-background`, background])),
    ...Object.fromEntries(['editor-', 'input-', ''].map((part) => [`${part}foreground`, foreground])),
  };
  const lines = Object.entries(variables).map(([name, value]) => `--vscode-${name}: ${value};`);
  return `:root { ${lines.join(' ')} } ${fs.readFileSync(path.join(PROJECT, 'dist/panel.css'), 'utf8')}`;
}

/** `sent` collects the panel's messages, and `faults` its errors and breaches of the policy. */
export async function openPanel(browser, { theme = 'light', viewport = { width: 1300, height: 520 } } = {}) {
  const page = await browser.newPage({ viewport });
  const faults = [];
  const files = {
    '/': `<!doctype html><meta charset="utf-8"><meta property="csp-nonce" content="n">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-n'; style-src 'self' 'nonce-n'">
      <link rel="stylesheet" href="panel.css"><body class="${THEMES[theme][0]}"><script nonce="n" src="panel.js"></script>`,
    '/panel.css': styleSheet(THEMES[theme]),
    '/panel.js': fs.readFileSync(path.join(PROJECT, 'dist/panel.js')),
  };
  // Every request is answered here, so nothing listens on that address.
  await page.route('**', (route) => {
    const file = new URL(route.request().url()).pathname;
    return route.fulfill({
      body: files[file] ?? '',
      contentType: `text/${{ '.css': 'css', '.js': 'javascript' }[path.extname(file)] ?? 'html'}`,
    });
  });
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.addInitScript(() => {
    window.sent = [];
    window.acquireVsCodeApi = () => ({
      postMessage: (message) => window.sent.push(JSON.parse(JSON.stringify(message))),
    });
  });
  await page.goto(ORIGIN);
  const post = (data) => page.evaluate((data) => window.dispatchEvent(new MessageEvent('message', { data })), data);
  return {
    page,
    faults,
    post,
    show: (pair) => post({ kind: 'showPair', pair }),
    /** The messages since the last call. */
    sent: () => page.evaluate(() => window.sent.splice(0)),
  };
}
