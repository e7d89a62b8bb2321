import type { WordField } from '../../corpus/change';
import type { Word } from '../../corpus/sentence';
import type { BlockWith } from '../blocks';
import type { Block } from '../document';

export type Field = WordField | 'id';

/** The columns of a file, and which of the family's rules it must keep. */
export interface Columns {
  names: string[];
  /** The index of each standard column, or -1 where the file has none. */
  at: Record<Field, number>;
  /** The indices of the project's own columns in CoNLL-U Plus. */
  extra: number[];
  /** CoNLL-X does not say how many blank lines follow a sentence. */
  lenient: boolean;
  spreadsheet?: boolean;
}

/** A word of a CoNLL-U Plus file, with the values of the project's own columns in their order. */
export interface PlusWord extends Word {
  extra?: string[];
}

export const FIELDS: Field[] = ['id', 'form', 'lemma', 'upos', 'xpos', 'feats', 'head', 'deprel', 'deps', 'misc'];

function columnsNamed(names: string[], standard = names, lenient = false): Columns {
  const indices = FIELDS.map((field) => standard.indexOf(field.toUpperCase()));
  const at = Object.fromEntries(FIELDS.map((field, n) => [field, indices[n]])) as Columns['at'];
  return { names, at, extra: names.flatMap((_, n) => (indices.includes(n) ? [] : [n])), lenient };
}

export const CONLLU_COLUMNS = columnsNamed(FIELDS.map((field) => field.toUpperCase()));

const CONLLX_NAMES = 'ID FORM LEMMA CPOSTAG POSTAG FEATS HEAD DEPREL PHEAD PDEPREL'.split(' ');
export const CONLLX_COLUMNS = columnsNamed(CONLLX_NAMES, CONLLU_COLUMNS.names.slice(0, 8), true);
/** Many parsers leave out the two projective columns. */
export const SHORT_CONLLX_COLUMNS = columnsNamed(CONLLX_NAMES.slice(0, 8), CONLLU_COLUMNS.names.slice(0, 8), true);

export const COLUMNS_COMMENT = /^#\s*global\.columns[ \t]*=[ \t]*(\S[^\r\n]*)/;

/** The columns that the first line of a CoNLL-U Plus file declares. */
export function declaredColumns(text: string): Columns | undefined {
  const declared = COLUMNS_COMMENT.exec(text)?.[1];
  return declared === undefined ? undefined : columnsNamed(declared.trim().split(/\s+/));
}

export const columnsOf = (block: Block): Columns => (block as BlockWith<Columns>).layout;
