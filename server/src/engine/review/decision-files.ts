// The files of decisions that are in use, each read once however many corpora share it.
import path from 'node:path';
import { getOrAdd } from '../../learn/collections';
import type { CorpusFile } from '../documents/corpus-file';
import type { Parallel } from '../parallel/types';
import { DecisionFile, decisionsPathFor } from './decision-file';
import { Review } from './review';

export class DecisionFiles {
  private lists = new Map<string, DecisionFile>();
  /** For each folder, one of its files and the decisions that were found for it. */
  private readonly folders = new Map<string, { file: CorpusFile; name: string }>();

  constructor(private readonly pathFor: (file: CorpusFile) => string = decisionsPathFor) {}

  get all(): DecisionFile[] {
    return [...this.lists.values()];
  }

  /** Whether one has changed on disk, or another has come to hold for a folder. It reads no file. */
  isOutOfDate(): boolean {
    return (
      this.all.some((list) => list.isOutOfDate) ||
      [...this.folders.values()].some(({ file, name }) => this.pathFor(file) !== name)
    );
  }

  /** Holds each corpus to its decisions as the disk has them now, and lets go of the others. */
  applyTo(parallels: Parallel[]): void {
    this.folders.clear();
    const earlier = this.lists;
    const lists = (this.lists = new Map<string, DecisionFile>());
    const listFor = (file: CorpusFile): DecisionFile => {
      const folder = path.dirname(file.path);
      const name = this.folders.get(folder)?.name ?? this.pathFor(file);
      this.folders.set(folder, { file, name });
      return getOrAdd(lists, name, () => earlier.get(name) ?? new DecisionFile(name)).refresh();
    };
    for (const parallel of parallels) {
      const firsts = parallel.sections.flatMap(({ source, target, further = [] }) =>
        [source, target, ...further.map((other) => other.source)].flatMap((files) => files.slice(0, 1)),
      );
      const groups = firsts.map((file) => parallel.filesLike(file));
      const review = new Review(groups, listFor);
      if (!review.isSameAs(parallel.review)) parallel.holdTo(review);
    }
  }
}
