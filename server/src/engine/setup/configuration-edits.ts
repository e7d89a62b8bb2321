// Writes a pair into twintree.json, keeping its comments and layout.
import path from 'node:path';
import { modify, parse, applyEdits } from 'jsonc-parser';
import { Refusal } from '../../corpus/refusal';
import type { Edit } from '../../formats/document';
import type { NewFile } from '../documents/changes';
import { CONFIGURATION_NAME, type Configuration } from './configuration';
import type { TextFile } from '../documents/positions';

/** Paths are absolute. A setting that is there but undefined is removed. */
export interface PairSettings {
  source?: string | string[];
  target?: string | string[];
  links?: string | string[];
  tokenize?: boolean;
}

function relativeSettings(folder: string, pair: PairSettings): PairSettings {
  const relative = (file: string): string => path.relative(folder, file).replaceAll(path.sep, '/');
  const written = (value: unknown): unknown => {
    if (!Array.isArray(value)) return typeof value === 'string' ? relative(value) : value;
    return value.length > 1 ? value.map(relative) : written(value[0]);
  };
  return Object.fromEntries(Object.entries(pair).map(([key, value]) => [key, written(value)]));
}

export const newConfiguration = (folder: string, pairs: PairSettings[]): NewFile => ({
  path: path.join(folder, CONFIGURATION_NAME),
  text: `${JSON.stringify({ pairs: pairs.map((pair) => relativeSettings(folder, pair)) }, undefined, 2)}\n`,
});

/** Changes the pair at `index`, or adds one. Without a twintree.json, one is created in `root`. */
export function withPair(
  { file, reports }: Configuration,
  root: string,
  pair: PairSettings,
  index?: number,
): NewFile | { file: TextFile; edits: Edit[] } {
  if (!file) return newConfiguration(root, [pair]);
  if (reports.some(({ severity }) => severity === 'error'))
    throw new Refusal(`Correct the errors in ${file.path} first.`);
  const old = file.blocks[0].source;
  const settings = relativeSettings(path.dirname(file.path), pair);
  const set = (text: string, at: (string | number)[], value: unknown): string =>
    applyEdits(text, modify(text, at, value, { formattingOptions: { insertSpaces: true, tabSize: 2 } }));
  const count = (parse(old) as { pairs?: unknown[] } | undefined)?.pairs?.length ?? 0;
  const text =
    index === undefined
      ? set(old, ['pairs', count], settings)
      : Object.entries(settings).reduce((text, [key, value]) => set(text, ['pairs', index, key], value), old);
  return { file, edits: [{ start: 0, end: old.length, text }] };
}
