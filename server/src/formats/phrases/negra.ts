// NEGRA export: a line for each word and each phrase, between #BOS and #EOS.
import { type Reading, blockFormat } from '../blocks';
import type { Problem } from '../document';
import { endOfLine, linesOf, skipBlanks } from '../lines';
import { error, insert, likelyFix, lineEndOf, openingOf, spanOfWords, wordAt } from '../problems';
import { type Graph, graphFieldOf, WORD_FIELDS, sentenceOfGraph } from './graph';
import { rowsOf, wordRows } from './negra-rows';
import { editSentence, writeNegra } from './negra-write';

const OPENING = /^\s*#BOS(?!\S)[ \t]*(\S*)(?: %% sent_id = (\S+))?/;
const MARK = /\n[ \t]*#[BE]OS(?!\S)/g;

function endOfSentence(text: string, start: number): number {
  const first = skipBlanks(text, start);
  MARK.lastIndex = first;
  const mark = MARK.exec(text);
  if (!mark) return text.length;
  return mark[0].endsWith('BOS') ? mark.index + 1 : endOfLine(text, MARK.lastIndex);
}

function readSentence(source: string): Reading {
  const problems: Problem[] = [];
  const opening = OPENING.exec(source);
  if (!opening) {
    const end = linesOf(source).find(({ text }) => /^\s*#EOS/.test(text));
    return { problems: end ? [error('negra-boundary', 'No #BOS line opens the sentence that ends here.', end)] : [] };
  }
  const graph: Graph = { span: openingOf(source), terminals: [], nonterminals: [], edges: [] };
  for (const { line, id, isPhrase, form, lemma, xpos, feats, edge, parent, secondary } of rowsOf(source)) {
    const values = { form: form.text, lemma: lemma?.text, xpos: xpos?.text, feats: feats?.text };
    if (isPhrase) graph.nonterminals.push({ id, span: form, category: values.xpos });
    else graph.terminals.push({ id, span: form, ...values });
    if (!parent || !/^\d+$/.test(parent.text) || secondary.length % 2 === 1) {
      const message = `This line needs word, ${lemma ? 'lemma, ' : ''}tag, morphology, edge label and parent number, then pairs for secondary edges.`;
      problems.push(error('negra-columns', message, line));
    } else if (parent.text !== '0')
      graph.edges.push({ parent: parent.text, child: id, label: edge?.text, span: parent });
  }
  const sentence = sentenceOfGraph(graph, problems.length > 0 ? [] : problems);
  if (!/\n[ \t]*#EOS(?!\S)/.test(source)) {
    const edit = insert(source.trimEnd().length, `${lineEndOf(source)}#EOS ${opening[1]}`);
    problems.push(error('negra-boundary', 'No #EOS line ends this sentence.', graph.span, likelyFix('Add #EOS', edit)));
  }
  return { sentence: { ...sentence, id: opening[2] ?? (opening[1] || undefined) }, problems };
}

export const negra = blockFormat({
  name: 'negra',
  endOfBlock: endOfSentence,
  readBlock: readSentence,
  write: writeNegra,
  locate({ source }, place) {
    const spans = wordRows(rowsOf(source)).map((row) => row[graphFieldOf(place.field)] ?? row.form);
    return spanOfWords(spans, place) ?? openingOf(source);
  },
  placeAt({ source, sentence }, offset) {
    const rows = sentence?.words.length ? wordRows(rowsOf(source)) : [];
    const lines = rows.map((row) => row.line);
    const { word } = wordAt(lines, offset);
    if (word === undefined) return {};
    return { word, field: WORD_FIELDS.find((field) => offset <= (rows[word][field]?.end ?? -1)) };
  },
  edit: editSentence,
});
