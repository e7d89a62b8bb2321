import { runsRightToLeft } from '../../drawing/text';
import { formsOf } from '../../server/src/corpus/sentence';
import { ACTIONS } from './actions';
import { html, refill, svg } from './dom';
import { onChange, state } from './state';
import { button } from './toolkit';

/** Strokes on a grid of 16 by 16. */
const ICONS = {
  previousSentence: 'M10 3 5 8l5 5',
  nextSentence: 'M6 3l5 5-5 5',
  previousFinding: 'M8 13V3M4 7l4-4 4 4',
  nextFinding: 'M8 3v10M4 9l4 4 4-4',
  zoomOut: 'M3 8h10',
  zoomIn: 'M3 8h10M8 3v10',
  fit: 'M2 6V3h3M11 3h3v3M14 10v3h-3M5 13H2v-3',
  direction: 'M3 5h10M10.5 2.5 13 5l-2.5 2.5M13 11H3M5.5 8.5 3 11l2.5 2.5',
  details: 'M2 3h12v10H2zM10 3v10',
  export: 'M8 10V2M5 5l3-3 3 3M3 9v4h10V9',
  help: 'M1.5 4h13v8h-13zM4.5 6.5h.01M7 6.5h.01M9.5 6.5h.01M12 6.5h.01M5 9.5h6',
};

function tool(name: keyof typeof ICONS): HTMLElement {
  const { title, keys, run } = ACTIONS[name];
  const stroke = { name: 'path', attributes: { d: ICONS[name] } };
  const icon = svg({ name: 'svg', attributes: { class: 'icon', viewBox: '0 0 16 16' }, children: [stroke] });
  return button(icon, { appearance: 'icon', label: `${title} (${keys[0]})` }, run);
}

const position = html('span', { class: 'position' });
const sentenceId = html('bdi', { class: 'sentence-id' });
const direction = tool('direction');
const group = (...children: (Node | string)[]): HTMLElement => html('span', { class: 'group' }, ...children);

export const toolbar = html(
  'div',
  { class: 'toolbar', role: 'group', 'aria-label': 'Tools' },
  group(tool('previousSentence'), position, tool('nextSentence')),
  sentenceId,
  group(html('span', { class: 'caption' }, 'Finding'), tool('previousFinding'), tool('nextFinding')),
  group(tool('zoomOut'), tool('zoomIn'), tool('fit'), direction),
  group(tool('export'), tool('help'), tool('details')),
);

onChange(['pair'], () => {
  const { pair } = state;
  refill(position, pair && html('b', {}, String(pair.ref.sentence + 1)), pair && ` of ${pair.sentenceCount}`);
  const [top, bottom] = [pair?.target, pair?.source ?? pair?.target].map(
    (side) => side && runsRightToLeft(formsOf(side.sentence)),
  );
  direction.hidden = top === bottom;
  refill(sentenceId, pair?.target.sentence.id);
});
