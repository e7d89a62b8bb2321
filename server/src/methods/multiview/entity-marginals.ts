// An entity tagger's marginals for a sentence, as evidence for the other side.
import { type Chunk, formsOf, type Sentence } from '../../corpus/sentence';
import { increment } from '../../learn/collections';
import { isCapitalised, opensSentence } from '../tag/entities/capitals';
import { labelsOf, typeOfLabel } from '../tag/entities/labels';
import { insideEntities } from '../tag/entities/non-entity-words';
import { entityChain, type EntityTagger } from '../tag/entities/tagger';
import { clamped, type SequenceMarginals, sequenceMarginals } from './linked-words';

function casingOf(forms: readonly string[], word: number): number {
  const form = forms[word];
  if (!isCapitalised(form)) return /\p{Lo}/u.test(form) ? 0 : 1;
  if (form.includes('-')) return 2;
  return opensSentence(forms, word) ? 3 : form === form.toUpperCase() ? 4 : 5;
}

/** The words that a treebank shows to be outside entities as a rule. */
export function commonWordsOf(treebank: readonly Sentence[]): Set<string> {
  const votes = new Map<string, number>();
  for (const sentence of treebank) {
    insideEntities(sentence).forEach((inside, word) => increment(votes, sentence.words[word].form, inside ? -2 : 1));
  }
  return new Set([...votes].flatMap(([form, sum]) => (sum > 1 ? form : [])));
}

/** A word's shape is its casing, and whether it is a common word. `known` entities override the tagger. */
export function entityMarginals(
  tagger: EntityTagger,
  commonWords: ReadonlySet<string>,
  sentence: Sentence,
  known?: Chunk[],
): SequenceMarginals {
  const [chain, forms] = [entityChain(tagger, sentence), formsOf(sentence)];
  const shapes = Uint8Array.from(forms, (form, word) => 2 * casingOf(forms, word) + Number(commonWords.has(form)));
  const constrained = known ? clamped(chain, labelsOf(known, chain.length, tagger.types)) : chain;
  return sequenceMarginals(constrained, tagger.types.length + 1, typeOfLabel, shapes);
}
