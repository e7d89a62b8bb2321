// Files that say what they are, whatever they are named.
import { type Head, mostly } from '../head';
import { AS_TEXT, corpusSign, type Sign } from './kind';

/** Running text may open with `[1]`, `["Yes", she said]` or `{name}`, but not on and on as JSON does. */
function isJson({ text, lines }: Head): boolean {
  if (/^\s*(?:\[\s*)*\{\s*"[^"\n]*"\s*:|^\s*\[[ \t\r]*\n\s*["[]/.test(text)) return true;
  return mostly(lines, /^\s*\[+\s*(?:"[^"]*"|\d+)\s*,\s*["\d[].*\],?\s*$/);
}

export const DECLARED: Sign[] = [
  corpusSign('WebAnno TSV', /^#FORMAT=WebAnno|^\s*# webanno\./, 'Export it as CoNLL-U or CoNLL-2002.'),
  corpusSign(
    'CoNLL-2012',
    ({ text, lines }) => /^\s*#begin document/.test(text) && !mostly(lines, /^\d+(?:\t.*?){9}$/),
  ),
  corpusSign('a semantic dependency graph file (SDP)', /^#SDP 20\d\d/),
  corpusSign('AMR in PENMAN notation', /^# ::(?:snt|id) .*\r?\n(?:#.*\r?\n){0,20}\([a-z]\w* \//m),
  corpusSign('brat stand-off annotation', /^T\d+\t\S+ \d+ \d+(?:;\d+ \d+)*\t/m),
  corpusSign('an M2 file of corrections', /^A -?\d+ -?\d+\|\|\|/m),
  corpusSign('Constraint Grammar output', /^"<.+>"\r?\n[ \t]+"/m),
  corpusSign('a CHAT transcript', /^(?:@UTF8|@Begin)\r?\n/),
  corpusSign('a Praat TextGrid', /^File type = "ooTextFile/),
  {
    what: 'a Git LFS pointer',
    test: /^version https:\/\/git-lfs/,
    advice: 'Fetch the file itself with "git lfs pull".',
  },
  { what: 'RDF in Turtle notation', test: /^@prefix [\w-]*: +</m },
  { what: 'JSON', test: isJson },
  { what: 'a PDF document', test: /^%PDF-/, advice: AS_TEXT },
  { what: 'an RTF document', test: /^\{\\rtf/, advice: AS_TEXT },
  { what: 'a LaTeX document', test: /^\\documentclass[[{]/m, advice: AS_TEXT },
  {
    what: 'a subtitle file',
    test: /^WEBVTT|^\s*\d+\r?\n\d\d:\d\d:\d\d[,.]\d+ --> |^\[Script Info\]|^\{\d+\}\{\d+\}/,
    advice: AS_TEXT,
  },
  { what: 'a gettext catalogue', test: /^msgid ".*\r?\n(?:".*\r?\n)*msgstr /m, advice: 'Export it as TMX.' },
];
