// Word and sentence edits with all that has to follow them in other files, as one transaction.
import { opening } from '../../checks/validation/links/numbering';
import { type Link, otherSide, type Side } from '../../corpus/pair';
import { orRefusal, Refusal } from '../../corpus/refusal';
import type { Restructuring } from '../../corpus/restructuring';
import type { Sentence } from '../../corpus/sentence';
import { counted, listed } from '../../corpus/wording';
import { matchingCut } from '../../edit/links';
import { canRestructure, replaceSentence } from '../../edit/rewrite';
import { derivedIds, type Ids, joinSentences, splitSentence } from '../../edit/sentences';
import { editWords, type WordRequest } from '../../edit/words';
import { indexAtOffset } from '../../formats/blocks';
import type { FileEdits } from '../documents/changes';
import type { CorpusFile } from '../documents/corpus-file';
import { type Entry, entryOf } from '../parallel/entries';
import type { PairView, Parallel, Unit } from '../parallel/types';
import { linksOf } from '../parallel/views';
import type { Reach } from '../setup/dependents';
import { followSentences, followWords, type LinkedSection, type Replacement } from './link-edits';

/** The corpora in whose first pair of languages a file takes part. */
export type Dependents = (file: CorpusFile, reach: Reach) => Parallel[];

export interface Transaction {
  edits: FileEdits[];
  /** The translations that are split or joined too. */
  translations: CorpusFile[];
  /** What could not follow, in whole sentences. */
  leftOut: string[];
}

/** A sentence's place in one pair of languages. */
interface Tie {
  parallel: Parallel;
  unit: Unit;
  side: Side;
}

interface Changes {
  replacements: Replacement[];
  leftOut: string[];
}

const replacing = (entries: Entry[], after: Sentence[]): Replacement => ({
  entries,
  before: entries.map(({ sentence }) => sentence),
  after,
});

const editsOf = ({ entries, after }: Replacement): FileEdits[] =>
  entries.map(({ file, block }, n) => ({ file, edits: replaceSentence(file.format, block, n === 0 ? after : []) }));

function tiesOf(dependents: Dependents, { file, block }: Entry, reach: Reach): Tie[] {
  return dependents(file, reach).flatMap((parallel) =>
    parallel
      .unitsAt(block)
      .map((unit): Tie => ({ parallel, unit, side: unit.target?.block === block ? 'target' : 'source' })),
  );
}

/**
 * Goes from a sentence to its translations, and from each that `changes` on to its own. Links are the best evidence, so
 * each translation is reached by them if it can be. One that refuses stops the edit, unless nothing ties it to the words.
 */
function spread(dependents: Dependents, view: PairView, changes: (tie: Tie, translation: Entry) => boolean): string[] {
  const ties = tiesOf(dependents, view.target, 'all');
  const reached = new Set([view.target.file]);
  const leftOut: string[] = [];
  const rank = ({ unit, side }: Tie): number => (unit.given ? 2 : 0) + Number(unit[side]?.block === view.target.block);
  while (ties.length) {
    const [tie] = ties.sort((a, b) => rank(b) - rank(a)).splice(0, 1);
    const translation = tie.unit[otherSide(tie.side)];
    if (!translation || reached.has(translation.file)) continue;
    reached.add(translation.file);
    const result = orRefusal(() => changes(tie, translation));
    if (result === true) ties.push(...tiesOf(dependents, translation, 'listed'));
    if (!(result instanceof Refusal)) continue;
    const place = `${translation.file.name}:${translation.block.line + 1}`;
    if (tie.unit.given || translation.file === view.source?.file)
      throw new Refusal(`The translation at ${place} cannot follow this edit. ${result.message}`);
    leftOut.push(`The translation at ${place} is left as it was. ${result.message}`);
  }
  return leftOut;
}

/** The first of b, c, d… that gives ids which no sentence of these files has. */
function freeSuffix(entries: Entry[]): string {
  const isTaken = ({ file, sentence }: Entry, suffix: string): boolean => {
    const { id, parallelId } = derivedIds(sentence, suffix);
    return file.entries.some(
      (other) => (id && other.sentence?.id === id) || (parallelId && other.sentence?.parallelId === parallelId),
    );
  };
  let n = 11;
  while (entries.some((entry) => isTaken(entry, n.toString(36)))) n++;
  return n.toString(36);
}

/** Where there are no links, the words that only one word of the other sentence is spelt like. */
function alikeLinks(source: Sentence, target: Sentence): Link[] {
  const [sources, targets] = [source, target].map(({ words }) => words.map(({ form }) => opening(form)));
  const isOnly = (forms: string[], form: string): boolean => forms.filter((other) => other === form).length === 1;
  return sources.flatMap((form, n) =>
    isOnly(sources, form) && isOnly(targets, form) ? { source: n, target: targets.indexOf(form) } : [],
  );
}

