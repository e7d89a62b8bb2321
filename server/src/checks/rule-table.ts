// Rules written as a table by code, in the order of the manual.
import type { Severity } from '../formats/document';
import type { Rule } from './finding';

type Entry = Omit<Rule, 'code'>;

const entry =
  (severity: Severity) =>
  (summary: string, doc: string): Entry => ({ severity, summary, doc });

export const anError = entry('error');
export const aWarning = entry('warning');
export const information = entry('information');
export const aHint = entry('hint');

export const rulesOf = (table: Record<string, Entry>): Rule[] =>
  Object.entries(table).map(([code, rest]) => ({ code, ...rest }));
