// The scrolling and zooming window onto the drawing.
import type { Box, Point } from '../../drawing/scene';
import { html } from './dom';

const [SMALLEST, LARGEST] = [0.05, 4];
/** Left to itself, a drawing shrinks only while it can be read, and then scrolls. */
const AUTOMATIC = { largest: 1.2, smallestForWidth: 0.8, smallestForHeight: 0.7 };
const VIEW_MARGIN = 70;

export const viewport = html('div', {
  id: 'stage',
  role: 'application',
  tabindex: 0,
  'aria-roledescription': 'aligned trees',
  'aria-label': 'Aligned trees. Arrow keys move between words, and the question mark lists all keys.',
});

let zoom: number | 'automatic' | 'fit' = 'automatic';
let shown: { element: SVGGraphicsElement; box: Box; scale: number } | undefined;

function scaleFor({ width, height }: Box): number {
  if (typeof zoom === 'number') return zoom;
  // The outer size, less a scroll bar, so that the scale does not depend on whether one shows.
  const [across, down] = [(viewport.offsetWidth - 14) / width, (viewport.offsetHeight - 14) / height];
  const { largest, smallestForWidth, smallestForHeight } = AUTOMATIC;
  if (zoom === 'fit') return Math.max(SMALLEST, Math.min(largest, across, down));
  return Math.min(largest, Math.max(across, smallestForWidth), Math.max(down, smallestForHeight));
}

/** The drawing's point under a point of the window. */
export function toScene([x, y]: Point): Point {
  if (!shown) return [0, 0];
  const { left, top } = shown.element.getBoundingClientRect();
  return [shown.box.x + (x - left) / shown.scale, shown.box.y + (y - top) / shown.scale];
}

function middle(): Point {
  const { left, top } = viewport.getBoundingClientRect();
  return [left + viewport.clientWidth / 2, top + viewport.clientHeight / 2];
}

/** Applies the zoom, and scrolls so that a point of the drawing lies at a point of the window. */
function rescale(pivot = middle(), point = toScene(pivot)): void {
  if (!shown) return;
  const scale = (shown.scale = scaleFor(shown.box));
  shown.element.setAttribute('width', String(shown.box.width * scale));
  shown.element.setAttribute('height', String(shown.box.height * scale));
  const now = toScene(pivot);
  viewport.scrollBy((point[0] - now[0]) * scale, (point[1] - now[1]) * scale);
}

/** Shows a drawing from `start`, or else from where the last one was scrolled to. */
export function mount(element: SVGGraphicsElement, box: Box, start?: Point): void {
  const point = start ?? toScene(middle());
  viewport.replaceChildren(element);
  shown = { element, box, scale: 1 };
  rescale(middle(), point);
}

export function unmount(message: string): void {
  shown = undefined;
  viewport.replaceChildren(html('p', { class: 'empty', role: 'status' }, message));
}

export function zoomBy(factor: number, pivot?: Point): void {
  zoom = Math.min(Math.max((shown?.scale ?? 1) * factor, SMALLEST), LARGEST);
  rescale(pivot);
}

export function toggleFit(): void {
  zoom = zoom === 'fit' ? 'automatic' : 'fit';
  rescale();
}

/** Scrolls as little as possible. Of elements that do not fit together, the middle is shown. */
export function bringIntoView(elements: Element[]): void {
  if (!elements.length) return;
  const boxes = elements.map((element) => element.getBoundingClientRect());
  const view = viewport.getBoundingClientRect();
  const shift = (low: 'left' | 'top', high: 'right' | 'bottom', margin: number): number => {
    const before = Math.min(...boxes.map((box) => box[low])) - margin - view[low];
    const after = Math.max(...boxes.map((box) => box[high])) + margin - view[high];
    return before < after ? (before + after) / 2 : Math.min(before, 0) + Math.max(after, 0);
  };
  viewport.scrollBy(shift('left', 'right', VIEW_MARGIN), shift('top', 'bottom', 14));
}

new ResizeObserver(() => rescale()).observe(viewport, { box: 'border-box' });

viewport.addEventListener(
  'wheel',
  (event) => {
    if (event.ctrlKey || event.metaKey) zoomBy(Math.exp(-event.deltaY / 400), [event.clientX, event.clientY]);
    else if (viewport.scrollHeight <= viewport.clientHeight && !event.deltaX) viewport.scrollBy(event.deltaY, 0);
    else return;
    event.preventDefault();
  },
  { passive: false },
);
