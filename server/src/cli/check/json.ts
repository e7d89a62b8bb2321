import { resultOf } from '../../engine';
import type { Result } from './summary';

/** One entry on each line suits grep and diff. */
const list = (items: object[]): string =>
  items.length ? `[\n${items.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]` : '[]';

export function asJson(result: Result): string[] {
  const { files, findings } = resultOf(result, result.flags.explain, result.baseline?.known);
  return [`{\n  "files": ${list(files)},\n  "findings": `, list(findings), '\n}\n'];
}
