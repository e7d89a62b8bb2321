// The edits that act on the selection, each with the question that it asks.
import type { PairPicture, SidePicture } from '../../protocol/panel';
import type { SentenceEdit, WordEdit } from '../../server/src/corpus/restructuring';
import { type Link, otherSide, type Side } from '../../server/src/corpus/pair';
import { ROOT, type Stretch, tagOf } from '../../server/src/corpus/sentence';
import type { Tree } from '../../server/src/corpus/tree';
import { type Edit, markEntity, quoted, reattach, toggleLink } from './model/edits';
import { addPhrase, dissolvePhrase, movePhrase, relabelPhrase } from './model/phrase-edits';
import { isWord, partnersOf, type Selection, stretchOf } from './model/selection';
import { ask, type Choice } from './picker';
import { elementOf, layout } from './stage';
import { intend, state } from './state';
import { say } from './status';

const ENTITY_TYPES = ['PER', 'LOC', 'ORG', 'MISC'];

/** The selection with everything that an edit needs to know about it. */
export interface Focus extends Selection, Stretch {
  pair: PairPicture;
  picture: SidePicture;
  tree: Tree;
  onWord: boolean;
  name: string;
  near?: Element;
}

/** Undefined while a candidate is drawn, because that is not what the file holds. */
export function focusOn(selection = state.selection): Focus | undefined {
  const { pair, candidate } = state;
  const picture = selection && pair?.[selection.side];
  const tree = selection && layout?.halves[selection.side]?.tree;
  if (candidate || !pair || !picture || !tree?.nodes[selection.node]) return undefined;
  const { node } = selection;
  const onWord = isWord(tree, node);
  const name = onWord ? quoted(tree.words[node].form) : tree.nodes[node].label;
  return { ...selection, ...stretchOf(tree, selection), pair, picture, tree, onWord, name, near: elementOf(selection) };
}

export function commit(side: Side, { summary, changes }: Edit): void {
  say(summary, !changes);
  if (changes) intend({ kind: 'change', side, changes });
}

function askLabel(
  { near }: Focus,
  title: string,
  labels: string[],
  now: string | undefined,
  use: (label: string) => void,
): void {
  const choices = labels.map((label) => ({ label, detail: label === now ? 'now' : '', choose: () => use(label) }));
  const other = (label: string): void => (/\s/.test(label) ? say('A label cannot hold a space.', true) : use(label));
  ask({ title, near, choices, start: labels.indexOf(now ?? ''), other });
}

export function pickTag(focus: Focus): void {
  const { side, node, tree, picture, name } = focus;
  const onlyXpos = tree.words.some(({ xpos }) => xpos) && !tree.words.some(({ upos }) => upos);
  const field = tree.kind === 'phrases' || onlyXpos ? 'xpos' : 'upos';
  askLabel(focus, `Tag of ${name}`, picture.tags, tagOf(tree.words[node]), (value) =>
    commit(side, { summary: `Tag ${name} as ${value}.`, changes: [{ kind: 'setField', word: node, field, value }] }),
  );
}

export function pickRelation(focus: Focus): void {
  const { side, node: word, tree, picture, name } = focus;
  askLabel(focus, `Relation of ${name}`, picture.relations, tree.words[word].deprel, (value) =>
    commit(side, { summary: `Make ${name} ${value}.`, changes: [{ kind: 'setField', word, field: 'deprel', value }] }),
  );
}

export function pickCategory(focus: Focus): void {
  const { side, node, picture, name } = focus;
  askLabel(focus, `Label of ${name}`, picture.categories, name, (label) =>
    commit(side, relabelPhrase(picture.sentence, node, label)),
  );
}

export function pickNewPhrase(focus: Focus): void {
  const { side, node, anchor, from, to, picture } = focus;
  askLabel(focus, 'Label of the new phrase', picture.categories, undefined, (label) =>
    commit(side, addPhrase(picture.sentence, anchor === undefined ? node : { from, to }, label)),
  );
}

