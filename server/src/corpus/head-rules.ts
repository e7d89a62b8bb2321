// Which child heads a phrase. Content words are heads, as in UD, so that trees of any two schemes can be compared.

export type PhraseClass = 'noun' | 'verb' | 'clause' | 'adposition' | 'adjective' | 'adverb' | 'number' | 'other';

/**
 * Searches tried in order. Each is `left` or `right`, the side to start from, and then the names it accepts: a label
 * (`NN`), a universal tag (`NOUN`), a phrase class (`noun`) or a function (`:HD`).
 */
export type HeadRule = string[];

/** By category or by phrase class. A category's own rule wins. */
export type HeadRules = Record<string, HeadRule>;

const PREDICATE = 'left :PRD :PD :ATS';

/** For every tag set, unless it has a rule of its own. */
export const COMMON_HEADS: Record<PhraseClass, HeadRule> = {
  noun: ['right NOUN PROPN', 'left noun', 'right PRON NUM SYM', 'right ADJ adjective number', 'right DET'],
  verb: ['left VERB', 'left verb', PREDICATE, 'left :HD', 'left adjective noun clause', 'left adposition', 'left AUX'],
  clause: ['left VERB', 'left verb', PREDICATE, 'left :HD', 'left clause', 'left AUX', 'right adjective', 'right noun'],
  adposition: ['right NOUN PROPN', 'left noun', 'left clause verb adposition', 'right PRON NUM ADJ adjective adverb'],
  adjective: ['left :HD', 'right ADJ', 'left adjective', 'right VERB NOUN NUM', 'right ADV'],
  adverb: ['left :HD', 'right ADV', 'left adverb', 'right ADJ NOUN'],
  number: ['right NUM', 'left number', 'right NOUN SYM'],
  other: ['left :HD', 'left :CJ', 'left clause verb VERB', 'left noun NOUN PROPN'],
};

export const PENN_HEADS: HeadRules = {
  SBAR: ['left S SQ SINV FRAG', 'left SBAR', 'left VP'],
  SBARQ: ['left SQ S SINV SBARQ FRAG'],
  SQ: ['left VP', 'left VERB', PREDICATE, 'left SQ', 'right ADJP NP PP', 'left AUX'],
};

const FIRST_CONJUNCT = ['left :CJ'];

export const TIGER_HEADS: HeadRules = {
  ...Object.fromEntries('CAC CAP CAVP CCP CNP CO CPP CS CVP CVZ'.split(' ').map((name) => [name, FIRST_CONJUNCT])),
  NP: ['left NOUN PROPN PN MPN', 'left CNP', 'right PRON NUM', 'right :NK', 'left noun'],
  PP: ['left NOUN PROPN PN MPN', 'left CNP', 'right :NK', 'left noun', 'left :PH'],
  PN: ['left PROPN NOUN'],
  MPN: ['left PROPN NOUN'],
  VZ: ['right VERB AUX'],
};

export const CHINESE_HEADS: HeadRules = {
  NP: ['right NOUN PROPN NP', 'right PRON', 'right QP'],
  CP: ['left IP CP', 'left VP'],
  DNP: ['left NP ADJP QP PP LCP'],
  DVP: ['left VP ADVP NP'],
  LCP: ['left NP IP QP'],
  QP: ['left CD OD QP', 'right CLP'],
};

export const FRENCH_HEADS: HeadRules = {
  NP: ['left NOUN PROPN', 'left NP', 'left PRON NUM', 'left ADJ AP'],
  VN: ['right VERB', 'right AUX'],
  COORD: ['left VN VPinf VPpart Sint Ssub Srel', 'left NP PP AP AdP'],
};
