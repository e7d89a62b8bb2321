// The relation that goes with a new head, by what the corpus does in like places.
import { baseRelation, ROOT } from '../../corpus/sentence';
import { combine, hashText } from '../../learn/hash';
import { type Count, countOf, type Tally } from '../../learn/tally';
import { counterpart, type View } from './case';
import { best } from './inputs';

/** The most general first. */
function contextsOf(view: View, word: number, head: number): number[] {
  const { forms, tags, relations, dependents, translation } = view;
  const arc = combine(combine(7, tags[word]), head === ROOT ? 1 : combine(tags[head], head < word ? 1 : 2));
  const source = counterpart(view, word);
  const markers = dependents[word].filter((n) => n < word && !dependents[n].length).map((n) => relations[n]);
  return [
    arc,
    combine(arc, combine(1, markers[0] ?? 0)),
    combine(arc, combine(2, forms[word])),
    combine(arc, combine(3, hashText(source === undefined ? '' : (translation[source].deprel ?? '')))),
  ];
}

export function countRelations(view: View, count: Count): void {
  view.words.forEach(({ head, deprel }, word) => {
    if (head === undefined || deprel === undefined) return;
    for (const key of contextsOf(view, word, head)) {
      count(key, 1);
      count(combine(key, hashText(deprel)), 1);
    }
  });
}

/** The present relation is kept unless the corpus speaks clearly against it. */
const KEEP = 4;

export function likeliestRelation(
  tally: Tally,
  relations: string[],
  view: View,
  word: number,
  head: number,
): string | undefined {
  const [general, ...specific] = contextsOf(view, word, head);
  const present = view.words[word].deprel;
  const allowed = relations.filter((name) => head === ROOT || baseRelation(name).toLowerCase() !== 'root');
  const score = (name: string): number => {
    const share = (key: number, prior: number): number =>
      (countOf(tally, combine(key, hashText(name))) + prior) / (countOf(tally, key) + 1);
    const prior = share(general, head === ROOT && name.toLowerCase() === 'root' ? 1 : 0.01);
    return specific.reduce(
      (product, key) => product * (share(key, prior) / prior) ** 0.7,
      prior * (name === present ? KEEP : 1),
    );
  };
  return present === undefined ? undefined : best(allowed, score, 1)[0];
}
