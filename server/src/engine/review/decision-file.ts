// twintree.decisions on disk: which one holds for a corpus file, what it says, and how it is amended.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { amended, type Amendment, type Decision, readDecisions } from '../../checks/review/decisions';
import { Refusal } from '../../corpus/refusal';
import { decode } from '../../formats/encoding';
import { stampOf } from '../../runtime/folders';
import { updateFile } from '../../runtime/write';
import type { CorpusFile } from '../documents/corpus-file';
import { textFileOf } from '../documents/positions';
import type { FileReport } from '../findings/problems';

export const DECISIONS_NAME = 'twintree.decisions';

/** The nearest one in or above a folder, within its repository. */
function nearest(folder: string): string | undefined {
  const file = path.join(folder, DECISIONS_NAME);
  if (stampOf(file)) return file;
  const isTop = folder === path.dirname(folder) || existsSync(path.join(folder, '.git'));
  return isTop ? undefined : nearest(path.dirname(folder));
}

/** Where a file's decisions are, or will be: beside its twintree.json, or else beside itself. */
export const decisionsPathFor = (file: CorpusFile): string =>
  nearest(path.dirname(file.path)) ??
  path.join(path.dirname(file.configuration.file?.path ?? file.path), DECISIONS_NAME);

/** A corpus file as a file of decisions or a baseline names it, the same on every system. */
export const nameFrom = (list: string, file: string): string =>
  path.relative(path.dirname(list), file).split(path.sep).join('/').normalize('NFC');

export class DecisionFile {
  decisions: Decision[] = [];
  /** Its lines that cannot be read. */
  reports: FileReport[] = [];
  private stamp?: string;

  constructor(readonly path: string) {}

  get isOutOfDate(): boolean {
    return this.stamp !== stampOf(this.path);
  }

  private read(): string {
    if (!stampOf(this.path)) return '';
    const { text, damaged } = decode(readFileSync(this.path), this.path);
    if (damaged) throw new Refusal(`${this.path}: some of this file is not UTF-8.`);
    return text;
  }

  private take(source: string): void {
    const { decisions, problems } = readDecisions(source);
    const file = textFileOf(this.path, source);
    this.decisions = decisions;
    this.reports = problems.map((problem) => ({ ...problem, file, related: [] }));
  }

  refresh(): this {
    if (!this.isOutOfDate) return this;
    this.stamp = stampOf(this.path);
    this.take(this.read());
    return this;
  }

  /** Starts from the disk, so that what a pull or another window has just added is kept. */
  amend(amendment: Amendment): void {
    updateFile(this.path, () => amended(this.read(), amendment));
    // Another window may have added to it already.
    this.stamp = undefined;
    this.refresh();
  }
}
