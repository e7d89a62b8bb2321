// The panel: it draws the pictures that it is sent, and sends back what the user wants.
import './pointer';
import type { PairPicture, ToView } from '../../protocol/panel';
import { perform, pressKey } from './actions';
import { attachmentSection } from './attachment';
import { html, refill } from './dom';
import { findingsSection } from './findings';
import type { Selection } from './model/selection';
import { findingAt } from './navigation';
import { parsesSection } from './parses';
import { dismiss } from './picker';
import { NOUNS, onChange, send, state, update } from './state';
import { say, statusLine } from './status';
import { toolbar } from './toolbar';
import { viewport } from './viewport';

const names = { target: html('bdi', { class: 'file-name top' }), source: html('bdi', { class: 'file-name bottom' }) };
const details = html(
  'aside',
  {},
  findingsSection,
  attachmentSection,
  parsesSection('parses', 'Reranked parses'),
  parsesSection('joint', 'Joint analyses'),
);
const drawing = html('div', { class: 'drawing' }, viewport, names.target, names.source);
document.body.append(html('main', {}, toolbar, drawing, statusLine), details);

onChange(['wide'], () => (details.hidden = Boolean(state.wide)));

onChange(['pair', 'candidate'], () => {
  const { pair, candidate } = state;
  refill(
    names.target,
    pair?.target.name,
    candidate && html('b', {}, ` ${NOUNS[candidate.list]} ${candidate.index + 1}`),
  );
  refill(names.source, pair?.source?.name);
});

/** The user's place survives a new picture of the same sentence, which comes with every edit and analysis. */
function showPair(pair: PairPicture): void {
  const { pair: old, candidate, finding } = state;
  const sameSentence = old?.ref.uri === pair.ref.uri && old.ref.sentence === pair.ref.sentence;
  const sameText = sameSentence && old.ref.version === pair.ref.version;
  const cursorMoved = !sameSentence || (sameText && old.cursor !== pair.cursor) || !document.hasFocus();
  const atCursor: Selection | undefined = pair.cursor === undefined ? undefined : { side: 'target', node: pair.cursor };
  const selection = cursorMoved ? atCursor : state.selection;
  const stillOpen = sameText && old.findings.length === pair.findings.length ? finding : undefined;
  // An open finding is tall, and would push the parses out of sight.
  const firstOpen = pair.findings.length && !pair.parses?.parses.length ? 0 : undefined;
  if (!sameText) dismiss();
  update({
    pair,
    message: undefined,
    selection,
    candidate: sameText && candidate && pair[candidate.list]?.parses[candidate.index] ? candidate : undefined,
    finding: findingAt(selection, pair) ?? stillOpen ?? firstOpen,
  });
  const count = (selector: string): number => document.querySelectorAll(selector).length;
  const [words, links, findings, parses] = ['g.word', 'g.link', '.finding', '#parses > [id]'].map(count);
  send({ kind: 'drawn', drawn: { ref: pair.ref, words, links, findings, parses } });
}

window.addEventListener('message', ({ data }: MessageEvent<ToView>) => {
  if (data.kind === 'showPair') showPair(data.pair);
  else if (data.kind === 'showMessage') update({ pair: undefined, candidate: undefined, message: data.message });
  else if (data.kind === 'notify') say(data.message, true);
  else if (data.kind === 'perform') perform(data.action);
});
window.addEventListener('focus', () => document.activeElement === document.body && viewport.focus());
document.addEventListener('keydown', pressKey);
send({ kind: 'ready' });
