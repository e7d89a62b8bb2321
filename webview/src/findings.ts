// The findings of the pair, each with its fixes and its explanation.
import type { FindingPicture, PairPicture } from '../../protocol/panel';
import { percent } from '../../server/src/corpus/wording';
import { chart } from './chart';
import { html, onAttention, refill } from './dom';
import { barsOf } from './model/comparison';
import { findingLight } from './model/light';
import { applyFix } from './navigation';
import { shine } from './stage';
import { onChange, state, update } from './state';
import { badge, button } from './toolkit';

export const findingsSection = html('section', { class: 'findings', 'aria-label': 'Findings' });

function open(index: number, { side, word }: FindingPicture): void {
  const selection = word === undefined ? state.selection : { side, node: word };
  update({ finding: state.finding === index ? undefined : index, selection, candidate: undefined });
}

function card(finding: FindingPicture, index: number, pair: PairPicture): HTMLElement {
  const { code, severity, message, confidence, side, fixes, explanation } = finding;
  const isOpen = state.finding === index;
  const facts = [code, pair[side]?.name, confidence !== undefined && `${percent(confidence)} likely wrong`];
  const heading = html(
    'button',
    { id: `finding-${index}`, class: 'heading', 'aria-expanded': isOpen },
    html('span', { class: 'severity', role: 'img', 'aria-label': severity }),
    html('span', {}, message, html('small', {}, facts.filter(Boolean).join(' · '))),
  );
  heading.addEventListener('click', () => open(index, finding));
  onAttention(heading, (arrived) => shine(arrived ? findingLight(finding, pair.links) : undefined, true));
  const buttons = fixes
    .slice(0, isOpen ? undefined : 1)
    .map((title, fix) =>
      button(title, { appearance: fix === 0 && isOpen ? 'primary' : 'secondary' }, () => applyFix(index, fix)),
    );
  return html(
    'article',
    { class: `finding ${severity}${isOpen ? ' open' : ''}` },
    heading,
    buttons.length > 0 && html('div', { class: 'buttons' }, ...buttons),
    isOpen && explanation && chart(barsOf(explanation), 'Evidence in all', side),
  );
}

onChange(['pair', 'finding'], () => {
  const { pair } = state;
  const cards = pair?.findings.map((finding, index) => card(finding, index, pair)) ?? [];
  findingsSection.hidden = cards.length === 0;
  refill(findingsSection, html('h2', {}, 'Findings', badge(cards.length)), ...cards);
  if (!state.candidate) findingsSection.querySelector('.open .heading')?.scrollIntoView({ block: 'nearest' });
});
