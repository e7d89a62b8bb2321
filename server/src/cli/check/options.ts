// From the arguments of `check` to the corpora that it reads.
import { statSync } from 'node:fs';
import path from 'node:path';
import { Refusal } from '../../corpus/refusal';
import { findConfiguration, NO_CONFIGURATION, type Configuration } from '../../engine/setup/configuration';
import { inNaturalOrder, languagesOf, namesLinks, namesTreebank } from '../../engine/setup/file-names';
import { listFolder } from '../../runtime/folders';
import type { Plan } from '../../engine/setup/plan';
import { filePairs } from '../options';
import { warn } from '../terminal';

export interface CheckOptions {
  links?: string;
  trust?: 'source';
  level?: '1' | '2' | '3';
  mine?: boolean;
  each?: boolean;
  bitext?: string[];
  nbest?: string;
  tokenize?: boolean;
  fix?: boolean;
  format: 'text' | 'json' | 'sarif' | 'html';
  failOn: 'error' | 'warning' | 'information';
  baseline?: string;
  updateBaseline?: boolean;
  decisions?: string | false;
  hints?: boolean;
  explain?: boolean;
  config?: string | false;
  output?: string;
}

export async function configurationFor(files: string[], { config, level }: CheckOptions): Promise<Configuration> {
  const last = files.at(-1) ?? '.';
  const name = config ?? findConfiguration(path.resolve(statSync(last).isDirectory() ? last : path.dirname(last)));
  const read = name
    ? (await import('../../engine/setup/configuration-reader')).readConfiguration(path.resolve(name))
    : NO_CONFIGURATION;
  return level ? { ...read, level: Number(level) as 1 | 2 | 3 } : read;
}

function filesIn(name: string): string[] {
  if (!statSync(name).isDirectory()) return [path.resolve(name)];
  const files = inNaturalOrder(listFolder(path.resolve(name)).files.filter(namesTreebank));
  if (files.length === 0) throw new Refusal(`${name}: it is a folder, and holds no treebank.`);
  const other = files.find((file) => languagesOf(files[0], file));
  if (other) {
    const pair = [files[0], other].map((file) => path.basename(file)).join(' and ');
    warn(`${name} is read as one treebank. To check ${pair} against each other, name them as SOURCE TARGET.`);
  }
  return files;
}

function bitextOf({ bitext = [] }: CheckOptions): NonNullable<Plan['bitext']> {
  const pairs = filePairs('--bitext', bitext);
  for (const file of bitext) statSync(file);
  return pairs.map(([source, target]) => ({ source: path.resolve(source), target: path.resolve(target) }));
}

function planFor(names: string[], options: CheckOptions, { plans, defaults }: Configuration): Plan {
  const [target, source = []] = names.map(filesIn).reverse();
  const twice = source.find((file) => target.includes(file));
  if (twice)
    throw new Refusal(`${twice}: this file is on both sides. To check it by itself, name it once and add --mine.`);
  const isSame = ({ sections: [section] }: Plan): boolean =>
    section.source.join() === source.join() && section.target.join() === target.join();
  const configured = plans.find(isSame);
  const links = options.links ? [path.resolve(options.links)] : (configured?.sections[0].links ?? []);
  if (options.nbest && target.length > 1) throw new Refusal('--nbest needs a target of one file.');
  const nbest = options.nbest ? { [target[0]]: path.resolve(options.nbest) } : configured?.nbest;
  return { ...defaults, ...configured, sections: [{ source, target, links }], nbest };
}

/** `--bitext` takes whatever follows it, so files to check may have ended up there. */
export function sortArguments(files: string[], options: CheckOptions): [string[], CheckOptions] {
  if (files.length === 0 && options.bitext && options.bitext.length > 2) {
    const count = 2 - (options.bitext.length % 2);
    return sortArguments(options.bitext.slice(-count), { ...options, bitext: options.bitext.slice(0, -count) });
  }
  const endsInLinks = files.length > 1 && !options.links && !options.each && namesLinks(files[files.length - 1]);
  return endsInLinks ? [files.slice(0, -1), { ...options, links: files.at(-1) }] : [files, options];
}

export function plansFor(files: string[], options: CheckOptions, configuration: Configuration): Plan[] {
  if (files.length > 2 && !options.each) {
    throw new Refusal('check takes FILE, or SOURCE and TARGET. Add --each to check several files, each by itself.');
  }
  if ((options.links ?? options.nbest) && (files.length === 0 || options.each)) {
    throw new Refusal(`${options.links ? '--links' : '--nbest'} belongs to one FILE, or to SOURCE and TARGET.`);
  }
  if (files.length === 0 && configuration.plans.length + configuration.reports.length === 0) {
    throw new Refusal('Name a FILE, or SOURCE and TARGET, or list "pairs" in twintree.json.');
  }
  const groups = options.each ? files.map((file) => [file]) : [files];
  const plans = files.length ? groups.map((names) => planFor(names, options, configuration)) : configuration.plans;
  return plans.map((plan) => ({
    ...plan,
    trust: options.trust ?? plan.trust,
    tokenize: options.tokenize ?? plan.tokenize,
    bitext: [...(plan.bitext ?? []), ...bitextOf(options)],
  }));
}
