// Word and sentence edits with all that has to follow them in other files, as one workspace edit.
import type { Intention } from '../../../../protocol/panel';
import { otherSide } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import type { Sentence } from '../../corpus/sentence';
import { followWords, matchingCut, shiftLinks, splitLinks } from '../../edit/links';
import { canRestructure, replaceSentence } from '../../edit/rewrite';
import { derivedIds, joinSentences, splitSentence, type Ids } from '../../edit/sentences';
import { editWords, type WordRequest } from '../../edit/words';
import { indexAtOffset } from '../../formats/blocks';
import type { Entry, Row } from '../../engine/parallel/units';
import type { Alteration } from '../client';
import type { Server } from '../server';
import type { Spot } from '../../engine/cursor';
import { linksOf, replaceLinks, setLinks } from './link-edits';

export type Restructuring = Omit<Extract<Intention, { kind: 'restructure' }>, 'kind' | 'side'>;

export const TITLES: Record<Restructuring['edit'], string> = {
  splitWord: 'Split the word',
  mergeWords: 'Merge the words',
  insertWord: 'Insert a word',
  deleteWord: 'Delete the word',
  makeToken: 'Make a multiword token',
  dissolveToken: 'Dissolve the multiword token',
  splitSentence: 'Start a new sentence here',
  joinSentences: 'Join with the next sentence',
};

const put = ({ file, block }: Entry, ...sentences: Sentence[]): Alteration => ({
  file,
  edits: replaceSentence(file.format, block, sentences),
});

function wordEdits({ workspace }: Server, { target }: Spot, request: WordRequest): Alteration[] {
  const { sentence, origins } = editWords(target.sentence, request);
  const alterations = [put(target, sentence)];
  // A source may have several translations, each with its own link file.
  const rows = workspace.parallels.flatMap((parallel) => parallel.rowsAt(target.block));
  for (const row of new Map(rows.map((each) => [each.given?.block ?? each, each])).values()) {
    const side = row.target?.block === target.block ? 'target' : 'source';
    alterations.push(...setLinks(row, side, followWords(linksOf(row, side), origins)));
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

function splitEdits({ parallel, row, side, target, source, alignment }: Spot, word: number): Alteration[] {
  const links = linksOf(row, side);
  const suffix = freeSuffix(source ? [target, source] : [target]);
  const split = ({ sentence }: Entry, at: number, ids: Ids = derivedIds(sentence, suffix)): Sentence[] =>
    splitSentence(sentence, at, ids);
  if (!source) return [put(target, ...split(target, word)), ...replaceLinks([row], side, [links, []])];
  const kept = links.filter((link) => link.target < word);
  const { rows = [], by } = parallel.sectionOf(target.file) ?? {};
  const next = rows[rows.indexOf(row) + 1] as Row | undefined;
  const waiting = next && !next[side] ? next[otherSide(side)]?.sentence : undefined;
  if (next && waiting) {
    // The translation already has two sentences here, so the new one pairs with the second.
    const ids = derivedIds(target.sentence, suffix);
    if (by === 'sent_id') ids.id = waiting.id;
    if (by === 'parallel_id') ids.parallelId = waiting.parallelId;
    return [put(target, ...split(target, word, ids)), ...replaceLinks([row, next], side, [kept, []])];
  }
  const evidence = row.given ? links : (alignment?.links ?? []);
  const cut = canRestructure(source.file.format)
    ? matchingCut(source.sentence, evidence, word, target.sentence.words.length)
    : undefined;
  if (cut === undefined) return [put(target, ...split(target, word)), ...setLinks(row, side, kept)];
  return [
    put(target, ...split(target, word)),
    put(source, ...split(source, cut)),
    ...replaceLinks([row], side, splitLinks(links, cut, word)),
  ];
}

const blockAfter = ({ file, block }: Entry): Entry['block'] | undefined =>
  file.entries[indexAtOffset(file.entries, block.start) + 1];

function joinEdits({ parallel, row, side, target, source }: Spot): Alteration[] {
  const block = blockAfter(target);
  const next = block && parallel.rowsAt(block).at(0);
  const second = next?.[side];
  if (!next || !second) throw new Refusal('This is the last sentence of its file.');
  const translation = next[otherSide(side)];
  if (source && translation && blockAfter(source) !== translation.block) {
    throw new Refusal(`The translations of these sentences do not follow each other in ${source.file.name}.`);
  }
  // The ids that pair with a translation are the ones to keep.
  const ids = translation && !source ? second.sentence : target.sentence;
  const alterations = [put(target, joinSentences(target.sentence, second.sentence, ids)), put(second)];
  if (source && translation) {
    alterations.push(put(source, joinSentences(source.sentence, translation.sentence)), put(translation));
  }
  const moved = shiftLinks(linksOf(next, side), source?.sentence.words.length ?? 0, target.sentence.words.length);
  return [...alterations, ...replaceLinks([row, next], side, [[...linksOf(row, side), ...moved]])];
}

export async function restructure(server: Server, spot: Spot, { edit, ...rest }: Restructuring): Promise<void> {
  const alterations =
    edit === 'splitSentence'
      ? splitEdits(spot, rest.word)
      : edit === 'joinSentences'
        ? joinEdits(spot)
        : wordEdits(server, spot, { edit, ...rest });
  await server.client.apply(TITLES[edit], alterations);
  const { source } = spot;
  if (source && alterations.some((alteration) => 'file' in alteration && alteration.file === source.file)) {
    server.client.say(
      `The translation in ${source.file.name} was ${edit === 'splitSentence' ? 'split' : 'joined'} too, so that the sentences still pair.`,
    );
  }
}
