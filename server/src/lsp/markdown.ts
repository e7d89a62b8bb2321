import { contribution, explain, type Explanation, weightiestFirst } from '../corpus/explanation';
import { fixed, signed, widthOf } from '../corpus/wording';

/** Corpus text as Markdown that shows it as it is: never as a link, an image, an icon, HTML or emphasis. */
export const plain = (text: string): string =>
  text
    .replace(/[\r\n\t\u2028\u2029]+/g, ' ')
    .replace(/[\\`*_{}[\]()<>#+!|~&$@]|:(?=\/\/)|(?<=www)\.|^-|(?<=^\d+)\./g, '\\$&');

const figure = (value: number): string => fixed(value, Number.isInteger(value) ? 0 : 2);

/** The features behind a score, the weightiest first. The last column adds up to the score. */
export function featureTable({ score, features }: Explanation, most = 8): string {
  const active = weightiestFirst(features);
  const rest = active.length > most + 1 ? active.splice(most) : [];
  // A feature that is merely present has its weight as its effect.
  const hasValues = active.some(({ value }) => value !== 1);
  const row = (title: string, effect: string, working = ['', '']): string =>
    `| ${[title, ...(hasValues ? working : []), effect].join(' | ')} |`;
  return [
    // A hover leaves no room between the cells of a table.
    row('Feature', hasValues ? '&emsp;Effect' : '&emsp;Weight', ['&emsp;Value', '&emsp;Weight']),
    `|:--|${'--:|'.repeat(hasValues ? 3 : 1)}`,
    ...active.map((feature) =>
      row(plain(feature.title), signed(contribution(feature)), [feature.value, feature.weight].map(figure)),
    ),
    ...(rest.length ? [row(`${rest.length} weaker features`, signed(explain(rest).score))] : []),
    row('**Score**', `**${signed(score)}**`),
  ].join('\n');
}

function aligned(table: string): string {
  const rows = table
    .split('\n')
    .filter((row) => !row.startsWith('|:'))
    .map((row) => row.slice(2, -2).split(' | ').map(withoutEmphasis));
  const widths = rows[0].map((_, n) => Math.max(...rows.map((cells) => widthOf(cells[n]))));
  const padded = (cell: string, n: number): string => {
    const room = ' '.repeat(widths[n] - widthOf(cell));
    return n === 0 ? cell + room : room + cell;
  };
  return rows.map((cells) => cells.map(padded).join('  ')).join('\n');
}

const withoutEmphasis = (text: string): string => text.replace(/\\(.)|\*|&emsp;|^> | +$/gm, '$1');

/** Our own Markdown as plain text, for an editor that renders none. */
export const withoutMarkup = (markdown: string): string =>
  markdown
    .split('\n\n')
    .filter((paragraph) => paragraph !== '---')
    .map((paragraph) => (paragraph.startsWith('| ') ? aligned(paragraph) : withoutEmphasis(paragraph)))
    .join('\n\n');
