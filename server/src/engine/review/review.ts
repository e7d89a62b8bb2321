// The decisions that hold for one corpus, applied to its findings.
import type { Finding } from '../../checks/finding';
import { adapted, fitIntercept, type Intercept, type Outcome } from '../../checks/review/adaptation';
import type { Decision, Dismissal, Resolution, Subject } from '../../checks/review/decisions';
import { getOrAdd } from '../../learn/collections';
import type { CorpusFile } from '../documents/corpus-file';
import type { EntryPair } from '../parallel/entries';
import { type DecisionFile, nameFrom } from './decision-file';
import { type PlacedSubject, subjectsOf, withSubjectsOf } from './subjects';

const keyOf = ({ aspect, word, value }: Subject): string => `${aspect}\t${word}\t${value}`;
const causeOf = (aspect: string, pattern: string): string => `${aspect}\t${pattern}`;

/** What holds for the files of one language. */
class Language {
  readonly own: Decision[] = [];
  private readonly names: Set<string>;
  private readonly resolutions = new Map<string, Resolution[]>();
  private readonly dismissals = new Map<string, Dismissal[]>();
  private readonly outcomes = new Map<string, Outcome[]>();
  private readonly intercepts = new Map<string, Intercept>();

  constructor(list: DecisionFile, files: CorpusFile[]) {
    this.names = new Set(files.map((file) => nameFrom(list.path, file.path)));
    for (const entry of list.decisions) {
      if (entry.decision !== 'fine') getOrAdd(this.resolutions, keyOf(entry), () => []).push(entry);
      if (!this.names.has(entry.file)) continue;
      this.own.push(entry);
      if (entry.pattern === undefined) continue;
      const cause = causeOf(entry.aspect, entry.pattern);
      if (entry.decision === 'fine') getOrAdd(this.dismissals, cause, () => []).push(entry);
      else if (entry.pattern && entry.confidence !== undefined) {
        getOrAdd(this.outcomes, cause, () => []).push({
          confidence: entry.confidence,
          wrong: entry.decision === 'fixed',
        });
      }
    }
  }

  /** A sentence is known by its words wherever it has moved, and by its id when its words have been corrected. */
  resolutionsOn(subject: Subject): Resolution[] {
    return (this.resolutions.get(keyOf(subject)) ?? []).filter(
      ({ file, sentence, text }) =>
        text === subject.text || (sentence !== undefined && sentence === subject.sentence && this.names.has(file)),
    );
  }

  dismissalsOf(aspect: string, pattern: string): Dismissal[] {
    return this.dismissals.get(causeOf(aspect, pattern)) ?? [];
  }

  interceptOf(aspect: string, pattern: string): Intercept | undefined {
    const cause = causeOf(aspect, pattern);
    const outcomes = this.outcomes.get(cause);
    return outcomes && getOrAdd(this.intercepts, cause, () => fitIntercept(outcomes));
  }
}

/** The decisions as they stood at one moment. */
export class Review {
  private readonly lists: Map<CorpusFile, DecisionFile>;
  private readonly read: Decision[][];
  private readonly languages = new Map<CorpusFile, Language>();

  constructor(
    /** The files of each language. */
    private readonly groups: CorpusFile[][],
    listFor: (file: CorpusFile) => DecisionFile,
  ) {
    this.lists = new Map(groups.flat().map((file) => [file, listFor(file)]));
    this.read = [...this.lists.values()].map(({ decisions }) => decisions);
  }

  isSameAs(other: Review | undefined): boolean {
    return this.read.every((decisions, n) => decisions === other?.read[n]);
  }

  listFor(file: CorpusFile): DecisionFile {
    return this.lists.get(file) as DecisionFile;
  }

  private languageOf(file: CorpusFile): Language {
    const known = this.languages.get(file);
    if (known) return known;
    const [list, files] = [this.listFor(file), this.groups.find((group) => group.includes(file)) ?? [file]];
    const language = new Language(list, files);
    for (const other of files) if (this.listFor(other) === list) this.languages.set(other, language);
    return language;
  }

  /** The decisions on this corpus, each with the file that holds it. */
  *decisions(): Generator<[Decision, DecisionFile]> {
    const seen = new Set<Language>();
    for (const [file, list] of this.lists) {
      const language = this.languageOf(file);
      if (!seen.has(language)) for (const decision of language.own) yield [decision, list];
      seen.add(language);
    }
  }

  resolutionsOn(subject: PlacedSubject): Resolution[] {
    return this.languageOf(subject.file).resolutionsOn(subject);
  }

  /** The decisions that silence a finding. */
  rejectionsOf(unit: EntryPair, finding: Finding): [Decision, DecisionFile][] {
    if (this.read.every((decisions) => decisions.length === 0)) return [];
    return subjectsOf(unit, finding).flatMap((subject, n) => {
      const language = this.languageOf(subject.file);
      const rejections = [
        ...language.resolutionsOn(subject).filter(({ decision }) => decision === 'right'),
        ...(n === 0 && finding.pattern ? language.dismissalsOf(subject.aspect, finding.pattern) : []),
      ];
      return rejections.map((decision): [Decision, DecisionFile] => [decision, this.listFor(subject.file)]);
    });
  }

  /** A finding as it stands after the decisions, or nothing if it was rejected. */
  weigh(unit: EntryPair, finding: Finding): Finding | undefined {
    if (this.read.every((decisions) => decisions.length === 0)) return finding;
    if (this.rejectionsOf(unit, finding).length) return undefined;
    const [subject] = subjectsOf(unit, finding);
    const intercept =
      subject && finding.pattern && this.languageOf(subject.file).interceptOf(subject.aspect, finding.pattern);
    return intercept ? withSubjectsOf(unit, finding, adapted(finding, intercept)) : finding;
  }
}
