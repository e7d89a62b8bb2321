// Coreference in MISC, in the brackets of CorefUD and GUM: `Entity=(e1-person-2` on one word and `Entity=e1)` on a later one.

export interface Mention {
  entity: string;
  /** The values that `# global.Entity` names. The entity's id is left out. */
  attributes: string[];
  /** Its words and empty nodes, as ascending positions among the sentence's. A discontinuous mention has gaps. */
  nodes: number[];
}

const BRACKET = /\([^()]+\)?|[^()]+\)/g;
const PART = /^(.+)\[(\d+)\/(\d+)\]$/;

export const bracketsOf = (value = ''): string[] => value.match(BRACKET) ?? [];

/** The mentions in the order in which they open, or undefined if the brackets do not match. */
export function readMentions(values: (string | undefined)[]): Mention[] | undefined {
  const mentions: Mention[] = [];
  const open: { id: string; from: number; mention: Mention; next?: string }[] = [];
  const interrupted: typeof open = [];
  for (const [at, value = ''] of values.entries()) {
    if (bracketsOf(value).join('') !== value) return undefined;
    for (const bracket of bracketsOf(value)) {
      const [id, ...attributes] = bracket.replace(/[()]/g, '').split('-');
      if (bracket.startsWith('(')) {
        const [, entity = id, part = '1', parts = '1'] = PART.exec(id) ?? [];
        const earlier = interrupted.findLastIndex(({ next }) => next === id);
        if (part !== '1' && earlier < 0) return undefined;
        const mention = part === '1' ? { entity, attributes, nodes: [] } : interrupted.splice(earlier, 1)[0].mention;
        if (part === '1') mentions.push(mention);
        open.push({ id, from: at, mention, next: part === parts ? undefined : `${entity}[${+part + 1}/${parts}]` });
      }
      if (!bracket.endsWith(')')) continue;
      const innermost = open.findLastIndex((part) => part.id === id);
      if (innermost < 0) return undefined;
      const [closed] = open.splice(innermost, 1);
      for (let n = closed.from; n <= at; n++) closed.mention.nodes.push(n);
      if (closed.next) interrupted.push(closed);
    }
  }
  return open.length + interrupted.length > 0 ? undefined : mentions;
}

interface Part {
  id: string;
  opening: string;
  first: number;
  last: number;
}

function partsOf({ entity, attributes, nodes }: Mention): Part[] {
  const firsts = nodes.filter((node, n) => nodes[n - 1] !== node - 1);
  const lasts = nodes.filter((node, n) => nodes[n + 1] !== node + 1);
  return firsts.map((first, n) => {
    const id = firsts.length > 1 ? `${entity}[${n + 1}/${firsts.length}]` : entity;
    return { id, opening: `(${[id, ...attributes].join('-')}`, first, last: lasts[n] };
  });
}

/** The value of `Entity` for each of `length` nodes, with the brackets in the order that UD's validator demands. */
export function writeMentions(mentions: Mention[], length: number): (string | undefined)[] {
  const parts = mentions.flatMap(partsOf).sort((a, b) => a.first - b.first || b.last - a.last);
  return Array.from({ length }, (_, at) => {
    const closing = parts.filter(({ first, last }) => first < at && last === at).map(({ id }) => `${id})`);
    const opening = parts.filter(({ first, last }) => first === at && last > at).map((part) => part.opening);
    const single = parts.filter(({ first, last }) => first === at && last === at).map((part) => `${part.opening})`);
    closing.reverse();
    return (opening.length > 0 ? [...closing, ...opening, ...single] : [...single, ...closing]).join('') || undefined;
  });
}
