// Restructuring from the text: the cursor and the selection say which words are meant.
import type { Range } from '../../../../protocol/positions';
import type { CommandArguments } from '../../../../protocol/requests';
import type { Place } from '../../corpus/change';
import { Refusal } from '../../corpus/refusal';
import type { Restructuring } from '../../corpus/restructuring';
import { listed } from '../../corpus/wording';
import { canRestructure } from '../../edit/rewrite';
import { isConll } from '../../formats/conllu';
import { composed, quote } from '../../formats/lines';
import type { CursorContext } from '../cursor';
import { offsetAt } from '../documents/positions';
import { restructuring } from '../editing/restructure';
import type { PairView } from '../parallel/types';
import type { Session } from './session';

export const RESTRUCTURINGS: Record<Restructuring['edit'], string> = {
  splitWord: 'Split the word',
  mergeWords: 'Merge the words',
  insertWord: 'Insert a word',
  deleteWord: 'Delete the word',
  makeToken: 'Make a multiword token',
  dissolveToken: 'Dissolve the multiword token',
  splitSentence: 'Start a new sentence here',
  joinSentences: 'Join with the next sentence',
};

export async function restructure(session: Session, view: PairView, request: Restructuring): Promise<void> {
  const { workspace, client } = session;
  const { file, block } = view.target;
  // A file that is not open may have come or changed a moment ago.
  if (workspace.isOutOfDate()) session.rearrange(true);
  workspace.links.settle();
  if (!file.entries.includes(block)) throw new Refusal(`${file.name} has changed on disk. Try again.`);
  const { edits, translations, leftOut } = restructuring(workspace.dependents, view, request);
  await workspace.links.during(edits, () => client.apply(RESTRUCTURINGS[request.edit], edits));
  const done = request.edit === 'splitSentence' ? 'split' : 'joined';
  const names = listed(translations.map(({ name }) => name));
  const subject = translations.length > 1 ? `translations in ${names} were` : `translation in ${names} was`;
  const remarks = [...(names ? [`The ${subject} ${done} too, so that the sentences still pair.`] : []), ...leftOut];
  if (remarks.length) client.say(remarks.join(' '));
}

/** The first and last word that the selection touches, or else the word or multiword token at the cursor. */
function wordsAt({ file, block, place, target }: CursorContext, selection?: Range): Place {
  if (!selection) return place;
  const [start, end] = [selection.start, selection.end].map((at) => offsetAt(file, at) - block.start);
  if (start === end || file !== target.file) return place;
  const [first, last] = [start, end - 1].map((offset) => file.format.placeAt(block, offset));
  const lastWord = end > block.source.length ? target.sentence.words.length - 1 : (last.lastWord ?? last.word);
  return { word: first.word, lastWord };
}

/** The form on either side of a cursor that stands inside it. */
function halvesAt({ file, block, offset, place }: CursorContext): string[] | undefined {
  if (place.word === undefined || place.lastWord !== undefined) return undefined;
  const { start, end } = file.format.locate(block, { word: place.word, field: 'form' });
  if (offset <= start || offset >= end) return undefined;
  return [block.source.slice(start, offset), block.source.slice(offset, end)].map(composed);
}

/** An edit with the words that the cursor or the selection picks for it. */
export function restructuringAt(
  context: CursorContext,
  edit: Restructuring['edit'],
  { selection, ...args }: CommandArguments,
): Restructuring {
  const { word, lastWord } = wordsAt(context, selection);
  if (word === undefined && edit !== 'joinSentences' && edit !== 'insertWord')
    throw new Refusal('Put the cursor on a word.');
  let forms = Array.isArray(args.forms) && args.forms.length > 0 ? args.forms.map(String) : undefined;
  if (edit === 'splitWord') forms ??= halvesAt(context);
  if (edit === 'splitWord' && !forms && !/\s/.test(context.target.sentence.words[word ?? 0].form)) {
    throw new Refusal('Put the cursor inside the form, where the word is to be split.');
  }
  // An editor that cannot ask for the word gets a line to type it in.
  if (edit === 'insertWord') forms ??= ['_'];
  return { edit, word: word ?? -1, lastWord, forms };
}

/** The edits that make sense here, by their titles. */
export function restructuringsOnOffer(
  context: CursorContext,
  selection: Range,
): Partial<Record<Restructuring['edit'], string | false>> {
  const { file, block, target } = context;
  if (file !== target.file || !canRestructure(file.format)) return {};
  const { words, multiwordTokens = [] } = target.sentence;
  const { word, lastWord = word } = wordsAt(context, selection);
  const joinSentences = block !== file.entries.at(-1) && RESTRUCTURINGS.joinSentences;
  if (word === undefined || lastWord === undefined) return { joinSentences };
  const form = quote(words[word].form);
  const group = words.slice(word, Math.max(lastWord, word + 1) + 1);
  const groupName = group.length > 1 && quote(group.map((each) => each.form).join(' '));
  const token = multiwordTokens.find(({ from, to }) => from <= word && word < to);
  const meetsToken = multiwordTokens.some(({ from, to }) => from < word + group.length && word < to);
  const holdsTokens = isConll(file.format) && file.format.name !== 'conllx';
  const halves = halvesAt(context);
  return {
    splitWord: halves && `Split into ${halves.map(quote).join(' and ')}`,
    mergeWords: groupName && `Merge ${groupName} into one word`,
    insertWord: `Insert a word after ${quote(words[lastWord].form)}`,
    deleteWord: words.length > lastWord - word + 1 && `Delete ${lastWord > word ? groupName : form}`,
    makeToken: holdsTokens && !meetsToken && groupName && `Make ${groupName} a multiword token`,
    dissolveToken: token && `Dissolve the multiword token ${quote(token.form)}`,
    splitSentence: word > 0 && (!token || token.from === word) && `Start a new sentence at ${form}`,
    joinSentences,
  };
}
