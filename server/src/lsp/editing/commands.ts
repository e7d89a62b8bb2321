// Restructuring from the text: the cursor and the selection say which words are meant.
import { CodeActionKind, type CodeAction, type Range } from 'vscode-languageserver';
import type { CommandArguments } from '../../../../protocol/requests';
import { Refusal } from '../../corpus/refusal';
import { canRestructure } from '../../edit/rewrite';
import { isConll } from '../../formats/conllu/index';
import { composed, quote } from '../../formats/lines';
import { offsetAt } from '../../engine/documents/positions';
import type { Command } from '../feature';
import type { Server } from '../server';
import { contextOn, type CursorContext } from '../../engine/cursor';
import { restructure, TITLES, type Restructuring } from './restructure';

/** The first and last word that the selection touches, or else the word or multiword token at the cursor. */
function wordsAt(
  { file, block, place, target }: CursorContext,
  selection?: Range,
): { word?: number; lastWord?: number } {
  const [start, end] = selection
    ? [selection.start, selection.end].map((at) => offsetAt(file, at) - block.start)
    : [0, 0];
  if (start === end || file !== target.file) return place;
  const [first, last] = [start, end - 1].map((offset) => file.format.placeAt(block, offset));
  return {
    word: first.word,
    lastWord: end > block.source.length ? target.sentence.words.length - 1 : (last.lastWord ?? last.word),
  };
}

/** The form on either side of a cursor that stands inside it. */
function halvesAt({ file, block, offset, place }: CursorContext): string[] | undefined {
  if (place.word === undefined || place.lastWord !== undefined) return undefined;
  const { start, end } = file.format.locate(block, { word: place.word, field: 'form' });
  if (offset <= start || offset >= end) return undefined;
  return [block.source.slice(start, offset), block.source.slice(offset, end)].map(composed);
}

function run(edit: Restructuring['edit'], server: Server, args: CommandArguments): Promise<void> {
  const selection = args.selection as Range | undefined;
  const context = server.requireContext({ ...args, position: selection?.start ?? args.position });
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
  return restructure(server, context, { edit, word: word ?? -1, lastWord, forms });
}

const EDITS = Object.keys(TITLES) as Restructuring['edit'][];

export const RESTRUCTURING_COMMANDS: Record<string, Command> = Object.fromEntries(
  EDITS.map((edit): [string, Command] => [`twintree.${edit}`, (server, args) => run(edit, server, args)]),
);

export function restructureSide(
  server: Server,
  context: CursorContext,
  { side, ...request }: Restructuring & { side: CursorContext['side'] },
): Promise<void> {
  const own = contextOn(context, side);
  if (!own) throw new Refusal('This sentence has no translation.');
  return restructure(server, own, request);
}

/** The edits that make sense here, by their titles. */
function offers(context: CursorContext, selection: Range): Partial<Record<Restructuring['edit'], string | false>> {
  const { file, block, target } = context;
  const { words, multiwordTokens = [] } = target.sentence;
  const { word, lastWord = word } = wordsAt(context, selection);
  const joinSentences = block !== file.entries.at(-1) && TITLES.joinSentences;
  if (word === undefined || lastWord === undefined) return { joinSentences };
  const form = quote(words[word].form);
  const group = words.slice(word, Math.max(lastWord, word + 1) + 1);
  const groupName = group.length > 1 && quote(group.map((each) => each.form).join(' '));
  const token = multiwordTokens.find(({ from, to }) => from <= word && word < to);
  const meetsToken = multiwordTokens.some(({ from, to }) => from < word + group.length && word < to);
  const halves = halvesAt(context);
  return {
    splitWord: halves && `Split into ${halves.map(quote).join(' and ')}`,
    mergeWords: groupName && `Merge ${groupName} into one word`,
    insertWord: `Insert a word after ${quote(words[lastWord].form)}`,
    deleteWord: words.length > lastWord - word + 1 && `Delete ${lastWord > word ? groupName : form}`,
    makeToken:
      isConll(file.format) &&
      file.format.name !== 'conllx' &&
      !meetsToken &&
      groupName &&
      `Make ${groupName} a multiword token`,
    dissolveToken: token && `Dissolve the multiword token ${quote(token.form)}`,
    splitSentence: word > 0 && (!token || token.from === word) && `Start a new sentence at ${form}`,
    joinSentences,
  };
}

export function restructuringActions({ client }: Server, context: CursorContext, selection: Range): CodeAction[] {
  if (context.file !== context.target.file || !canRestructure(context.file.format)) return [];
  const cursor = { uri: client.uriOf(context.file), position: selection.start, selection };
  return Object.entries(offers(context, selection)).flatMap(([edit, title]) =>
    title
      ? {
          title,
          kind: CodeActionKind.RefactorRewrite,
          command: { title, command: `twintree.${edit}`, arguments: [cursor] },
        }
      : [],
  );
}
