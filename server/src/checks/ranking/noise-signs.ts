// What shows in a file when much of its annotation is wrong.
import { baseRelation, ROOT } from '../../corpus/sentence';
import { type Count, without } from '../../learn/tally';
import { arcKeys, BY_RELATION, PATTERNS, reachOf, timesAttached, timesMet, usualness } from './arc-counts';
import { type Case, counterpart, identityOf, sampleOf, type View, viewOf } from './case';
import { best } from './inputs';
import { BETWEEN, contextKey, countTags, ENDING, RELATION, timesSeen, WORD, WORD_AND_SOURCE_TAG } from './tag-counts';
import type { Usage } from './usage';

/**
 * Each sign is the rate of something that mistakes cause, with its rate in a typical corrected treebank. The tie-breaks
 * ask whom the translation sides with where the file departs from the corpus's habit: a person departs for a reason,
 * which the translation tends to share, and a parser does not.
 */
const TYPICAL = {
  repeatedRelation: 0.005,
  leafWithDependents: 0.004,
  oddRelation: 0.035,
  oddTag: 0.015,
  newTag: 0.02,
  newTagOfRareWord: 0.035,
  unlikeConjuncts: 0.19,
  strayConjunction: 0.02,
  splitBrackets: 0.07,
  unexplainedTag: 0.015,
  otherRoot: 0.25,
  habitOverTranslation: 0.25,
  tagTieBreak: 0.24,
  headTieBreak: 0.22,
};
export type Sign = keyof typeof TYPICAL;
type Observe = (sign: Sign, holds: boolean, relation?: string) => void;

/** How many observations the typical rate counts for, so that a small file is not judged by chance. */
const TYPICAL_WEIGHT = 30;

/** How far each rate lies above the typical one, on a square-root scale. One that was never observed is 0. */
export interface Signs {
  translated: boolean;
  excess: Record<Sign, number>;
}

const SAMPLE_WORDS = 10_000;
const RARE = 3;
const OPEN_TAGS = new Set(['NOUN', 'PROPN', 'VERB', 'ADJ', 'ADV']);
const SINGLE_RELATIONS = new Set(['nsubj', 'obj', 'cop', 'cc']);
const LEAF_RELATIONS = new Set(['case', 'mark', 'aux', 'cop', 'cc', 'punct']);

function observeTag({ tally, tags }: Usage, view: View, word: number, observe: Observe): void {
  const own = tags.find(({ hash }) => hash === view.tags[word]);
  if (!own) return;
  const keys = [WORD, ENDING, BETWEEN].map((context) => contextKey(context, view, word));
  const share = (key: number, hash: number): number => timesSeen(tally, key, hash) / (timesSeen(tally, key) + 1);
  const [usual] = best(tags, ({ hash }) => 2 * share(keys[0], hash) + share(keys[1], hash) + share(keys[2], hash), 1);
  const seen = timesSeen(tally, keys[0]);
  if (seen >= 1) observe('newTag', share(keys[0], own.hash) === 0);
  const isOpen = OPEN_TAGS.has(own.universal);
  if (isOpen && seen >= 1 && seen <= RARE) observe('newTagOfRareWord', share(keys[0], own.hash) === 0);
  const relation = contextKey(RELATION, view, word);
  if (timesSeen(tally, relation) >= 20) observe('oddTag', share(relation, own.hash) < 0.02);
  const source = counterpart(view, word);
  if (source === undefined) return;
  const projected = view.translation[source].upos;
  // A word that is translated alike has no reason to change its tag, in whatever language.
  const alike = contextKey(WORD_AND_SOURCE_TAG, view, word);
  if (isOpen && OPEN_TAGS.has(projected ?? '') && timesSeen(tally, alike) >= 1)
    observe('unexplainedTag', share(alike, own.hash) === 0);
  if (usual !== own && (projected === usual.universal || projected === own.universal))
    observe('tagTieBreak', projected !== own.universal);
}

