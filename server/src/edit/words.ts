// Splitting, merging, inserting and deleting words, and making and dissolving multiword tokens.
import { Refusal } from '../corpus/refusal';
import type { Restructuring } from '../corpus/restructuring';
import type { Sentence } from '../corpus/sentence';
import { cellText, withMetadata } from '../formats/conllu/write';
import { quote } from '../formats/lines';
import { ancestry, attach, draftOf, hasGraph, isFunctionWord, isPunctuation, mendGraph } from './draft';
import { rearrange, sentenceFrom, spellsText, textOf, wordsOf, type Node } from './draft';
import { followLayers, type Setting } from './layers';
import { promoteRoot } from './sentences';

export interface WordRequest extends Restructuring {
  edit: keyof typeof EDITS;
}

export interface EditedWords {
  sentence: Sentence;
  /** For each new word, the old words whose links it takes. */
  origins: number[][];
}

/** `chosen` are the words from `word` to `lastWord`. */
type WordEdit = (nodes: Node[], chosen: Node[], forms: string[]) => void;

const isMark = (form: string): boolean => /^\p{P}+$/u.test(form);

const membersOf = (nodes: Node[], node: Node): Node[] =>
  node.token ? nodes.filter(({ token }) => token === node.token) : [node];

const spell = (nodes: Node[]): string => nodes.map(({ word }) => word.form).join('');

const last = <T>(items: T[]): T => items[items.length - 1];

/** A word with placeholder annotation, attached to the nearest word at or above `beside` that may have dependents. */
function newWord(form: string, beside: Node): Node {
  const { upos, deprel } = beside.word;
  const [tag, relation] = isMark(form) ? ['PUNCT', 'punct'] : ['X', 'dep'];
  const head =
    beside.head === undefined ? undefined : (ancestry(beside).find((node) => !isFunctionWord(node)) ?? beside);
  const word = { form, upos: upos && tag, deprel: deprel && relation };
  return { word, head, edges: [], isEmpty: false, space: ' ', origins: [], replaces: [] };
}

/** Puts words in the place of one. The longest that is no punctuation keeps its annotation. */
function divide(nodes: Node[], node: Node, forms: string[], space: string): Node[] {
  const sizes = forms.map((form) => (isMark(form) ? 0 : form.length));
  const kept = sizes.indexOf(Math.max(...sizes));
  const parts = forms.map((form, n) => (n === kept ? node : newWord(form, node)));
  const { space: lastSpace, token, origins } = node;
  if (node.word.lemma === node.word.form) node.word.lemma = forms[kept];
  node.word.form = forms[kept];
  parts.forEach((part, n) => {
    part.token = token;
    part.space = n < parts.length - 1 ? space : lastSpace;
    part.origins = n === kept || sizes[n] ? origins : [];
    part.replaces = [node];
  });
  nodes.splice(nodes.indexOf(node), 1, ...parts);
  return parts;
}

const splitWord: WordEdit = (nodes, [node], given) => {
  const { form } = node.word;
  const forms = given.length > 0 ? given : form.split(/\s+/);
  if (forms.length < 2) throw new Refusal(`Give at least two words to split ${quote(form)} into.`);
  divide(nodes, node, forms, forms.join('') === form ? '' : ' ');
};

/** Takes words out, and lets `heir` head whatever they headed. */
function remove(nodes: Node[], gone: Node[], heir: Node): void {
  for (const node of gone) nodes.splice(nodes.indexOf(node), 1);
  for (const node of nodes) {
    if (node.head && gone.includes(node.head)) node.head = heir;
    for (const edge of node.edges) if (edge.head && gone.includes(edge.head)) edge.head = heir;
  }
}

const mergeWords: WordEdit = (nodes, given, [form]) => {
  const words = wordsOf(nodes);
  const chosen = given.length > 1 ? given : words.slice(words.indexOf(given[0])).slice(0, 2);
  if (chosen.length < 2) throw new Refusal('There is no next word to merge this one with.');
  const isWhole = chosen.every((node) => membersOf(nodes, node).every((member) => chosen.includes(member)));
  if (!isWhole && chosen.some(({ token }) => token !== chosen[0].token)) {
    throw new Refusal('These words reach into a multiword token. Dissolve it first.');
  }
  // A word that lies below another of them would bring a head that makes a cycle.
  const isBelowAnother = (node: Node): boolean =>
    ancestry(node).some((above) => above !== node && chosen.includes(above));
  const rank = (node: Node): number =>
    (isBelowAnother(node) ? 4 : 0) +
    (isPunctuation(node) ? 2 : Number(isFunctionWord(node))) +
    ancestry(node).length / nodes.length / 2;
  const kept = chosen.reduce((best, node) => (rank(node) < rank(best) ? node : best));
  const merged = form ?? (isWhole ? cellText(textOf(chosen)) : spell(chosen));
  if (chosen.every(({ word }) => word.lemma === word.form || word.deprel === 'goeswith')) kept.word.lemma = merged;
  kept.word.form = merged;
  kept.space = last(chosen).space;
  if (isWhole) kept.token = undefined;
  kept.origins = chosen.flatMap(({ origins }) => origins);
  kept.replaces = chosen;
  const gone = chosen.filter((node) => node !== kept);
  remove(nodes, gone, kept);
};

