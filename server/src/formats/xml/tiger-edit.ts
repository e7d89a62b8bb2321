// Edits a TIGER sentence element by element, so that ids, secondary edges and unknown attributes survive.
import type { Change } from '../../corpus/change';
import type { Phrase } from '../../corpus/sentence';
import type { Block, Edit } from '../document';
import { FIRST_PHRASE, type GraphField, NONE, flatten, isGraphField, WORD_FIELDS } from '../phrases/graph';
import { TRACE_TAG } from '../phrases/labels';
import { hasCrossingBranches } from '../phrases/shape';
import { changeTree } from '../phrases/write-tree';
import {
  type Element,
  appendElements,
  elementsIn,
  parseRecord,
  removeElement,
  setAttribute,
  writeAttributes,
} from './elements';
import { rootOf, writeEdge } from './tiger-write';

export const ATTRIBUTES: Record<GraphField, string> = { form: 'word', lemma: 'lemma', xpos: 'pos', feats: 'morph' };

export const wordsIn = (element: Element): Element[] =>
  elementsIn(element, 't').filter((terminal) => terminal.attributes.pos !== TRACE_TAG);

/** A new phrase gets a number above all the others, since an alignment may still name one that was removed. */
function idsOf(element: Element, top: Phrase): Map<Phrase, string | undefined> {
  const { leaves, phrases } = flatten(top);
  const words = wordsIn(element);
  const ids = new Map(leaves.map((leaf) => [leaf, leaf.word === undefined ? leaf.id : words[leaf.word].attributes.id]));
  const free = new Set(elementsIn(element, 'nt').map((node) => node.attributes.id));
  const numbers = [...free, ...ids.values()].map((id) => Number(/_(\d{1,9})$/.exec(id ?? '')?.[1] ?? 0));
  let next = numbers.reduce((highest, number) => Math.max(highest, number + 1), FIRST_PHRASE);
  for (const phrase of phrases)
    ids.set(phrase, free.delete(phrase.id) ? phrase.id : `${element.attributes.id ?? 's'}_${next++}`);
  return ids;
}

function editPhrase(source: string, node: Element, phrase: Phrase, ids: Map<Phrase, string | undefined>): Edit[] {
  const wanted = new Map(phrase.children.map((child) => [ids.get(child), child]));
  const edits = elementsIn(node, 'edge').flatMap((edge) => {
    const child = wanted.get(edge.attributes.idref);
    wanted.delete(edge.attributes.idref);
    if (!child) return removeElement(source, edge);
    return (child.function ?? NONE) === (edge.attributes.label || NONE)
      ? []
      : setAttribute(source, edge, 'label', child.function ?? NONE);
  });
  return [
    ...(phrase.category ? setAttribute(source, node, 'cat', phrase.category) : []),
    ...edits,
    ...appendElements(source, node, () => Array.from(wanted, ([id, child]) => writeEdge(child, id))),
  ];
}

function editPhrases(source: string, element: Element, top: Phrase): Edit[] | undefined {
  const [graph] = elementsIn(element, 'graph');
  const [list] = elementsIn(element, 'nonterminals');
  const ids = idsOf(element, top);
  if (!graph || !list || [...ids.values()].includes(undefined)) return undefined;
  const unwritten = new Map(flatten(top).phrases.map((phrase) => [ids.get(phrase), phrase]));
  const removed = new Set<string | undefined>();
  const edits = elementsIn(list, 'nt').flatMap((node) => {
    const phrase = unwritten.get(node.attributes.id);
    unwritten.delete(node.attributes.id);
    if (phrase) return editPhrase(source, node, phrase, ids);
    removed.add(node.attributes.id);
    return removeElement(source, node);
  });
  const kept = [...elementsIn(element, 't'), ...elementsIn(list, 'nt')].filter(
    (node) => !removed.has(node.attributes.id),
  );
  const dangling = kept
    .flatMap((node) => elementsIn(node, 'secedge'))
    .filter((edge) => removed.has(edge.attributes.idref));
  const added = appendElements(source, list, (lead) =>
    Array.from(unwritten, ([id, phrase]) => {
      const edges = phrase.children.map((child) => `${lead && `${lead}  `}${writeEdge(child, ids.get(child))}`);
      return `<nt${writeAttributes({ id, cat: phrase.category || NONE })}>${edges.join('')}${lead}</nt>`;
    }),
  );
  const keepsRoot = !ids.has(top) && top.children.some((child) => ids.get(child) === graph.attributes.root);
  return [
    ...(keepsRoot ? [] : setAttribute(source, graph, 'root', ids.get(rootOf(top)) ?? '')),
    ...(graph.attributes.discontinuous
      ? setAttribute(source, graph, 'discontinuous', `${hasCrossingBranches(top)}`)
      : []),
    ...edits,
    ...dangling.map((edge) => removeElement(source, edge)),
    ...added,
  ];
}

export function editSentence({ source, sentence }: Block, changes: Change[]): Edit[] | undefined {
  const element = parseRecord(source);
  const changed = sentence && changeTree(sentence, changes);
  if (!element || !changed || changes.some((change) => change.kind === 'setField' && !isGraphField(change.field))) {
    return undefined;
  }
  const edits = changes.some((change) => change.kind === 'setPhrases')
    ? editPhrases(source, element, changed.phrases)
    : [];
  const values = wordsIn(element).flatMap((terminal, n) =>
    WORD_FIELDS.flatMap((field) => {
      const value = changed.words[n][field];
      return value === sentence.words[n][field] ? [] : setAttribute(source, terminal, ATTRIBUTES[field], value || NONE);
    }),
  );
  return edits && [...values, ...edits];
}
