// The `--method`s that entity taggers and parsers share.
import { type Rule, RULES } from './view';

export const METHODS = {
  multiview: 'joint, and then retrained on the bitext as joint labels it',
  joint: 'two models that exchange evidence through the links, and choose together by the bilingual view',
  'bilingual-full': 'joint prediction by the bilingual view and the full models, with learned weights (equation 5)',
  'bilingual-weak': 'joint prediction by the bilingual view and the weakened models (equation 2)',
  agreement: 'joint prediction by the product of the monolingual and the bilingual view (equation 3)',
  uniform: 'joint prediction by the bilingual view and the full models, with equal weights (equation 4)',
  retrained: 'a model retrained on the bitext as bilingual-full labels it',
  'self-training': 'a model retrained on the bitext as it labels it alone',
} satisfies Record<Rule | 'multiview' | 'joint' | 'retrained' | 'self-training', string>;

export const ruleOf = (method: string): Rule => (method in RULES ? (method as Rule) : 'bilingual-full');

/** Whether the models exchange link evidence before they list their candidates. The paper's methods do without. */
export const usesLinkEvidence = (method: string): boolean => method === 'multiview' || method === 'joint';

export const retrains = (method: string): boolean => method !== 'joint' && !(method in RULES);
