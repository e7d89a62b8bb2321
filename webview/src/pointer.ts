// The mouse in the drawing: resting, clicking and dragging.
import type { Part, Point } from '../../drawing/scene';
import { ROOT } from '../../server/src/corpus/sentence';
import { perform } from './actions';
import { commit, dropEdit, type Focus, focusOn, linkEdit } from './editing';
import type { Edit } from './model/edits';
import { lightOf } from './model/light';
import { selectionOf } from './model/selection';
import { applyFix, reveal, select } from './navigation';
import { layout, partAt, shine, sketch } from './stage';
import { onChange, state } from './state';
import { say } from './status';
import { toScene, viewport } from './viewport';

const DRAG_THRESHOLD = 5;
const SCROLL_EDGE = 40;
const CLICK_EDITS: Partial<Record<Part['kind'], string>> = { tag: 'tag', arc: 'relation', chunk: 'entity' };

let press: { part?: Part; at: Point; dragged: boolean } | undefined;
/** What is on its way to another node: it is being dragged, or its dot was clicked to start a link. */
let carried: { focus: Focus; from: Point; linkOnly: boolean } | undefined;
let rested: Part | undefined;

const pointOf = ({ clientX, clientY }: MouseEvent): Point => [clientX, clientY];

function pickUp(part: Part, at: Point): void {
  const selection = selectionOf(part);
  const focus = selection && focusOn(selection);
  carried = focus && { focus, from: toScene(at), linkOnly: part.kind === 'port' };
  viewport.classList.toggle('carrying', Boolean(carried));
}

function putDown(): void {
  carried = undefined;
  viewport.classList.remove('carrying');
  shine();
}

function editOver(part?: Part): Edit | undefined {
  if (!carried || !part) return undefined;
  const { focus, linkOnly } = carried;
  const onRoot = part.kind === 'arc' && part.head === ROOT && part.side === focus.side;
  const onto = onRoot ? { side: part.side, node: ROOT } : selectionOf(part);
  const isTarget = onRoot || ['word', 'tag', 'port', 'phrase'].includes(part.kind);
  if (!onto || !isTarget || (onto.side === focus.side && (linkOnly || onto.node === focus.node))) return undefined;
  return dropEdit(focus, onto);
}

function carry(from: Point, event: PointerEvent): void {
  const edit = editOver(partAt(event.target));
  const refused = Boolean(edit && !edit.changes);
  const path: [Point, [Point]] = [from, [toScene(pointOf(event))]];
  sketch([{ kind: 'line', path, width: 2, dashed: !edit }], refused ? 'refused' : 'allowed');
  say(edit?.summary, refused);
  const { left, right } = viewport.getBoundingClientRect();
  viewport.scrollBy(event.clientX < left + SCROLL_EDGE ? -12 : event.clientX > right - SCROLL_EDGE ? 12 : 0, 0);
}

function click(part: Part, event: PointerEvent): void {
  const { pair, candidate, selection: before } = state;
  const selection = selectionOf(part);
  if (part.kind === 'link' && pair && !candidate) return commit('target', linkEdit(pair, part));
  if (!selection) return;
  const extend = event.shiftKey && part.kind === 'word' && before?.side === part.side && focusOn()?.onWord;
  select(extend ? { ...selection, anchor: before.anchor ?? before.node } : selection);
  const edit = CLICK_EDITS[part.kind];
  if (part.kind === 'port') {
    pickUp(part, pointOf(event));
    if (carried) say('Click a word on the other side to link or unlink it.');
  } else if (part.kind === 'proposal') {
    applyFix(
      pair?.findings.findIndex(
        (one) => one.side === part.side && one.word === part.word && one.proposedHead === part.head,
      ),
    );
  } else if (edit && !candidate) perform(edit);
  else reveal(selection);
}

viewport.addEventListener('pointerdown', (event) => {
  // A press on a scroll bar has the viewport as its target too.
  const onScrollBar = event.offsetX >= viewport.clientWidth || event.offsetY >= viewport.clientHeight;
  if (event.button !== 0 || (event.target === viewport && onScrollBar)) return;
  press = { part: partAt(event.target), at: pointOf(event), dragged: false };
});

viewport.addEventListener('pointermove', (event) => {
  if (press && !event.buttons) press = undefined;
  if (press && !press.dragged && Math.hypot(event.x - press.at[0], event.y - press.at[1]) > DRAG_THRESHOLD) {
    press.dragged = true;
    shine();
    if (press.part && !carried) pickUp(press.part, press.at);
  }
  const part = partAt(event.target);
  if (carried) carry(carried.from, event);
  else if (press?.dragged) viewport.scrollBy(-event.movementX, -event.movementY);
  else if (part !== rested && layout && state.pair) shine(part && lightOf(part, layout, state.pair.links));
  rested = part;
});

window.addEventListener('pointerup', (event) => {
  if (!press) return;
  const { part, dragged } = press;
  press = undefined;
  if (carried) {
    const [{ side }, edit] = [carried.focus, editOver(partAt(event.target))];
    putDown();
    if (edit) commit(side, edit);
    else say();
  } else if (part && !dragged) click(part, event);
});

viewport.addEventListener('pointerleave', () => {
  rested = undefined;
  if (!carried && !document.querySelector('.picker')) shine();
});

viewport.addEventListener('dblclick', (event) => partAt(event.target)?.kind === 'phrase' && perform('relabelPhrase'));

viewport.addEventListener('contextmenu', (event) => {
  const part = partAt(event.target);
  const selection = part && selectionOf(part);
  event.preventDefault();
  if (!selection) return;
  // A run of words stays selected, so that the menu can act on it.
  if (!(event.target as Element).closest('.selected')) select(selection);
  perform('menu');
});

viewport.addEventListener('keydown', (event) => {
  if (!carried || event.key !== 'Escape') return;
  event.stopPropagation();
  press = undefined;
  putDown();
  say();
});

onChange(
  ['pair', 'candidate'],
  () => carried && carried.focus.pair.ref.version !== state.pair?.ref.version && putDown(),
);
