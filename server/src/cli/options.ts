// Options that several commands share.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { Refusal } from '../corpus/refusal';
import { FORMATS, type ModelKind } from '../engine';

export const OUTPUT = ['-o, --output <file>', 'write here instead of to standard output'] as const;

export const fromOption = (whose: string): Option =>
  new Option('--from <format>', `the format of ${whose}, where it is not recognised`).choices(Object.keys(FORMATS));

export const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** The values of an option that takes a source and a target each time it is given. */
export function filePairs(option: string, files: string[] = []): [string, string][] {
  if (files.length % 2 !== 0) throw new Refusal(`${option} takes two files each time: the source, then the target.`);
  return files.flatMap((file, n): [string, string][] => (n % 2 ? [] : [[file, files[n + 1]]]));
}

/** Parses an option's value as a count. */
export function positiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(text);
}

export function shardOption(text: string): { index: number; count: number } {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError('Give I/N, with I from 1 to N, such as 2/8.');
  return { index, count };
}

/** Adds the options that these kinds of model have for one purpose, each once. */
export function addKindOptions(command: Command, kinds: ModelKind[], purpose: 'training' | 'annotation'): void {
  const options = kinds.flatMap((kind) => kind[`${purpose}Options`] ?? []);
  for (const { flags, description, count } of new Map(options.map((option) => [option.flags, option])).values()) {
    const option = new Option(flags, description);
    command.addOption(count ? option.argParser(positiveInteger) : option);
  }
}
