// Edits of a phrase tree. A node is an index into the sentence's `Tree`. Traces and indices stay where they are.
import type { Phrase, Sentence, Stretch } from '../../../server/src/corpus/sentence';
import { treeOf } from '../../../server/src/corpus/tree';
import { type Edit, quoted } from './edits';

/** A copy of the tree that may be changed in place. */
class Draft {
  readonly top: Phrase;
  readonly nodes: Phrase[];
  private readonly parents = new Map<Phrase, Phrase>();

  constructor(private readonly sentence: Sentence) {
    this.top = structuredClone(sentence.phrases) ?? { category: '', children: [] };
    const { nodes } = treeOf({ ...sentence, phrases: this.top });
    this.nodes = nodes.map(({ phrase }) => phrase ?? { category: '', children: [] });
    for (const phrase of below(this.top)) for (const child of phrase.children) this.parents.set(child, phrase);
  }

  parentOf = (phrase: Phrase): Phrase | undefined => this.parents.get(phrase);

  nameOf = ({ word, category }: Phrase): string =>
    word === undefined ? category : quoted(this.sentence.words[word].form);

  /** Takes a phrase out, and with it every parent that this leaves empty. */
  detach(phrase: Phrase): void {
    const parent = this.parentOf(phrase);
    parent?.children.splice(parent.children.indexOf(phrase), 1);
    if (parent?.children.length === 0) this.detach(parent);
  }

  done = (summary: string): Edit => ({ summary, changes: [{ kind: 'setPhrases', phrases: this.top }] });
}

function below(phrase: Phrase): Phrase[] {
  const all = [phrase];
  for (const one of all) all.push(...one.children);
  return all;
}

const wordsOf = (phrase: Phrase): number[] => below(phrase).flatMap(({ word }) => word ?? []);

/** Children are ordered by their first word. A trace has none, and stays behind the sibling before it. */
function reorder(phrase: Phrase): void {
  let last = -1;
  const keys = new Map(
    phrase.children.map((child) => {
      const words = wordsOf(child);
      return [child, words.length ? (last = Math.min(...words)) : last];
    }),
  );
  phrase.children.sort((a, b) => (keys.get(a) ?? 0) - (keys.get(b) ?? 0));
}

/** Reads `NP-SBJ` as a category and a function. */
export function relabelPhrase(sentence: Sentence, node: number, label: string): Edit {
  const draft = new Draft(sentence);
  const [, category = label, role] = /^([^-]+)-(.+)$/.exec(label) ?? [];
  const phrase = draft.nodes[node];
  const summary = `Relabel ${phrase.category} as ${label}.`;
  phrase.category = category.replace(/(?<=.)-$/, '');
  // `NP` keeps the function, and `NP-` removes it.
  if (role || label.endsWith('-')) phrase.function = role;
  return draft.done(summary);
}

export function movePhrase(sentence: Sentence, node: number, parent: number): Edit {
  const draft = new Draft(sentence);
  const [phrase, home] = [draft.nodes[node], draft.nodes[parent]];
  const name = draft.nameOf(phrase);
  if (home.word !== undefined) return { summary: `Drop ${name} on a phrase, not on a word.` };
  if (below(phrase).includes(home)) return { summary: `${name} cannot move into itself.` };
  if (home.children.includes(phrase)) return { summary: `${name} is in this ${home.category} already.` };
  home.children.push(phrase);
  draft.detach(phrase);
  below(draft.top).forEach(reorder);
  return draft.done(`Move ${name} into ${home.category}.`);
}

export function dissolvePhrase(sentence: Sentence, node: number): Edit {
  const draft = new Draft(sentence);
  const phrase = draft.nodes[node];
  const parent = draft.parentOf(phrase);
  if (!parent) return { summary: 'The top of the tree cannot be dissolved.' };
  parent.children.splice(parent.children.indexOf(phrase), 1, ...phrase.children);
  reorder(parent);
  return draft.done(`Dissolve ${phrase.category}.`);
}

/** A new phrase over one node, or over the run of sisters that holds exactly these words. */
export function addPhrase(sentence: Sentence, over: number | Stretch, category: string): Edit {
  const draft = new Draft(sentence);
  const holds = (child: Phrase): boolean =>
    typeof over === 'number' ? child === draft.nodes[over] : wordsOf(child).some((n) => over.from <= n && n < over.to);
  const parent = below(draft.top).findLast(({ children }) => {
    const words = children.filter(holds).flatMap(wordsOf);
    if (typeof over === 'number') return words.length > 0;
    return words.length === over.to - over.from && words.every((n) => over.from <= n && n < over.to);
  });
  if (!parent) return { summary: 'A new phrase can only enclose whole sisters below the top.' };
  const [first, last] = [parent.children.findIndex(holds), parent.children.findLastIndex(holds)];
  const phrase: Phrase = { category, children: [] };
  phrase.children = parent.children.splice(first, last - first + 1, phrase);
  return draft.done(`Add ${category}.`);
}
