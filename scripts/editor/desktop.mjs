// Desktop VS Code, as @vscode/test-electron fetches and caches it.
import fs from 'node:fs';
import path from 'node:path';
import { downloadAndUnzipVSCode } from '@vscode/test-electron';
import { PROJECT } from '../shell.mjs';

const VERSION = '1.100.3';
const CACHE = path.join(PROJECT, '.vscode-test');

export const hasDisplay = () =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/**
 * The executable of desktop VS Code, or undefined where it cannot be had.
 * `TWINTREE_EDITOR` set to `desktop` insists on it, and `code-server` rules it out. CI downloads only when it insists.
 */
export async function findDesktop() {
  const wanted = process.env.TWINTREE_EDITOR;
  if (wanted === 'code-server') return undefined;
  if (process.env.TWINTREE_VSCODE) return process.env.TWINTREE_VSCODE;
  const download = () => downloadAndUnzipVSCode({ version: VERSION, cachePath: CACHE, timeout: 5000 });
  if (wanted === 'desktop') return download();
  const cached = fs.existsSync(CACHE) && fs.readdirSync(CACHE).some((name) => name.endsWith(VERSION));
  if (!hasDisplay() || (process.env.CI && !cached)) return undefined;
  return download().catch((error) => console.warn(`Desktop VS Code cannot be fetched: ${error.message}`));
}
