// The arguments of `check`.
import { type CheckOptions, namesLinks, type ReadOptions } from '../../engine';
import { filePairs } from '../options';
import { warn } from '../terminal';

export interface CheckFlags extends Omit<ReadOptions & CheckOptions, 'level' | 'bitext'> {
  level?: '1' | '2' | '3';
  bitext?: string[];
  fix?: boolean;
  format: 'text' | 'json' | 'sarif' | 'html';
  failOn: 'error' | 'warning' | 'information';
  baseline?: string;
  updateBaseline?: boolean;
  hints?: boolean;
  output?: string;
}

/** `--bitext` takes whatever follows it, so files to check may have ended up there. */
export function sortArguments(files: string[], options: CheckFlags): [string[], CheckFlags] {
  if (files.length === 0 && options.bitext && options.bitext.length > 2) {
    const count = 2 - (options.bitext.length % 2);
    return sortArguments(options.bitext.slice(-count), { ...options, bitext: options.bitext.slice(0, -count) });
  }
  const endsInLinks = files.length > 1 && !options.links && !options.each && namesLinks(files[files.length - 1]);
  return endsInLinks ? [files.slice(0, -1), { ...options, links: files.at(-1) }] : [files, options];
}

export const readOptionsOf = (flags: CheckFlags): ReadOptions => ({
  ...flags,
  level: flags.level && (Number(flags.level) as ReadOptions['level']),
  bitext: filePairs('--bitext', flags.bitext),
  warn,
});
