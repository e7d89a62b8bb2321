// Which sentence is scored against which. A score means something only where both have the same words.
import { Refusal } from '../../corpus/refusal';
import type { Sentence } from '../../corpus/sentence';
import type { Block } from '../../formats/document';
import { quote } from '../../formats/lines';
import { unescapeWord } from '../../formats/phrases/labels';

export interface Scored {
  file: string;
  entries: Block[];
}

/** A form without what formats and parsers respell: spaces, brackets, quotation marks and Penn's backslashes. */
const spellingOf = (form: string): string =>
  unescapeWord(form)
    .replace(/[\s_]|\\(?=[/*])/g, '')
    .replace(/``|''|[“”„«»]/g, '"')
    .replace(/[`‘’]/g, "'");

const tokenAround = ({ multiwordTokens = [] }: Sentence, word: number): string | undefined =>
  multiwordTokens.find(({ from, to }) => from <= word && word < to)?.form;

function isSameWord(gold: Sentence, given: Sentence, n: number): boolean {
  const forms = [gold.words[n].form, given.words[n].form];
  // Some treebanks are given out with their words blanked.
  if (forms[0] === forms[1] || forms.includes('_') || spellingOf(forms[0]) === spellingOf(forms[1])) return true;
  // The words of a multiword token are annotation, and the token is the text.
  return tokenAround(gold, n) !== undefined && tokenAround(gold, n) === tokenAround(given, n);
}

/** What the given sentence has and what gold has instead, if they differ. */
function differenceOf(gold?: Sentence, given?: Sentence): [string, string] | undefined {
  // A failed parse has no words.
  if (!gold || !given || (given.words.length === 0 && gold.phrases)) return undefined;
  if (gold.words.length !== given.words.length) return [`${given.words.length} words`, `${gold.words.length}`];
  const n = gold.words.findIndex((_, word) => !isSameWord(gold, given, word));
  return n < 0 ? undefined : [`${quote(given.words[n].form)} as word ${n + 1}`, quote(gold.words[n].form)];
}

function otherWords(gold: Scored, given: Scored): Refusal | undefined {
  for (const [n, wanted] of gold.entries.slice(0, given.entries.length).entries()) {
    const found = given.entries[n];
    const differs =
      differenceOf(wanted.sentence, found.sentence) ?? differenceOf(wanted.translation, found.translation);
    if (!differs) continue;
    return new Refusal(
      `${given.file}:${found.line + 1}: this sentence has ${differs[0]}, but ${gold.file}:${wanted.line + 1} has ${differs[1]}. ` +
        'The two files must hold the same text, in the same words.',
    );
  }
  return undefined;
}

export function refuseOtherWords(gold: Scored, given: Scored): void {
  const refusal = otherWords(gold, given);
  if (refusal) throw refusal;
}

export const unequal = (gold: Scored, given: Scored): Refusal =>
  new Refusal(
    `${given.file}: this file has ${given.entries.length} entries, but ${gold.file} has ${gold.entries.length}.`,
  );

/** The entry with each gold sentence's id, if every id finds one of its own. */
function byIds(gold: Scored, given: Scored): Block[] | undefined {
  const entries = new Map(given.entries.map((entry) => [entry.sentence?.id, entry]));
  entries.delete(undefined);
  const found = gold.entries.flatMap(({ sentence }) => entries.get(sentence?.id) ?? []);
  return new Set(found).size === gold.entries.length ? found : undefined;
}

/** The given entries, paired with gold by their ids or else by position. Refuses unless their words are the same. */
export function inOrderOfGold(gold: Scored, given: Scored): Block[] {
  // A parser may number its output afresh, so ids count only where the words bear them out.
  const orders = [byIds(gold, given), given.entries].filter((entries) => entries !== undefined);
  const entries = orders.find((order) => !otherWords(gold, { ...given, entries: order })) ?? orders[0];
  refuseOtherWords(gold, { ...given, entries });
  if (given.entries.length !== gold.entries.length) throw unequal(gold, given);
  return entries;
}
