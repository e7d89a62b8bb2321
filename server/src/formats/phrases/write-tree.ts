// Writes a bracketed tree, whole or as the few edits that turn the written tree into it.
import type { Change } from '../../corpus/change';
import type { Phrase, Sentence, Word } from '../../corpus/sentence';
import type { Edit, Span } from '../document';
import { matchesIn } from '../lines';
import { rewrite } from '../problems';
import { commonSubsequence } from '../subsequence';
import { NO_TAG, TRACE_TAG, escapeWord, unescapeWord, writeLabel } from './labels';
import { hasCrossingBranches, isLeaf, nodesOf, phrasesOf, uncrossed, wordsUnder } from './shape';

/** A tree's tokens: a bracket with its label, a word, or a closing bracket. */
function tokensOf(phrase: Phrase, words: readonly Word[], tokens: string[] = []): string[] {
  if (phrase.trace !== undefined) tokens.push(`(${TRACE_TAG}`, escapeWord(phrase.trace));
  else if (phrase.word !== undefined) {
    const label = writeLabel({ ...phrase, category: phrase.category || NO_TAG });
    tokens.push(`(${label}`, escapeWord(words[phrase.word].form));
  } else {
    tokens.push(`(${writeLabel(phrase)}`);
    for (const child of phrase.children) tokensOf(child, words, tokens);
  }
  tokens.push(')');
  return tokens;
}

export function writeTree(sentence: Sentence): string {
  if (sentence.words.length === 0) return '(())';
  const tokens = tokensOf(uncrossed(phrasesOf(sentence)), sentence.words);
  return tokens.join(' ').replaceAll(' )', ')');
}

const TOKEN = /\((?:[\t-\r ]*[^\t-\r ()]+)?|\)|[^\t-\r ()\xa0][^\t-\r ()]*/g;

function meaningOf(token: string): string {
  if (token.startsWith('(')) return token.replace(/[\t-\r ]/g, '');
  return token === ')' ? token : ` ${unescapeWord(token).normalize()}`;
}

function editTokens(source: string, tree: Span, fresh: string[]): Edit[] {
  const old = matchesIn(source.slice(tree.start, tree.end), TOKEN, tree.start);
  const oldMeanings = old.map(({ text }) => meaningOf(text));
  const common = commonSubsequence(oldMeanings, fresh.map(meaningOf));
  const edits: Edit[] = [];
  let [lastOld, lastFresh] = [-1, -1];
  for (const [i, j] of [...common, [old.length, fresh.length]]) {
    if (i > lastOld + 1 || j > lastFresh + 1) {
      const span = { start: old[lastOld]?.end ?? old[0].start, end: old[i]?.start ?? old[old.length - 1].end };
      // The line breaks of the replaced stretch go before its new phrases, in order.
      const breaks = source.slice(span.start, span.end).match(/\r?\n[ \t]+/g) ?? [];
      let text = '';
      for (let n = lastFresh + 1; n <= j && n < fresh.length; n++) {
        if (n > 0 && fresh[n] !== ')') text += (fresh[n].startsWith('(') && breaks.shift()) || ' ';
        if (n < j) text += fresh[n];
      }
      edits.push(...rewrite(source, span, text));
    }
    [lastOld, lastFresh] = [i, j];
  }
  return edits;
}

/** A copy of the sentence with its tree, tags or forms changed, or undefined for any other change. */
export function changeTree(sentence: Sentence, changes: Change[]): (Sentence & { phrases: Phrase }) | undefined {
  const words = sentence.words.map((word) => ({ ...word }));
  let phrases = structuredClone(sentence.phrases);
  for (const change of changes) {
    if (change.kind === 'setPhrases') phrases = structuredClone(change.phrases);
    else if (change.kind === 'setField' && words[change.word]) {
      words[change.word][change.field] = change.value ?? '';
      const leaf = phrases && nodesOf(phrases).find((node) => node.word === change.word);
      if (leaf && change.field === 'xpos') leaf.category = change.value ?? '';
    } else return undefined;
  }
  if (!phrases || nodesOf(phrases).some((node) => !isLeaf(node) && node.children.length === 0)) return undefined;
  const covered = wordsUnder(phrases).sort((a, b) => a - b);
  const coversAll = covered.length === words.length && covered.every((word, n) => word === n);
  return coversAll ? { ...sentence, words, phrases } : undefined;
}

export function editTree(source: string, tree: Span, sentence: Sentence, changes: Change[]): Edit[] | undefined {
  const holds = (change: Change): boolean =>
    change.kind !== 'setField' || (['form', 'xpos'].includes(change.field) && /^\S+$/.test(change.value ?? ''));
  const changed = changes.every(holds) ? changeTree(sentence, changes) : undefined;
  if (!changed || !sentence.phrases || hasCrossingBranches(changed.phrases)) return undefined;
  return editTokens(source, tree, tokensOf(changed.phrases, changed.words));
}
