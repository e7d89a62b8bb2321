import { colouring } from './colouring';
import { documents } from './documents';
import { editing } from './editing';
import type { Feature } from './feature';
import { fixes } from './fixes';
import { hover } from './hover';
import { multiview } from './multiview';
import { navigation } from './navigation';
import { outline } from './outline';
import { parsing } from './parsing';
import { picture } from './picture';
import { reranking } from './reranking';
import { review } from './review';
import { setup } from './setup';
import { tagging } from './tagging';

/** Hover sections and code actions appear in this order. */
export const FEATURES: Feature[] = [
  documents,
  hover,
  fixes,
  review,
  navigation,
  outline,
  colouring,
  picture,
  setup,
  parsing,
  reranking,
  multiview,
  tagging,
  editing,
];