function observeTree({ words, dependents }: View, word: number, observe: Observe): void {
  const { form, upos, head = ROOT, deprel = '' } = words[word];
  if (head === ROOT) return;
  const relation = baseRelation(deprel);
  if (SINGLE_RELATIONS.has(relation))
    observe(
      'repeatedRelation',
      dependents[head].some((n) => n !== word && words[n].deprel === deprel),
      relation,
    );
  if (LEAF_RELATIONS.has(relation))
    observe(
      'leafWithDependents',
      dependents[word].some((n) => words[n].deprel !== 'fixed'),
    );
  if (relation === 'conj') observe('unlikeConjuncts', words[head].upos !== upos);
  if (relation === 'cc' && head > word && words[head].head !== ROOT)
    observe('strayConjunction', !/^(conj|parataxis)/.test(words[head].deprel ?? ''));
  const closing = /^[(（]$/.test(form) && words.slice(word).find((other) => /^[)）]$/.test(other.form));
  if (closing) observe('splitBrackets', closing.head !== head);
}

/** A head that is no further below the corpus's favourite than this is a close call. */
const CLOSE = 1.5;

function observeHead({ tally, leafTags }: Usage, view: View, word: number, observe: Observe): void {
  const { head } = view.words[word];
  if (head === undefined) return;
  const keys = new Int32Array(PATTERNS.length);
  const fill = arcKeys(leafTags, view, word);
  const met = fill(head, keys) ? timesMet(tally, keys[BY_RELATION]) : Infinity;
  observe('oddRelation', met > 20 && timesAttached(tally, keys[BY_RELATION]) - 1 < 0.02 * met);
  const source = counterpart(view, word);
  const above = source === undefined ? undefined : view.translation[source].head;
  if (above === undefined) return;
  if (head === ROOT) observe('otherRoot', above !== ROOT);
  const isProjected = (other: number): boolean =>
    other === ROOT ? above === ROOT : counterpart(view, other) === above;
  const habit = (other: number): number => usualness(tally, keys, Math.min(2, fill(other, keys)));
  const reach = reachOf(view, word);
  const [usual] = best(reach, habit, 1);
  if (usual !== head && isProjected(usual) !== isProjected(head)) observe('headTieBreak', isProjected(usual));
  const projected = reach.find(isProjected);
  if (projected === undefined || projected === usual || habit(projected) < habit(usual) - CLOSE) return;
  if (head === usual || head === projected) observe('habitOverTranslation', head === usual);
}

/** A parser's rate over all relations is two or three times its rate without the worst. */
const MOST_LOPSIDED = 4;

type Observations = { holds: boolean; relation?: string }[];

/** What shows in one relation only is the language's, as with the double subjects of Korean. */
function rateOf(observations: Observations, typical: number): number {
  const rate = (some: Observations): number =>
    (some.filter(({ holds }) => holds).length + TYPICAL_WEIGHT * typical) / (some.length + TYPICAL_WEIGHT);
  const relations = new Set(observations.flatMap(({ relation }) => relation ?? []));
  const rests = [...relations].map((left) => rate(observations.filter(({ relation }) => relation !== left)));
  return Math.min(rate(observations), ...rests.map((rest) => Math.max(typical, MOST_LOPSIDED * rest)));
}

export function signsOfNoise(usage: Usage, cases: Case[]): Signs {
  const signs = new Map<string, Observations>();
  const observe: Observe = (sign, holds, relation) => {
    if (!signs.get(sign)?.push({ holds, relation })) signs.set(sign, [{ holds, relation }]);
  };
  for (const item of sampleOf(
    cases.filter((each) => usage.counted.has(identityOf(each))),
    SAMPLE_WORDS,
  )) {
    const view = viewOf(item);
    // Leaving out the arcs too would double the time, for patterns that one sentence hardly moves.
    const ownTags = (count: Count): void => countTags(view, count);
    without(usage.tally, ownTags, () =>
      view.words.forEach((_, word) => {
        observeTag(usage, view, word, observe);
        observeTree(view, word, observe);
        observeHead(usage, view, word, observe);
      }),
    );
  }
  const excess = Object.entries(TYPICAL).map(([sign, typical]) => [
    sign,
    Math.sqrt(rateOf(signs.get(sign) ?? [], typical)) - Math.sqrt(typical),
  ]);
  return {
    translated: signs.has('tagTieBreak') || signs.has('headTieBreak'),
    excess: Object.fromEntries(excess) as Signs['excess'],
  };
}
