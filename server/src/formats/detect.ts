// Tells a file's format from its first lines. Extensions are often missing or wrong, so they only settle doubt.
import type { FormatName } from './document';
import { type Head, headOf, mostly } from './head';
import { iobLayoutOf } from './iob/layout';
import { parseLink } from './links/pharaoh';
import { listsDependencies } from './nbest';
import { areNumberedTrees } from './phrases/layout';
import { holdsPairs } from './text/columns';
import { DECLARED } from './unread/declared';
import { DIALECTS } from './unread/dialects';
import { firstKind, type UnreadKind } from './unread/kind';
import { isTiger, unreadMarkup } from './unread/markup';
import { notText } from './unread/not-text';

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
  [/^\s*<(?:[^]*?<)?(?:treealign[\s>]|align\b[^<>]*>\s*<node\s|alignments\s*(?:\/>|>\s*<\/))/, 'treealigner'],
  [/^#\s*global\.columns\s*=/, 'conllu-plus'],
  [/^# Sentence pair \(\d+\)/, 'giza'],
  [/^#(?:BOS[ \t]|FORMAT[ \t]+\d)/m, 'negra'],
  [/^<s snum=/, 'text'],
];

/** Some UD treebanks declare the ten columns that they have anyway. */
const STANDARD_COLUMNS = /^.*= *ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC\s*\n/;
const UNIVERSAL_TAG = /^(?:ADJ|ADP|ADV|AUX|C?CONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PUNCT|SCONJ|SYM|VERB|X|_)$/;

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

const TREE_LINE = /^\s*\((?:\s*[^\s()]+)?\s*\(|^\s+\(|^\s*\([A-Z]\S*\s*$/;

/** The lines of SGML that wrap some treebanks say nothing either way. */
function holdsTrees({ text, lines }: Head): boolean {
  const bare = lines
    .map((line) => line.replace(/^\s*<[^<>]*>(?=\s*\()/, ''))
    .filter((line) => !/^\s*(?:<|\*x\*)/.test(line));
  if (!/\([^\s()]+ \(?[^\s()]+\) ?\)/.test(text)) return false;
  return (
    mostly(bare, TREE_LINE) || (mostly(bare, /^\([^\s()]*(?: .*\))?\s*$/) && bare.some((line) => TREE_LINE.test(line)))
  );
}

/** The format whose lines these are, if the lines alone leave no doubt. */
function formatByLines({ text, lines }: Head, named?: FormatName): FormatName | undefined {
  if (mostly(lines, /^\d+(?:[-.]\d+)?(?:\t[^\t]*){7}/)) return conllDialect(text, lines, named);
  if (mostly(lines, /\|\|\|/)) return 'bitext';
  if (named !== 'pharaoh' && mostly(lines, /^\s*\d+\s+\d+\s+\d+(?:\s+[SP])?(?:\s+[\d.]+)?\s*$/)) return 'naacl';
  if (mostly(lines, (line) => line.trim().split(/\s+/, 3).every(parseLink))) return 'pharaoh';
  if (named !== 'nbest' && areNumberedTrees(lines)) return 'brackets';
  if (named !== 'brackets' && mostly(lines, /^-?(?:\d[\d.,eE+-]*|Infinity)\s+\(\s*[^\s()]*\s*\(/)) return 'nbest';
  // One sentence of running text may hold an "M-16" or an "E-mail".
  const isSentence = lines.length === 1 && !named && lines[0].split(' ').length > 5;
  return isSentence ? undefined : iobLayoutOf(text) && 'iob';
}

/** For a file whose name says nothing. */
function likeliestFormat(head: Head): FormatName | undefined {
  const { text, lines } = head;
  // Tags in the first column or after a comma: better an error on line 1 than tags that pass for words.
  if (mostly(lines, /^(?:O|[BI]-\w+)[\t,;]|[,;](?:O|[BI]-\w+)$/)) return 'iob';
  if (holdsTrees(head)) return 'brackets';
  if (/^# ?sent_id/m.test(text) && mostly(lines, /^\d+\s/)) return 'conllu';
  if (mostly(lines, /^\d+[ \t]+\S+(?:[ \t]+\S+){4}[ \t]+\d+(?:[ \t]+\S+){3}\s*$/)) return 'conllu';
  return holdsPairs(lines) ? 'bitext' : undefined;
}

/** A format that is read, or else what the file is. Plain text is `text`, whether it is tokenised or not. */
export function recognise(fileName: string, content: string): FormatName | UnreadKind {
  const head = headOf(fileName, content);
  const named = EXTENSIONS.find(([pattern]) => pattern.test(head.name))?.[1];
  const signed = SIGNATURES.find(([pattern]) => pattern.test(head.text))?.[1];
  if (signed === 'conllu-plus' && named !== signed && STANDARD_COLUMNS.test(head.text)) return 'conllu';
  if (signed) return signed;
  if (isTiger(head.text)) return 'tiger';
  const format = formatByLines(head, named) ?? named ?? likeliestFormat(head);
  const isWrapped =
    format === 'brackets' ? /\([^\s()]+ [^\s()]+\)/.test(head.text) : format === 'iob' && !/^\s*<[?!]/.test(head.text);
  const markup = isWrapped ? undefined : unreadMarkup(head);
  const unread =
    markup ?? firstKind(DECLARED, head) ?? (format ? firstKind(DIALECTS[format] ?? [], head) : notText(head));
  if (!unread) return format ?? 'text';
  return named || /\.(?:conll\w*|cupt)$/.test(head.name) ? { ...unread, isCorpus: true } : unread;
}
