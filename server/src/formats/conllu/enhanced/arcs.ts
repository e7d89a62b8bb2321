// The enhanced edges that UD's guidelines derive from a basic tree.
import { baseRelation, dependentsOf, ROOT, type Word } from '../../../corpus/sentence';
import { caseOf, markerOf, relationOf, type Label } from './labels';

/**
 * `basic` is a word's own attachment, which an antecedent takes over from its relative pronoun. `conjunct` is the edge
 * that a later conjunct has from the first one's head, and `top` is that edge where it is root or parataxis. `shared`
 * is a dependent of several conjuncts, and `control` the subject of an xcomp.
 */
export type Kind = 'basic' | 'ref' | 'conjunct' | 'top' | 'shared' | 'control';

export interface Arc {
  dependent: number;
  head: number;
  label: Label;
  kind: Kind;
  /** The same for the arc that does this one's job in another tree of these words. */
  role: string;
}

/** What only DEPS can say about relative clauses. */
export interface Relatives {
  pronouns: number[];
  /** The antecedent's place in a clause that has no pronoun. */
  gaps: { head: number; deprel: string }[];
}

export const keyOf = ({ dependent, head, label }: Arc): string => `${dependent} ${head} ${baseRelation(label.deprel)}`;

const isSubject = (deprel = ''): boolean => /^[nc]subj\b/.test(deprel);
const isObject = (deprel = ''): boolean => /^i?obj\b/.test(deprel);

/** The word that the nearest relative clause around this word modifies. */
export function antecedentOf(words: Word[], word: number): number | undefined {
  for (let at = word, steps = 0; at !== ROOT && steps < words.length; at = words[at].head ?? ROOT, steps++) {
    const { deprel, head } = words[at];
    if (/^(?:acl|advcl):(?:relcl|cleft)\b/.test(deprel ?? '')) return head === ROOT ? undefined : head;
  }
  return undefined;
}

/** A tree allows many arcs that a sentence does not have, so only those that `admits` passes are kept and built on. */
export function arcsOf(words: Word[], relatives: Relatives, admits: (arc: Arc) => boolean): Arc[] {
  const dependents = dependentsOf(words);
  const below = (head: number, relation: string): number[] =>
    (dependents[head] ?? []).filter((n) => relationOf(words[n]) === relation);
  const has = (head: number, test: typeof isSubject): boolean => dependents[head].some((n) => test(words[n].deprel));
  const arcs = new Map<string, Arc>();
  const add = (arc: Arc): void => {
    if (arc.dependent !== arc.head && !arcs.has(keyOf(arc)) && admits(arc)) arcs.set(keyOf(arc), arc);
  };
  words.forEach((word, n) => {
    const { head, deprel = '_' } = word;
    if (head === undefined) return;
    const antecedent = relatives.pronouns.includes(n) ? antecedentOf(words, n) : undefined;
    const label = { deprel, marker: markerOf(words, dependents, n, deprel), case: caseOf(word) };
    add({ dependent: antecedent ?? n, head, label, kind: 'basic', role: `${n}` });
    if (antecedent !== undefined)
      add({ dependent: n, head: antecedent, label: { deprel: 'ref' }, kind: 'ref', role: `ref ${n}` });
  });
  for (const { head, deprel } of relatives.gaps) {
    const dependent = antecedentOf(words, head);
    if (dependent !== undefined)
      add({ dependent, head, label: { deprel }, kind: 'basic', role: `gap ${head} ${deprel}` });
  }
  // This also visits the arcs that it adds.
  for (const { dependent, head, label, kind, role } of arcs.values()) {
    const { deprel } = label;
    if (/^(?:conj|cc|punct|ref|fixed|flat|goeswith|orphan)\b/.test(deprel)) continue;
    const isOwn = role === `${dependent}` || role === `conjunct ${dependent}` || role === `top ${dependent}`;
    for (const n of below(dependent, 'conj')) {
      const marker = markerOf(words, dependents, n, deprel) ?? label.marker;
      const as = /^(?:root|parataxis)\b/.test(deprel) ? 'top' : 'conjunct';
      add({
        dependent: n,
        head,
        label: { deprel, marker, case: caseOf(words[n]) },
        kind: as,
        role: isOwn ? `${as} ${n}` : `${as} ${n} of ${role}`,
      });
    }
    if (kind === 'conjunct' || head === ROOT) continue;
    for (const n of below(head, 'conj')) {
      if (isSubject(deprel) && has(n, isSubject)) continue;
      add({
        dependent,
        head: n,
        label,
        kind: 'shared',
        role: isSubject(deprel) ? `subject of ${n}` : `${role} shared with ${n}`,
      });
    }
    if (!isSubject(deprel) && !isObject(deprel) && !/^(?:obl|expl)\b/.test(deprel)) continue;
    const isLikeliest = has(head, isObject) ? isObject(deprel) : isSubject(deprel);
    for (const n of below(head, 'xcomp')) {
      if (has(n, isSubject)) continue;
      const subject = { deprel: deprel.startsWith('csubj') ? 'csubj' : 'nsubj' };
      add({
        dependent,
        head: n,
        label: subject,
        kind: 'control',
        role: isLikeliest ? `controller of ${n}` : `${role} controls ${n}`,
      });
    }
  }
  return [...arcs.values()];
}
