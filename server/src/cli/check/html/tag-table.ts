import { type Parallel, type TagPair, tagPairsOf } from '../../../engine';
import { html, type Markup } from './markup';

/** A fine-grained tag set would not fit the page. */
const MOST_TAGS = 24;

const linksIn = (pairs: TagPair[]): number => pairs.reduce((sum, { links }) => sum + links, 0);

/** The commonest tags of one side, in alphabetical order so that agreement lies on the diagonal. */
function tagsOn(side: 'source' | 'target', pairs: TagPair[]): { tags: string[]; isCut: boolean } {
  const counts = new Map<string, number>();
  for (const pair of pairs) counts.set(pair[side], (counts.get(pair[side]) ?? 0) + pair.links);
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, MOST_TAGS);
  return { tags: commonest.map(([tag]) => tag).sort(), isCut: counts.size > MOST_TAGS };
}

export function tagTable(parallel: Parallel): Markup | undefined {
  const pairs = tagPairsOf(parallel);
  if (pairs.length === 0) return undefined;
  const [rows, columns] = [tagsOn('source', pairs), tagsOn('target', pairs)];
  const rowOf = (source: string): Markup => {
    const own = pairs.filter((pair) => pair.source === source);
    const cells = columns.tags.map((target) => {
      const pair = own.find((other) => other.target === target);
      if (!pair) return html`<td></td>`;
      const shade = `background: rgb(9 105 218 / ${(0.4 * Math.sqrt(pair.links / linksIn(own))).toFixed(2)})`;
      const questioned = pair.questioned > 0 && html` <b>(${pair.questioned})</b>`;
      return html`<td style="${shade}" title="${source} → ${target}">${pair.links}${questioned}</td>`;
    });
    return html`<tr>
      <th>${source}</th>
      ${cells}
    </tr>`;
  };
  const cut = (rows.isCut || columns.isCut) && `Only the ${MOST_TAGS} commonest tags of a side are shown.`;
  return html`<h2>Tag pairs <span class="aside">${parallel.title}</span></h2>
    <p class="aside">
      ${linksIn(pairs)} one-to-one links, with the source's tag in rows and the target's in columns. A darker cell is a
      larger share of its row. In brackets: how many of them a finding questions. ${cut}
    </p>
    <div class="wide">
      <table class="pairs">
        <tr>
          <th></th>
          ${columns.tags.map((tag) => html`<th>${tag}</th>`)}
        </tr>
        ${rows.tags.map(rowOf)}
      </table>
    </div>`;
}
