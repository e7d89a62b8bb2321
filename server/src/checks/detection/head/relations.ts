// The relation that goes with a new head, by what the corpus does in like places.
import { ROOT } from '../../../corpus/sentence';
import { combine, hashText } from '../../../learn/hash';
import { type Count, countOf, type CountTable } from '../../../learn/count-table';
import { counterpart, type IndexedSentence } from '../sentence';
import { best } from '../candidates';
import { type HeadInventory, majorityOnHead } from './counts';

/** The most general first. */
function contextsOf(sentence: IndexedSentence, word: number, head: number): number[] {
  const { forms, tags, relations, dependents } = sentence;
  const translation = majorityOnHead(sentence, word);
  const arc = combine(combine(7, tags[word]), head === ROOT ? 1 : combine(tags[head], head < word ? 1 : 2));
  const source = counterpart(translation, word);
  const markers = dependents[word].filter((n) => n < word && !dependents[n].length).map((n) => relations[n]);
  return [
    arc,
    combine(arc, combine(1, markers[0] ?? 0)),
    combine(arc, combine(2, forms[word])),
    combine(arc, combine(3, hashText(source === undefined ? '' : (translation.words[source].deprel ?? '')))),
  ];
}

export function countRelations(sentence: IndexedSentence, count: Count): void {
  sentence.words.forEach(({ head, deprel }, word) => {
    if (head === undefined || deprel === undefined) return;
    for (const key of contextsOf(sentence, word, head)) {
      count(key, 1);
      count(combine(key, hashText(deprel)), 1);
    }
  });
}

/** The present relation is kept unless the corpus speaks clearly against it. */
const KEEP = 4;

export function likeliestRelation(
  table: CountTable,
  { relations }: HeadInventory,
  sentence: IndexedSentence,
  word: number,
  head: number,
): string | undefined {
  const [general, ...specific] = contextsOf(sentence, word, head);
  const present = sentence.words[word].deprel;
  if (present === undefined) return undefined;
  const share = (key: number, hash: number, prior: number): number =>
    (countOf(table, combine(key, hash)) + prior) / (countOf(table, key) + 1);
  const score = ({ name, hash, isRoot }: (typeof relations)[number]): number => {
    if (isRoot && head !== ROOT) return -1;
    const prior = share(general, hash, isRoot ? 1 : 0.01);
    const odds = specific.reduce((product, key) => product * (share(key, hash, prior) / prior), 1);
    return prior * odds ** 0.7 * (name === present ? KEEP : 1);
  };
  const seen = relations.filter(({ hash }) => countOf(table, combine(general, hash)) > 0);
  return best(seen.length ? seen : relations, score, 1)[0]?.name;
}
