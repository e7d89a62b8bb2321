// From projected core tags to the full tag set of a little annotated text (Xi and Hwa 2005).
// The paper's rules were written for Chinese. Ours are read off the annotated text, and Naive Bayes does the rest.
import { rowIn } from '../../learn/collections';
import { argmax, sum } from '../../learn/numeric';
import type { Inventory } from './lexical-prior';
import { foldedForm, shapeOf } from './spelling';

/** Tags are indexes into an inventory, or -1. */
export interface TaggedSentence {
  forms: string[];
  path: number[];
}

const SMOOTHING = 0.2;
/** How much a projected fine tag is favoured, when the full tag set has it too. */
const PROJECTED_ODDS = 20;

function evidenceAt({ forms, path }: TaggedSentence, cores: readonly string[], n: number): string[] {
  const folded = foldedForm(forms[n]);
  return [`s${shapeOf(forms[n])}`, `e${folded.slice(-1)}`, `<${cores[path[n - 1]]}`, `>${cores[path[n + 1]]}`];
}

/** Gives the function that replaces each tag of a sentence by a full tag of the same core class. */
export function learnExpansion(
  annotated: readonly TaggedSentence[],
  { tags, cores }: Inventory,
  sameTagSet: boolean,
): (sentence: TaggedSentence) => TaggedSentence {
  const [words, evidence] = [new Map<string, Float64Array>(), new Map<string, Float64Array>()];
  const totals = new Float64Array(tags.length);
  for (const sentence of annotated) {
    sentence.path.forEach((tag, n) => {
      if (tag < 0) return;
      totals[tag]++;
      rowIn(words, foldedForm(sentence.forms[n]), tags.length)[tag]++;
      for (const name of evidenceAt(sentence, cores, n)) rowIn(evidence, name, tags.length)[tag]++;
    });
  }
  const choices = cores.map((core) => tags.flatMap((_, tag) => (cores[tag] === core && totals[tag] ? [tag] : [])));
  const expand = (sentence: TaggedSentence, projected: number, n: number): number => {
    if (projected < 0 || (sameTagSet && totals[projected] === 0)) return projected;
    const seen = words.get(foldedForm(sentence.forms[n]));
    const known = choices[projected].filter((tag) => seen?.[tag]);
    const options = known.length ? known : choices[projected];
    if (options.length <= 1) return options[0] ?? -1;
    const rows = evidenceAt(sentence, cores, n).flatMap((name) => evidence.get(name) ?? []);
    const scores = options.map((tag) =>
      rows.reduce(
        (score, row) => (score * (row[tag] + (SMOOTHING * sum(row)) / tags.length)) / (totals[tag] + 1),
        totals[tag] * (tag === projected ? PROJECTED_ODDS : 1),
      ),
    );
    return options[argmax(scores)];
  };
  return (sentence) => ({ ...sentence, path: sentence.path.map((tag, n) => expand(sentence, tag, n)) });
}
