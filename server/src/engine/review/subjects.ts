// What a finding questions, in terms that outlive edits. Stored decisions and baselines depend on these exact names.
import { createHash } from 'node:crypto';
import type { Names } from '../../checks/detection/detector';
import { DETECTORS } from '../../checks/detection/detectors';
import type { Finding } from '../../checks/finding';
import type { Subject } from '../../checks/review/decisions';
import type { Place } from '../../corpus/change';
import { type Link, otherSide, type Side } from '../../corpus/pair';
import { formsOf, type Phrase, ROOT, type Sentence } from '../../corpus/sentence';
import { sameLink } from '../../formats/links/pharaoh';
import { getOrAdd } from '../../learn/collections';
import type { CorpusFile } from '../documents/corpus-file';
import type { EntryPair } from '../parallel/entries';

export interface PlacedSubject extends Subject {
  file: CorpusFile;
}

export const digestOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 10);

const digests = new WeakMap<Sentence, string>();

/** The same however the sentence is split into words. */
export const textDigest = (sentence: Sentence): string =>
  getOrAdd(digests, sentence, () => digestOf(formsOf(sentence).join('').replace(/\s/g, '').normalize('NFC')));

function nameOf({ words }: Sentence, word: number | undefined): string {
  if (word === undefined || !words[word]) return word === ROOT ? '(root)' : '(none)';
  const count = words.slice(0, word + 1).filter(({ form }) => form === words[word].form).length;
  return words[word].form.normalize('NFC') + (count > 1 ? `#${count}` : '');
}

/** `die#2` for a word, and `die#2..Frau` for a run of them. */
export function placeName(sentence: Sentence, { word, lastWord = word }: Place): string | undefined {
  if (word === undefined) return undefined;
  return nameOf(sentence, word) + (lastWord === word ? '' : `..${nameOf(sentence, lastWord)}`);
}

const bracketed = ({ category, children }: Phrase): string =>
  children.length ? `(${category} ${children.map(bracketed).join(' ')})` : '*';

const treeDigest = ({ words, phrases }: Sentence): string =>
  digestOf(phrases ? bracketed(phrases) : words.map(({ head }) => (head ?? -2) + 1).join(' '));

function annotationAt(
  { code, at }: Finding,
  sentence: Sentence,
  translation: Sentence | undefined,
): Pick<Subject, 'aspect' | 'value'> {
  const names: Names = {
    word: (word) => nameOf(sentence, word),
    place: (place) => placeName(sentence, place),
    tree: () => treeDigest(sentence),
    pair: () => pairDigest(sentence, translation),
  };
  const detector = DETECTORS.find(({ column, rules }) =>
    at.field ? column?.field === at.field : rules.some((rule) => rule.code === code),
  );
  if (detector?.subject) return detector.subject(at, sentence, names);
  if (!at.field || at.word === undefined) return { aspect: code, value: names.tree() };
  return { aspect: at.field, value: String(sentence.words[at.word][at.field] || '(none)') };
}

const pairDigest = (sentence: Sentence, translation: Sentence | undefined): string =>
  digestOf(`${textDigest(sentence)} ${translation ? textDigest(translation) : ''}`);

/** The link that a finding stands on, or that its fix would remove. */
function linkOf({ at, fixes }: Finding): Link | undefined {
  const change = fixes[0]?.changes[0];
  return at.link ?? (change && 'link' in change ? change.link : undefined);
}

/** Every decision goes through all findings. An edit to a unit makes its findings anew. */
const known = new WeakMap<Finding, PlacedSubject[]>();

/**
 * The first is the one to store. A link or a pair has a second, seen from its other side, because the two files may
 * change places from one run to the next.
 */
export const subjectsOf = (unit: EntryPair, finding: Finding): PlacedSubject[] =>
  getOrAdd(known, finding, () => nameAnew(unit, finding));

/** Returns a changed copy of a finding, which then has the very same subjects. */
export function withSubjectsOf(unit: EntryPair, finding: Finding, copy: Finding): Finding {
  known.set(copy, subjectsOf(unit, finding));
  return copy;
}

function nameAnew(unit: EntryPair, finding: Finding): PlacedSubject[] {
  const { at } = finding;
  const link = linkOf(finding);
  const sides: Side[] = at.in === 'links' || link || at.word === undefined ? ['target', 'source'] : [at.in];
  return sides.flatMap((side): PlacedSubject | [] => {
    const [entry, translation] = [unit[side], unit[otherSide(side)]?.sentence];
    if (!entry) return [];
    const { file, sentence } = entry;
    const where = { file, sentence: sentence.id, text: textDigest(sentence) };
    if (!link || !translation)
      return { ...where, word: placeName(sentence, at), ...annotationAt(finding, sentence, translation) };
    const isLinked = (unit.given?.links ?? []).some((other) => sameLink(other, link));
    const value = `${isLinked ? 'to' : 'not to'} ${nameOf(translation, link[otherSide(side)])}`;
    return { ...where, word: nameOf(sentence, link[side]), aspect: 'link', value };
  });
}
