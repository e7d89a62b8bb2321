// XML, SGML and HTML other than TIGER-XML, TMX and TreeAligner's.
import { type Head, mostly } from '../head';
import { AS_TEXT, corpusSign, firstKind, type Sign, type UnreadKind } from './kind';

const TIGER2 = /xmlns(?::\w+)?=["'][^"']*(?:tiger2|synaf)/i;

const SIGNS: Sign[] = [
  corpusSign('PROIEL XML', /<proiel[\s>]|<token\s[^<>]*\bhead-id=/),
  corpusSign('Perseus dependency XML', /<word\s[^<>]*\brelation=/),
  corpusSign('Malt-XML', /<word\s[^<>]*\bdeprel=/),
  corpusSign('Alpino XML', /<alpino(?:_ds)?[\s>]/),
  corpusSign('FoLiA XML', /<FoLiA[\s>]/),
  corpusSign('Prague Markup Language (PML)', /xmlns=["'][^"']*\/pdt\/pml\//),
  corpusSign('TIGER2 (ISO SynAF) XML', TIGER2),
  corpusSign('WebLicht TCF', /<(?:\w+:)?D-Spin[\s>]/),
  corpusSign('NAF or KAF XML', /<[NK]AF[\s>]/),
  corpusSign('PAULA XML', /<paula[\s>]/),
  corpusSign('ExportXML', /<exml-doc[\s>]/),
  corpusSign('CoreNLP XML', /<CharacterOffsetBegin>/),
  corpusSign('XCES', /<ces(?:Align|Doc|Ana)[\s>]/),
  { what: 'UIMA XMI', test: /<xmi:XMI[\s>]/ },
  { what: 'an ELAN file', test: /<ANNOTATION_DOCUMENT[\s>]/ },
  { what: 'TEI XML', test: /<(?:TEI(?:\.2)?|teiCorpus)[\s>]/ },
  { what: 'XLIFF', test: /<xliff[\s>]/, advice: 'Export it as TMX.' },
  { what: 'HTML', test: /<(?:!doctype\s+)?html[\s>]/i, advice: AS_TEXT },
  { what: 'text in SGML segments', test: /<(?:src|ref|tst)set[\s>]/i, advice: AS_TEXT },
  corpusSign('a vertical file, with a word a line between tags', ({ lines }) => mostly(lines, /^[^<\s][^\t]*\t/)),
];

const TAG = /<([A-Za-z_][\w:.-]*)(?:\s[^<>]*)?>/;

/** Running text may open with `<unk>` or `<2de>`, or have lines such as `<P>` that nothing closes. */
function isMarkup({ text, lines }: Head): boolean {
  if (/^\s*<(?:\?xml|!doctype|!--|html[\s>])/i.test(text)) return true;
  if (!/^\s*<[A-Za-z_]/.test(text) || !/<\/[A-Za-z_][\w:.-]*>|\/>/.test(text)) return false;
  const isTagged = (line: string): boolean => line.trimStart().startsWith('<') && line.trimEnd().endsWith('>');
  return mostly(lines, isTagged) || /^\s*(?:<[^<>]*>[ \t]*)+\r?\n|^\s*<[\w:.-]+\s[^<>]*=[^<>]*>\s*</.test(text);
}

export function unreadMarkup(head: Head): UnreadKind | undefined {
  if (!isMarkup(head)) return undefined;
  const root = TAG.exec(head.text.replace(/<!--[^]*?(?:-->|$)/g, ''))?.[1].slice(0, 40);
  const language = /^\s*<\?xml/.test(head.text) || head.name.endsWith('.xml') ? 'XML' : 'XML or SGML';
  return firstKind(SIGNS, head) ?? { what: root ? `${language} that opens with <${root}>` : language };
}

const TIGER_FRAME =
  /^(?:(?:sub)?corpus|head|body|meta|name|author|date|description|format|history|annotation|feature|value|(?:sec)?edgelabel|external|s|graph)$/;

/** Many schemes have a `<corpus>`. Before its first sentence, TIGER-XML is known by having no other scheme's elements. */
export function isTiger(text: string): boolean {
  if (!/^\s*</.test(text) || TIGER2.test(text)) return false;
  if (/<terminals[\s>]/.test(text)) return true;
  const names = Array.from(text.matchAll(/<([A-Za-z_][\w:.-]*)/g), (match) => match[1]);
  if (!/^(?:sub)?corpus$/.test(names[0] ?? '')) return false;
  // SALSA's list of frames makes a head longer than what is looked at.
  if (/<feature\s[^<>]*\bdomain=/.test(text) || (names[1] === 'head' && !text.includes('</head>'))) return true;
  return names.every((name) => TIGER_FRAME.test(name)) && !/<(?:(?:sub)?corpus|body|s)\b[^<>]*>\s*[^<\s]/.test(text);
}
