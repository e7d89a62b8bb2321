import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';

/** The page loads its own script and style sheet and nothing else. It holds no text from a corpus. */
export function panelPage(webview: vscode.Webview, bundles: vscode.Uri): string {
  const nonce = randomBytes(16).toString('hex');
  const address = (file: string): vscode.Uri => webview.asWebviewUri(vscode.Uri.joinPath(bundles, file));
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource} 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  // The toolkit adds a style element, and reads the nonce for it from `csp-nonce`.
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
    <meta property="csp-nonce" content="${nonce}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Aligned trees</title>
    <link rel="stylesheet" href="${address('panel.css')}">
  </head>
  <body><script nonce="${nonce}" src="${address('panel.js')}"></script></body>
</html>`;
}
