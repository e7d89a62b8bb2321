// Splits raw text into words much as Universal Dependencies does, in any language.
import type { Sentence } from '../corpus/sentence';
import { memoised } from '../corpus/values';
import { type Item, composed } from './lines';
import { wordBreaks } from './word-breaks';

/** A longer run is cut into pieces of this length. Users' links count the words that this gives. */
const LONGEST_RUN = 500;
const REMEMBERED_RUNS = 100_000;

const RUN = new RegExp(`[^\\s\\u0085\\u200b]{1,${LONGEST_RUN}}`, 'gu');
const PLAIN_WORD = /^[A-Za-zÀ-ÖØ-öø-ɏ]+$/;
/** Single words that Unicode's rules would take apart. */
const UNBROKEN = new RegExp(
  [
    /(?:https?:\/\/|www\.)[\w\-.~:/?#@!$&*+,;=%]*[\w/]/,
    /\w[\w.+-]{0,63}@[\w-]+(?:\.[\w-]+)+/,
    /(?:[A-Za-z]\.){2,}/,
    /(?:Mrs?|Ms|Dr|Prof|St|Jr|Sr|Nr|Mt|vs|bzw|ca)\./,
    /\d+(?::\d\d)+/,
    /\.{2,}|-{2,}|…{2,}|—{2,}|``|''/,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
  'y',
);
const ENCLITIC = /(?<=.)(?:n['’]t|['’](?:s|re|ve|ll|d|m))$/i;
/** A letter that is newer than the host's Unicode is unassigned there. */
const ELISION = /^(?:[cdjlmnst]|(?:jus|lors|puis|quoi)?qu|(?:d[ae]|ne|su|a|que)ll|un|quest)['’](?=[\p{L}\p{Cn}])/iu;

/** Where the words end in a run of text that has no spaces. */
function cutRun(run: string): number[] {
  const ends: number[] = [];
  let done = 0;
  const breaks = wordBreaks(run);
  for (const [n, end] of breaks.entries()) {
    const index = breaks[n - 1] ?? 0;
    const segment = run.slice(index, end);
    if (end <= done) continue;
    UNBROKEN.lastIndex = index;
    if (index === done && UNBROKEN.test(run) && UNBROKEN.lastIndex >= end) {
      ends.push((done = UNBROKEN.lastIndex));
      continue;
    }
    const cut = ENCLITIC.exec(segment)?.index ?? ELISION.exec(segment)?.[0].length;
    if (cut && index + cut > done) ends.push(index + cut);
    ends.push((done = end));
  }
  return ends;
}

const endsOf = memoised(cutRun, REMEMBERED_RUNS);

/** The words of a text with their offsets. It stops soon after `limit` words. */
export function tokenize(text: string, offset = 0, limit = Infinity): Item[] {
  const tokens: Item[] = [];
  for (const { 0: run, index } of text.matchAll(RUN)) {
    const at = offset + index;
    let start = 0;
    for (const end of PLAIN_WORD.test(run) ? [run.length] : endsOf(run)) {
      tokens.push({ text: run.slice(start, end), start: at + start, end: at + end });
      start = end;
    }
    if (tokens.length > limit) break;
  }
  return tokens;
}

/** The sentence that a text's tokens make, with its spacing as CoNLL-U records it. */
export const sentenceOfTokens = (text: string, tokens: readonly Item[]): Sentence => ({
  text: composed(text.trim()),
  words: tokens.map((token, n) =>
    tokens[n + 1]?.start === token.end
      ? { form: composed(token.text), misc: 'SpaceAfter=No' }
      : { form: composed(token.text) },
  ),
});

const UNSPACED_SCRIPTS = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]+/gu;
const ATTACHED_MARK = /[\p{L}\p{M}]{2}(?:[,;،，、](?!\d)|[.?!。？！।]["”’»]?[ \r]*$)/gmu;
const DETACHED_MARK = /[ \t][,;،，、.?!。？！।](?=\s|$)/g;
/** No segmented language has words this long on average. */
const LONGEST_MEAN_WORD = 6;

/** Whether text has yet to be tokenised: its punctuation clings to words, or its script runs on without spaces. */
export function isRaw(text: string): boolean {
  const sample = text.slice(0, 2 ** 16);
  const runs = sample.match(UNSPACED_SCRIPTS) ?? [];
  const unspaced = runs.join('').length;
  if (unspaced > sample.length / 4 && unspaced > LONGEST_MEAN_WORD * runs.length) return true;
  return (sample.match(ATTACHED_MARK)?.length ?? 0) > (sample.match(DETACHED_MARK)?.length ?? 0);
}