const insertWord: WordEdit = (nodes, chosen, forms) => {
  if (forms.length === 0) throw new Refusal('Give the word to insert.');
  let previous = chosen.at(-1);
  for (const form of forms) {
    const words = wordsOf(nodes);
    const next = words.at(previous ? words.indexOf(previous) + 1 : 0);
    const node = newWord(form, previous ?? words[0]);
    if (previous?.token && previous.token === next?.token) node.token = previous.token;
    else if (previous) {
      const opens = !previous.space && isPunctuation(previous) && next !== undefined && !isPunctuation(next);
      [previous.space, node.space] = opens ? ['', ' '] : [/^[,.;:!?)\]…]+$/.test(form) ? '' : ' ', previous.space];
    }
    nodes.splice(previous ? nodes.indexOf(previous) + 1 : 0, 0, node);
    previous = node;
  }
};

/** The space between the neighbours of a word that goes. */
function closeGap(previous: Node, node: Node, next: Node | undefined): string {
  if (!next) return node.space;
  if (!isPunctuation(node) && ((!previous.space && isPunctuation(previous)) || (!node.space && isPunctuation(next))))
    return '';
  return previous.space || node.space;
}

function leaveText(nodes: Node[], node: Node): void {
  const members = membersOf(nodes, node);
  const others = members.filter((member) => member !== node);
  const words = wordsOf(nodes);
  const at = words.indexOf(node);
  if (others.length > 0) last(others).space = last(members).space;
  else if (at > 0) words[at - 1].space = closeGap(words[at - 1], node, words[at + 1]);
  if (others.length === 1) others[0].token = undefined;
  else if (node.token?.form === spell(members)) node.token.form = spell(others).replace(/\s/g, '');
}

const deleteWord: WordEdit = (nodes, chosen) => {
  if (chosen.length === wordsOf(nodes).length) throw new Refusal('A sentence needs at least one word.');
  for (const node of chosen) {
    leaveText(nodes, node);
    const dependents = nodes.filter((other) => other.head === node && other !== node);
    // Its place as the first conjunct, or as the first word of a name, goes to the second.
    const second = node.head
      ? dependents.find(({ word }) => /^(?:conj|flat|fixed)\b/.test(word.deprel ?? ''))
      : undefined;
    let heir = second ?? (node.head === node ? undefined : node.head);
    rearrange(nodes, () => {
      if (second && node.head) attach(second, node.head, node.word.deprel);
      heir ??= promoteRoot(dependents, nodes);
      if (!heir) return;
      for (const other of dependents) if (other.head === node) attach(other, heir);
      // The edges that it gave to others go with its relation, but an antecedent keeps that of a relative pronoun.
      if (!node.edges.some(({ relation }) => relation === 'ref')) attach(node, heir, 'dep');
    });
    if (heir) remove(nodes, [node], heir);
    else nodes.splice(nodes.indexOf(node), 1);
  }
};

/** With one word and several forms, the word becomes a token of these. Otherwise the words get one token above them. */
const makeToken: WordEdit = (nodes, given, forms) => {
  const words = wordsOf(nodes);
  const expands = given.length === 1 && forms.length > 1;
  const chosen = given.length > 1 || expands ? given : words.slice(words.indexOf(given[0])).slice(0, 2);
  if (chosen.some(({ token }) => token)) throw new Refusal('A word can be in only one multiword token.');
  if (chosen.length < 2 && !expands) throw new Refusal('A multiword token needs at least two words.');
  const form = (expands ? undefined : forms[0]) ?? spell(chosen);
  if (/\s/.test(form)) throw new Refusal(`A multiword token cannot hold a space: ${quote(form)}.`);
  const token = { form };
  for (const node of expands ? divide(nodes, chosen[0], forms, '') : chosen) node.token = token;
};

const dissolveToken: WordEdit = (nodes, [node]) => {
  if (!node.token) throw new Refusal(`${quote(node.word.form)} is not part of a multiword token.`);
  const members = membersOf(nodes, node);
  const space = spell(members) === node.token.form ? '' : ' ';
  for (const member of members) Object.assign(member, { token: undefined }, member !== last(members) && { space });
};

const EDITS = { splitWord, mergeWords, insertWord, deleteWord, makeToken, dissolveToken };

/** Throws a Refusal that says why, if the edit cannot be made. */
export function editWords(
  sentence: Sentence,
  { edit, word, lastWord = word, forms = [] }: WordRequest,
  setting?: Setting,
): EditedWords {
  const { words, id, parallelId } = sentence;
  if (!(word >= (edit === 'insertWord' ? -1 : 0) && word <= lastWord && lastWord < words.length && words.length > 0)) {
    throw new Refusal('There is no such word in this sentence.');
  }
  const nodes = draftOf(sentence);
  const hadGraph = hasGraph(nodes);
  const [before, tokens] = [[...nodes], nodes.map(({ token }) => token)];
  const chosen = wordsOf(nodes).slice(Math.max(0, word), lastWord + 1);
  EDITS[edit](nodes, chosen, forms.filter((form) => form.trim()).map(cellText));
  if (hadGraph) mendGraph(nodes);
  const newTokens = nodes.map(({ token }) => token).filter((token) => !tokens.includes(token));
  followLayers({ before: [before], after: [nodes], newTokens }, sentence, setting);
  const text = spellsText(sentence) ? textOf(wordsOf(nodes)) : sentence.text;
  const comments = text && sentence.comments ? withMetadata(sentence.comments, 'text', text) : sentence.comments;
  return {
    sentence: { ...sentenceFrom(nodes), id, parallelId, text, comments },
    origins: wordsOf(nodes).map(({ origins }) => origins),
  };
}
