// Tells a file's format from its first lines. Extensions are often missing or wrong, so they only settle doubt.
import { HEAD_LENGTH } from './blocks';
import type { FormatName } from './document';
import { iobLayoutOf } from './iob/layout';
import { linesOf } from './lines';
import { parseLink } from './links/pharaoh';
import { listsDependencies } from './nbest';

const EXTENSIONS: [RegExp, FormatName][] = [
  [/\.conllup$/, 'conllu-plus'],
  [/\.conllu$/, 'conllu'],
  [/\.conll-?x$/, 'conllx'],
  [/\.(mrg|ptb|penn|brackets)$/, 'brackets'],
  [/\.nbest$/, 'nbest'],
  [/\.(tiger|tig|tiger\.xml)$/, 'tiger'],
  [/\.(export|negra)$/, 'negra'],
  [/\.(iob[12]?|bio)$/, 'iob'],
  [/\.(bitext|src-tgt)$/, 'bitext'],
  [/\.tmx$/, 'tmx'],
  [/\.(align|pharaoh|talp)$/, 'pharaoh'],
  [/\.a3(\.final)?$/, 'giza'],
  [/\.(naacl|wa)$/, 'naacl'],
];

const SIGNATURES: [RegExp, FormatName][] = [
  [/^\s*<(?:[^]*?<)?tmx[\s>]/, 'tmx'],
  [/^\s*<(?:[^]*?<)?(?:treealign|alignments)[\s>]/, 'treealigner'],
  [/^\s*<(?:[^]*?<)?(?:terminals|corpus|subcorpus)[\s>]/, 'tiger'],
  [/^#\s*global\.columns\s*=/, 'conllu-plus'],
  [/^# Sentence pair \(\d+\)/, 'giza'],
  [/^#(?:BOS|FORMAT)[ \t]/m, 'negra'],
  [/^<s snum=/, 'text'],
];

/** Some UD treebanks declare the ten columns that they have anyway. */
const STANDARD_COLUMNS = /^.*= *ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC\s*\n/;
const UNIVERSAL_TAG = /^(?:ADJ|ADP|ADV|AUX|C?CONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PUNCT|SCONJ|SYM|VERB|X|_)$/;
const SAMPLE_LINES = 300;

function conllDialect(head: string, rows: string[], named?: FormatName): FormatName {
  const ids = head.match(/^# ?sent_id.*/gm) ?? [];
  if (listsDependencies(head) && (named === 'nbest' || (ids.length > 0 && new Set(ids).size < ids.length)))
    return 'nbest';
  if (named === 'conllu' || named === 'conllx' || named === 'conllu-plus') return named;
  const cells = rows.map((row) => row.split('\t'));
  const isUniversal = cells.filter((row) => UNIVERSAL_TAG.test(row[3] ?? '_')).length > rows.length * 0.9;
  const hasLaterFeatures = ids.length > 0 || /^\d+[-.]\d+\t/m.test(head);
  return hasLaterFeatures || (isUniversal && cells[0].length !== 8) ? 'conllu' : 'conllx';
}

/** Plain text is `text`, whether it is tokenised or not. */
export function detectFormatName(fileName: string, text: string): FormatName {
  const head = text.slice(0, HEAD_LENGTH).replace(/^\ufeff/, '');
  const named = EXTENSIONS.find(([pattern]) => pattern.test(fileName.toLowerCase()))?.[1];
  const signed = SIGNATURES.find(([pattern]) => pattern.test(head))?.[1];
  if (signed === 'conllu-plus' && named !== signed && STANDARD_COLUMNS.test(head)) return 'conllu';
  if (signed) return signed;
  const lines = linesOf(head)
    .map((line) => line.text)
    .filter((line) => line.trim() && !/^"?#/.test(line))
    .slice(0, SAMPLE_LINES);
  const mostly = (test: (line: string) => unknown): boolean => lines.filter(test).length * 2 > lines.length;
  const mostlyLike = (pattern: RegExp): boolean => mostly((line) => pattern.test(line));

  if (mostlyLike(/^\d+(?:[-.]\d+)?(?:\t[^\t]*){7}/)) return conllDialect(head, lines, named);
  if (mostlyLike(/\|\|\|/)) return 'bitext';
  if (named !== 'pharaoh' && mostlyLike(/^\s*\d+\s+\d+\s+\d+(?:\s+[SP])?(?:\s+[\d.]+)?\s*$/)) return 'naacl';
  if (mostly((line) => line.trim().split(/\s+/, 3).every(parseLink))) return 'pharaoh';
  if (named !== 'brackets' && mostlyLike(/^-?(?:\d[\d.,eE+-]*|Infinity)\s+\(\s*[^\s()]*\s*\(/)) return 'nbest';
  if (iobLayoutOf(head)) return 'iob';
  if (named) return named;
  // Tags in the first column or after a comma: better an error on line 1 than tags that pass for words.
  if (mostlyLike(/^(?:O|[BI]-\w+)[\t,;]|[,;](?:O|[BI]-\w+)$/)) return 'iob';
  if (mostlyLike(/^\s*\((?:\s*[^\s()]+)?\s*\(|^\s+\(|^\s*\([A-Z]\S*\s*$/) && /\([^\s()]+ [^\s()]+\) ?\)/.test(head)) {
    return 'brackets';
  }
  if (/^# ?sent_id/m.test(head) && mostlyLike(/^\d+\s/)) return 'conllu';
  if (mostlyLike(/^\d+[ \t]+\S+(?:[ \t]+\S+){4}[ \t]+\d+(?:[ \t]+\S+){3}\s*$/)) return 'conllu';
  return mostlyLike(/^[^\t ]* [^\t]*\t[^\t]+(?:\t[\d ?p-]*)?$/) ? 'bitext' : 'text';
}
