// The drawing in the page, with its selection and its lights.
import { arrow } from '../../drawing/arcs';
import { type Layout, layOut } from '../../drawing/layout';
import { FONTS, type Part, type Shape } from '../../drawing/scene';
import { sceneElement, shapeElement } from '../../drawing/svg';
import type { Measure } from '../../drawing/text';
import type { PairPicture } from '../../protocol/panel';
import { otherSide } from '../../server/src/corpus/pair';
import { Refusal } from '../../server/src/corpus/refusal';
import { html, svg } from './dom';
import { featureLight, isLit, type Light } from './model/light';
import { isWord, partnersOf, type Selection, selectionOf, stretchOf } from './model/selection';
import { onChange, shownPair, state } from './state';
import { bringIntoView, mount, unmount, viewport } from './viewport';

export let layout: Layout | undefined;
let parts = new Map<Element, Part>();
let drawnSentence = '';

/** Holds what is drawn over the trees for a moment: a projected head, or the line of a drag. */
const overlay = svg({ name: 'g', attributes: { class: 'overlay' } });
const pen = html('canvas').getContext('2d');

function measureIn(family: string): Measure {
  return (text, font) => {
    if (!pen) return 0;
    pen.font = `${FONTS[font].bold ? 600 : 400} ${FONTS[font].size}px ${family}`;
    return pen.measureText(text).width;
  };
}

export function partAt(target: EventTarget | null): Part | undefined {
  const group = target instanceof Element && target.closest('g');
  return group ? parts.get(group) : undefined;
}

const elementsWhere = (wanted: (part: Part) => boolean): Element[] =>
  [...parts].filter(([, part]) => wanted(part)).map(([element]) => element);

export const elementOf = ({ side, node }: Selection): Element | undefined =>
  elementsWhere(
    (part) =>
      (part.kind === 'word' && part.side === side && part.word === node) ||
      (part.kind === 'phrase' && part.side === side && part.node === node),
  )[0];

export function sketch(shapes: Shape[], kind: 'projected' | 'allowed' | 'refused'): void {
  overlay.replaceChildren(...shapes.map(shapeElement).map(svg));
  overlay.setAttribute('class', `overlay ${kind}`);
}

function projectionShapes({ projection }: Light, { halves }: Layout): Shape[] {
  const half = projection && halves[projection.side];
  if (!half || (half.tree.kind !== 'words' && half.tree.heads[projection.word] === projection.head)) return [];
  const [from, to] = [half.xs[projection.head], half.xs[projection.word]];
  const height = Math.min(16 + Math.abs(to - from) / 12, 46);
  return [
    ...arrow(half, { from, to, height, width: 1.7, dashed: true }),
    { kind: 'text', at: half.at((from + to) / 2, half.treeStart + height + 8), text: 'projected', font: 'label' },
  ];
}

/** With the pointer at rest, the subtrees that settle the head at the cursor are lit on both sides. */
function restingLight(): Light | undefined {
  const feature = state.pair?.attachment?.explanation.features.find(({ translationWords }) => translationWords?.length);
  return feature && !state.candidate ? featureLight(feature, 'target') : undefined;
}

/** Lights some figures and dims the rest. A light that falls on nothing dims nothing. */
export function shine(light?: Light, scroll = false): void {
  const drawn = layout;
  if (!drawn) return;
  const shining = light ?? restingLight();
  const lit = new Set(shining && elementsWhere((part) => isLit(part, shining, drawn)));
  for (const element of parts.keys()) element.classList.toggle('lit', lit.has(element));
  viewport.classList.toggle('dimmed', light !== undefined && lit.size > 0);
  sketch(light ? projectionShapes(light, drawn) : [], 'projected');
  if (light && scroll) bringIntoView([...lit]);
}

/** Words and phrases are what a screen reader moves over, so each says its file and its links too. */
function label(element: Element, part: Part, pair: PairPicture): void {
  if (part.kind !== 'word' && part.kind !== 'phrase') return element.setAttribute('aria-hidden', 'true');
  const other = pair[otherSide(part.side)]?.sentence.words;
  const partners = part.kind === 'word' ? partnersOf(pair.links, part.side, part.word) : [];
  const linked = partners.length ? `, linked to ${partners.map((word) => other?.[word]?.form).join(' and ')}` : '';
  element.id = `${part.side}-${selectionOf(part)?.node}`;
  element.setAttribute('role', 'button');
  element.setAttribute('aria-label', `${element.firstChild?.textContent}${linked}, in ${pair[part.side]?.name}`);
}

/** A hairline is hard to point at, so an unseen broad one lies over it. */
function broaden(element: Element): void {
  const line = element.querySelector('.line')?.cloneNode() as Element | undefined;
  line?.setAttribute('class', 'grip');
  if (line) element.prepend(line);
}

function markSelection(): void {
  const { selection, pair } = state;
  const tree = selection && layout?.halves[selection.side]?.tree;
  const element = selection && elementOf(selection);
  for (const one of viewport.querySelectorAll('.selected')) one.classList.remove('selected');
  if (!selection || !tree || !element || !pair) return viewport.removeAttribute('aria-activedescendant');
  const { from, to } = stretchOf(tree, selection);
  const within = (word: number): boolean => isWord(tree, selection.node) && from <= word && word < to;
  const run = elementsWhere((part) =>
    part.kind === 'link'
      ? within(part[selection.side])
      : part.kind === 'word' && part.side === selection.side && within(part.word),
  );
  for (const one of [element, ...run]) one.classList.add('selected');
  viewport.setAttribute('aria-activedescendant', element.id);
  if (!viewport.matches(':active')) bringIntoView([element]);
}

function tryLayout(pair?: PairPicture): Layout | undefined {
  try {
    if (pair) return layOut(shownPair(pair), measureIn(getComputedStyle(viewport).fontFamily));
    unmount(state.message ?? '');
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    unmount(error.message);
  }
  return undefined;
}

function draw(): void {
  const { pair, candidate } = state;
  parts = new Map();
  layout = tryLayout(pair);
  if (!pair || !layout) return;
  const element = svg(sceneElement(layout));
  layout.figures.forEach(({ part }, n) => {
    const group = element.children[n];
    parts.set(group, part);
    label(group, part, pair);
    if (part.kind === 'link' || part.kind === 'arc') broaden(group);
  });
  element.setAttribute('role', 'group');
  element.append(overlay);
  const sentence = `${pair.ref.sentence} ${pair.ref.uri}`;
  mount(element, layout, sentence === drawnSentence ? undefined : [layout.halves.target.xs[0] ?? 0, 0]);
  drawnSentence = sentence;
  shine();
  markSelection();
  if (candidate) bringIntoView([...element.querySelectorAll('.tone-added:not(.branch)')].slice(0, 3));
}

onChange(['pair', 'candidate', 'message', 'sameDirection'], draw);
onChange(['selection'], markSelection);
// The first finding or parse opens the side pane, which may cover the selected word.
new ResizeObserver(() => state.candidate || markSelection()).observe(viewport, { box: 'border-box' });
