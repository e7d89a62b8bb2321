// The columns that hold lists: FEATS, MISC and DEPS.

export const itemsOf = (column: string | undefined): string[] => (column ? column.split('|') : []);

export const columnOf = (items: string[]): string | undefined => items.join('|') || undefined;

/** The value of `name` in FEATS or MISC. */
export function attribute(column: string | undefined, name: string): string | undefined {
  if (column === undefined) return undefined;
  for (let at = column.indexOf(name); at >= 0; at = column.indexOf(name, at + 1)) {
    if ((at > 0 && column[at - 1] !== '|') || column[at + name.length] !== '=') continue;
    const end = column.indexOf('|', at);
    return column.slice(at + name.length + 1, end < 0 ? undefined : end);
  }
  return undefined;
}

/** The column with `name` set in place, added at the end, or removed. */
export function withAttribute(column: string | undefined, name: string, value?: string): string | undefined {
  const items = itemsOf(column);
  const at = items.findIndex((item) => item.startsWith(`${name}=`));
  const others = items.filter((item) => !item.startsWith(`${name}=`));
  if (value !== undefined) others.splice(at < 0 ? others.length : at, 0, `${name}=${value}`);
  return columnOf(others);
}

const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export const ignoringCase = (a: string, b: string): number => compare(a.toLowerCase(), b.toLowerCase());

/** FEATS with its features and their values sorted, and exact repeats dropped. */
export function sortedFeatures(feats: string | undefined): string | undefined {
  const features = itemsOf(feats).map((feature) => {
    const values = feature.indexOf('=') + 1;
    if (values === 0) return feature;
    return feature.slice(0, values) + [...new Set(feature.slice(values).split(','))].sort(ignoringCase).join(',');
  });
  return columnOf([...new Set(features)].sort(ignoringCase));
}

/** An edge of the enhanced graph. Its head is an id as the file writes it, such as `0`, `3` or `3.1`. */
export interface Edge {
  head: string;
  relation: string;
}

export const edgesOf = (deps: string | undefined): Edge[] =>
  itemsOf(deps).map((item) => {
    const colon = item.indexOf(':');
    return colon < 0 ? { head: item, relation: '' } : { head: item.slice(0, colon), relation: item.slice(colon + 1) };
  });

export function compareIds(a: string, b: string): number {
  const [wordA, emptyA = 0] = a.split('.').map(Number);
  const [wordB, emptyB = 0] = b.split('.').map(Number);
  return wordA - wordB || emptyA - emptyB;
}

/** DEPS for these edges: sorted, and without repeats. */
export function depsOf(edges: Edge[]): string | undefined {
  const sorted = edges.toSorted((a, b) => compareIds(a.head, b.head) || compare(a.relation, b.relation));
  return columnOf([...new Set(sorted.map(({ head, relation }) => (relation ? `${head}:${relation}` : head)))]);
}
