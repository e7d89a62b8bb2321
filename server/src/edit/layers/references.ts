// Values that name other words by id.
import { Refusal } from '../../corpus/refusal';
import { type ReferenceNotation, withReferences } from '../../formats/conllu/references';
import { idsOf, wordsOf, type Node } from '../draft';
import { heirOf, type Layer, quoteNodes, type Revision, successors } from './layer';

/** A merged word takes the items of all its parts. */
export function gather(
  layer: Layer,
  nodes: Node[],
  separator: string,
  valueOf = ({ word }: Node) => layer.get(word),
): void {
  const values = nodes.map((node) => {
    const own = node.replaces.filter((old) => heirOf(old, nodes) === node).flatMap((old) => valueOf(old) ?? []);
    return own.length > 1 ? [...new Set(own.flatMap((value) => value.split(separator)))].join(separator) : own.at(0);
  });
  nodes.forEach(({ word }, n) => layer.get(word) !== values[n] && layer.set(word, values[n]));
}

export function followReferences(layer: Layer, notation: ReferenceNotation, { before, after }: Revision): void {
  const named = before.map((nodes) => new Map([...idsOf(nodes)].map(([node, id]) => [id, node])));
  for (const nodes of after) {
    const ids = idsOf(nodes);
    const follow = (holder: Node, reference: string): string => {
      const at = before.findIndex((sentence) => sentence.includes(holder));
      const [first, last] = reference.split('-').map((id) => named[at].get(id));
      if (!first || (!last && reference.includes('-'))) return reference;
      const words = wordsOf(before[at]);
      const old = last ? words.slice(words.indexOf(first), words.indexOf(last) + 1) : [first];
      const span = last ? successors(old, nodes) : [heirOf(first, nodes) ?? []].flat();
      const isCut = successors(old, after.flat()).some((node) => !ids.has(node));
      if (span.length > 0 && !isCut)
        return (last ? [span[0], span[span.length - 1]] : span).map((n) => ids.get(n)).join('-');
      const fate = isCut ? 'would be in another sentence' : 'would be gone';
      const value = `${layer.name} of ${quoteNodes([holder])}`;
      throw new Refusal(`${value} names ${quoteNodes(old)}, which ${fate}. Change that value first.`);
    };
    gather(layer, nodes, notation.separator, (old) => {
      const value = layer.get(old.word);
      return value && withReferences(value, notation, (reference) => follow(old, reference));
    });
  }
}
