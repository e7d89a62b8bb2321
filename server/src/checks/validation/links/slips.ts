// Where the lines of a bitext slip out of step: one problem for each slip, however many lines it displaces.
import { endOf } from '../../../formats/blocks';
import type { Document, Edit, Problem } from '../../../formats/document';
import { insert, replace, shift } from '../../../formats/problems';

/** The target lines from `from` up to `to` stand beside other source lines than they translate. */
interface Slip {
  from: number;
  to: number;
}

function slipsOf(partners: Int32Array): Slip[] {
  const slips: Slip[] = [];
  for (let from = 0; from < partners.length; from++) {
    let to = from;
    while (to < partners.length && partners[to] !== to) to++;
    if (partners.subarray(from, to).some((partner) => partner >= 0)) slips.push({ from, to });
    from = to;
  }
  return slips;
}

/** Gives each line of a bitext the target that translates its source. */
function moveTargets({ format, entries }: Document, partners: Int32Array, { from, to }: Slip): Edit[] {
  const spans = entries.slice(from, to).map((block) => format.locate(block, {}, true));
  const texts = spans.map((): string => (entries[from].source.includes('|||') ? ' ' : ''));
  spans.forEach(({ start, end }, n) => {
    if (partners[from + n] >= 0) texts[partners[from + n] - from] = entries[from + n].source.slice(start, end);
  });
  return spans.map((span, n) => replace(shift(span, entries[from + n].start), texts[n]));
}

/** Puts an empty line where a translation is missing, and takes out a line that translates nothing. */
function moveLines({ entries }: Document, partners: Int32Array, { from, to }: Slip, sources: number): Edit[] {
  const lineEnd = entries[0].source.endsWith('\r\n') ? '\r\n' : '\n';
  const edits: Edit[] = [];
  let next = from;
  for (let n = from; n < to; n++) {
    const { start } = entries[n];
    if (partners[n] < 0) edits.push({ start, end: endOf(entries[n]), text: '' });
    else {
      if (partners[n] > next) edits.push(insert(start, lineEnd.repeat(partners[n] - next)));
      next = partners[n] + 1;
    }
  }
  const missing = (to < partners.length ? to : sources) - next;
  const last = entries[to - 1];
  const unfinished = partners[to - 1] >= 0 && !last.source.endsWith('\n');
  if (missing > 0) edits.push(insert(endOf(last), lineEnd.repeat(missing + Number(unfinished))));
  return edits;
}

/**
 * The slips in a target text or a bitext, given what `matchLines` found and the number of source lines.
 * Offsets are those of the file.
 */
export function slipProblems(document: Document, partners: Int32Array, sources: number): Problem[] {
  const { format, entries } = document;
  const lineOf = (n: number): number => entries[n].line + 1;
  return slipsOf(partners).map((slip) => {
    const { from, to } = slip;
    const shifted = from + partners.subarray(from).findIndex((partner) => partner >= 0);
    const extra = entries.slice(from, to).flatMap((block, n) => (partners[from + n] < 0 ? [block.line + 1] : []));
    const until = to === partners.length ? 'to the end' : `until line ${lineOf(to - 1)}`;
    const message =
      `The two sides slip out of step here, and stay so ${until}: ` +
      `target sentence ${shifted + 1} translates source sentence ${partners[shifted] + 1}.`;
    const span = shift(format.locate(entries[from], {}, format.name === 'bitext'), entries[from].start);
    const edits =
      format.name === 'bitext'
        ? moveTargets(document, partners, slip)
        : format.name === 'text' || format.name === 'raw'
          ? moveLines(document, partners, slip, sources)
          : [];
    const lines = extra.length > 3 ? `${extra.length} lines` : `line${extra.length > 1 ? 's' : ''} ${extra.join(', ')}`;
    const title = `Bring the target back in step${extra.length > 0 ? `, removing the unmatched target text of ${lines}` : ''}`;
    const fixes = edits.length > 0 ? [{ title, edits }] : [];
    return { code: 'slipped-lines', severity: 'warning', message, span, fixes };
  });
}
