// Which sentences to annotate first: maximum word coverage (Xi and Hwa 2005).
import { getOrAdd } from '../../learn/collections';
import { seeded, shuffle } from '../../learn/random';
import { Tournament } from '../../learn/tournament';

export const SELECTION_METHODS = {
  coverage: 'maximum word coverage, with each word weighted by how often it occurs',
  types: 'maximum word coverage as published, where every word type counts the same',
  random: 'sentences at random',
};

export interface SelectionOptions {
  method?: keyof typeof SELECTION_METHODS;
  /** Words that are annotated already, and so worth nothing. */
  known?: Iterable<string>;
  seed?: number;
}

export interface Selected {
  index: number;
  /** The word types that neither the known words nor an earlier sentence of the list has. */
  newWords: string[];
}

const MOST_PASSES = 5;

/** A set of sentences, with what each sentence would add to it kept up to date. */
class Coverage {
  /** For a sentence outside the set, the weight of its uncovered types. */
  readonly gains: Float64Array;
  readonly chosen = new Set<number>();
  tokens = 0;
  private readonly covers: Int32Array;
  private readonly holders: number[][];
  /** Among sentences of one length, the same one wins for each token and in all. */
  private readonly byLength = new Map<number, Tournament>();
  private readonly seats: number[];

  constructor(
    private readonly types: number[][],
    private readonly typeWeights: number[],
    readonly lengths: number[],
  ) {
    this.covers = new Int32Array(typeWeights.length);
    this.holders = typeWeights.map(() => []);
    types.forEach((own, sentence) => own.forEach((type) => this.holders[type].push(sentence)));
    this.gains = Float64Array.from(types, (own) => own.reduce((total, type) => total + typeWeights[type], 0));
    const merit = (sentence: number): number => (this.chosen.has(sentence) ? -1 : this.gains[sentence]);
    const groups = new Map<number, number[]>();
    this.seats = lengths.map((length, n) => getOrAdd(groups, length, () => []).push(n) - 1);
    for (const [length, group] of groups) if (length > 0) this.byLength.set(length, new Tournament(group, merit));
  }

  private touch(sentence: number): void {
    this.byLength.get(this.lengths[sentence])?.touch(this.seats[sentence]);
  }

  toggle(sentence: number): void {
    const step = this.chosen.delete(sentence) ? -1 : 1;
    if (step > 0) this.chosen.add(sentence);
    this.tokens += step * this.lengths[sentence];
    this.touch(sentence);
    for (const type of this.types[sentence]) {
      if ((this.covers[type] += step) !== Math.max(step, 0)) continue;
      for (const holder of this.holders[type]) {
        this.gains[holder] -= step * this.typeWeights[type];
        this.touch(holder);
      }
    }
  }

  /** The sentence that fits the budget and adds most, for each of its tokens or in all; -1 if none fits. */
  best(budget: number, perToken: boolean): number {
    let [winner, top] = [-1, -1];
    for (const [length, tournament] of this.byLength) {
      const n = this.tokens + length > budget ? -1 : tournament.winner();
      const gain = n < 0 ? -1 : this.gains[n] / (perToken ? length : 1);
      if (gain > top || (gain === top && n < winner)) [winner, top] = [n, gain];
    }
    return winner;
  }

  fill(budget: number): void {
    for (let next = this.best(budget, true); next >= 0; next = this.best(budget, true)) this.toggle(next);
  }

  /** The paper's step: each chosen sentence gives way to the one that would cover more in its place. */
  swap(budget: number): boolean {
    let improved = false;
    for (const sentence of [...this.chosen]) {
      this.toggle(sentence);
      const alternative = this.best(budget, false);
      const better = this.gains[alternative] > this.gains[sentence];
      this.toggle(better ? alternative : sentence);
      improved ||= better;
    }
    return improved;
  }
}

/** Sentences of at most `budget` tokens together. The coverage methods put the most useful first. */
export function selectSentences(
  sentences: readonly (readonly string[])[],
  budget: number,
  { method = 'coverage', known = [], seed = 1 }: SelectionOptions = {},
): Selected[] {
  const seen = new Set(Array.from(known, (form) => form.toLowerCase()));
  const ids = new Map<string, number>();
  const frequencies: number[] = [];
  const types = sentences.map((forms) => {
    const own = new Set<number>();
    for (const form of forms.map((word) => word.toLowerCase())) {
      if (seen.has(form)) continue;
      const id = ids.get(form) ?? ids.set(form, ids.size).size - 1;
      frequencies[id] = (frequencies[id] ?? 0) + 1;
      own.add(id);
    }
    return [...own];
  });
  // Whole numbers keep the running gains exact.
  const typeWeights = frequencies.map((count) => (method === 'coverage' ? Math.min(count, 20) : 1));
  const lengths = sentences.map(({ length }) => length);
  const coverage = new Coverage(types, typeWeights, lengths);
  if (method === 'coverage') coverage.fill(budget);
  else {
    for (const n of shuffle([...lengths.keys()], seeded(seed))) {
      if (lengths[n] > 0 && coverage.tokens + lengths[n] <= budget) coverage.toggle(n);
    }
  }
  let order = [...coverage.chosen];
  if (method !== 'random') {
    for (let pass = 0; pass < MOST_PASSES && coverage.swap(budget); pass++) coverage.fill(budget);
    const chosenLengths = lengths.map((length, n) => (coverage.chosen.has(n) ? length : 0));
    const ranking = new Coverage(types, typeWeights, chosenLengths);
    ranking.fill(budget);
    order = [...ranking.chosen];
  }
  return order.map((index) => ({
    index,
    newWords: sentences[index].filter((form) => !seen.has(form.toLowerCase()) && seen.add(form.toLowerCase())),
  }));
}
