// The `--method`s that entity taggers and parsers share.
import { type Rule, RULES } from './view';

export const METHODS = {
  'bilingual-full': 'joint prediction by the bilingual view and the full models, with learned weights (equation 5)',
  'bilingual-weak': 'joint prediction by the bilingual view and the weakened models (equation 2)',
  agreement: 'joint prediction by the product of the monolingual and the bilingual view (equation 3)',
  uniform: 'joint prediction by the bilingual view and the full models, with equal weights (equation 4)',
  retrained: 'a model retrained on the bitext as bilingual-full labels it',
  'self-training': 'a model retrained on the bitext as it labels it alone',
} satisfies Record<Rule | 'retrained' | 'self-training', string>;

export const ruleOf = (method: string): Rule => (method in RULES ? (method as Rule) : 'bilingual-full');
