// From the files that a command or a script names to the corpora that they make up.
import { statSync } from 'node:fs';
import path from 'node:path';
import { Refusal } from '../../corpus/refusal';
import { listFolder } from '../../runtime/folders';
import { Excerpt } from '../documents/excerpt';
import { type Configuration, findConfiguration, NO_CONFIGURATION } from '../setup/configuration';
import { readConfiguration } from '../setup/configuration-reader';
import { inNaturalOrder, languagesOf, namesTreebank } from '../setup/file-names';
import { filesOf, type Plan } from '../setup/plan';
import { LoadedCorpus } from './loaded-corpus';
import type { Corpus, ReadOptions } from './types';

function configurationFor(files: string[], { config, level, from }: ReadOptions): Configuration {
  const last = files.at(-1) ?? '.';
  const name = config ?? findConfiguration(path.resolve(statSync(last).isDirectory() ? last : path.dirname(last)));
  const read = name ? readConfiguration(path.resolve(name)) : NO_CONFIGURATION;
  const named = new Set(files.flatMap((file) => (from ? filesIn(file) : [])));
  const formatOf: Configuration['formatOf'] = (file) => (named.has(file) ? from : read.formatOf(file));
  return { ...read, level: level ?? read.level, formatOf };
}

function filesIn(name: string, warn?: (message: string) => void): string[] {
  if (!statSync(name).isDirectory()) return [path.resolve(name)];
  const files = inNaturalOrder(listFolder(path.resolve(name)).files.filter(namesTreebank));
  if (files.length === 0) throw new Refusal(`${name}: it is a folder, and holds no treebank.`);
  const other = files.find((file) => languagesOf(files[0], file));
  if (other) {
    const pair = [files[0], other].map((file) => path.basename(file)).join(' and ');
    warn?.(`${name} is read as one treebank. To check ${pair} against each other, name them as SOURCE TARGET.`);
  }
  return files;
}

function bitextOf({ bitext = [] }: ReadOptions): NonNullable<Plan['bitext']> {
  for (const file of bitext.flat()) statSync(file);
  return bitext.map(([source, target]) => ({ source: path.resolve(source), target: path.resolve(target) }));
}

function planFor(names: string[], options: ReadOptions, { plans, defaults }: Configuration): Plan {
  const languages = names.map((name) => filesIn(name, options.warn));
  const [target, [source = [], ...others]] = [languages[languages.length - 1], languages.slice(0, -1)];
  const twice = languages.flat().find((file, n, all) => all.indexOf(file) < n);
  if (twice)
    throw new Refusal(`${twice}: this file is on both sides. To check it by itself, name it once and add --mine.`);
  const isSame = ({ sections: [section] }: Plan): boolean =>
    section.source.join() === source.join() && section.target.join() === target.join();
  const configured = plans.find(isSame);
  const links = options.links ? [path.resolve(options.links)] : (configured?.sections[0].links ?? []);
  if (options.nbest && target.length > 1) throw new Refusal('--nbest needs a target of one file.');
  const nbest = options.nbest ? { [target[0]]: path.resolve(options.nbest) } : configured?.nbest;
  const further = others.length ? others.map((files) => ({ source: files, links: [] })) : undefined;
  return { ...defaults, ...configured, sections: [{ source, target, links, further }], nbest };
}

function plansFor(files: string[], options: ReadOptions, configuration: Configuration): Plan[] {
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

function setUp(names: string[], options: ReadOptions): [Plan[], Configuration, Map<string, string>] {
  const configuration = configurationFor(names, options);
  const given = [...names, options.links, options.nbest].flatMap((name) => name || []);
  const spellings = new Map(given.map((name) => [path.resolve(name), name]));
  return [plansFor(names, options, configuration), configuration, spellings];
}

/**
 * Reads one file, or a target after its translations. A folder stands for the treebanks in it, and no file at all for
 * those that twintree.json lists. Faults in the text are not refused: `check` reports them.
 */
export async function read(files: string | readonly string[] = [], options: ReadOptions = {}): Promise<Corpus> {
  return new LoadedCorpus(...setUp([files].flat(), options));
}

/**
 * `read` for a corpus that is not edited or mined, so that a large file by itself need not be held in memory.
 * @internal
 */
export async function readToValidate(names: string[], options: ReadOptions): Promise<LoadedCorpus> {
  const [plans, configuration, spellings] = setUp(names, options);
  const named = plans.flatMap(filesOf);
  const excerpts = [];
  for (const plan of plans) {
    const [file, ...others] = filesOf(plan);
    const isAlone = others.length === 0 && named.indexOf(file) === named.lastIndexOf(file);
    if (isAlone) excerpts.push(await Excerpt.stream(file, configuration, plan.tokenize));
  }
  return new LoadedCorpus(
    plans,
    configuration,
    spellings,
    excerpts.filter((excerpt) => excerpt !== undefined),
  );
}
