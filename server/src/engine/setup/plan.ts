// Which files belong together, whether that was discovered, configured or given on the command line.

/** Files whose sentences pair with each other. The files of one list are read one after another. */
export interface Section {
  /** Empty when the target has no translation, or holds both languages itself. */
  source: string[];
  target: string[];
  links: string[];
  /** More translations of the target, beside `source`, each in the same place in every section. They are not questioned. */
  further?: { source: string[]; links: string[] }[];
}

/** One corpus, analysed as a whole. Paths are absolute. */
export interface Plan {
  sections: Section[];
  /** No name gives the direction of the links, so the sides change places if the links then fit better. */
  turnToFit?: boolean;
  /** The N-best list of each treebank that has one. */
  nbest?: Record<string, string>;
  trust?: 'source';
  /** Plain text is raw, and has to be tokenised. */
  tokenize?: boolean;
  /** More text for the aligner. */
  bitext?: { source: string; target: string }[];
  /** Model files for the target language, by kind. */
  models?: Record<string, string>;
  /** Its place among the pairs of twintree.json. */
  configured?: number;
}

export const filesOf = ({ sections, nbest = {} }: Plan): string[] => [
  ...new Set([
    ...sections.flatMap(({ source, target, links, further = [] }) => [
      ...source,
      ...target,
      ...links,
      ...further.flatMap((other) => [...other.source, ...other.links]),
    ]),
    ...Object.values(nbest),
  ]),
];
