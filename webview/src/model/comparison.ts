// Why one parse outscores another, as bars that add up.
import { differencesFrom } from '../../../drawing/differences';
import { runsRightToLeft } from '../../../drawing/text';
import type { ParsesPicture } from '../../../protocol/panel';
import { type Activation, contribution, type Explanation } from '../../../server/src/corpus/explanation';
import { ROOT, type Sentence, type Stretch } from '../../../server/src/corpus/sentence';

export interface Bar {
  title: string;
  /** The sum behind the amount, such as `3 × 0.25`. */
  working: string;
  amount: number;
  feature?: Activation;
}

const NEGLIGIBLE = 1e-9;

const figure = (value: number): string => String(Number(value.toPrecision(3))).replace('-', '−');

/** Enough decimals that the largest of these amounts shows three digits, and never fewer than two. */
export function decimalsFor(amounts: number[]): number {
  const largest = Math.max(...amounts.map(Math.abs).filter(Number.isFinite), 0) || 1;
  return Math.min(Math.max(1 - Math.floor(Math.log10(largest)), 2), 6);
}

/** Each feature's share of a score, or of its lead over another. The largest gains come first and the losses last. */
export function barsOf({ features }: Explanation, reference?: Explanation): Bar[] {
  const names = new Set([...features, ...(reference?.features ?? [])].map(({ name }) => name));
  const bars = !reference
    ? features.map((feature) => ({
        title: feature.title,
        working: feature.value === 1 ? '' : `${figure(feature.value)} × ${figure(feature.weight)}`,
        amount: contribution(feature),
        feature,
      }))
    : [...names].map((name) => {
        const [own, other] = [features, reference.features].map((all) => all.filter((one) => one.name === name));
        const sum = (all: Activation[], part: (one: Activation) => number): number =>
          all.reduce((total, one) => total + part(one), 0);
        const [after, before] = [own, other].map((all) => sum(all, ({ value }) => value));
        // A parse also gains by having less of a fault, so the direction is spelled out.
        const change = `${after < before ? 'less' : 'more'}: ${figure(before)} → ${figure(after)}`;
        const feature = own[0] ?? other[0];
        const amount = sum(own, contribution) - sum(other, contribution);
        return {
          title: feature.title,
          working: `${change}, weight ${figure(feature.weight)}`,
          amount,
          feature,
        };
      });
  return bars.filter(({ amount }) => Math.abs(amount) > NEGLIGIBLE).sort((a, b) => b.amount - a.amount);
}

/** Keeps the `count` longest bars, and sums the rest into one. */
export function longestBars(bars: Bar[], count: number): Bar[] {
  if (bars.length <= count + 1) return bars;
  const rest = bars.toSorted((a, b) => Math.abs(b.amount) - Math.abs(a.amount)).slice(count);
  const amount = rest.reduce((sum, bar) => sum + bar.amount, 0);
  return [
    ...bars.filter((bar) => !rest.includes(bar)),
    { title: `${rest.length} smaller features`, working: '', amount },
  ];
}

/** What a parse is compared with: the file's tree, or the best other parse if it is that tree or there is none. */
export function referenceFor(
  { parses, current }: ParsesPicture,
  index: number,
  noun = 'parse',
): { name: string; explanation?: Explanation } {
  const own = parses[index].current ? undefined : (parses.find((parse) => parse.current)?.explanation ?? current);
  if (own) return { name: 'the file’s tree', explanation: own };
  const other = index === 0 ? 1 : 0;
  return { name: `${noun} ${other + 1}`, explanation: parses[other]?.explanation };
}

/** Without its isolates, a right-to-left word would change places with its neighbours. */
export function wordsOf({ words }: Sentence, { from, to }: Stretch): string {
  const forms = words.slice(from, to).map(({ form }) => form);
  const text = forms.length > 3 ? `${forms[0]} … ${forms.at(-1)}` : forms.join(' ');
  return runsRightToLeft(forms) ? `\u2067${text}\u2069\u200e` : text;
}

/** What a candidate changes, in a few words for each change. */
export function changesIn(current: Sentence, candidate: Sentence): string[] {
  const differences = differencesFrom(current, candidate);
  if (!differences) return ['other words'];
  const { words } = candidate;
  const { reattached, retagged, addedPhrases, removedPhrases, addedChunks, removedChunks } = differences;
  const form = (word: number): string => wordsOf(candidate, { from: word, to: word + 1 });
  return [
    ...addedPhrases.map((node) => `+${node.label} ${wordsOf(candidate, node)}`),
    ...removedPhrases.map((node) => `−${node.label} ${wordsOf(candidate, node)}`),
    ...reattached.map((n) => {
      const { head = ROOT, deprel } = words[n];
      if (head === current.words[n].head) return `${form(n)} as ${deprel}`;
      return head === ROOT ? `${form(n)} as root` : `${form(n)} under ${form(head)}`;
    }),
    ...retagged.map((n) => `${form(n)} as ${words[n].upos ?? words[n].xpos}`),
    ...addedChunks.map((chunk) => `+${chunk.type} ${wordsOf(candidate, chunk)}`),
    ...removedChunks.map((chunk) => `−${chunk.type} ${wordsOf(candidate, chunk)}`),
  ];
}

/** Candidates share most of their changes, so each one's list starts with those that no better candidate has. */
export function newestFirst(lists: string[][]): string[][] {
  const seen = new Set<string>();
  return lists.map((changes) => {
    const ordered = changes.toSorted((a, b) => +seen.has(a) - +seen.has(b));
    for (const change of changes) seen.add(change);
    return ordered;
  });
}
