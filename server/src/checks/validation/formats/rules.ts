// The codes of every reader but CoNLL's, and of the checks on phrase trees and chunks.
import { formatCount } from '../../../corpus/wording';
import { LIMITS } from '../../../formats/limits';
import type { Rule } from '../../finding';
import { aHint, anError, aWarning, information, rulesOf } from '../../rule-table';

const SAVING = rulesOf({
  'unread-format': aWarning(
    'The file is in a format that Twintree does not read.',
    'The message names the format, and nothing else in the file is checked. The command line refuses such a file. If it was mistaken for another, give its format under `formats` in `twintree.json`. See [File formats](formats.md#files-that-are-refused).',
  ),
  'wrong-encoding': anError(
    'The file is not UTF-8.',
    'CoNLL-U must be UTF-8. In other formats this is a warning, given when the file does not name its encoding and Latin-1 had to be assumed. The message quotes a word, so you can see whether that was right. `twintree convert FILE --to FORMAT` writes UTF-8, and takes `--encoding` for another code page.',
  ),
  'damaged-text': anError(
    'A UTF-8 file holds bytes that are not UTF-8.',
    'This happens when files in two encodings are joined, or a file is cut inside a character. What the bytes meant cannot be known, so retype each character that shows as �.',
  ),
  'non-unix-newline': anError(
    'Lines of a CoNLL-U file end in CRLF or CR.',
    'CoNLL-U allows only LF. The file is read as if it had LF, and the fix changes every line. In git, `*.conllu eol=lf` in `.gitattributes` keeps it so.',
  ),
  'unicode-normalization': anError(
    'A CoNLL-U file is not in composed Unicode (NFC).',
    'A letter followed by a separate accent looks like the accented letter, but other tools count it as a different word. Twintree reads the composed form, and the fix composes the whole file.',
  ),
  'past-limit': anError(
    'The input is larger or deeper than Twintree reads.',
    `A sentence may have ${formatCount(LIMITS.sentenceWords)} words and ${LIMITS.nesting} levels of nesting. One that has more is usually a file that lost its sentence breaks. It keeps its place, without words, so later sentences still pair.`,
  ),
});

const TEXT = rulesOf({
  'missing-separator': anError(
    'A bitext line does not separate source from target.',
    'Aligners look for `|||` with a space on each side. Where the bars touch a word, the fix adds the space.',
  ),
  'extra-separator': anError(
    'A bitext line has more than one separator.',
    'It is unclear where the target begins. Only a list of links may follow the target, as a third field.',
  ),
  'unused-column': information(
    'A tab-separated bitext has further columns that hold no links.',
    'The first two columns are read as source and target. The others, such as credits, are passed over.',
  ),
  'empty-side': anError(
    'A pair has no source or no target.',
    'Most aligners stop at such a line. It still counts as a pair, so later lines keep their links.',
  ),
  'unusual-space': aWarning(
    'A token holds a space that tools disagree about.',
    'Twintree and fast_align split only at spaces and tabs. eflomal also splits at no-break and other Unicode spaces, so its links would count different words. The fix writes an underscore, which keeps the present count.',
  ),
  'line-separator': aWarning(
    'A line holds a character that some tools take for a line end.',
    'Only LF ends a line here. A tool that also breaks at U+0085, U+2028 or a lone CR sees one more sentence, and pairs everything after it wrongly. The fix writes a space.',
  ),
  'missing-variant': aWarning('A TMX unit lacks one of the two languages.', 'The unit is left out of the pairs.'),
});

const LINKS = rulesOf({
  'bad-link': anError(
    'Something in a link file is not a link.',
    'Pharaoh links read `2-3`, or `2?3` when only possible. A NAACL line reads `pair source target`, then optionally `S` or `P` and a confidence. A TreeAligner link has one node of each treebank. The other links are still read. Spreadsheets turn a lone `2-3` into a date.',
  ),
  'giza-syntax': anError(
    'A pair of a GIZA++ file does not have its three lines.',
    'They are the `# Sentence pair` header, the target sentence, and the source words from `NULL` on, each followed by `({ positions })`.',
  ),
  'giza-lengths': aWarning(
    "A GIZA++ header's lengths are not those of its sentences.",
    'A sentence was changed after it was aligned, so its positions may point at other words.',
  ),
  'skipped-pair': aWarning(
    'A GIZA++ file skips a pair.',
    'GIZA++ leaves out pairs that it cannot align. Twintree goes by the numbers in the headers and gives the missing pair no links; a tool that counts pairs would be off from here on.',
  ),
  'repeated-pair': anError(
    'Two pairs of a GIZA++ file have the same number.',
    'This happens when the output of two runs is joined. Only the first is used.',
  ),
  'repeated-node-link': aWarning(
    'A TreeAligner file links the same two nodes twice.',
    'Only the first link is used. The fix removes the second.',
  ),
});

