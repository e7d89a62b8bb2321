// Decoding with a trigram hidden Markov model. A word allows few tags, so only those are visited.
import { shapeOf } from './spelling';

/** p(word | tag), each row indexed like the model's tags. */
export interface Emissions {
  words: Map<string, Float32Array>;
  /** For unseen words by shape. The empty shape stands for all others. */
  unseen: Map<string, Float32Array>;
}

export interface Hmm {
  tags: string[];
  /** p(third | first, second), at `trigramAt`. The number of tags stands for the edge of the sentence. */
  transitions: Float32Array;
  emissions: Emissions;
}

export const trigramAt = (tags: number, first: number, second: number, third: number): number =>
  (first * (tags + 1) + second) * (tags + 1) + third;

export const unseenRow = ({ unseen }: Emissions, shape: string): Float32Array =>
  unseen.get(shape) ?? (unseen.get('') as Float32Array);

const emissionsOf = (emissions: Emissions, form: string): Float32Array =>
  emissions.words.get(form) ?? emissions.words.get(form.toLowerCase()) ?? unseenRow(emissions, shapeOf(form));

/** States this much less likely than a position's best are dropped. */
const BEAM = 2e-3;

/** The last two tags at one position. */
interface State {
  previous: number;
  tag: number;
  emission: number;
  forward: number;
  backward: number;
  best: number;
  from?: State;
}

interface Column {
  states: State[];
  scale: number;
}

function latticeOf({ tags, transitions, emissions }: Hmm, forms: readonly string[]): Column[] {
  const edge = tags.length;
  const start = { previous: edge, tag: edge, emission: 1, forward: 1, backward: 0, best: 1, from: undefined };
  const columns: Column[] = [{ states: [start], scale: 1 }];
  for (let n = 0; n <= forms.length; n++) {
    const row = n < forms.length ? emissionsOf(emissions, forms[n]) : undefined;
    const states: State[] = [];
    let [scale, top] = [0, 0];
    for (let tag = row ? 0 : edge; tag < (row ? edge : edge + 1); tag++) {
      const emission = row ? row[tag] : 1;
      if (emission === 0) continue;
      let state: State | undefined;
      // A column is ordered by tag, so the states that lead to the same one are neighbours.
      for (const last of columns[n].states) {
        if (state?.previous !== last.tag) {
          state = { previous: last.tag, tag, emission, forward: 0, backward: 0, best: -1, from: undefined };
          states.push(state);
        }
        const step = transitions[trigramAt(edge, last.previous, last.tag, tag)] * emission;
        scale += last.forward * step;
        top = Math.max(top, (state.forward += last.forward * step));
        if (last.best * step > state.best) {
          state.best = last.best * step;
          state.from = last;
        }
      }
    }
    const kept = states.filter(({ forward }) => forward >= top * BEAM);
    for (const state of kept) {
      state.forward /= scale;
      state.best /= scale;
    }
    columns.push({ states: kept, scale });
  }
  return columns;
}

/** The most likely tags, with log P(tags | words). */
export function decodeHmm(hmm: Hmm, forms: readonly string[]): { tags: number[]; logProbability: number } {
  const last = latticeOf(hmm, forms)[forms.length + 1].states.reduce((a, b) => (b.best > a.best ? b : a));
  const tags: number[] = [];
  for (let state = last.from; state?.from; state = state.from) tags.push(state.tag);
  return { tags: tags.reverse(), logProbability: Math.log(last.best) };
}

/** Adds the expected count of each trigram to `trigrams`, and returns each word's tag probabilities. */
export function expectHmm(hmm: Hmm, forms: readonly string[], trigrams: Float64Array): Float64Array[] {
  const edge = hmm.tags.length;
  const columns = latticeOf(hmm, forms);
  const marginals = forms.map(() => new Float64Array(edge));
  for (const state of columns[forms.length + 1].states) state.backward = 1;
  for (let n = forms.length; n >= 0; n--) {
    const { states, scale } = columns[n + 1];
    const following = Array.from({ length: edge + 1 }, (): State[] => []);
    for (const next of states) following[next.previous].push(next);
    for (const state of columns[n].states) {
      for (const next of following[state.tag]) {
        const at = trigramAt(edge, state.previous, state.tag, next.tag);
        const rest = (hmm.transitions[at] * next.emission * next.backward) / scale;
        state.backward += rest;
        trigrams[at] += state.forward * rest;
      }
      if (n > 0) marginals[n - 1][state.tag] += state.forward * state.backward;
    }
  }
  return marginals;
}
