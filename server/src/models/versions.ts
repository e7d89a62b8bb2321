// The format of each kind of model: the features that its weights belong to, and how older files are brought up to date.
import type { FeatureSet } from './fingerprints';

/** A model's data as it is stored, with the fingerprints of the features that it was trained on. */
export interface Contents {
  fingerprints: Partial<Record<FeatureSet, string>>;
  [key: string]: unknown;
}

interface KindFormat {
  features: FeatureSet[];
  /**
   * The first turns version 1 into version 2, and so on, so adding one raises the kind's version.
   * One that goes with a change to features makes the old weights fit, and then writes the new fingerprint.
   */
  migrations: ((old: Contents) => Contents)[];
}

/** Release 0.1.0 wrote no fingerprints. Its files are version 1, and its features had these. They never change. */
export const FIRST_FINGERPRINTS: Contents['fingerprints'] = {
  alignment: '8e5502acadcd',
  tagging: 'c01f4eb56649',
  chunking: 'ae20d969be0c',
  entity: 'edef0015d073',
  dependency: 'bb35be632dfe',
  phrase: 'c567c4a2739c',
  'bilingual view': '552c673bae79',
  reranking: 'c84cf06aafc9',
};

/** Version 1 kept link evidence under another key. */
function withLinkEvidence(part: unknown): unknown {
  if (!(part instanceof Object && 'hearing' in part)) return part;
  const { hearing: linkEvidence, ...rest } = part;
  return { ...rest, linkEvidence };
}

/** A joint parser of either kind may hold one of the other kind, for the translation. */
const PARSING: FeatureSet[] = ['tagging', 'dependency', 'phrase', 'bilingual view', 'alignment'];

const FORMATS: Record<string, KindFormat> = {
  aligner: { features: ['alignment'], migrations: [] },
  tagger: { features: ['tagging'], migrations: [] },
  chunker: { features: ['tagging', 'chunking'], migrations: [] },
  parser: { features: PARSING, migrations: [(old) => ({ ...old, joint: withLinkEvidence(old.joint) })] },
  'phrase-parser': { features: PARSING, migrations: [] },
  entities: {
    features: ['entity', 'bilingual view', 'alignment'],
    migrations: [(old) => ({ ...old, source: withLinkEvidence(old.source), target: withLinkEvidence(old.target) })],
  },
  reranker: { features: ['reranking', 'alignment'], migrations: [] },
};

export function formatOf(kind: string): KindFormat & { version: number } {
  const format = Object.hasOwn(FORMATS, kind) ? FORMATS[kind] : { features: [], migrations: [] };
  return { ...format, version: format.migrations.length + 1 };
}
