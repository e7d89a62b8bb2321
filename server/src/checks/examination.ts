// What was learned from a corpus, and how one row of it is judged by that.
import { type AlignmentModel, alignPair } from '../align/aligner';
import type { Alignment, Side } from '../corpus/pair';
import { combine, hashText } from '../learn/hash';
import { linkFindings } from './alignment/link-findings';
import { pairFinding } from './alignment/pair-findings';
import type { AlignmentProfile } from './alignment/profile';
import { assignBlame } from './blame';
import { type AlignedRow, conflictsOn, type Row, type Schemes } from './conflicts';
import type { Finding } from './finding';
import type { Depth, Judge } from './ranking/judge';

export interface Aligner {
  /** Stands for the words that it was trained on, so that it is trained again only when they change. */
  key: string;
  model: AlignmentModel;
  profile: AlignmentProfile;
}

/** Plain data, so that a worker can make it and the cache can hold it. */
export interface Analysis {
  depth: Depth;
  schemes: Schemes;
  aligner?: Aligner;
  /** A side that is trusted or has no annotation has no judge. */
  judges: Partial<Record<Side, Judge>>;
  /** The examination of each row as it was analysed, by `rowKey`. JSON, since strings pass between threads far faster. */
  examined: Map<string, string>;
}

export interface Examination {
  /** The aligner's own, whatever links the user has. */
  alignment?: Alignment;
  findings: Finding[];
}

/** Differs whenever anything that the checks read differs. */
export function rowKey({ source, target, links }: Row): string {
  let [first, second] = [1, 2];
  const add = (text = ''): void => {
    const hash = hashText(text);
    [first, second] = [combine(first, hash), combine(hash ^ text.length, second)];
  };
  for (const sentence of [source, target]) {
    for (const { form, upos, xpos, feats, head, deprel } of sentence?.words ?? [])
      add(`${form}\t${upos}\t${xpos}\t${feats}\t${head}\t${deprel}`);
    add(sentence && JSON.stringify([sentence.phrases, sentence.chunks]));
  }
  add(links?.map(({ source, target, possible }) => `${source}${possible ? 'p' : '-'}${target}`).join(' ') ?? 'none');
  return `${first} ${second}`;
}

/** The findings on the pair as a whole and on its links, and the row as the other checks should see it. */
export function examineLinks(
  aligner: Aligner | undefined,
  row: Row,
  known?: Alignment,
): Examination & { aligned: AlignedRow } {
  const { source, target, links } = row;
  if (!aligner || !source || !target) return { findings: [], aligned: row };
  const pair = { source, target };
  const alignment = known ?? alignPair(aligner.model, pair);
  const whole = pairFinding(aligner.model, aligner.profile, { pair, alignment, links });
  if (whole?.severity === 'warning') return { alignment, findings: [whole], aligned: row };
  const findings = [...(whole ? [whole] : []), ...linkFindings(aligner.profile, { pair, alignment, links })];
  return { alignment, findings, aligned: { ...row, alignment } };
}

export const concluded = ({ alignment, findings }: Examination, conflicts: Finding[]): Examination => ({
  alignment,
  findings: assignBlame([...findings, ...conflicts]),
});

/** Judges one row, whether it is as it was analysed or has been edited since. */
export function examine({ aligner, schemes, judges, examined }: Analysis, row: Row): Examination {
  const known = examined.get(rowKey(row));
  if (known !== undefined) return JSON.parse(known) as Examination;
  const links = examineLinks(aligner, row);
  const conflicts = (['target', 'source'] as const).flatMap((side) => {
    const judge = judges[side];
    return judge ? conflictsOn(side, links.aligned, schemes, judge) : [];
  });
  return concluded(links, conflicts);
}
