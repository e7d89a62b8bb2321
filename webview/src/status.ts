// The line under the drawing, which screen readers also speak.
import { html, refill } from './dom';
import { onChange, state } from './state';
import { spinner } from './toolkit';

const SHOWN_MILLISECONDS = 6000;

export const statusLine = html('div', { class: 'status', role: 'status' });
let timer: number | undefined;

function rest(): void {
  const message = state.pair?.message;
  timer = undefined;
  statusLine.classList.remove('refused');
  refill(statusLine, message?.endsWith('…') && spinner(), message);
}

/** Without a message, the line goes back to saying what is running. */
export function say(message?: string, refused = false): void {
  window.clearTimeout(timer);
  if (message === undefined) return rest();
  statusLine.classList.toggle('refused', refused);
  refill(statusLine, message);
  timer = window.setTimeout(rest, SHOWN_MILLISECONDS);
}

onChange(['pair'], () => timer === undefined && rest());
