import { contribution, type Explanation } from '../corpus/explanation';
import { signed } from '../corpus/wording';

/** Corpus text as Markdown that shows it as it is: never as a link, an image, an icon, HTML or emphasis. */
export const plain = (text: string): string =>
  text
    .replace(/[\r\n\t\u2028\u2029]+/g, ' ')
    .replace(/[\\`*_{}[\]()<>#+!|~&$@]|:(?=\/\/)|(?<=www)\.|^-|(?<=^\d+)\./g, '\\$&');

const figure = (value: number): string =>
  (Number.isInteger(value) ? String(value) : value.toFixed(2)).replace('-', '−');

/** The features behind a score, the weightiest first. The last column adds up to the score. */
export function featureTable({ score, features }: Explanation, most = 8): string {
  const active = features.filter((feature) => contribution(feature) !== 0);
  active.sort((a, b) => Math.abs(contribution(b)) - Math.abs(contribution(a)));
  const rest = active.length > most + 1 ? active.splice(most) : [];
  const rows = active.map(
    (feature) =>
      `| ${plain(feature.title)} | ${figure(feature.value)} | ${figure(feature.weight)} | ${signed(contribution(feature))} |`,
  );
  const remainder = rest.reduce((sum, feature) => sum + contribution(feature), 0);
  if (rest.length) rows.push(`| ${rest.length} weaker features | | | ${signed(remainder)} |`);
  return [
    '| Feature | Value | Weight | Effect |',
    '|:--|--:|--:|--:|',
    ...rows,
    `| **Score** | | | **${signed(score)}** |`,
  ].join('\n');
}
