// The files that an editor has open, those that belong with them, and the corpora that they make up.
import path from 'node:path';
import type { Block } from '../formats/document';
import { decode, type Saved, UTF_8 } from '../formats/encoding';
import { isPlainUtf8, isWithin, readWhole, stampOf } from '../runtime/folders';
import { CorpusFile } from './documents/corpus-file';
import type { Revision } from './documents/revision';
import { LinkWatch } from './editing/link-watch';
import { filesNaming } from './parallel/node-links';
import { LoadedParallel } from './parallel/parallel';
import type { Note, Parallel } from './parallel/types';
import { DecisionFiles } from './review/decision-files';
import { type Configuration, findConfiguration, NO_CONFIGURATION } from './setup/configuration';
import { readConfiguration } from './setup/configuration-reader';
import { holdsSentencesOf, plansAround, type Reach } from './setup/dependents';
import { Discovery } from './setup/discovery';
import { filesOf, type Plan } from './setup/plan';
import { Samples } from './setup/samples';

export class Workspace {
  readonly files = new Map<string, CorpusFile>();
  /** By the path of their file. */
  readonly configurations = new Map<string, { configuration: Configuration; stamp?: string }>();
  /** The text of each twintree.json that is open in the editor, which counts instead of the disk's. */
  readonly drafts = new Map<string, string>();
  parallels: Parallel[] = [];
  /** Other corpora that those files take part in. Nothing is shown of them, but their links follow each edit. */
  private companions: Parallel[] = [];
  /** While they are arranged anew, the corpora that may be used again, by their plans. */
  private earlier = new Map<string, Parallel>();
  readonly links: LinkWatch;
  readonly decisions = new DecisionFiles();
  /** The corpus whose findings each file shows. A source may be part of several. */
  private homes = new Map<CorpusFile, Parallel>();
  private readonly samples = new Samples((name) => (this.files.get(name)?.isOpen ? this.files.get(name) : undefined));
  private discovery = this.newDiscovery();

  /** With `redraw`, what is known of link files is kept from one sitting to the next. */
  constructor(
    public roots: string[],
    private readonly complain: (error: unknown) => void,
    redraw?: (file: CorpusFile) => void,
  ) {
    this.links = new LinkWatch(
      () => [...this.parallels, ...this.companions],
      (file) => this.covers(file),
      redraw,
    );
  }

  rootOf(file: string): string {
    return this.roots.find((root) => isWithin(root, file)) ?? path.dirname(file);
  }

  private newDiscovery(): Discovery {
    const excluded = (file: string): boolean =>
      [...this.configurations.values()].some(({ configuration }) => configuration.excludes(file));
    return new Discovery((file) => this.rootOf(file), excluded, this.samples);
  }

  configurationIn(folder: string): Configuration {
    const name = findConfiguration(folder);
    if (name === undefined) return NO_CONFIGURATION;
    return this.configurations.get(name)?.configuration ?? this.readConfiguration(name);
  }

  /** A configuration that says the same as before stays the same object, so that nothing is validated again. */
  private readConfiguration(name: string): Configuration {
    const stamp = stampOf(name);
    let configuration = this.configurations.get(name)?.configuration ?? NO_CONFIGURATION;
    const gist = ({ file, plans, defaults, reports }: Configuration): string =>
      JSON.stringify([file, plans, defaults, reports.length]);
    try {
      const fresh = readConfiguration(name, this.drafts.get(name));
      if (gist(fresh) !== gist(configuration)) configuration = fresh;
    } catch (error) {
      this.complain(error);
    }
    this.configurations.set(name, { configuration, stamp });
    return configuration;
  }

  homeOf(file: CorpusFile): Parallel | undefined {
    return this.homes.get(file);
  }

  /** Whether the file is ours to check. Any text would pass for plain text, so that has to have a translation. */
  covers(file: CorpusFile): boolean {
    const isCorpus = file.format.unread?.isCorpus ?? !file.isPlainText;
    return this.homes.has(file) || (file.isOpen && isCorpus && !file.configuration.excludes(file.path));
  }

  /** With `hintsIn`, the hints of validation are sure to be among them only for those blocks. */
  notesIn(file: CorpusFile, hintsIn?: readonly Block[]): Note[] {
    if (!this.covers(file)) return [];
    const stale = this.links.notes.filter((note) => note.file === file);
    return [...file.notes(hintsIn), ...stale, ...(this.homeOf(file)?.notesIn(file) ?? [])];
  }

