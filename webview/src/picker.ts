// A list that opens at a word and narrows as one types. Every edit can be made through one, so none needs a mouse.
import { html, refill } from './dom';
import type { Light } from './model/light';
import { shine } from './stage';
import { viewport } from './viewport';

export interface Choice {
  label: string;
  detail?: string;
  /** It is shown faintly. Choosing it still calls `choose`, which says why it cannot be had. */
  unavailable?: boolean;
  light?: Light;
  choose: () => void;
}

export interface Question {
  title: string;
  near?: Element;
  choices?: Choice[];
  /** The choice that is marked at first. */
  start?: number;
  /** What is typed at first. */
  text?: string;
  /** Accepts typed text that is none of the choices. */
  other?: (text: string) => void;
}

const MOST_ROWS = 200;
const GAP = 4;

function matching({ choices = [], other }: Question, text: string): Choice[] {
  if (!text) return choices;
  const typed = text.toLowerCase();
  const rank = ({ label }: Choice): number => {
    const name = label.toLowerCase();
    return name === typed ? 0 : name.startsWith(typed) ? 1 : name.includes(typed) ? 2 : Infinity;
  };
  const found = choices.filter((choice) => rank(choice) < Infinity).sort((a, b) => rank(a) - rank(b));
  const isNew = other && !found.some(({ label }) => label === text);
  return isNew ? [...found, { label: text, detail: 'as typed', choose: () => other(text) }] : found;
}

/** Under its word where there is room, and else beside it. */
function place(box: HTMLElement, near?: Element): void {
  const word = near?.getBoundingClientRect() ?? new DOMRect((innerWidth - box.offsetWidth) / 2, 32);
  const top = Math.min(word.bottom + GAP, innerHeight - box.offsetHeight - GAP);
  const left = top < word.bottom ? word.right + GAP : word.left;
  box.style.left = `${Math.max(GAP, Math.min(left, innerWidth - box.offsetWidth - GAP))}px`;
  box.style.top = `${Math.max(GAP, top)}px`;
}

/** Closes the question that is open, whose answer would no longer fit. */
export const dismiss = (): void => document.querySelector<HTMLElement>('.picker input')?.blur();

export function ask(question: Question): void {
  const { title, near, start = 0, text = '' } = question;
  const combobox = { role: 'combobox', 'aria-expanded': true, 'aria-controls': 'choices', 'aria-label': title };
  const input = html('input', { ...combobox, value: text, dir: 'auto', spellcheck: false, autocomplete: 'off' });
  const list = html('div', { id: 'choices', role: 'listbox', 'aria-label': title });
  const box = html('div', { class: 'picker' }, html('div', { class: 'question' }, title), input, list);
  let [choices, marked] = [[] as Choice[], 0];

  const mark = (index: number): void => {
    marked = index;
    [...list.children].forEach((row, n) => row.setAttribute('aria-selected', String(n === index)));
    input.setAttribute('aria-activedescendant', `choice-${index}`);
    list.children[index]?.scrollIntoView({ block: 'nearest' });
    shine(choices[index]?.light);
  };
  const finish = (choice?: Choice): void => {
    viewport.focus();
    choice?.choose();
  };
  const rowOf = (choice: Choice, n: number): HTMLElement => {
    const attributes = { id: `choice-${n}`, role: 'option', 'aria-disabled': choice.unavailable };
    const row = html('div', attributes, html('bdi', {}, choice.label), html('small', {}, choice.detail));
    row.addEventListener('pointermove', () => n !== marked && mark(n));
    row.addEventListener('click', () => finish(choice));
    return row;
  };
  const narrow = (first: number): void => {
    choices = matching(question, input.value.trim()).slice(0, Math.max(MOST_ROWS, first + 1));
    refill(list, ...choices.map(rowOf));
    mark(first);
  };

  input.addEventListener('input', () => narrow(0));
  input.addEventListener('blur', () => {
    box.remove();
    shine();
  });
  list.addEventListener('mousedown', (event) => event.preventDefault());
  input.addEventListener('keydown', (event) => {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing) return;
    if (by) mark((marked + by + choices.length) % (choices.length || 1));
    else if (event.key === 'Enter') finish(choices[marked]);
    else if (event.key === 'Escape' || event.key === 'Tab') finish();
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
  document.body.append(box);
  narrow(Math.max(start, 0));
  place(box, near);
  input.focus();
  input.setSelectionRange(text.length, text.length);
}
