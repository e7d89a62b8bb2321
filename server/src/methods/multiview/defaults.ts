// A bilingual view for use before any is trained, and the matching of two given analyses under it.
import type { Link, Pair } from '../../corpus/pair';
import { FEATURE_NAMES, type FeatureName, WEIGHT_COUNT } from './features';
import type { Structure } from './nodes';
import { analyseJointly, type Lists, type NodePair, type View } from './view';

/** Round numbers, chosen on development data, that favour nodes whose links stay inside each other. */
const WEIGHTS: Record<Structure, Partial<Record<FeatureName, number>>> = {
  entities: {
    'inside-both': -0.2,
    'inside-source-only': -0.4,
    'inside-target-only': -0.4,
    'inside-both-scaled': 1,
    'length-difference': -0.25,
    'same-label': 0.75,
  },
  trees: {
    'inside-both-scaled': 1.2,
    'inside-source-only': -0.6,
    'inside-target-only': -0.6,
    'length-difference': -0.1,
    'same-label': 0.2,
    'same-class': 0.2,
    'heads-linked': 0.4,
    'same-attachment': 0.5,
  },
};

export function defaultView(structure: Structure): View {
  const weights = new Float32Array(WEIGHT_COUNT);
  FEATURE_NAMES.forEach((name, slot) => (weights[slot] = WEIGHTS[structure][name] ?? 0));
  return { structure, weights, trust: { source: 1, target: 1 } };
}

/** Parsers with link evidence have used most of what the links say, so the matching counts for less. */
const AFTER_LINK_EVIDENCE = 0.3;

export function viewAfterLinkEvidence(): View {
  const view = defaultView('trees');
  return { ...view, weights: view.weights.map((weight) => AFTER_LINK_EVIDENCE * weight) };
}

/** The nodes that translate each other in two sentences as they are annotated. */
export function matchNodes(view: View, pair: Pair, links: readonly Link[], tagSets?: Lists['tagSets']): NodePair[] {
  const [source, target] = [pair.source, pair.target].map((sentence) => [{ sentence, score: 0 }]);
  return analyseJointly(view, 'uniform', { source, target, links, tagSets })[0].matches;
}
