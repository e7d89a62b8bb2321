import { DETECTORS } from './detection/detectors';
import type { Rule } from './finding';
import { RULES as FORMAT_RULES } from './validation/formats/rules';
import { RULES as LINK_RULES } from './validation/links/rules';
import { RULES as PAIRING_RULES } from './validation/pairing';
import { RULES as UD_RULES } from './validation/ud/rules';

const detected = (onPairs: boolean): Rule[] =>
  DETECTORS.filter((detector) => 'inPair' in detector === onPairs).flatMap(({ rules }) => rules);

/** Every finding code, in the order of the manual. */
export const RULE_GROUPS: { title: string; rules: Rule[] }[] = [
  { title: 'Conflicts', rules: detected(false) },
  { title: 'Links and pairs', rules: [...LINK_RULES, ...detected(true), ...PAIRING_RULES] },
  { title: 'CoNLL-U and Universal Dependencies', rules: UD_RULES },
  { title: 'Other formats and encodings', rules: FORMAT_RULES },
];

export const RULES: Rule[] = RULE_GROUPS.flatMap(({ rules }) => rules);