function split(dependents: Dependents, view: PairView, word: number): Changes {
  const halves = (entry: Entry, at: number, ids: Ids): Replacement =>
    replacing([entry], splitSentence(entry.sentence, at, ids, entry));
  editsOf(halves(view.target, word, {}));
  const cuts = new Map([[view.target.file, { entry: view.target, at: word }]]);
  const given: Ids = {};
  const whole: string[] = [];
  const leftOut = spread(dependents, view, ({ parallel, unit, side }, translation) => {
    const own = cuts.get(unit[side]?.file as CorpusFile) ?? { entry: view.target, at: word };
    const { units = [], by } = parallel.sectionOf(own.entry.file) ?? {};
    const next = units[units.indexOf(unit) + 1] as Unit | undefined;
    const waiting = next && !next[side] ? next[otherSide(side)]?.sentence : undefined;
    const key = by === 'sent_id' ? 'id' : by === 'parallel_id' ? 'parallelId' : undefined;
    // The translation already has two sentences here, so the new one pairs with the second.
    if (waiting && (!key || (given[key] ??= waiting[key]) === waiting[key])) return false;
    const links = linksOf(parallel, unit, side)?.links ?? alikeLinks(translation.sentence, own.entry.sentence);
    const at = canRestructure(translation.file.format)
      ? matchingCut(translation.sentence, links, own.at, own.entry.sentence.words.length)
      : undefined;
    if (at === undefined) return !whole.push(translation.file.name);
    editsOf(halves(translation, at, {}));
    cuts.set(translation.file, { entry: translation, at });
    return true;
  });
  if (whole.length) leftOut.push(`The translation in ${listed(whole)} cannot be split, and stays one sentence.`);
  const suffix = freeSuffix([...cuts.values()].map(({ entry }) => entry));
  const replacements = [...cuts.values()].map(({ entry, at }) => {
    const { id, parallelId } = derivedIds(entry.sentence, suffix);
    return halves(entry, at, {
      id: id && (given.id ?? id),
      parallelId: parallelId && (given.parallelId ?? parallelId),
    });
  });
  return { replacements, leftOut };
}

function entryAfter({ file, block }: Entry): Entry | undefined {
  const next = file.entries[indexAtOffset(file.entries, block.start) + 1];
  return next && entryOf(file, next);
}

function join(dependents: Dependents, view: PairView): Changes {
  const joined = ([first, second]: Entry[], ids: Ids = first.sentence): Replacement =>
    replacing([first, second], [joinSentences(first.sentence, second.sentence, ids, first)]);
  const next = entryAfter(view.target);
  if (!next) throw new Refusal('This is the last sentence of its file.');
  editsOf(joined([view.target, next]));
  const couples = new Map([[view.target.file, [view.target, next]]]);
  const partnerOf = ({ parallel, side }: Tie, entry: Entry | undefined): Entry | undefined =>
    entry && parallel.unitsAt(entry.block).at(0)?.[otherSide(side)];
  const leftOut = spread(dependents, view, (tie, translation) => {
    const second = partnerOf(tie, couples.get(tie.unit[tie.side]?.file as CorpusFile)?.[1]);
    if (!second) return false;
    if (entryAfter(translation)?.block !== second.block)
      throw new Refusal(`The translations of these sentences do not follow each other in ${translation.file.name}.`);
    editsOf(joined([translation, second]));
    couples.set(translation.file, [translation, second]);
    return true;
  });
  // The ids that pair with a translation are the ones to keep.
  const lone = [...couples.values()].flatMap(([first, second]) =>
    tiesOf(dependents, first, first === view.target ? 'all' : 'listed').map(
      (tie) => Number(Boolean(partnerOf(tie, second))) - Number(Boolean(partnerOf(tie, first))),
    ),
  );
  const kept = Number(lone.includes(1) && !lone.includes(-1));
  return { replacements: [...couples.values()].map((couple) => joined(couple, couple[kept].sentence)), leftOut };
}

function reword({ target }: PairView, request: WordRequest): Changes {
  const { sentence, origins } = editWords(target.sentence, request, target);
  return { replacements: [{ ...replacing([target], [sentence]), origins }], leftOut: [] };
}

/** Everything that an edit changes. It refuses where a link file or a linked translation cannot follow. */
export function restructuring(dependents: Dependents, view: PairView, request: Restructuring): Transaction {
  const { edit, word } = request;
  const { replacements, leftOut } =
    edit === 'splitSentence'
      ? split(dependents, view, word)
      : edit === 'joinSentences'
        ? join(dependents, view)
        : reword(view, { ...request, edit });
  const edits = replacements.flatMap(editsOf);
  const files = replacements.map(({ entries }) => entries[0].file);
  const done = new Set<CorpusFile>();
  for (const replacement of replacements) {
    const [entry] = replacement.entries;
    for (const { parallel, unit } of tiesOf(dependents, entry, 'linked')) {
      const list = parallel.candidatesOf(entry)?.file;
      if (list && done.size < done.add(list).size) leftOut.push(`The parses in ${list.name} still have the old words.`);
      const section = parallel.sectionOf(entry.file);
      const linking = section?.linking;
      if (!linking || done.size === done.add(linking.files[0]).size) continue;
      const followed = replacement.origins
        ? followWords(linking, unit, replacement)
        : followSentences(section as LinkedSection, replacements);
      for (const { file, edits: some, lost } of followed) {
        if (lost && edit === 'joinSentences')
          throw new Refusal(
            `The joined sentence would lose its translation, and ${counted(lost, 'link')} in ${file.name}.`,
          );
        if (lost) leftOut.push(`${file.name} loses ${counted(lost, 'link')} across the cut.`);
        if (some.length) edits.push({ file, edits: some });
      }
    }
  }
  return { edits, translations: files.slice(1), leftOut };
}
