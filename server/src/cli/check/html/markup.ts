// HTML in which a string is always text. Only what `html` itself has made passes as markup.
import { escaped } from '../../../../../drawing/svg';
import { formatCount } from '../../../corpus/wording';

export class Markup {
  constructor(readonly source: string) {}
}

type Part = string | number | Markup | false | undefined | Part[];

function written(part: Part): string {
  if (part instanceof Markup) return part.source;
  if (Array.isArray(part)) return part.map(written).join('');
  return typeof part === 'number' ? formatCount(part) : escaped(part || '');
}

export const html = (pieces: TemplateStringsArray, ...parts: Part[]): Markup =>
  new Markup(pieces.map((piece, n) => piece.replace(/\n\s+/g, '\n') + written(parts[n])).join(''));

/** Numbers stand to the right. */
export function table(headings: string[], rows: Part[][]): Markup {
  const kind = (column: number): string => (typeof rows[0]?.[column] === 'number' ? 'number' : 'text');
  const heads = headings.map((heading, n) => html`<th class="${kind(n)}">${heading}</th>`);
  const cells = (row: Part[]): Markup[] => row.map((cell, n) => html`<td class="${kind(n)}">${cell}</td>`);
  return html`<table>
    <tr>
      ${heads}
    </tr>
    ${rows.map(
      (row) =>
        html`<tr>
          ${cells(row)}
        </tr>`,
    )}
  </table>`;
}

export const STYLE = new Markup(`
body { font: 15px/1.45 system-ui, sans-serif; color: #1f2328; background: #fff; max-width: 1200px; margin: 2em auto; padding: 0 1.5em }
h1 { font-size: 1.6em; margin-bottom: .2em }
h2 { font-size: 1.2em; margin: 1.8em 0 .4em; border-bottom: 1px solid #d0d7de }
h3 { font-size: 1em; margin: 1.5em 0 .3em }
.aside { color: #59636e; font-weight: normal }
table { border-collapse: collapse; margin: .6em 0; font-variant-numeric: tabular-nums }
th, td { padding: .2em .7em; text-align: left; vertical-align: top; border-bottom: 1px solid #e6eaef }
td:first-child { min-width: 11em }
.number, .pairs td, .pairs th { text-align: right }
.pairs { font-size: .8em }
.pairs td, .pairs th { padding: .25em .45em; white-space: nowrap }
.pairs b { color: #b3261e }
.wide { overflow-x: auto }
.wide svg { display: block }
article { break-inside: avoid }
ul { margin: .3em 0; padding-left: 1.2em }
@media print { .wide svg { max-width: 100%; height: auto } }
`);