  /** Other files that could serve as this one's translation. */
  partnersOf(file: CorpusFile): string[] {
    return file.isLinks || file.isBitext ? [] : this.discovery.partnersOf(file.path);
  }

  private add(file: CorpusFile): CorpusFile {
    file.namedIn = () => filesNaming(file, this.dependents(file, 'linked'));
    this.files.set(file.path, file);
    return file;
  }

  /** The corpora that a file takes part in, whether or not their other files are open. */
  readonly dependents = (file: CorpusFile, reach: Reach): Parallel[] => {
    const known = (): Parallel[] => [...this.parallels, ...this.companions];
    const plans = known().map(({ plan }) => plan);
    for (const plan of plansAround(file.path, reach, plans, file.configuration, this.discovery)) {
      const load = (name: string): CorpusFile => this.load(name, this.files.get(name)?.tokenize ?? plan.tokenize);
      for (const name of filesOf(plan)) load(name);
      this.companions.push(
        this.earlier.get(JSON.stringify(plan)) ?? new LoadedParallel(plan, load, this.links.historyOf),
      );
    }
    return known().filter(({ plan }) => plan.sections.some((section) => holdsSentencesOf(section, file.path)));
  };

  open(name: string, text: string, version: number): CorpusFile {
    let file = this.files.get(name);
    if (file) this.revise(file, file.replace(text));
    else file = this.add(new CorpusFile(name, text, this.configurationIn(path.dirname(name))));
    file.editorVersion = version;
    this.noteSaved(file);
    if (!this.homes.has(file)) this.discovery = this.newDiscovery();
    return file;
  }

  /** The editor has the text, but only the disk shows its encoding. A byte-order mark is the editor's business. */
  noteSaved(file: CorpusFile): void {
    file.stamp = stampOf(file.path);
    let saved: Saved | undefined;
    try {
      const bytes = readWhole(file.path);
      // A second copy of a large file's text would double its memory.
      const decoded = isPlainUtf8(bytes) ? undefined : decode(bytes, file.path);
      const { encoding, guessed, damaged } = decoded ?? UTF_8;
      this.links.noteOnDisk(file, decoded?.text ?? bytes);
      saved = { encoding, guessed, damaged, byteOrderMark: false };
    } catch {
      // The editor could read it, and that is enough.
    }
    file.savedAs(saved);
  }

  /** From now on the disk is the truth, so unsaved edits are dropped. */
  close(file: CorpusFile): void {
    file.editorVersion = undefined;
    file.stamp = 'unread';
  }

  /** Tells each corpus of a revision. */
  revise(file: CorpusFile, revision: Revision | undefined): void {
    if (!revision || revision.removed.length + revision.added.length === 0) return;
    for (const parallel of new Set([...this.parallels, ...this.companions, ...this.earlier.values()]))
      if (parallel.files.includes(file)) parallel.revise(file, revision);
    this.links.revise(file, revision);
  }

  /** Whether anything that was read has changed on disk. It reads no file. */
  isOutOfDate(): boolean {
    return (
      [...this.files.values()].some((file) => file.stamp !== stampOf(file.path)) ||
      [...this.configurations].some(([name, { stamp }]) => stamp !== stampOf(name)) ||
      this.decisions.isOutOfDate() ||
      this.discovery.isOutOfDate()
    );
  }

  /** Takes in whatever has changed on disk. */
  refresh(): void {
    this.discovery = this.newDiscovery();
    // Their patterns may match other files now.
    for (const name of [...this.configurations.keys()]) {
      if (stampOf(name)) this.readConfiguration(name);
      else this.configurations.delete(name);
    }
    for (const file of this.files.values()) {
      const declared = file.configuration.formatOf(file.path);
      file.configure(this.configurationIn(path.dirname(file.path)));
      if (file.configuration.formatOf(file.path) !== declared) this.revise(file, file.redetect());
    }
    this.arrange();
  }

