// Which tags a target word may have, judged from all its translations (type) and from the one at hand (token).
import type { AlignedPair } from '../corpus/pair';
import { baseRelation, type Sentence, type Word } from '../corpus/sentence';
import { argmax } from '../learn/chain';
import { rowIn, sum } from './hmm-estimation';
import { foldedForm } from './spelling';

const PRIOR = 0.1;
const POWER = 1.5;
const LEAST_FIT = 0.02;
const TOKEN_WEIGHT = 4;
const UNTRANSLATED = 0.2;

export interface Constraints {
  tags: string[];
  /** At `word * tags.length + tag`, how well each tag fits each target word, from 0 to 1. */
  allowedIn(pair: AlignedPair): Float32Array;
}

/** The tag that most languages give a word with this function, where the source's own may be a local habit. */
function usualTag({ upos, deprel = '' }: Word): string | undefined {
  if (upos === 'PRON' && deprel === 'nmod:poss') return 'DET';
  return upos === 'PART' && baseRelation(deprel) === 'advmod' ? 'ADV' : upos;
}

const keyOf = ({ form, upos }: Word): string => `${upos} ${form.toLowerCase()}`;

export function tagConstraints(pairs: readonly AlignedPair[], sourceTreebank: readonly Sentence[]): Constraints {
  const used = new Set<string | undefined>();
  for (const { source, links } of pairs) for (const link of links) used.add(source.words[link.source].upos);
  const tags = [...used].filter((tag) => tag !== undefined).sort();
  const size = tags.length;
  const usual = new Map<string, Float64Array>();
  for (const { words } of sourceTreebank) {
    for (const word of words) {
      rowIn(usual, keyOf(word), size)[tags.indexOf(usualTag(word) ?? '')]++;
    }
  }
  const votesIn = ({ source, target, links }: AlignedPair): Float32Array => {
    const votes = new Float32Array(target.words.length * size);
    const [outgoing, incoming] = [source, target].map(({ words }) => new Int32Array(words.length));
    for (const link of links) {
      outgoing[link.source]++;
      incoming[link.target]++;
    }
    for (const link of links) {
      const word = source.words[link.source];
      const row = usual.get(keyOf(word));
      const tag = row && sum(row) ? argmax(row) : tags.indexOf(word.upos ?? '');
      if (tag >= 0)
        votes[link.target * size + tag] += (link.strength ?? 1) / outgoing[link.source] / incoming[link.target];
    }
    return votes;
  };
  const types = new Map<string, Float64Array>();
  let tokens = 0;
  for (const pair of pairs) {
    const votes = votesIn(pair);
    pair.target.words.forEach(({ form }, n) => {
      const row = rowIn(types, foldedForm(form), size + 1);
      for (let tag = 0; tag < size; tag++) row[tag] += votes[n * size + tag];
      row[size]++;
      tokens++;
    });
  }
  const fits = new Map<string, Float64Array>();
  const fitOf = (form: string): Float64Array => {
    let fit = fits.get(form);
    if (fit) return fit;
    const row = types.get(foldedForm(form)) as Float64Array;
    const votes = row.slice(0, size);
    const top = votes[argmax(votes)];
    const only = (tag: string): Float64Array => votes.map((_, n) => +(tags[n] === tag));
    fit = votes.map((count) => ((count + PRIOR) / (top + PRIOR)) ** POWER).map((x) => (x < LEAST_FIT ? 0 : x));
    if (/^\p{P}+$/u.test(form) && top < 0.3 * row[size]) fit = only('PUNCT');
    else if (row[size] > tokens * 0.002 && top < UNTRANSLATED * row[size]) fit = only('PART');
    else if (/^\p{Ll}/u.test(form) && tags.includes('PROPN')) {
      fit[tags.indexOf('NOUN')] = Math.max(fit[tags.indexOf('NOUN')], fit[tags.indexOf('PROPN')]);
      fit[tags.indexOf('PROPN')] = 0;
    }
    fits.set(form, fit);
    return fit;
  };
  const allowedIn = (pair: AlignedPair): Float32Array => {
    const allowed = votesIn(pair);
    pair.target.words.forEach(({ form }, n) => {
      const fit = fitOf(form);
      for (let tag = 0; tag < size; tag++)
        allowed[n * size + tag] = fit[tag] * (1 + TOKEN_WEIGHT * allowed[n * size + tag]);
    });
    return allowed;
  };
  return { tags, allowedIn };
}
