// TIGER-XML: each <s> lists its words as <t> and its phrases as <nt> with an <edge> to each child.
import { type Reading, blockFormat } from '../blocks';
import type { Block, Problem } from '../document';
import { quote } from '../lines';
import { type Graph, graphFieldOf, sentenceOfGraph, WORD_FIELDS } from '../phrases/graph';
import { error, openingOf, spanOfWords, wordAt } from '../problems';
import { type Element, attributeSpan, elementsIn, parseRecord, recordsOf, startTagOf } from './elements';
import { ATTRIBUTES, editSentence, wordsIn } from './tiger-edit';
import { writeTiger } from './tiger-write';

const SENTENCES = recordsOf('s', 'body');

function graphOf(source: string, element: Element, problems: Problem[]): Graph {
  const spanOf = (node: Element, name: string): Graph['span'] => attributeSpan(source, node, name) ?? startTagOf(node);
  function required(node: Element, name: string): string {
    const value = node.attributes[name];
    if (!value) problems.push(error('missing-attribute', `This <${node.name}> has no "${name}".`, startTagOf(node)));
    return value ?? '';
  }
  const nonterminals = elementsIn(element, 'nt');
  return {
    span: startTagOf(element),
    terminals: elementsIn(element, 't').map((node) => {
      const { lemma, pos: xpos, morph: feats } = node.attributes;
      return { id: required(node, 'id'), span: startTagOf(node), form: required(node, 'word'), lemma, xpos, feats };
    }),
    nonterminals: nonterminals.map((node) => ({
      id: required(node, 'id'),
      span: startTagOf(node),
      category: node.attributes.cat,
    })),
    edges: nonterminals.flatMap((node) =>
      elementsIn(node, 'edge').map((edge) => ({
        parent: node.attributes.id ?? '',
        child: required(edge, 'idref'),
        label: edge.attributes.label,
        get span() {
          return spanOf(edge, 'idref');
        },
      })),
    ),
  };
}

/** The root and the secondary edges name nodes too. */
function referenceProblems(source: string, element: Element, { terminals, nonterminals }: Graph): Problem[] {
  const ids = new Set([...terminals, ...nonterminals].map((node) => node.id));
  const unknown = (tag: string, name: string): Problem[] =>
    elementsIn(element, tag).flatMap((node) => {
      const id = node.attributes[name];
      if (!id || ids.has(id)) return [];
      const span = attributeSpan(source, node, name) ?? node;
      return error('dangling-reference', `This sentence has no node ${quote(id)}.`, span);
    });
  return [...unknown('graph', 'root'), ...unknown('secedge', 'idref')];
}

function readSentence(source: string): Reading {
  const problems: Problem[] = [];
  if (!SENTENCES.isRecord(source)) return { problems };
  const element = parseRecord(source, problems);
  if (!element) return { sentence: { words: [], id: /\sid="([^"]*)"/.exec(source)?.[1] }, problems };
  const graph = graphOf(source, element, problems);
  const sentence = sentenceOfGraph(graph, problems.length > 0 ? [] : problems);
  if (problems.length === 0) for (const problem of referenceProblems(source, element, graph)) problems.push(problem);
  return { sentence: { ...sentence, id: element.attributes.id }, problems };
}

function wordElements({ source, sentence }: Block): Element[] {
  const element = sentence?.words.length ? parseRecord(source) : undefined;
  return element ? wordsIn(element) : [];
}

export const tiger = blockFormat({
  name: 'tiger',
  endOfBlock: SENTENCES.endOfBlock,
  readBlock: readSentence,
  review: SENTENCES.review,
  write: writeTiger,
  locate(block, place) {
    const name = ATTRIBUTES[graphFieldOf(place.field)];
    const spans = wordElements(block).map((word) => attributeSpan(block.source, word, name) ?? startTagOf(word));
    return spanOfWords(spans, place) ?? openingOf(block.source);
  },
  placeAt(block, offset) {
    const words = wordElements(block);
    const { word } = wordAt(words, offset);
    if (word === undefined) return {};
    const field = WORD_FIELDS.find((name) => {
      const span = attributeSpan(block.source, words[word], ATTRIBUTES[name]);
      return span && span.start <= offset && offset <= span.end;
    });
    return { word, field };
  },
  edit: editSentence,
});
