// The attributes of MISC and the columns of CoNLL-U Plus whose values name words of their sentence by id.

export interface ReferenceNotation {
  /** What stands between the items of a value. */
  separator: string;
  /** Matches the id in an item, or a range of ids such as `3-5`. */
  id: RegExp;
}

const NOTATIONS: [name: RegExp, notation: ReferenceNotation][] = [
  // UCxn: `12:Conditional.Protasis`
  [/^CxnElt$/, { separator: ',', id: /^[1-9]\d*(?:\.\d+)?(?=:)/ }],
  [/^(?:CopyOf|CopiedFrom|CheckAttachment|Antecedent|Empty|\w*Head)$/, { separator: ',', id: /^[1-9]\d*(?:\.\d+)?$/ }],
  // Universal Propositions: `A0:1|A1:22` and `A0:1-1|A1:13-28`
  [/^UP:ARG(?:HEADS|SPANS)$/, { separator: '|', id: /(?<=:)[1-9]\d*(?:-\d+)?$/ }],
];

export const referenceNotation = (name: string): ReferenceNotation | undefined =>
  NOTATIONS.find(([pattern]) => pattern.test(name))?.[1];

/** The value with each id or range replaced. An item whose replacement is undefined is left out. */
export function withReferences(
  value: string,
  { separator, id }: ReferenceNotation,
  replacement: (ids: string) => string | undefined,
): string | undefined {
  const items = value.split(separator).flatMap((item) => {
    const ids = id.exec(item)?.[0];
    const replaced = ids && replacement(ids);
    return ids ? (replaced ? item.replace(id, replaced) : []) : item;
  });
  return items.join(separator) || undefined;
}