export function pickEntity(focus: Focus): void {
  const { side, near, anchor, picture, pair } = focus;
  const { sentence } = picture;
  const around = sentence.chunks?.find(({ from, to }) => from < focus.to && focus.from < to);
  const stretch = anchor === undefined && around ? around : focus;
  const used = [pair.target, pair.source].flatMap((one) => one?.sentence.chunks ?? []).map(({ type }) => type);
  const mark = (type?: string): void => commit(side, markEntity(sentence, stretch, type));
  const choices = [...new Set([...used, ...ENTITY_TYPES])].map((label) => ({ label, choose: () => mark(label) }));
  if (around) choices.push({ label: 'No entity', choose: () => mark() });
  ask({ title: 'Entity type', near, choices, other: mark });
}

const linkBetween = (side: Side, word: number, partner: number): Link =>
  side === 'target' ? { target: word, source: partner } : { source: word, target: partner };

export function linkEdit({ source, target, links }: PairPicture, link: Link): Edit {
  if (!source) return { summary: 'This sentence has no translation.' };
  return toggleLink({ source: source.sentence, target: target.sentence }, links, link);
}

/** What putting the selection on another node does: it is attached to it, moved into it, or linked to it. */
export function dropEdit(focus: Focus, onto: Selection): Edit {
  const { side, node, tree, picture, pair, onWord } = focus;
  if (onto.side === side) return (tree.kind === 'phrases' ? movePhrase : reattach)(picture.sentence, node, onto.node);
  const ontoWord = pair[onto.side]?.sentence.words[onto.node] !== undefined;
  return onWord && ontoWord ? linkEdit(pair, linkBetween(side, node, onto.node)) : { summary: 'Links join words.' };
}

function dropChoice(focus: Focus, onto: Selection, label: string, detail?: string): Choice {
  const edit = dropEdit(focus, onto);
  const stretch = layout?.halves[onto.side]?.tree.nodes[onto.node];
  const words: Record<Side, number[]> = { source: [], target: [] };
  if (focus.onWord) words[focus.side].push(focus.node);
  if (stretch) for (let word = stretch.from; word < stretch.to; word++) words[onto.side].push(word);
  const light = { words, nodes: { [onto.side]: stretch ? [stretch] : [] } };
  return { label, detail, light, unavailable: !edit.changes, choose: () => commit(focus.side, edit) };
}

export function pickHead(focus: Focus): void {
  const { side, node, tree, name, near } = focus;
  const choices = [
    dropChoice(focus, { side, node: ROOT }, '0 root'),
    ...tree.words.map((word, n) => dropChoice(focus, { side, node: n }, `${n + 1} ${word.form}`, tagOf(word))),
  ];
  ask({ title: `Head of ${name}`, near, choices, start: (tree.words[node].head ?? ROOT) + 1 });
}

export function pickParent(focus: Focus): void {
  const { side, node, tree, name, near } = focus;
  const choices = tree.nodes.slice(tree.words.length).map(({ label, from, to }, n) => {
    const reach = `${tree.words[from].form}${to - from > 1 ? ` … ${tree.words[to - 1].form}` : ''}`;
    return dropChoice(focus, { side, node: tree.words.length + n }, `${label} ${reach}`);
  });
  ask({ title: `Move ${name} into`, near, choices, start: tree.nodes[node].parent - tree.words.length });
}

export function pickLink(focus: Focus): void {
  const { side, node, pair, name, near } = focus;
  const partners = partnersOf(pair.links, side, node);
  const choices = (pair[otherSide(side)]?.sentence.words ?? []).map(({ form }, n) =>
    dropChoice(focus, { side: otherSide(side), node: n }, `${n + 1} ${form}`, partners.includes(n) ? 'unlink' : ''),
  );
  ask({ title: `Link or unlink ${name}`, near, choices, start: partners[0] });
}

export const dissolve = ({ side, node, picture }: Focus): void => commit(side, dissolvePhrase(picture.sentence, node));

export function restructure({ side, from, to }: Focus, edit: WordEdit | SentenceEdit, forms?: string[]): void {
  intend({ kind: 'restructure', side, edit, word: from, lastWord: to - from > 1 ? to - 1 : undefined, forms });
}

export function askForms(focus: Focus, edit: WordEdit, title: string, text = ''): void {
  ask({ title, text, near: focus.near, other: (forms) => restructure(focus, edit, forms.split(/\s+/)) });
}
