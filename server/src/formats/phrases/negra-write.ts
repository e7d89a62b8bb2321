// Writes NEGRA sentences, and edits them cell by cell so that secondary edges survive.
import type { Change } from '../../corpus/change';
import type { Phrase, Sentence } from '../../corpus/sentence';
import { applyEdits } from '../blocks';
import { type Block, type Content, type Edit, WHOLE } from '../document';
import type { Item } from '../lines';
import { lineEndOf, replace, rewrite, shift } from '../problems';
import { unspaced } from '../text/words';
import { FIRST_PHRASE, type Flattened, NONE, WORD_FIELDS, flatten, isGraphField, valuesOf } from './graph';
import { PHRASE, type NegraRow, rowsOf, wordRows } from './negra-rows';
import { phrasesOf } from './shape';
import { changeTree } from './write-tree';

/** The format numbers a phrase above its children. Phrases keep their numbers while that holds. */
function numbersOf({ phrases, parents }: Flattened): Map<Phrase | undefined, string> {
  const fits = (phrase: Phrase): boolean =>
    PHRASE.test(`#${phrase.id}`) && Number(phrase.id) < Number(parents.get(phrase)?.id ?? Infinity);
  const keeps = phrases.every(fits) && new Set(phrases.map((phrase) => phrase.id)).size === phrases.length;
  const numbers = phrases.map((phrase, n): [Phrase, string] => [phrase, (keeps && phrase.id) || `${FIRST_PHRASE + n}`]);
  return new Map<Phrase | undefined, string>([
    [undefined, '0'],
    ...numbers.sort((a, b) => Number(a[1]) - Number(b[1])),
  ]);
}

/** A word that looks like markup gets a backslash, which is the least harm. */
const writeCell = (text: string): string => unspaced(text).replace(/^(?=%%|#[BE]OS$|#(?:[5-9]\d\d|\d{4,})$)/, '\\');

function writeSentence(sentence: Sentence, number: string): string {
  const flat = flatten(phrasesOf(sentence));
  const numbers = numbersOf(flat);
  const line = (name: string, cells: string[], node: Phrase): string =>
    `${[name, ...[...cells, node.function ?? NONE].map(writeCell), numbers.get(flat.parents.get(node))].join('\t')}\n`;
  const words = flat.leaves.map((leaf) => {
    const { form, lemma, xpos, feats } = valuesOf(leaf, sentence.words);
    return line(writeCell(form), [lemma, xpos, feats], leaf);
  });
  const phrases = Array.from(numbers, ([phrase, id]) =>
    phrase ? line(`#${id}`, [NONE, phrase.category || NONE, NONE], phrase) : '',
  );
  const comment = sentence.id && sentence.id !== number ? ` %% sent_id = ${unspaced(sentence.id)}` : '';
  return `#BOS ${number}${comment}\n${words.join('')}${phrases.join('')}#EOS ${number}\n`;
}

/** Other tools take only an integer after #BOS, so any other id goes into a comment, which the reader knows. */
export function writeNegra(entries: Content[], { first } = WHOLE): string {
  const sentences = entries.map(({ sentence = { words: [] } }) => sentence);
  const ids = sentences.map(({ id = '' }) => id);
  const keepsIds = ids.every((id) => /^\d+$/.test(id));
  const written = sentences.map((sentence, n) => writeSentence(sentence, keepsIds ? ids[n] : `${first + n + 1}`));
  return (first === 0 ? '#FORMAT 4\n' : '') + written.join('');
}

function editPhrases(source: string, rows: NegraRow[], top: Phrase): Edit[] {
  const flat = flatten(top);
  const numbers = numbersOf(flat);
  const renumbered = new Map(flat.phrases.map((phrase) => [phrase.id, numbers.get(phrase)]));
  const set = (cell: Item | undefined, text = NONE): Edit[] =>
    cell && cell.text !== text ? [replace(cell, text)] : [];
  const attach = (row: NegraRow, node?: Phrase): Edit[] => [
    ...(flat.parents.has(node ?? top) || row.parent?.text !== '0'
      ? set(row.edge, writeCell(node?.function ?? NONE))
      : []),
    ...set(row.parent, numbers.get(node && flat.parents.get(node))),
    ...row.secondary.flatMap((cell, n) => {
      if (n % 2 === 0) return [];
      const start = (row.secondary[n - 2] ?? row.parent).end;
      return renumbered.has(cell.text) ? set(cell, renumbered.get(cell.text)) : replace({ start, end: cell.end }, '');
    }),
  ];
  const words = wordRows(rows);
  const leaves = new Map(flat.leaves.map((leaf) => [leaf.word === undefined ? leaf.id : words[leaf.word].id, leaf]));
  const unused = new Map(rows.filter((row) => row.isPhrase).map((row) => [row.id as string | undefined, row]));
  const lines = Array.from(numbers, ([phrase, number]) => {
    if (!phrase) return '';
    const row = unused.get(phrase.id);
    unused.delete(phrase.id);
    const category = writeCell(phrase.category || NONE);
    const cells = [category, NONE, writeCell(phrase.function ?? NONE), numbers.get(flat.parents.get(phrase))];
    if (!row) return lineEndOf(source) + [`#${number}`, ...(words[0].lemma ? [NONE] : []), ...cells].join('\t');
    const edits = [...set(row.form, `#${number}`), ...set(row.xpos, category), ...attach(row, phrase)];
    const inLine = edits.map((edit) => shift(edit, -row.line.start));
    return lineEndOf(source) + applyEdits(row.line.text, inLine);
  });
  const terminals = rows.filter((row) => !row.isPhrase);
  const phraseLines = { start: terminals[terminals.length - 1].line.end, end: rows[rows.length - 1].line.end };
  return [
    ...terminals.flatMap((row) => attach(row, leaves.get(row.id))),
    ...rewrite(source, phraseLines, lines.join('')),
  ];
}

export function editSentence({ source, sentence, problems }: Block, changes: Change[]): Edit[] | undefined {
  const rows = rowsOf(source);
  const words = wordRows(rows);
  const changed = sentence && changeTree(sentence, changes);
  const hasCell = (change: Change): boolean =>
    change.kind !== 'setField' || (isGraphField(change.field) && words[change.word][change.field] !== undefined);
  if (!changed || !changes.every(hasCell)) return undefined;
  const edits = words.flatMap((row, n) =>
    WORD_FIELDS.flatMap((field) => {
      const [cell, value] = [row[field], changed.words[n][field]];
      return cell && value !== sentence.words[n][field] ? replace(cell, writeCell(value || NONE)) : [];
    }),
  );
  if (!changes.some((change) => change.kind === 'setPhrases')) return edits;
  const isInOrder = rows.every((row, n) => row.isPhrase || !rows[n - 1]?.isPhrase);
  const isReadable = problems.every(({ code }) => code !== 'negra-columns');
  return isInOrder && isReadable ? [...edits, ...editPhrases(source, rows, changed.phrases)] : undefined;
}
