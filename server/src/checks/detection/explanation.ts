// Turns a posterior into what a finding says: how sure it is, and why.
import { type Activation, contribution, explain, type Explanation } from '../../corpus/explanation';
import { baseRelation, type Sentence, type Stretch } from '../../corpus/sentence';
import { percent } from '../../corpus/wording';
import type { Severity } from '../../formats/document';
import type { Network } from '../../learn/network';
import { contrast } from '../../learn/ranker';
import { errorProbability, type InputList, likeliest, type Posterior } from './candidates';

/** Below this confidence nothing is reported. */
export const REPORTED = 0.3;
/** From this confidence a finding is shown by default. */
export const SHOWN = 0.62;
const SURE = 0.85;

export const severityAt = (confidence: number): Severity =>
  confidence >= SURE ? 'warning' : confidence >= SHOWN ? 'information' : 'hint';

/** Enough digits to rank by, and never a claim of certainty. */
export const rounded = (confidence: number): number => Math.min(0.9999, Math.round(confidence * 10_000) / 10_000);

/** Another value for a word whose own is in enough doubt to report. */
export interface Proposal<Value> {
  word: number;
  posterior: Posterior<Value>;
  confidence: number;
  /** The index of the best alternative. */
  option: number;
  present: Value;
  proposed: Value;
}

export const proposalsIn = <Value>(posteriors: (Posterior<Value> | undefined)[]): Proposal<Value>[] =>
  posteriors.flatMap((posterior, word) => {
    const confidence = rounded(errorProbability(posterior));
    if (!posterior || posterior.values.length < 2 || confidence < REPORTED) return [];
    const option = likeliest(posterior, 1);
    return { word, posterior, confidence, option, present: posterior.values[0], proposed: posterior.values[option] };
  });

/** The proposed value, and any other that has this share of the confidence. The likeliest first. */
export const alternativesOf = <Value>({ posterior, option, confidence }: Proposal<Value>, share: number): Value[] =>
  posterior.values
    .map((value, n) => ({ value, probability: posterior.probabilities[n] }))
    .filter(({ probability }, n) => n === option || (n > 0 && probability >= share * confidence))
    .sort((a, b) => b.probability - a.probability)
    .map(({ value }) => value);

const short = (value: number): number => Math.round(value * 1000) / 1000;

/** What one kind of evidence has to say about a word. */
export interface Reason extends Pick<Activation, 'words' | 'translationWords'> {
  /** A clause, to stand after a colon. */
  says: string;
  /** Whether the clause, read alone, argues for the proposal. */
  supports?: boolean;
  /** A vaguer clause, for when this is the strongest evidence and no count bears it out alone. */
  gist?: string;
}

export interface Reasoning {
  explanation: Explanation;
  /** The strongest clauses for the proposal, joined, or nothing. */
  because: string;
}

/**
 * Explains the log odds of an option against the file's value. Inputs are gathered by kind of evidence: its weight is how
 * much its inputs count here together, and its value their weighted mean, signed by the side that they take.
 */
export function reasonFor<Kind extends string>(
  network: Network,
  inputs: InputList<Kind>,
  { posterior: { options }, option }: Proposal<unknown>,
  reasons: (kind: Kind) => Reason,
): Reasoning {
  const kinds = new Map<Kind, { sum: number; weight: number }>();
  for (const [input, { value, weight }] of contrast(network, options[option], options[0])) {
    const kind = kinds.get(inputs.kinds[input]) ?? { sum: 0, weight: 0 };
    kinds.set(inputs.kinds[input], { sum: kind.sum + value * weight, weight: kind.weight + Math.abs(weight) });
  }
  const found = [...kinds]
    .filter(([, { weight }]) => weight > 0)
    .map(([name, { sum, weight }]) => {
      const { says, supports, gist, ...words } = reasons(name);
      const title = says[0].toUpperCase() + says.slice(1);
      const feature = { name, title, value: short(sum / weight), weight: short(weight), ...words };
      return { says, supports, gist, feature };
    })
    .sort((a, b) => contribution(b.feature) - contribution(a.feature));
  // What the translation says is the easiest to verify, so it goes first.
  const cited = found
    .filter(({ supports, feature }) => supports && contribution(feature) > 0)
    .sort((a, b) => Number(b.feature.name === 'translation') - Number(a.feature.name === 'translation'))
    .slice(0, 2);
  const clauses = cited.map(({ says }) => says).join(', and ') || found.find(({ gist }) => gist)?.gist;
  return { explanation: explain(found.map(({ feature }) => feature)), because: clauses ? `: ${clauses}` : '' };
}

/** A stretch of words in quotes. One of more than `most` loses its middle. */
export function quoted({ words }: Sentence, { from, to }: Stretch, most = Infinity): string {
  const forms = words.slice(from, to).map(({ form }) => form);
  const first = Math.floor(most / 2);
  if (forms.length > most) forms.splice(first, forms.length - most + 1, '…');
  return `"${forms.join(' ')}"`;
}

/** A tag with its article. Tags are read as words, or letter by letter where they have no vowel. */
export const aTag = (tag = 'word'): string => `${/^([AEIOU]|[FHLMNRSX][^AEIOUY]*$)/.test(tag) ? 'an' : 'a'} ${tag}`;

export function times(count: number): string {
  const whole = Math.round(count);
  return whole === 0 ? 'never' : whole === 1 ? 'once' : whole === 2 ? 'twice' : `${whole} times`;
}

export const trustInFile = (noise: number): Reason => ({
  says: `the file's own choice counts too; an estimated ${percent(Math.max(noise, 0.01))} of its annotation is wrong`,
});

/** Relations are counted without their subtypes, so a count is never that of `nsubj:pass` alone. */
export const countedRelation = (deprel: string): string =>
  baseRelation(deprel) === deprel ? deprel : `${baseRelation(deprel)} (of any subtype)`;
