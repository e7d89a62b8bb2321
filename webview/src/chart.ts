// A waterfall: each feature's bar starts where the last one ended, so the eye can see them add up to the total.
import type { Side } from '../../server/src/corpus/pair';
import { signed } from '../../server/src/corpus/wording';
import { html, onAttention, refill } from './dom';
import { type Bar, decimalsFor, longestBars } from './model/comparison';
import { featureLight } from './model/light';
import { shine } from './stage';

const BARS_AT_FIRST = 6;

function rowsOf(bars: Bar[], total: string, side: Side): HTMLElement[] {
  const ends = [0];
  for (const { amount } of bars) ends.push(ends[ends.length - 1] + amount);
  const sum = ends[bars.length];
  const low = Math.min(...ends);
  const range = Math.max(...ends) - low || 1;
  const decimals = decimalsFor(bars.map(({ amount }) => amount));

  const rowOf = ({ title, working, amount, feature }: Bar, start: number): HTMLElement => {
    const bar = html('span', { class: amount < 0 ? 'bar loss' : 'bar gain' });
    const axis = html('span', { class: 'axis' });
    const step = html('span', { class: 'step' });
    bar.style.left = `${(100 * (Math.min(start, start + amount) - low)) / range}%`;
    bar.style.width = `${(100 * Math.abs(amount)) / range}%`;
    axis.style.left = `${(-100 * low) / range}%`;
    step.style.left = `${(100 * (start + amount - low)) / range}%`;
    const tooltip =
      feature && [title, feature.meaning, `${feature.name}${working && `: ${working}`}`].filter(Boolean).join('\n');
    const row = html(
      'li',
      { tabindex: 0, title: tooltip },
      html('span', { class: 'feature' }, html('span', {}, title), working && html('small', {}, working)),
      html('span', { class: 'track', 'aria-hidden': true }, axis, step, bar),
      html('span', { class: 'number' }, signed(amount, decimals)),
    );
    if (feature) onAttention(row, (arrived) => shine(arrived ? featureLight(feature, side) : undefined, true));
    return row;
  };
  const last = rowOf({ title: total, working: '', amount: sum }, 0);
  last.classList.add('total');
  return [...bars.map((bar, n) => rowOf(bar, ends[n])), last];
}

/** `side` is the one that the features score. */
export function chart(bars: Bar[], total: string, side: Side): HTMLElement {
  const shown = longestBars(bars, BARS_AT_FIRST);
  const rows = rowsOf(shown, total, side);
  const list = html('ul', { class: 'chart', 'aria-label': 'What each feature contributes' }, ...rows);
  if (shown.length < bars.length) {
    const rest = rows[shown.length - 1];
    const more = html('button', { class: 'feature more' }, shown[shown.length - 1].title);
    more.addEventListener('click', () => refill(list, ...rowsOf(bars, total, side)));
    rest.removeAttribute('tabindex');
    rest.firstElementChild?.replaceWith(more);
  }
  return list;
}
