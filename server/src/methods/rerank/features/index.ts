import type { Feature } from '../feature';
import { ATTACHMENT_FEATURES } from './attachments';
import { COHESION_FEATURES } from './cohesion';
import { MONOLINGUAL_FEATURES } from './monolingual';
import { PAPER_FEATURES } from './paper';

export const FEATURES: Feature[] = [
  ...PAPER_FEATURES,
  ...ATTACHMENT_FEATURES,
  ...COHESION_FEATURES,
  ...MONOLINGUAL_FEATURES,
];
