import { tagOf } from '../../../corpus/sentence';
import type { Context } from '../context';
import { wordOf } from '../input';

const formAt = ({ sentence }: Context, node: number): string => sentence.words[wordOf(node)].form;

export const quoted = (context: Context, node: number): string => (node ? `"${formAt(context, node)}"` : 'the root');

export const tagAt = ({ sentence }: Context, node: number): string => tagOf(sentence.words[wordOf(node)]) ?? 'word';

export const wordsAt = (...nodes: number[]): number[] =>
  nodes
    .filter((node) => node > 0)
    .sort((a, b) => a - b)
    .map(wordOf);

export const counted = (count: number, noun: string): string => `${count || 'no'} ${noun}${count === 1 ? '' : 's'}`;

export const dependentsAt = (heads: Int32Array, head: number): number[] =>
  [...heads.keys()].filter((node) => heads[node] === head);

/** Words in their order, with an ellipsis for each gap: `ate … with fork`. */
export function excerpt(words: readonly { form: string }[], positions: number[]): string {
  const text = positions.map((at, n) => (n && at > positions[n - 1] + 1 ? '… ' : '') + words[at].form).join(' ');
  return `"${text}"`;
}
