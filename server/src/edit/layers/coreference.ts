// Mentions of entities, with their heads and their Bridge and SplitAnte relations.
import { Refusal } from '../../corpus/refusal';
import { bracketsOf, readMentions, writeMentions, type Mention } from '../../formats/conllu/mentions';
import { ancestry, isFunctionWord, isPunctuation, type Node } from '../draft';
import { heirOf, inMisc, quoteNodes, spanAfter, successors, valuesOf } from './layer';

/** What the rest of the file says about a sentence's entities. */
export interface Discourse {
  /** The names in `# global.Entity`, after that of the entity's id. */
  attributes: string[];
  /** The text of the document's other sentences. */
  others(): string;
}

const ENTITY = inMisc('Entity');
const RELATIONS = [inMisc('Bridge'), inMisc('SplitAnte')];

export const hasMentions = (nodes: Node[]): boolean => valuesOf(ENTITY, nodes).some((value) => /[()]/.test(value));

/** A mention with its nodes before and after the edit. */
interface Followed extends Omit<Mention, 'nodes'> {
  old: Node[];
  span: Node[];
  /** Its items of each of `RELATIONS`, such as `e1<e2`, which stand on its first word. */
  relations: string[][];
}

const nameOf = ({ entity, old }: Followed): string => `the mention ${quoteNodes(old)} of ${entity}`;

function highest(span: Node[]): Node {
  const rank = (node: Node): number =>
    (node.isEmpty || isPunctuation(node) ? 2 : Number(isFunctionWord(node))) - 1 / (1 + ancestry(node).length);
  return span.reduce((best, node) => (rank(node) < rank(best) ? node : best));
}

/** CorefUD's `head` and GUM's `minspan` count the mention's own nodes from 1. */
function renumbered({ attributes, old, span }: Followed, names: string[]): string[] {
  return attributes.map((value, n) => {
    if ((names[n] !== 'head' && names[n] !== 'minspan') || !/^\d+(?:,\d+)*$/.test(value)) return value;
    const named = value.split(',').flatMap((index) => old[Number(index) - 1] ?? []);
    if (named.length === 0) return value;
    const kept = names[n] === 'head' ? [heirOf(named[0], span) ?? []].flat() : successors(named, span);
    return (kept.length > 0 ? kept : [highest(span)]).map((node) => span.indexOf(node) + 1).join(',');
  });
}

function refuseClashes(mentions: Followed[]): void {
  const clash = (a: Node[], b: Node[], isOneEntity: boolean): string | undefined => {
    const shared = a.filter((node) => b.includes(node)).length;
    if (shared === a.length && shared === b.length) return 'have the same words';
    return isOneEntity && shared > 0 && shared < Math.min(a.length, b.length) ? 'cross' : undefined;
  };
  for (const [n, a] of mentions.entries()) {
    for (const b of mentions.slice(n + 1)) {
      const fault = clash(a.span, b.span, a.entity === b.entity);
      if (!fault || clash(a.old, b.old, a.entity === b.entity)) continue;
      throw new Refusal(`After this edit, ${nameOf(a)} and ${nameOf(b)} would ${fault}. Change one in Entity= first.`);
    }
  }
}

/** A mention goes with its last word, unless a relation between entities that stay depends on it. */
function refuseLoss(lost: Followed, kept: Followed[], discourse: Discourse): void {
  const { entity, relations } = lost;
  const others = discourse.others();
  const mentioned = [...others.matchAll(/[\t|]Entity=([^|\s]+)/g)].flatMap(([, value]) => bracketsOf(value));
  const stays =
    kept.some((mention) => mention.entity === entity) ||
    mentioned.some((text) => text.split(/[-[)]/)[0] === `(${entity}`);
  const elsewhere = [...others.matchAll(/[\t|](?:Bridge|SplitAnte)=([^|\s]+)/g)].flatMap(([, list]) => list.split(','));
  const needed = stays
    ? relations[1].at(0)
    : [...elsewhere, ...kept.flatMap((mention) => mention.relations.flat())].find((item) =>
        item.startsWith(`${entity}<`),
      );
  if (needed)
    throw new Refusal(`This would remove ${nameOf(lost)}, which the relation ${needed} needs. Change that first.`);
}

function write(mentions: Followed[], nodes: Node[], names: string[]): void {
  const written = mentions.map((mention): Mention => {
    const positions = mention.span.map((node) => nodes.indexOf(node));
    return { entity: mention.entity, attributes: renumbered(mention, names), nodes: positions };
  });
  const values = writeMentions(written, nodes.length);
  const sorted = (all: unknown[] = []): string => `${all.map((item) => JSON.stringify(item)).sort()}`;
  if (sorted(readMentions(values)) !== sorted(written)) {
    throw new Refusal('After this edit, the brackets in Entity= could not tell two mentions of one entity apart.');
  }
  nodes.forEach(({ word }, n) => {
    // Brackets that stay on their word keep their order.
    if (sorted(bracketsOf(values[n])) !== sorted(bracketsOf(ENTITY.get(word)))) ENTITY.set(word, values[n]);
  });
}

export function followMentions(before: Node[], after: Node[][], discourse: Discourse): void {
  const read = readMentions(before.map(({ word }) => ENTITY.get(word)));
  if (!read) throw new Refusal('Fix this sentence first. The brackets in its Entity= attributes do not match.');
  const nodes = after.flat();
  const loose = new Map(before.map((node) => [node, RELATIONS.map((layer) => layer.get(node.word)?.split(',') ?? [])]));
  const all = read.map(({ entity, attributes, nodes: positions }): Followed => {
    const old = positions.map((n) => before[n]);
    const isOwn = (item: string): boolean => item.split(/[<:]/)[1] === entity;
    const lists = loose.get(old[0]) ?? [];
    loose.set(
      old[0],
      lists.map((items) => items.filter((item) => !isOwn(item))),
    );
    const relations = lists.map((items) => items.filter(isOwn));
    return { entity, attributes, old, span: spanAfter(old, nodes), relations };
  });
  const kept = all.filter(({ span }) => span.length > 0);
  for (const mention of all) {
    if (mention.span.length === 0) refuseLoss(mention, kept, discourse);
    else if (!after.some((sentence) => mention.span.every((node) => sentence.includes(node))))
      throw new Refusal(`A sentence cannot be split inside ${nameOf(mention)}. Change it in Entity= first.`);
  }
  refuseClashes(kept);
  for (const sentence of after) {
    const own = kept.filter(({ span }) => sentence.includes(span[0]));
    write(own, sentence, discourse.attributes);
  }
  RELATIONS.forEach((layer, k) => {
    for (const node of nodes) {
      const items = new Set(kept.flatMap(({ span, relations }) => (span[0] === node ? relations[k] : [])));
      for (const item of loose.get(node)?.[k] ?? []) items.add(item);
      const staying =
        layer
          .get(node.word)
          ?.split(',')
          .filter((item) => items.has(item)) ?? [];
      layer.set(node.word, [...new Set([...staying, ...items])].join(',') || undefined);
    }
  });
}
