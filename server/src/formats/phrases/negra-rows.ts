// The lines of a NEGRA sentence. Version 4 has a lemma column and version 3 has none.
import { type Item, itemsOf, linesOf } from '../lines';
import type { GraphField } from './graph';
import { TRACE_TAG } from './labels';

export const PHRASE = /^#(?:[5-9]\d\d|\d{4,})$/;

export interface NegraRow extends Partial<Record<GraphField | 'edge' | 'parent', Item>> {
  line: Item;
  form: Item;
  /** A phrase's number, or a word's position with a mark that no number has. */
  id: string;
  isPhrase: boolean;
  /** Pairs of a label and a parent. */
  secondary: Item[];
}

export function rowsOf(source: string): NegraRow[] {
  const lines = linesOf(source).flatMap((line) => {
    const cells = itemsOf(line);
    const comment = cells.findIndex((cell) => cell.text.startsWith('%%'));
    if (comment >= 0) cells.length = comment;
    return cells.length === 0 || /^#[BE]OS$/.test(cells[0].text) ? [] : { line, cells };
  });
  const hasLemmas = lines.filter(({ cells }) => cells.length % 2 === 0).length * 2 >= lines.length;
  return lines.map(({ line, cells }, n) => {
    const [xpos, feats, edge, parent, ...secondary] = cells.slice(hasLemmas ? 2 : 1);
    const [form, lemma] = [cells[0], hasLemmas ? cells[1] : undefined];
    const isPhrase = PHRASE.test(form.text);
    const id = isPhrase ? form.text.slice(1) : `#${n + 1}`;
    return { line, id, isPhrase, form, lemma, xpos, feats, edge, parent, secondary };
  });
}

export const wordRows = (rows: NegraRow[]): NegraRow[] =>
  rows.filter((row) => !row.isPhrase && row.xpos?.text !== TRACE_TAG);
