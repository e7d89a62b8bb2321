import { pairSvg } from '../../../../../drawing/svg';
import type { FindingPicture } from '../../../../../protocol/panel';
import { orRefusal, Refusal } from '../../../corpus/refusal';
import { formsOf } from '../../../corpus/sentence';
import { percent } from '../../../corpus/wording';
import {
  type Block,
  type PairView,
  pictureOf,
  positionAt,
  type Report,
  type Unit,
  viewOf,
  weighedLinks,
} from '../../../engine';
import type { Result } from '../summary';
import { html, Markup } from './markup';

const MOST_DRAWN = 10;

/** A fault of format is certain. */
const gainOf = (reports: Report[]): number =>
  reports.reduce((sum, { note }) => sum + (note?.finding?.confidence ?? 1), 0);

function drawing(reports: Report[], view: PairView | undefined, block: Block): Markup | undefined {
  const sentence = view?.target.sentence ?? block.sentence;
  if (!sentence?.words.length) return undefined;
  const findings = reports.flatMap(({ note, code, severity, message, span }): FindingPicture | [] => {
    if (!note) return [];
    if (note.finding) return pictureOf(note, view?.side ?? 'target');
    const { word, field } = note.file.format.placeAt(note.block, span.start - note.block.start);
    const side = view?.source?.block === note.block && view.target.block !== note.block ? 'source' : 'target';
    return { code, severity, message, fixes: [], side, word, field };
  });
  const pair = { target: { sentence }, source: view?.source, links: view && weighedLinks(view), findings };
  const svg = orRefusal(() => pairSvg(pair));
  return svg instanceof Refusal ? html`<p class="aside">${svg.message}</p>` : new Markup(svg);
}

export function worstSentences({ parallels, nameOf }: Result, reports: Report[]): Markup | undefined {
  const sentences = new Map<Unit | Block, { view?: PairView; block: Block; reports: Report[] }>();
  for (const report of reports) {
    const { note } = report;
    if (!note) continue;
    const parallel = note.finding ? note.parallel : parallels.find((other) => other.unitsAt(note.block).length);
    const unit = note.finding ? note.unit : parallel?.unitsAt(note.block)[0];
    if (sentences.get(unit ?? note.block)?.reports.push(report)) continue;
    const view = parallel && unit && viewOf(parallel, unit, unit.target ? 'target' : 'source');
    if (view ?? note.block.sentence) sentences.set(unit ?? note.block, { view, block: note.block, reports: [report] });
  }
  const worst = [...sentences.values()].sort((a, b) => gainOf(b.reports) - gainOf(a.reports)).slice(0, MOST_DRAWN);
  const item = ({ file, span, message, code, note }: Report): Markup => {
    const confidence = note?.finding && `, ${percent(note.finding.confidence)}`;
    const where = `${nameOf(file)}:${positionAt(file, span.start).line + 1}, ${code}`;
    return html`<li>${message} <span class="aside">${where}${confidence}</span></li>`;
  };
  const articles = worst.map(({ view, block, reports: own }) => {
    const sentence = view?.target.sentence ?? block.sentence ?? { words: [] };
    return html`<article>
      <h3><bdi>${sentence.text ?? formsOf(sentence).join(' ')}</bdi> <span class="aside">${sentence.id}</span></h3>
      <div class="wide">${drawing(own, view, block)}</div>
      <ul>
        ${own.map(item)}
      </ul>
    </article>`;
  });
  return worst.length
    ? html`<h2>The sentences with most expected errors</h2>
        ${articles}`
    : undefined;
}
