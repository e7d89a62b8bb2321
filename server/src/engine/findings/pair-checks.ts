import type { Finding } from '../../checks/finding';
import { checkEntities } from './entity-checks';
import { checkParses } from '../modelling/reranking';
import type { PairView } from '../parallel/views';

/**
 * Checks that need more than the analysis knows, such as an N-best list. The editor and `check` run each on both sides
 * of a pair. A check's findings call the side at hand `target`. It runs on a keystroke, so it takes a few milliseconds.
 */
export const PAIR_CHECKS: ((view: PairView) => Finding[])[] = [checkParses, checkEntities];
