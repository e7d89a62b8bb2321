// The CoNLL family of dependency formats: CoNLL-U, CoNLL-U Plus and CoNLL-X.
import { blockFormat } from '../blocks';
import type { Format, FormatName } from '../document';
import { endOfParagraph } from '../lines';
import { CONLLU_COLUMNS, CONLLX_COLUMNS, declaredColumns, SHORT_CONLLX_COLUMNS, type Columns } from './columns';
import { edit, locate, placeAt } from './places';
import { readBlock } from './read';
import { noteSpreadsheet } from './spreadsheet';
import { writeConllu, writeConlluPlus, writeConllx } from './write';

function dialect(name: FormatName, columnsIn: (head: string) => Columns, write: Format['write']): Format {
  const layoutOf = (head: string): Columns => noteSpreadsheet(columnsIn(head), head);
  return blockFormat({ name, layoutOf, endOfBlock: endOfParagraph, readBlock, write, locate, placeAt, edit });
}

export const conllu = dialect('conllu', () => CONLLU_COLUMNS, writeConllu);

export const conlluPlus = dialect('conllu-plus', (head) => declaredColumns(head) ?? CONLLU_COLUMNS, writeConlluPlus);

export const conllx = dialect(
  'conllx',
  (head) => (/^1\t.*/m.exec(head)?.[0].split('\t').length === 8 ? SHORT_CONLLX_COLUMNS : CONLLX_COLUMNS),
  writeConllx,
);

export const isConll = (format: Format): boolean => format.name.startsWith('conll');
