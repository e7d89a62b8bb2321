// Names and chunks with a tag on each word, in IOB1, IOB2, IOBES, BMES or BILOU.
import { Refusal } from '../../corpus/refusal';
import { wordsOf, type Node } from '../draft';
import { type Layer, quoteNodes, type Revision, spanAfter, valuesOf } from './layer';

export function holdsChunks(layer: Layer, nodes: Node[]): boolean {
  const values = valuesOf(layer, nodes);
  const mayHold = layer.isColumn || /^(?:NER?|Chunk|Name|(?:Named)?Entity)$/i.test(layer.name);
  return mayHold && values.length > 0 && values.every((value) => /^(?:O$|[BIMESLU]-)/.test(value));
}

interface Span {
  type: string;
  words: Node[];
  /** As in IOB1. */
  opensWithI: boolean;
}

function spansIn(layer: Layer, words: Node[]): Span[] {
  const spans: Span[] = [];
  let open: Span | undefined;
  for (const node of words) {
    const tag = layer.get(node.word) ?? 'O';
    const type = tag.slice(2);
    if ('IMEL'.includes(tag[0]) && open?.type === type) open.words.push(node);
    else if (tag !== 'O') spans.push((open = { type, words: [node], opensWithI: tag[0] === 'I' }));
    if (!'BIM'.includes(tag[0])) open = undefined;
  }
  return spans;
}

/** The spans among these words. Two that a merged word belongs to become one. */
function spansAfter(layer: Layer, old: Span[], words: Node[]): Span[] {
  const spans: Span[] = [];
  for (const span of old) {
    const [members, last] = [spanAfter(span.words, words), spans.at(-1)];
    if (members.length === 0) continue;
    if (!last?.words.includes(members[0])) spans.push({ ...span, words: members });
    else if (last.type === span.type) last.words.push(...members.slice(1));
    else {
      const types = `both ${last.type} and ${span.type}`;
      throw new Refusal(`${quoteNodes([members[0]])} would be ${types}. Change one of them in ${layer.name} first.`);
    }
  }
  return spans;
}

export function followChunks(layer: Layer, { before, after }: Revision): void {
  const old = before.flatMap((nodes) => spansIn(layer, wordsOf(nodes)));
  const oldWords = wordsOf(before.flat());
  const prefixes = valuesOf(layer, oldWords).map((tag) => tag[0]);
  const [end, single] = ['ES', 'LU'].find((pair) => prefixes.some((prefix) => pair.includes(prefix))) ?? [];
  const inside = prefixes.includes('M') ? 'M' : 'I';
  const outside = prefixes.includes('O') || layer.isColumn ? 'O' : undefined;
  for (const words of after.map(wordsOf)) {
    const tags = new Map<Node, string>();
    for (const { type, words: members, opensWithI } of spansAfter(layer, old, words)) {
      const touchesItsLike = tags.get(words[words.indexOf(members[0]) - 1])?.slice(2) === type;
      const first = (members.length === 1 && single) || (opensWithI && !touchesItsLike ? 'I' : 'B');
      members.forEach((node, n) =>
        tags.set(node, `${n === 0 ? first : (n === members.length - 1 && end) || inside}-${type}`),
      );
    }
    for (const node of words) {
      if (tags.has(node) || !oldWords.includes(node)) layer.set(node.word, tags.get(node) ?? outside);
    }
  }
}
