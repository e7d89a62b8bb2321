// The built-in tag sets. Every list is a string of labels with spaces between them.
import { CHINESE_HEADS, FRENCH_HEADS, type HeadRules, PENN_HEADS, type PhraseClass, TIGER_HEADS } from './head-rules';

export type Role = 'conjunction' | 'determiner' | 'question' | 'clause';

/** A tag set as it is written, here or in `twintree.json`. Lists of labels have spaces between them. */
export interface TagTable {
  name: string;
  /** A built-in table that this one adds to. */
  extends?: string;
  /** The tags of each universal tag. */
  tags?: Record<string, string>;
  categories?: Partial<Record<PhraseClass, string>>;
  /** Labels, or functions written `:Q`, that have a role which their class does not already give them. */
  roles?: Partial<Record<Role, string>>;
  /** Verb forms that never head a phrase with a predicate in it. */
  copulas?: string;
  /** Verb forms that do not head a phrase with a verb phrase in it. */
  auxiliaries?: string;
  heads?: HeadRules;
}

const UPOS = 'ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X'.split(' ');

const universal: TagTable = {
  name: 'upos',
  tags: { ...Object.fromEntries(UPOS.map((tag) => [tag, tag])), CCONJ: 'CCONJ CONJ' },
};

const penn: TagTable = {
  name: 'penn',
  tags: {
    ADJ: 'JJ JJR JJS AFX',
    ADP: 'IN RP',
    ADV: 'RB RBR RBS WRB',
    AUX: 'MD AUX AUXG',
    CCONJ: 'CC',
    DET: 'DT PDT WDT PRP$ WP$',
    INTJ: 'UH',
    NOUN: 'NN NNS',
    NUM: 'CD',
    PART: 'TO POS',
    PRON: 'PRP WP EX',
    PROPN: 'NNP NNPS',
    PUNCT: ". , : `` '' -LRB- -RRB- -LSB- -RSB- ( ) HYPH NFP",
    SYM: 'SYM $ #',
    VERB: 'VB VBD VBG VBN VBP VBZ',
    X: 'FW LS ADD GW XX',
  },
  categories: {
    noun: 'NP NML NX NAC WHNP',
    verb: 'VP',
    clause: 'S SBAR SBARQ SINV SQ RRC',
    adposition: 'PP WHPP',
    adjective: 'ADJP WHADJP',
    adverb: 'ADVP WHADVP PRT',
    number: 'QP',
    other: 'CONJP FRAG INTJ LST PRN UCP X',
  },
  roles: { question: 'SBARQ SQ', conjunction: 'CONJP' },
  copulas: "be am is are was were been being 'm 're 's ’m ’re ’s",
  auxiliaries: "have has had having 've 'd ’ve ’d do does did get gets got",
  heads: PENN_HEADS,
};

const stts: TagTable = {
  name: 'stts',
  tags: {
    ADJ: 'ADJA ADJD',
    ADP: 'APPR APPRART APPO APZR PTKVZ KOKOM',
    ADV: 'ADV PAV PROAV PWAV',
    AUX: 'VAFIN VAIMP VAINF VAPP VMFIN VMINF VMPP',
    CCONJ: 'KON',
    DET: 'ART PDAT PIAT PIDAT PPOSAT PRELAT PWAT',
    INTJ: 'ITJ PTKANT',
    NOUN: 'NN',
    NUM: 'CARD',
    PART: 'PTKZU PTKNEG PTKA',
    PRON: 'PDS PIS PPER PPOSS PRELS PRF PWS',
    PROPN: 'NE NNE',
    PUNCT: '$. $, $( $[ $LRB $-LRB-',
    SCONJ: 'KOUI KOUS',
    VERB: 'VVFIN VVIMP VVINF VVIZU VVPP',
    X: 'FM XY TRUNC',
  },
  categories: {
    noun: 'NP CNP PN MPN',
    verb: 'VP CVP VZ CVZ',
    clause: 'S CS DL',
    adposition: 'PP CPP',
    adjective: 'AP CAP AA MTA',
    adverb: 'AVP CAVP',
    number: 'NM',
    other: 'CAC CCP CH CO ISU QL',
  },
  heads: TIGER_HEADS,
};

const chinese: TagTable = {
  name: 'ctb',
  tags: {
    ADJ: 'JJ VA',
    ADP: 'P LC BA',
    ADV: 'AD',
    AUX: 'VC AS LB SB',
    CCONJ: 'CC',
    DET: 'DT',
    INTJ: 'IJ ON',
    NOUN: 'NN NT M',
    NUM: 'CD OD',
    PART: 'DEC DEG DER DEV ETC MSP SP',
    PRON: 'PN',
    PROPN: 'NR',
    PUNCT: 'PU',
    SCONJ: 'CS',
    VERB: 'VV VE',
    X: 'FW URL',
  },
  categories: {
    noun: 'NP',
    verb: 'VP VCD VCP VNV VPT VRD VSB',
    clause: 'IP CP',
    adposition: 'PP LCP DNP',
    adjective: 'ADJP',
    adverb: 'ADVP DVP',
    number: 'QP CLP',
    other: 'DP FRAG LST PRN UCP',
  },
  roles: { question: ':Q' },
  heads: CHINESE_HEADS,
};

const french: TagTable = {
  name: 'ftb',
  tags: {
    ADJ: 'ADJ ADJWH A',
    ADP: 'P P+D P+PRO',
    ADV: 'ADV ADVWH',
    CCONJ: 'CC',
    DET: 'DET DETWH D',
    INTJ: 'I',
    NOUN: 'NC N',
    PRON: 'PRO PROREL PROWH CLS CLO CLR CL',
    PROPN: 'NPP',
    PUNCT: 'PONCT',
    SCONJ: 'CS',
    VERB: 'V VINF VIMP VPP VPR VS',
    X: 'ET PREF',
  },
  categories: {
    noun: 'NP',
    verb: 'VN',
    clause: 'SENT Sint Srel Ssub VPinf VPpart',
    adposition: 'PP',
    adjective: 'AP',
    adverb: 'AdP',
    other: 'COORD',
  },
  heads: FRENCH_HEADS,
};

/** An earlier table wins where two fit equally well. */
export const TAG_TABLES: TagTable[] = [universal, penn, stts, french, chinese];
