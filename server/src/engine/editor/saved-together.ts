// Which files have to be saved with one that was just saved, for the corpus to be right on disk.
import { orRefusal, Refusal } from '../../corpus/refusal';
import { stampOf } from '../../runtime/folders';
import { CorpusFile } from '../documents/corpus-file';
import type { Session } from './session';

const wordCounts = ({ entries }: CorpusFile): string => entries.map(({ sentence }) => sentence?.words.length).join();

/** Typing is in no transaction, and neither is an edit from before a restart, so the text has to tell. */
function dependsOn(saved: CorpusFile, other: CorpusFile): boolean {
  if (other.isLinks) return !saved.isLinks;
  if (!stampOf(other.path)) return false;
  const onDisk = CorpusFile.read(other.path, other.configuration, other.tokenize);
  return saved.isLinks ? wordCounts(onDisk) !== wordCounts(other) : onDisk.entries.length !== other.entries.length;
}

export function pathsToSaveWith({ workspace, transactions }: Session, saved: CorpusFile): string[] {
  const others = orRefusal(() => workspace.dependents(saved, 'linked'));
  const sections = [...workspace.parallels, ...(others instanceof Refusal ? [] : others)].flatMap(
    (parallel) => parallel.sectionOf(saved) ?? [],
  );
  const related = new Set(sections.flatMap(({ source, target, links }) => [...source, ...target, ...links]));
  const dependent = [...related].filter(
    (other) => other !== saved && transactions.isUnsaved(other) && dependsOn(saved, other),
  );
  return [...new Set([...transactions.editedWith(saved), ...dependent.map(({ path }) => path)])];
}
