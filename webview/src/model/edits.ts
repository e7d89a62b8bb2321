// Gestures as changes to a sentence. One that would leave no tree is refused here, before the server is asked.
import type { Change } from '../../../server/src/corpus/change';
import type { Link, Side } from '../../../server/src/corpus/pair';
import { dominates, ROOT, type Sentence, type Stretch } from '../../../server/src/corpus/sentence';

/** The summary says what the changes do. Without changes, it says why there are none. */
export interface Edit {
  summary: string;
  changes?: Change[];
}

export const quoted = (text: string): string => `“\u2068${text}\u2069”`;

export function reattach({ words }: Sentence, word: number, head: number): Edit {
  const { form, head: oldHead, deprel } = words[word];
  const name = quoted(form);
  if (head === oldHead) return { summary: `${name} is attached there already.` };
  if (head === word) return { summary: `${name} cannot be its own head.` };
  if (head === ROOT) {
    // The old root takes the new root's relation, so that the sentence keeps a single root.
    const oldRoots = [...words.keys()].filter((n) => words[n].head === ROOT);
    const changes: Change[] = [
      { kind: 'setHead', word, head, deprel: words[oldRoots[0]]?.deprel ?? 'root' },
      ...oldRoots.map((n): Change => ({ kind: 'setHead', word: n, head: word, deprel: deprel ?? 'dep' })),
    ];
    return { summary: `Make ${name} the root.`, changes };
  }
  if (dominates(words, word, head)) {
    return { summary: `${quoted(words[head].form)} depends on ${name}, so this would make a cycle.` };
  }
  const change: Change = { kind: 'setHead', word, head, deprel: oldHead === ROOT ? 'dep' : (deprel ?? 'dep') };
  return { summary: `Attach ${name} to ${quoted(words[head].form)}.`, changes: [change] };
}

export function toggleLink(sentences: Record<Side, Sentence>, links: Link[], { source, target }: Link): Edit {
  const link = links.find((one) => one.source === source && one.target === target);
  const names = `${quoted(sentences.target.words[target].form)} and ${quoted(sentences.source.words[source].form)}`;
  return link
    ? { summary: `Unlink ${names}.`, changes: [{ kind: 'removeLink', link }] }
    : { summary: `Link ${names}.`, changes: [{ kind: 'addLink', link: { source, target } }] };
}

/** Marks a run of words as an entity, in place of those that it overlaps. Without a type, it only removes them. */
export function markEntity({ chunks = [] }: Sentence, { from, to }: Stretch, type?: string): Edit {
  const kept = chunks.filter((chunk) => chunk.to <= from || to <= chunk.from);
  const marked = [...kept, ...(type ? [{ from, to, type }] : [])].sort((a, b) => a.from - b.from);
  return {
    summary: type ? `Mark as ${type}.` : 'Remove the entity.',
    changes: [{ kind: 'setChunks', chunks: marked }],
  };
}
