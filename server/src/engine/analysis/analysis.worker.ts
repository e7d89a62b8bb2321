// Aligns a corpus, then judges each of its sides.
import { createHash } from 'node:crypto';
import { alignPair } from '../../methods/align/aligner';
import { profileAlignment } from '../../checks/alignment/profile';
import type { AlignedRow, Schemes } from '../../checks/conflicts';
import { type Aligner, type Analysis, type Examination, examineLinks, rowKey } from '../../checks/examination';
import type { Finding } from '../../checks/finding';
import { schemeOf } from '../../checks/ranking/scheme';
import type { Alignment, Pair, Side } from '../../corpus/pair';
import { type Progress, within } from '../../corpus/progress';
import { formsOf, hasHeads, tagOf } from '../../corpus/sentence';
import { alignCorpus } from '../../models/alignment/alignment';
import type { AnalysisJob } from './analysis';
import { judgeSide, type JudgedSide, type SideJob } from './side-judging';
import { runJob, serveJob } from '../../runtime/jobs';

function keyOf(pairs: readonly Pair[]): string {
  const hash = createHash('sha256');
  for (const { source, target } of pairs) hash.update(JSON.stringify([formsOf(source), formsOf(target)]));
  return hash.digest('hex');
}

async function align(
  { rows, bitext = [], aligner: earlier }: AnalysisJob,
  progress: Progress,
): Promise<{ aligner?: Aligner; alignments: Map<number, Alignment> }> {
  const paired = rows.flatMap(({ source, target, links }, row) =>
    source && target ? [{ row, pair: { source, target }, links }] : [],
  );
  if (!paired.length) return { alignments: new Map() };
  const pairs = paired.map(({ pair }) => pair);
  const key = keyOf([...pairs, ...bitext]);
  const { model, alignments } =
    earlier?.key === key
      ? { model: earlier.model, alignments: pairs.map((pair) => alignPair(earlier.model, pair)) }
      : await alignCorpus(pairs, { bitext, progress });
  const profile = profileAlignment(
    model,
    paired.map((item, n) => ({ ...item, alignment: alignments[n] })),
  );
  return { aligner: { key, model, profile }, alignments: new Map(paired.map(({ row }, n) => [row, alignments[n]])) };
}

/** The first side is judged here, since a thread costs a copy of the corpus. */
function judgeAtOnce(sides: Side[], job: Omit<SideJob, 'side'>, progress: Progress): Promise<JudgedSide[]> {
  const [here, ...elsewhere] = sides;
  const others = elsewhere.map((side) => runJob<SideJob, JudgedSide>('side-judging', { ...job, side }));
  return Promise.all([...(here ? [judgeSide({ ...job, side: here }, progress)] : []), ...others]);
}

const judgeInTurn = (sides: Side[], job: Omit<SideJob, 'side'>, progress: Progress): JudgedSide[] =>
  sides.map((side, n) => judgeSide({ ...job, side }, within(progress, n / sides.length, (n + 1) / sides.length)));

const isAnnotated = (rows: AlignedRow[], side: Side): boolean =>
  rows.some((row) => row[side] && (hasHeads(row[side]) || row[side].words.some((word) => tagOf(word) !== undefined)));

serveJob<AnalysisJob, Analysis>(async (job, progress) => {
  const { rows, depth, trust, tagSets } = job;
  const aligning = depth === 'quick' ? 0.35 : 0.08;
  const { aligner, alignments } = await align(job, within(progress, 0, aligning));
  const links = rows.map((row, n) => examineLinks(aligner, row, alignments.get(n)));
  const scheme = (side: Side): Schemes[Side] =>
    schemeOf(
      rows.flatMap((row) => row[side] ?? []),
      tagSets,
    );
  const schemes = { source: scheme('source'), target: scheme('target') };
  const sides = (['target', 'source'] as const).filter((side) => side !== trust && isAnnotated(rows, side));
  const judged = await (job.unhurried ? judgeInTurn : judgeAtOnce)(
    sides,
    { rows: links.map(({ aligned }) => aligned), schemes, depth },
    within(progress, aligning, 1),
  );
  const examination = (n: number): Examination => ({
    alignment: links[n].alignment,
    onLinks: links[n].onLinks,
    conflicts: Object.fromEntries(sides.map((side, at) => [side, JSON.parse(judged[at].findings[n]) as Finding[]])),
  });
  return {
    depth,
    schemes,
    aligner,
    judges: Object.fromEntries(sides.map((side, n) => [side, judged[n].judge])),
    examined: new Map(rows.map((row, n) => [rowKey(row), JSON.stringify(examination(n))])),
  };
});
