// The findings that await a decision, in the order in which they repay an annotator's time.
import { getOrAdd } from '../../learn/collections';
import type { CorpusFile } from '../documents/corpus-file';
import { severityOf } from '../findings/problems';
import type { FindingNote, Note } from '../parallel/types';
import { type PlacedSubject, subjectsOf } from './subjects';

export interface Item {
  /** Stays the same through edits, until the annotation that is questioned changes. */
  id: string;
  note: FindingNote;
  subject: PlacedSubject;
}

/** Findings with one cause, the surest first. */
export interface Group {
  id: string;
  /** The pattern, or else the code. */
  title: string;
  items: Item[];
  /** How many of them are expected to be real errors. */
  gain: number;
}

export const confidenceOf = ({ note }: Item): number => note.finding.confidence;

export const isShown = (note: Note): boolean => !['hint', 'off'].includes(severityOf(note));

const keys = new WeakMap<PlacedSubject, string>();

function keyOf(subject: PlacedSubject): string {
  const { file, sentence, text, word, aspect, value } = subject;
  return getOrAdd(keys, subject, () => [file.path, sentence, text, word, aspect, value].join('\t'));
}

/** The surest first. `notes` are in the order of the text, which numbers the copies of a repeated sentence. */
export function itemsOf(notes: FindingNote[]): Item[] {
  const copies = new Map<string, number>();
  const items = notes.flatMap((note): Item | [] => {
    const [subject] = subjectsOf(note.unit, note.finding);
    if (!subject) return [];
    const key = keyOf(subject);
    const count = (copies.get(key) ?? 0) + 1;
    copies.set(key, count);
    return { id: count > 1 ? `${key} ${count}` : key, note, subject };
  });
  return items.sort((a, b) => confidenceOf(b) - confidenceOf(a));
}

/** The greatest expected gain first. A cause holds within one language. */
export function groupsOf(items: Item[]): Group[] {
  const groups = new Map<string, Group>();
  const firsts = new Map<CorpusFile, CorpusFile>();
  for (const item of items) {
    const { note, subject } = item;
    const first = getOrAdd(firsts, subject.file, () => note.parallel.filesLike(subject.file)[0]);
    const title = note.finding.pattern ?? note.code;
    const id = [first.path, subject.aspect, title].join('\t');
    const group = getOrAdd(groups, id, () => ({ id, title, items: [], gain: 0 }));
    group.items.push(item);
    group.gain += confidenceOf(item);
  }
  return [...groups.values()].sort((a, b) => b.gain - a.gain);
}
