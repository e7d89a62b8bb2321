import { RULES as ALIGNMENT_RULES } from './alignment/rules';
import { ATTACHMENT_RULES } from './attachment-conflict';
import { RULES as PARSE_RULES } from './better-parse';
import { ENTITY_RULES } from './entity-conflict';
import type { Rule } from './finding';
import { RULES as FORMAT_RULES } from './validation/formats/rules';
import { RULES as PAIRING_RULES } from './pairing';
import { PHRASE_RULES } from './phrase-conflict';
import { TAG_RULES } from './tag-conflict';
import { RULES as UD_RULES } from './validation/ud/rules';

/** Every finding code, in the order of the manual. */
export const RULE_GROUPS: { title: string; rules: Rule[] }[] = [
  { title: 'Conflicts', rules: [...TAG_RULES, ...ATTACHMENT_RULES, ...PHRASE_RULES, ...PARSE_RULES, ...ENTITY_RULES] },
  { title: 'Links and pairs', rules: [...ALIGNMENT_RULES, ...PAIRING_RULES] },
  { title: 'CoNLL-U and Universal Dependencies', rules: UD_RULES },
  { title: 'Other formats and encodings', rules: FORMAT_RULES },
];

export const RULES: Rule[] = RULE_GROUPS.flatMap(({ rules }) => rules);
