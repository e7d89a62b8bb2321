// How Penn brackets spell labels and words.
import type { Phrase } from '../../corpus/sentence';
import { memoised } from '../../corpus/values';

export const TRACE_TAG = '-NONE-';
/** Written where a word has no tag. */
export const NO_TAG = 'XX';

type Label = Pick<Phrase, 'category' | 'function' | 'coindex'>;

const REMEMBERED_LABELS = 10_000;

function splitLabel(text: string): Label {
  if (text.startsWith('-') || text.endsWith('-')) return { category: text };
  const coindex = /(?<=.)(?:[-=]\d{1,9}){1,2}$/.exec(text)?.[0];
  const name = coindex ? text.slice(0, -coindex.length) : text;
  const hyphen = name.indexOf('-');
  return hyphen < 0
    ? { category: name, coindex }
    : { category: name.slice(0, hyphen), function: name.slice(hyphen + 1), coindex };
}

export const readLabel = memoised((text) => splitLabel(unescapeTag(text)), REMEMBERED_LABELS);

const BRACKETS: Record<string, string> = { LRB: '(', RRB: ')', LCB: '{', RCB: '}', LSB: '[', RSB: ']' };

export const unescapeWord = (text: string): string =>
  text.length < 5 ? text : text.replace(/-([LR][RCS]B)-/g, (_, name: string) => BRACKETS[name]);

export const escapeWord = (text: string): string =>
  text
    .replaceAll('(', '-LRB-')
    .replaceAll(')', '-RRB-')
    .replace(/[\t-\r ]/g, '_') || '_';

/** `-LRB-` is a tag of its own, but `$LRB` stands for the STTS tag `$(`. */
const unescapeTag = (text: string): string => text.replace('$LRB', () => '$(');

export function writeLabel({ category, function: role, coindex = '' }: Label): string {
  const label = (role && !category.startsWith('-') ? `${category}-${role}` : category) + coindex;
  return label && escapeWord(label.replace('$(', () => '$LRB'));
}