const TREES = rulesOf({
  'unbalanced-brackets': anError(
    "A tree's brackets do not match.",
    'A bracket inside a word must be written `-LRB-` or `-RRB-`. The next line that opens a bracket with no more indentation starts a new tree, so the fault stays in one sentence. The fix balances the tree at its end, which may not be where the bracket was lost.',
  ),
  'stray-text': anError(
    'Text stands outside every tree.',
    'Between trees, only blank lines and lines that start with `#`, `%`, `;`, `<` or `*x*` are passed over.',
  ),
  'untagged-word': anError(
    'A word has no tag of its own.',
    'Each word is written `(TAG word)`. A space inside a word has the same effect, and shifts every later link.',
  ),
  'empty-phrase': anError(
    'A phrase holds no word.',
    'It is left out of the tree. An empty element is written as a trace: `(NP (-NONE- *))`.',
  ),
  'failed-parse': aWarning(
    'The parser gave no tree for a sentence.',
    'Parsers write `(())` when they give up. It counts as a sentence without words, so later sentences still pair.',
  ),
  'unlabelled-phrase': aWarning(
    'A phrase inside a tree has no category.',
    'Only the outermost bracket may go without one. Usually a bracket was doubled or a label deleted.',
  ),
  'repeated-phrase': aHint(
    'A phrase holds nothing but a phrase of the same category.',
    'It says nothing that the outer one does not, though it is normal where traces were stripped. The fix removes the inner one.',
  ),
  'unbound-trace': aWarning(
    'A trace has an index that no phrase has.',
    '`*T*-1` stands for the phrase of the same tree whose label ends in `-1`.',
  ),
  'bad-score': anError(
    'A candidate parse has no usable score.',
    'A phrase tree needs a number and a tab before it, and a dependency tree a `# score = ` comment. The candidate is left out.',
  ),
  'candidate-words': anError(
    'The candidates of one list have different words.',
    'Two lists have run together, for want of a blank line or through a shared `sent_id`. Only the candidates with the words of the first are kept.',
  ),
  'malformed-xml': anError(
    'The XML is not well-formed.',
    'Each sentence, unit and link is parsed by itself, so the others are still read. Entities that a DOCTYPE declares are not expanded.',
  ),
  'missing-attribute': anError(
    'A TIGER-XML element lacks an attribute that it needs.',
    '`<t>` needs `id` and `word`, `<nt>` needs `id`, and `<edge>` needs `idref`.',
  ),
  'unknown-node': anError(
    'An edge or a link names a node that does not exist.',
    'The edge or link is left out. In a TreeAligner file, it usually means that a treebank changed after it was aligned.',
  ),
  'dangling-reference': anError(
    "A sentence's root or a secondary edge names a node that does not exist.",
    'Twintree finds the tree from the edges, but other tools start from `root` and fail.',
  ),
  'duplicate-node': anError(
    'Two nodes of a sentence have the same id.',
    'Edges and links are taken to mean the first.',
  ),
  'second-parent': anError(
    'A node belongs to two phrases.',
    'The first edge is kept. A constituent that two conjuncts share gets a secondary edge from one of them.',
  ),
  'phrase-cycle': anError(
    'A phrase lies inside itself.',
    'The edge that closes the cycle is left out, so the rest can be drawn.',
  ),
  'negra-columns': anError(
    'A line of a NEGRA sentence does not have its columns.',
    'They are word, lemma (in version 4), tag, morphology, edge label and parent, then a label and a parent for each secondary edge. Write `--` for no value.',
  ),
  'negra-boundary': anError('A NEGRA sentence lacks its `#BOS` or `#EOS` line.', 'The fix adds a missing `#EOS`.'),
});

const CHUNKS = rulesOf({
  'iob-columns': anError(
    'A line of an IOB file has other columns than the rest.',
    'The columns are worked out from the start of the file. The word is kept, outside every chunk.',
  ),
  'iob-tag': anError(
    'A tag is not `O`, `B-TYPE` or `I-TYPE`.',
    'The prefixes of IOBES, BILOU and BMES are read too. The fix mends a zero for `O`, a small letter or an underscore.',
  ),
  'iob-sequence': aWarning(
    'An `I-` tag continues no chunk.',
    'In IOB2 every chunk opens with `B-`. It is a warning in a file that otherwise keeps to that, and an error where IOB2 is demanded by the extension `.iob2`. An IOB1 file is not affected. The fixes open a chunk, or continue the one before.',
  ),
  'chunk-type-case': aWarning(
    'Neighbouring chunks have types that differ only in case.',
    '`B-LOC` followed by `I-Loc` is read as two entities of two types.',
  ),
});

export const RULES: Rule[] = [...SAVING, ...TEXT, ...LINKS, ...TREES, ...CHUNKS];
