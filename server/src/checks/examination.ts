// What was learned from a corpus, and how one row of it is judged by that.
import { type AlignmentModel, alignPair } from '../methods/align/aligner';
import type { Alignment, Side } from '../corpus/pair';
import type { Sentence } from '../corpus/sentence';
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
  /** The `Examination` of each row as it was analysed, by `rowKey`. JSON, since strings pass between threads far faster. */
  examined: Map<string, string>;
}

export interface Examination {
  /** The aligner's own, whatever links the user has. */
  alignment?: Alignment;
  /** The findings on the pair as a whole and on its links. */
  onLinks: Finding[];
  conflicts: Partial<Record<Side, Finding[]>>;
}

/** A row with only what the checks read, since every thread gets a copy. */
export function asExamined({ source, target, links }: Row): Row {
  const bare = ({ words, phrases, chunks }: Sentence): Sentence => ({
    words: words.map(({ form, upos, xpos, feats, head, deprel }) => ({ form, upos, xpos, feats, head, deprel })),
    phrases,
    chunks,
  });
  return { source: source && bare(source), target: target && bare(target), links };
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

/** The first half of an examination, and the row as the other checks should see it. */
export function examineLinks(
  aligner: Aligner | undefined,
  row: Row,
  known?: Alignment,
): Omit<Examination, 'conflicts'> & { aligned: AlignedRow } {
  const { source, target, links } = row;
  if (!aligner || !source || !target) return { onLinks: [], aligned: row };
  const pair = { source, target };
  const alignment = known ?? alignPair(aligner.model, pair);
  const whole = pairFinding(aligner.model, aligner.profile, { pair, alignment, links });
  if (whole?.severity === 'warning') return { alignment, onLinks: [whole], aligned: row };
  const onLinks = [...(whole ? [whole] : []), ...linkFindings(aligner.profile, { pair, alignment, links })];
  return { alignment, onLinks, aligned: { ...row, alignment } };
}

/** Judges one row, whether it is as it was analysed or has been edited since. A side that is `kept` is not judged again. */
export function examine(
  { aligner, schemes, judges, examined }: Analysis,
  row: Row,
  kept: Examination['conflicts'] = {},
): Examination {
  const known = examined.get(rowKey(row));
  if (known !== undefined) return JSON.parse(known) as Examination;
  const { aligned, ...links } = examineLinks(aligner, row);
  const on = (side: Side): Finding[] | undefined =>
    kept[side] ?? (judges[side] && conflictsOn(side, aligned, schemes, judges[side]));
  return { ...links, conflicts: { target: on('target'), source: on('source') } };
}

export const findingsOf = ({ onLinks, conflicts: { target = [], source = [] } }: Examination): Finding[] =>
  assignBlame([...onLinks, ...target, ...source]);

export function alignerOutput({ aligner, examined }: Analysis, row: Row): Alignment | undefined {
  const { source, target } = row;
  if (!aligner || !source || !target) return undefined;
  const known = examined.get(rowKey(row));
  return known === undefined
    ? alignPair(aligner.model, { source, target })
    : (JSON.parse(known) as Examination).alignment;
}
