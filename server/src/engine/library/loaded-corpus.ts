// The files that `read` has loaded, with the pairings between them.
import path from 'node:path';
import { Refusal } from '../../corpus/refusal';
import { refuseUnread } from '../../formats';
import { textOf } from '../../formats/blocks';
import { getOrAdd } from '../../learn/collections';
import { isWithin } from '../../runtime/folders';
import { CorpusFile } from '../documents/corpus-file';
import type { Report } from '../findings/reports';
import { filesNaming } from '../parallel/node-links';
import { LoadedParallel } from '../parallel/parallel';
import type { Parallel } from '../parallel/types';
import type { Configuration } from '../setup/configuration';
import { holdsSentencesOf, plansAround, type Reach } from '../setup/dependents';
import { Discovery } from '../setup/discovery';
import { filesOf, type Plan } from '../setup/plan';
import { Samples } from '../setup/samples';
import type { Corpus, Document } from './types';

function refuseMisfits({ sections, nbest = {} }: Plan, load: (name: string) => CorpusFile): void {
  const refuse = (file: CorpusFile, what: string): never => {
    throw new Refusal(`${file.path}: this file reads as ${file.format.name}, ${what}.`);
  };
  for (const { source, target, links, further = [] } of sections) {
    for (const file of [...source, ...further.flatMap((other) => other.source), ...target].map(load)) {
      if (source.length && file.isBitext) refuse(file, 'which holds both languages. Check it by itself');
      if ((source.length || links.length) && file.isLinks)
        refuse(file, 'which holds no sentences. Give it with --links');
      if (!source.length && links.length && !file.isBitext)
        refuse(file, 'which has one language. Links need SOURCE and TARGET');
    }
    for (const file of links.map(load))
      if (!file.isLinks && file.format.name !== 'giza') refuse(file, 'which holds no links');
  }
  for (const file of Object.values(nbest).map(load))
    if (file.format.name !== 'nbest') refuse(file, 'not as an N-best list');
}

export class LoadedCorpus implements Corpus {
  readonly files: CorpusFile[];
  readonly documents: Document[];
  /** The files with edits that are not written yet. */
  readonly unsaved = new Set<CorpusFile>();
  /** What stands behind the findings that were given out since the last edit. */
  reports = new WeakMap<object, Report>();
  private readonly byPath = new Map<string, CorpusFile>();
  private readonly built = new Map<Plan, Parallel>();
  private discovery?: Discovery;

  constructor(
    readonly plans: Plan[],
    readonly configuration: Configuration,
    /** The names that files were given by, by their whole paths. */
    private readonly spellings: Map<string, string>,
    /** Files that have been read already. */
    private readonly given: CorpusFile[] = [],
  ) {
    for (const plan of plans) {
      for (const name of filesOf(plan)) this.load(name, plan.tokenize);
      refuseMisfits(plan, this.fileAt);
    }
    this.files = [...this.byPath.values()];
    this.documents = this.files.map((file) => documentOf(file, this.nameOf(file)));
  }

  readonly nameOf = (file: { path: string }): string => this.spellings.get(file.path) ?? path.relative('.', file.path);

  readonly fileAt = (name: string): CorpusFile => {
    const file = this.byPath.get(path.resolve(name));
    if (!file) throw new Refusal(`${name}: this file is not part of the corpus.`);
    return file;
  };

  /** The plans' corpora. A file by itself needs one only to be edited or checked statistically, which `all` asks for. */
  parallels(all: boolean): Parallel[] {
    return this.plans.flatMap((plan) => {
      const [{ source, target }] = plan.sections;
      const first = this.fileAt(target[0]);
      if (first.isLinks || !(all || source.length || target.length > 1 || first.isBitext)) return [];
      const parallel = getOrAdd(this.built, plan, () => new LoadedParallel(plan, this.fileAt));
      parallel.settle();
      return parallel;
    });
  }

  /** Every file that it reads or is configured with, as against those that it checks. */
  get inputs(): (string | undefined)[] {
    const configured = [...this.plans, ...this.configuration.plans].flatMap((plan) => [
      ...filesOf(plan),
      ...(plan.bitext ?? []).flatMap(({ source, target }) => [source, target]),
      ...Object.values(plan.models ?? {}),
    ]);
    return [this.configuration.file?.path, ...configured];
  }

  private load(name: string, tokenize?: boolean): CorpusFile {
    return getOrAdd(this.byPath, name, () => {
      const file = this.given.find((each) => each.path === name) ?? CorpusFile.read(name, this.configuration, tokenize);
      refuseUnread(this.nameOf(file), file.format);
      file.namedIn = () => filesNaming(file, this.dependents(file, 'linked'));
      return file;
    });
  }

  /** It looks no further than the folder that holds all the named files and the configuration. */
  private newDiscovery(): Discovery {
    const names = [...this.files.map((file) => file.path), this.configuration.file?.path ?? []].flat();
    let root = path.dirname(names[0]);
    while (root !== path.dirname(root) && !names.every((name) => isWithin(root, name))) root = path.dirname(root);
    return new Discovery(() => root, this.configuration.excludes, new Samples(() => undefined));
  }

  /** The corpora that a file takes part in. Translations that are not named or configured count only with links. */
  readonly dependents = (file: CorpusFile, reach: Reach): Parallel[] => {
    this.parallels(true);
    const known = [...this.built.keys()];
    for (const plan of plansAround(
      file.path,
      reach === 'all' ? 'listed' : reach,
      known,
      this.configuration,
      (this.discovery ??= this.newDiscovery()),
    ))
      this.built.set(plan, new LoadedParallel(plan, (name) => this.load(name, plan.tokenize)));
    const found = [...this.built.values()].filter(({ plan }) =>
      plan.sections.some((section) => holdsSentencesOf(section, file.path)),
    );
    for (const parallel of found) parallel.settle();
    return found;
  };

  /** The translations near a file that `dependents` passes over. */
  untiedTranslationsOf(file: CorpusFile): string[] {
    return this.discovery?.partnersOf(file.path).filter((name) => !this.byPath.has(name)) ?? [];
  }

  readAgain(): LoadedCorpus {
    return new LoadedCorpus(this.plans, this.configuration, this.spellings);
  }

  /** Gives a file another text, in memory. */
  revise(file: CorpusFile, text: string): void {
    const revision = file.replace(text);
    file.settleFixes();
    for (const parallel of this.built.values()) if (parallel.files.includes(file)) parallel.revise(file, revision);
    this.unsaved.add(file);
    const name = this.nameOf(file);
    if (!this.documents.some((document) => document.file === name)) this.documents.push(documentOf(file, name));
    this.reports = new WeakMap();
  }
}

const documentOf = (own: CorpusFile, file: string): Document => ({
  file,
  get format() {
    return own.format.name;
  },
  get text() {
    return textOf(own.document);
  },
  get sentences() {
    return own.entries.flatMap(({ sentence }) => sentence ?? []);
  },
  get translations() {
    return own.entries.flatMap(({ translation }) => translation ?? []);
  },
  get links() {
    return own.isLinks || own.isBitext ? own.entries.map(({ links }) => links ?? []) : [];
  },
});

export function loaded(corpus: Corpus): LoadedCorpus {
  if (corpus instanceof LoadedCorpus) return corpus;
  throw new TypeError('Give a corpus that read() returned.');
}
