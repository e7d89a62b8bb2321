// Enhanced relations such as `obl:arg:in_front_of:gen`: a relation, then its marker and its case.
import { baseRelation, type Word } from '../../../corpus/sentence';
import { attribute } from '../attributes';

/** What the basic tree says about an enhanced relation. */
export interface Label {
  deprel: string;
  /** The adposition or conjunction. */
  marker?: string;
  /** In lower case. */
  case?: string;
}

const MARKED = /^(?:nmod|obl|acl|advcl|conj)(?!:(?:poss|relcl|cleft|agent|tmod|npmod|unmarked|desc)\b)\b/;
const MARKER = /^[\p{Ll}\p{Lm}\p{Lo}\p{M}]+(?:_[\p{Ll}\p{Lm}\p{Lo}\p{M}]+)*$/u;

export const relationOf = ({ deprel = '_' }: Word): string => baseRelation(deprel);

/** The marker that a word has as a dependent with this relation. */
export function markerOf(words: Word[], dependents: number[][], word: number, deprel: string): string | undefined {
  if (!MARKED.test(deprel)) return undefined;
  const below = (head: number, relation: string): number[] =>
    (dependents[head] ?? []).filter((n) => relationOf(words[n]) === relation);
  // In "a, b and c", b has the conjunction of c.
  const found =
    baseRelation(deprel) === 'conj'
      ? [word, ...below(words[word].head ?? -1, 'conj').filter((n) => n > word)].flatMap((n) => below(n, 'cc'))
      : [...below(word, 'case'), ...below(word, 'mark')];
  if (found.length === 0) return undefined;
  const { form, lemma = form, upos } = words[found[0]];
  const rest = below(found[0], 'fixed').map((n) => words[n].form);
  const marker = [rest.length > 0 || upos === 'VERB' ? form : lemma, ...rest].join('_').toLowerCase();
  return MARKER.test(marker) ? marker : undefined;
}

export const caseOf = ({ feats }: Word): string | undefined => attribute(feats, 'Case')?.toLowerCase();

/** An enhanced relation in its three parts. Some treebanks leave out the subtype that DEPREL has. */
export function partsOf(relation: string, label: Label): Label {
  const deprel = `${relation}:`.startsWith(`${label.deprel}:`) ? label.deprel : baseRelation(relation);
  if (!MARKED.test(deprel)) return { deprel: relation };
  const rest = relation.split(':').slice(deprel.split(':').length);
  const hasCase = rest.length > 1 || (rest.length === 1 && rest[0] === label.case);
  return { deprel, case: hasCase ? rest.pop() : undefined, marker: rest.join(':') || undefined };
}

/** Which parts the treebank writes. */
export interface Conventions {
  marker: boolean;
  case: boolean;
}

/** The relation for `label`. What has not changed since `old` stays as it was written there. */
export function relationFor(label: Label, conventions: Conventions, old?: { label: Label; relation: string }): string {
  const isSame = old?.label.deprel === label.deprel;
  if (old && isSame && old.label.marker === label.marker) return old.relation;
  if (!MARKED.test(label.deprel)) return label.deprel;
  const written = old && partsOf(old.relation, old.label);
  const keepsMarker =
    old &&
    MARKED.test(old.label.deprel) &&
    old.label.marker === label.marker &&
    (label.marker || isNominal(old.label) === isNominal(label));
  const marker = keepsMarker ? written?.marker : conventions.marker ? label.marker : undefined;
  const wordCase = isNominal(label) ? (written?.case ?? (conventions.case ? label.case : undefined)) : undefined;
  return [isSame ? written?.deprel : label.deprel, marker, wordCase].filter(Boolean).join(':');
}

const isNominal = ({ deprel }: Label): boolean => /^(?:nmod|obl)\b/.test(deprel);
