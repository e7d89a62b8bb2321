// The part of twintree.json that every reader of a file needs, in a worker too. The engine reads and checks the rest.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'jsonc-parser';
import picomatch from 'picomatch';
import { FORMATS } from '../formats';
import type { FormatName } from '../formats/document';
import { stampOf } from './folders';

export const CONFIGURATION_NAME = 'twintree.json';

/** Paths or patterns, relative to twintree.json. */
export type Files = string | string[];

export type DeclaredFormats = Partial<Record<FormatName, Files>>;

/** The nearest twintree.json, in this folder or above it. */
export function findConfiguration(folder: string): string | undefined {
  const file = path.join(folder, CONFIGURATION_NAME);
  if (stampOf(file)) return file;
  return folder === path.dirname(folder) ? undefined : findConfiguration(path.dirname(folder));
}

export function matcher(folder: string, files: Files = []): (file: string) => boolean {
  const given = [files].flat().filter((pattern) => typeof pattern === 'string' && pattern !== '');
  const patterns = given.flatMap((pattern) => [pattern, `${pattern.replace(/\/$/, '')}/**`]);
  const matches = picomatch(patterns, { dot: true });
  return (file) => matches(path.relative(folder, file).replaceAll(path.sep, '/'));
}

export function formatMatcher(folder: string, formats?: DeclaredFormats): (file: string) => FormatName | undefined {
  const names = Object.keys(formats ?? {}).filter((name): name is FormatName => Object.hasOwn(FORMATS, name));
  const matchers = names.map((name) => matcher(folder, formats?.[name]));
  return (file) => names.find((_, n) => matchers[n](file));
}

/** The format that the nearest twintree.json gives a file. */
export function declaredFormat(file: string): FormatName | undefined {
  const name = findConfiguration(path.dirname(path.resolve(file)));
  if (name === undefined) return undefined;
  try {
    const settings = parse(readFileSync(name, 'utf8')) as { formats?: DeclaredFormats } | undefined;
    return formatMatcher(path.dirname(name), settings?.formats)(file);
  } catch {
    // `check` says what is wrong with it.
    return undefined;
  }
}
