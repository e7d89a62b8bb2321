// Word and sentence edits with all that has to follow them in other files, as one transaction.
import { otherSide } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import type { Restructuring } from '../../corpus/restructuring';
import type { Sentence } from '../../corpus/sentence';
import { followWords, matchingCut, shiftLinks, splitLinks } from '../../edit/links';
import { canRestructure, replaceSentence } from '../../edit/rewrite';
import { derivedIds, type Ids, joinSentences, splitSentence } from '../../edit/sentences';
import { editWords, type WordRequest } from '../../edit/words';
import { indexAtOffset } from '../../formats/blocks';
import type { FileEdits } from '../documents/changes';
import type { Entry } from '../parallel/entries';
import type { PairView, Parallel, Unit } from '../parallel/types';
import { linksOf, replaceLinks, setLinks } from './link-edits';

const put = ({ file, block }: Entry, ...sentences: Sentence[]): FileEdits => ({
  file,
  edits: replaceSentence(file.format, block, sentences),
});

function wordEdits(parallels: Parallel[], { target }: PairView, request: WordRequest): FileEdits[] {
  const { sentence, origins } = editWords(target.sentence, request, target);
  const alterations = [put(target, sentence)];
  // A source may have several translations, each with its own link file.
  const units = parallels.flatMap((parallel) => parallel.unitsAt(target.block));
  for (const unit of new Map(units.map((each) => [each.given?.block ?? each, each])).values()) {
    const side = unit.target?.block === target.block ? 'target' : 'source';
    alterations.push(...setLinks(unit, side, followWords(linksOf(unit, side), origins)));
  }
  return alterations;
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

function splitEdits({ parallel, unit, side, target, source, alignment }: PairView, word: number): FileEdits[] {
  const links = linksOf(unit, side);
  const suffix = freeSuffix(source ? [target, source] : [target]);
  const split = (entry: Entry, at: number, ids: Ids = derivedIds(entry.sentence, suffix)): Sentence[] =>
    splitSentence(entry.sentence, at, ids, entry);
  if (!source) return [put(target, ...split(target, word)), ...replaceLinks([unit], side, [links, []])];
  const kept = links.filter((link) => link.target < word);
  const { units = [], by } = parallel.sectionOf(target.file) ?? {};
  const next = units[units.indexOf(unit) + 1] as Unit | undefined;
  const waiting = next && !next[side] ? next[otherSide(side)]?.sentence : undefined;
  if (next && waiting) {
    // The translation already has two sentences here, so the new one pairs with the second.
    const ids = derivedIds(target.sentence, suffix);
    if (by === 'sent_id') ids.id = waiting.id;
    if (by === 'parallel_id') ids.parallelId = waiting.parallelId;
    return [put(target, ...split(target, word, ids)), ...replaceLinks([unit, next], side, [kept, []])];
  }
  const evidence = unit.given ? links : (alignment?.links ?? []);
  const cut = canRestructure(source.file.format)
    ? matchingCut(source.sentence, evidence, word, target.sentence.words.length)
    : undefined;
  if (cut === undefined) return [put(target, ...split(target, word)), ...setLinks(unit, side, kept)];
  return [
    put(target, ...split(target, word)),
    put(source, ...split(source, cut)),
    ...replaceLinks([unit], side, splitLinks(links, cut, word)),
  ];
}

const blockAfter = ({ file, block }: Entry): Entry['block'] | undefined =>
  file.entries[indexAtOffset(file.entries, block.start) + 1];

function joinEdits({ parallel, unit, side, target, source }: PairView): FileEdits[] {
  const block = blockAfter(target);
  const next = block && parallel.unitsAt(block).at(0);
  const second = next?.[side];
  if (!next || !second) throw new Refusal('This is the last sentence of its file.');
  const translation = next[otherSide(side)];
  if (source && translation && blockAfter(source) !== translation.block) {
    throw new Refusal(`The translations of these sentences do not follow each other in ${source.file.name}.`);
  }
  // The ids that pair with a translation are the ones to keep.
  const ids = translation && !source ? second.sentence : target.sentence;
  const alterations = [put(target, joinSentences(target.sentence, second.sentence, ids, target)), put(second)];
  if (source && translation) {
    alterations.push(
      put(source, joinSentences(source.sentence, translation.sentence, source.sentence, source)),
      put(translation),
    );
  }
  const moved = shiftLinks(linksOf(next, side), source?.sentence.words.length ?? 0, target.sentence.words.length);
  return [...alterations, ...replaceLinks([unit, next], side, [[...linksOf(unit, side), ...moved]])];
}

/** `parallels` are all the corpora that the view's sentence may be part of. */
export function restructuringEdits(parallels: Parallel[], view: PairView, request: Restructuring): FileEdits[] {
  const { edit, word } = request;
  if (edit === 'splitSentence') return splitEdits(view, word);
  return edit === 'joinSentences' ? joinEdits(view) : wordEdits(parallels, view, { ...request, edit });
}
