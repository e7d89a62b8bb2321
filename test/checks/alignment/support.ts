import path from 'node:path';
import { PROJECT } from '../../support';

export const input = (name) => path.join(PROJECT, 'test/inputs', name);

/** The text after a problem's first fix. */
export const fixed = (text, { fixes }) =>
  fixes[0].edits.reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
