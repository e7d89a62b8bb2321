// The labels that all UD treebanks share, and guesses at what a wrong label was meant to be.

export const setOf = (items: string): ReadonlySet<string> => new Set(items.split(' '));

export const UNIVERSAL_TAGS = setOf('ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X');

export const UNIVERSAL_RELATIONS = setOf(
  'acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det discourse dislocated expl fixed ' +
    'flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis punct reparandum root vocative xcomp',
);

/** Labels of UD version 1 that version 2 only renamed. */
export const RENAMED = new Map([
  ['CONJ', 'CCONJ'],
  ['dobj', 'obj'],
  ['nsubjpass', 'nsubj:pass'],
  ['csubjpass', 'csubj:pass'],
  ['auxpass', 'aux:pass'],
  ['mwe', 'fixed'],
  ['name', 'flat'],
  ['foreign', 'flat:foreign'],
]);

/** Whether one letter added, dropped, changed or swapped with its neighbour turns one into the other. */
function isOneSlipApart(a: string, b: string): boolean {
  let n = 0;
  while (n < a.length && a[n] === b[n]) n++;
  const [restA, restB] = [a.slice(n + 1), b.slice(n + 1)];
  const swapped = a[n] === b[n + 1] && a[n + 1] === b[n] && a.slice(n + 2) === b.slice(n + 2);
  return restA === restB || restA === b.slice(n) || a.slice(n) === restB || swapped;
}

export const nearLabels = (label: string, known: Iterable<string>): string[] =>
  [...known].filter((other) => isOneSlipApart(label.toLowerCase(), other.toLowerCase())).slice(0, 3);
