import { betterParseDetector } from './better-parse';
import type { Column, Detector } from './detector';
import { entityDetector } from './entity';
import { headDetector } from './head';
import { linkDetector } from './links';
import { phraseDetector } from './phrase';
import { uposDetector } from './upos';

/** In the order in which they run and are documented. A column may use the posteriors of those before it. */
export const DETECTORS: Detector[] = [
  uposDetector,
  headDetector,
  phraseDetector,
  betterParseDetector,
  entityDetector,
  linkDetector,
];

export const COLUMNS: Column[] = DETECTORS.flatMap(({ column }) => column ?? []);
