// Multiword expressions as PARSEME numbers them: `1:VPC.full` on the first word, `1` on the others and `*` on the rest.
import { Refusal } from '../../corpus/refusal';
import { getOrAdd } from '../../learn/collections';
import { isPunctuation, type Node } from '../draft';
import { heirOf, type Layer, quoteNodes, type Revision, successors, valuesOf } from './layer';

const CODES = /^(?:\*|\d+(?::[^;]+)?(?:;\d+(?::[^;]+)?)*)$/;

export function holdsExpressions(layer: Layer, nodes: Node[]): boolean {
  const values = valuesOf(layer, nodes);
  const isNamed = /^(?:PARSEME:?MWE|PARSEME:NE)$/i.test(layer.name) || (layer.isColumn && values.includes('*'));
  return isNamed && values.length > 0 && values.every((value) => CODES.test(value));
}

interface Expression {
  /** With its colon. */
  category: string;
  old: Node[];
}

function expressionsIn(layer: Layer, nodes: Node[]): Expression[] {
  const numbered = new Map<number, Expression>();
  for (const node of nodes) {
    for (const [, number, category] of layer.get(node.word)?.matchAll(/(\d+)([^;]*)/g) ?? []) {
      const expression = getOrAdd(numbered, Number(number), () => ({ category, old: [] }));
      expression.category ||= category;
      expression.old.push(node);
    }
  }
  return [...numbered].sort(([a], [b]) => a - b).map(([, expression]) => expression);
}

export function followExpressions(layer: Layer, { before, after, newTokens = [] }: Revision): void {
  const expressions = before.flatMap((nodes) => expressionsIn(layer, nodes));
  const blank = layer.isColumn ? '*' : undefined;
  for (const nodes of after) {
    const codes = new Map(nodes.map((node): [Node, string[]] => [node, []]));
    let number = 0;
    for (const { category, old } of expressions) {
      const isMember = (node: Node): boolean =>
        !isPunctuation(node) || old.some((each) => heirOf(each, nodes) === node);
      const members = successors(old, nodes).filter(isMember);
      if (members.length === 0) continue;
      if (after.some((other) => other !== nodes && successors(old, other).length > 0)) {
        const expression = `the expression ${quoteNodes(old)}`;
        throw new Refusal(`A sentence cannot be split inside ${expression}. Change it in ${layer.name} first.`);
      }
      number++;
      members.forEach((node, n) => codes.get(node)?.push(`${number}${n === 0 ? category : ''}`));
    }
    const old = new Set(before.flat());
    for (const [node, own] of codes) {
      // `_` says that nobody has looked at the word yet.
      const isUnseen = old.has(node) && layer.get(node.word) === undefined;
      const [was, value] = [layer.get(node.word), own.join(';') || (isUnseen ? undefined : blank)];
      if (`${was?.split(';').sort()}` !== `${value?.split(';').sort()}`) layer.set(node.word, value);
      if (blank && node.token && !layer.get(node.token) && newTokens.includes(node.token)) layer.set(node.token, blank);
    }
  }
}
