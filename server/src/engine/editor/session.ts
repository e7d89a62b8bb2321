// What the engine needs of an editor, in no protocol's terms.
import type { Settings, Status } from '../../../../protocol/requests';
import type { Progress } from '../../corpus/progress';
import type { Background } from '../analysis/background';
import type { Alteration } from '../documents/changes';
import type { CorpusFile } from '../documents/corpus-file';
import type { Parallel } from '../parallel/types';
import type { Workspace } from '../workspace';
import type { Transactions } from './transactions';

export interface ApplyOptions {
  /** An editor that can shows the changes for approval first. */
  preview?: boolean;
  /** Called whenever the editor undoes or redoes the step. */
  onToggle?: (isDone: boolean) => void;
  /** The step is the rest of an earlier one, and no transaction of its own. */
  isPart?: boolean;
}

export interface Frontend {
  /** The jobs that `run` has under way. */
  readonly running: ReadonlySet<Status['running'][number]>;
  /** It keeps a document's line ends whatever an edit says. */
  readonly keepsLineEnds: boolean;
  uriOf(file: { path: string }): string;
  /** Makes all the edits as one step that can be undone. New files are written to disk. */
  apply(label: string, alterations: Alteration[], options?: ApplyOptions): Promise<void>;
  /** Has the editor save files, and returns those that it did not. */
  save(paths: string[]): Promise<string[]>;
  /** The choice that the user made, if any. */
  ask<Choice extends string>(message: string, ...choices: Choice[]): Promise<Choice | undefined>;
  say(message: string): void;
  warn(message: string): void;
  /** Runs long work with progress and a way to cancel. Cancelled work rejects with an AbortError. */
  run<T>(title: string, work: (progress: Progress, signal: AbortSignal) => Promise<T>): Promise<T>;
}

/** The files that one editor has open, with their analyses and the user's settings. */
export interface Session {
  readonly workspace: Workspace;
  readonly background: Background;
  readonly client: Frontend;
  readonly transactions: Transactions;
  readonly settings: Required<Settings>;
  /** What is shown of this corpus or file is out of date. */
  redraw(what: Parallel | CorpusFile): void;
  /** Which files belong together may have changed, with `fromDisk` by a change on disk. */
  rearrange(fromDisk?: boolean): void;
}