  private load(name: string, tokenize = false): CorpusFile {
    let file = this.files.get(name);
    if (!file) {
      file = this.add(CorpusFile.read(name, this.configurationIn(path.dirname(name)), tokenize));
    } else if (file.stamp !== stampOf(name) && file.isOpen) {
      this.noteSaved(file);
    } else if (file.stamp !== stampOf(name)) {
      file.stamp = stampOf(name);
      const { text, ...saved } = decode(readWhole(name), name);
      file.savedAs(saved);
      this.revise(file, file.replace(text));
    }
    if (file.tokenize !== tokenize) {
      file.tokenize = tokenize;
      this.revise(file, file.redetect());
    }
    return file;
  }

  private planFor(file: CorpusFile, open: Set<string>): Plan | undefined {
    const { plans, defaults, excludes } = file.configuration;
    const configured = plans
      .map((plan) => this.discovery.completed(plan))
      .filter((plan) => filesOf(plan).includes(file.path));
    if (configured.length === 0 && excludes(file.path)) return undefined;
    const found = configured.length
      ? configured
      : this.discovery.plansFor(file.path).map((plan) => ({ ...defaults, ...plan }));
    const isTarget = (plan: Plan): boolean => plan.sections.some(({ target }) => target.includes(file.path));
    const withOpen = (role: 'target' | 'links'): Plan[] =>
      found.filter(({ sections }) =>
        sections.some((section) => section[role].some((name) => name !== file.path && open.has(name))),
      );
    // A target keeps its likeliest source. A source follows whichever of its targets is being worked on.
    if (found.length && isTarget(found[0])) return found[0];
    const current = JSON.stringify(this.homeOf(file)?.plan);
    const isCurrent = (plan: Plan): boolean => JSON.stringify(plan) === current;
    const active = withOpen('target');
    // An edit opens link files in the background, which is no wish for another pair.
    return active.find(isCurrent) ?? active[0] ?? found.find(isCurrent) ?? withOpen('links')[0] ?? found[0];
  }

  /** Loads the link files of the open files and their translations, so that it is known what words they were made for. */
  private addCompanions(open: CorpusFile[]): void {
    const sections = this.parallels.flatMap((parallel) => parallel.sections);
    const inUse = sections.filter(({ source, target, links }) =>
      [source, target, links].flat().some((file) => open.includes(file)),
    );
    const treebanks = inUse.flatMap(({ source, target }) =>
      [source, target].flatMap((files) => files.filter((file) => files.length === 1 || file.isOpen)),
    );
    this.companions = [];
    for (const file of new Set(treebanks)) {
      try {
        this.dependents(file, 'linked');
      } catch {
        // An edit that needs these files will say what is wrong with them.
      }
    }
    this.earlier.clear();
  }

  /** Works out the corpus of each open file, loads what that needs, and lets go of the rest. */
  arrange(): void {
    const open = [...this.files.values()].filter((file) => file.isOpen);
    const names = new Set(open.map((file) => file.path));
    this.earlier = new Map(
      [...this.parallels, ...this.companions].map((parallel) => [JSON.stringify(parallel.plan), parallel]),
    );
    const chosen = new Map<string, Parallel>();
    const homes = new Map<CorpusFile, Parallel>();
    for (const file of open) {
      try {
        this.load(file.path, file.tokenize);
        const plan = this.planFor(file, names);
        if (!plan) continue;
        const key = JSON.stringify(plan);
        const load = (name: string): CorpusFile => this.load(name, plan.tokenize);
        if (!chosen.has(key)) for (const name of filesOf(plan)) load(name);
        const parallel =
          chosen.get(key) ?? this.earlier.get(key) ?? new LoadedParallel(plan, load, this.links.historyOf);
        chosen.set(key, parallel);
        homes.set(file, parallel);
      } catch (error) {
        this.complain(error);
      }
    }
    this.parallels = [...chosen.values()];
    for (const parallel of this.parallels) {
      for (const file of parallel.files) if (!homes.has(file)) homes.set(file, parallel);
    }
    this.homes = homes;
    this.addCompanions(open);
    const needed = new Set([...homes.keys(), ...this.companions.flatMap(({ files }) => files)]);
    for (const file of this.files.values()) if (!file.isOpen && !needed.has(file)) this.files.delete(file.path);
    this.links.settle();
    try {
      this.decisions.applyTo(this.parallels);
    } catch (error) {
      this.complain(error);
    }
  }
}
