// A report on one page that needs no other file and runs no script.
import { version } from '../../../../../package.json';
import { groupsOf, itemsOf, type Report, RULES, sizeOf } from '../../../engine';
import { listed, type Result, tallyOf } from '../summary';
import { html, type Markup, STYLE, table } from './markup';
import { tagTable } from './tag-table';
import { worstSentences } from './worst-sentences';

const MOST_CAUSES = 15;

function filesTable({ files, nameOf }: Result, reports: Report[]): Markup {
  const rows = files.map((file) => {
    const { sentences, words } = sizeOf(file);
    return [nameOf(file), file.format.name, sentences, words, reports.filter((report) => report.file === file).length];
  });
  return table(['File', 'Format', 'Sentences', 'Words', 'Findings'], rows);
}

function codesTable(reports: Report[]): Markup {
  const counts = new Map<string, number>();
  for (const { code } of reports) counts.set(code, (counts.get(code) ?? 0) + 1);
  const rows = [...counts]
    .sort((a, b) => b[1] - a[1])
    .map(([code, count]) => [code, count, RULES.find((rule) => rule.code === code)?.summary.replaceAll('`', '')]);
  return html`<h2>Kinds of finding</h2>
    ${table(['Code', 'Findings', 'Meaning'], rows)}`;
}

function causesTable(reports: Report[]): Markup | undefined {
  const groups = groupsOf(itemsOf(reports.flatMap(({ note }) => (note?.finding ? note : []))));
  const rows = groups.slice(0, MOST_CAUSES).map(({ title, items, gain }) => {
    const [{ subject, note }] = items;
    return [title, subject.file.name, items.length, Math.round(gain), note.finding.message];
  });
  const headings = ['Cause', 'File', 'Findings', 'Expected errors', 'The surest'];
  return rows.length
    ? html`<h2>The causes with most expected errors</h2>
        ${table(headings, rows)}`
    : undefined;
}

export function asHtml(result: Result): string {
  const reports = listed(result);
  const title =
    result.parallels.map((parallel) => parallel.title).join('; ') || result.files.map(result.nameOf).join(', ');
  const sections = [
    filesTable(result, reports),
    reports.length > 0 && codesTable(reports),
    causesTable(reports),
    result.parallels.map(tagTable),
    worstSentences(result, reports),
  ];
  return html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
      <meta name="viewport" content="width=device-width" />
      <title>Twintree: ${title}</title>
      <style>
        ${STYLE}
      </style>
      <h1>${title}</h1>
      <p>${tallyOf(result)} <span class="aside">Twintree ${version}</span></p>
      ${sections}
    </html> `.source;
}
