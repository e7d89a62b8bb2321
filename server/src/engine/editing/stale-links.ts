// One finding for each sentence whose words have changed under its links, with the repair of all its link files.
import { SIDES } from '../../corpus/pair';
import { orRefusal, Refusal } from '../../corpus/refusal';
import { wordsIn } from '../../corpus/sentence';
import { counted, listed } from '../../corpus/wording';
import { sameWords } from '../../edit/word-origins';
import { error } from '../../formats/problems';
import { sumBy } from '../../learn/numeric';
import type { FileEdits } from '../documents/changes';
import type { ProblemNote } from '../documents/corpus-file';
import { noteOn } from '../findings/problems';
import type { Entry } from '../parallel/entries';
import { type Drift, isShift } from '../parallel/link-history';
import { repairOf, speltLinks } from '../parallel/link-lines';
import type { Linking } from '../parallel/types';

interface Stale {
  linking: Linking;
  drift: Drift;
  /** The sentences that have changed, or that stand where others have gone. */
  entries: Entry[];
}

function changedEntries({ units }: Linking, drift: Drift): Entry[] {
  const unit = units[Math.min(drift.pairs.from, units.length - 1)];
  const isChanged = (side: (typeof SIDES)[number]): boolean =>
    isShift(drift) || !sameWords(drift.was?.[0][side], unit[side]?.sentence);
  return unit ? SIDES.filter(isChanged).flatMap((side) => unit[side] ?? []) : [];
}

/** Those that share a sentence have one cause. */
function grouped(all: Stale[]): Stale[][] {
  const groups = new Map<object, Stale[]>();
  for (const stale of all) {
    const group = [...new Set(stale.entries.flatMap(({ block }) => groups.get(block) ?? [])), stale];
    for (const { entries } of group) for (const { block } of entries) groups.set(block, group);
  }
  return [...new Set(groups.values())];
}

/** The first word that is not what it was, since that is where the user typed. */
function firstChange({ drift, linking }: Stale, entry: Entry): number | undefined {
  if (isShift(drift)) return undefined;
  const old = drift.was?.[0][linking.units[drift.pairs.from].source === entry ? 'source' : 'target'];
  const { words } = entry.sentence;
  const word = words.findIndex(({ form }, n) => form !== old?.words[n]?.form);
  return word < 0 ? words.length - 1 : word;
}

function lossOf({ linking: { lines }, drift }: Stale): number {
  const count = (line: Drift['wanted'][number]): number =>
    (typeof line === 'number' ? speltLinks(lines[line]) : line).length;
  return Math.max(0, sumBy(wordsIn(drift.lines), count) - sumBy(drift.wanted, count));
}

function noteOf(group: Stale[], isShown: (entry: Entry) => boolean): ProblemNote {
  const places = group.flatMap((stale) => stale.entries.map((entry) => ({ stale, entry })));
  const merit = ({ entry }: (typeof places)[number]): number =>
    4 * Number(entry.file.isOpen) +
    2 * Number(isShown(entry)) +
    places.filter((other) => other.entry.block === entry.block).length / places.length;
  const [{ stale, entry }] = places.toSorted((a, b) => merit(b) - merit(a));
  const { file, block, inTranslation } = entry;
  const names = listed([
    ...new Set(group.map(({ linking: { lines, files }, drift }) => (lines[drift.lines.from]?.file ?? files[0]).name)),
  ]);
  const shifts = group.some(({ drift }) => isShift(drift));
  const message = shifts
    ? `Sentences have been added, removed or moved here, but the lines of ${names} have not followed.`
    : `The words of this sentence have changed, but its links in ${names} still count the old ones.`;
  const fewer = sumBy(group, lossOf);
  const loss = fewer > 0 ? ` The fix leaves ${counted(fewer, 'link')} fewer.` : '';
  const word = firstChange(stale, entry);
  const span = file.format.locate(block, word === undefined || word < 0 ? {} : { word, field: 'form' }, inTranslation);
  const edits = orRefusal((): FileEdits[] => group.map(({ linking, drift }) => repairOf(linking, drift)));
  return {
    ...noteOn(file, block, error('stale-links', message + loss, span)),
    wide: true,
    linkRepair: {
      title: `Make the links in ${names} follow the ${shifts ? 'sentences' : 'words'}`,
      edits: edits instanceof Refusal ? [] : edits,
      keep: shifts ? undefined : () => group.forEach(({ drift }) => drift.keep?.()),
    },
  };
}

/** More than this many at once are no slip of the hand. */
const MOST_NOTES = 1000;

/** `isShown` says whether the editor shows a sentence's findings. */
export function staleNotes(linkings: Linking[], isShown: (entry: Entry) => boolean): ProblemNote[] {
  const all = linkings.flatMap((linking) =>
    linking.drifts.flatMap((drift) => (drift.was ? { linking, drift, entries: changedEntries(linking, drift) } : [])),
  );
  return grouped(all)
    .slice(0, MOST_NOTES)
    .map((group) => noteOf(group, isShown));
}
