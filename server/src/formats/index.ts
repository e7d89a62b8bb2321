import { Refusal } from '../corpus/refusal';
import { conllu, conlluPlus, conllx } from './conllu';
import { recognise } from './detect';
import type { Format, FormatName } from './document';
import { iob, iob2 } from './iob';
import { giza } from './links/giza';
import { naacl } from './links/naacl';
import { pharaoh } from './links/pharaoh';
import { nbest } from './nbest';
import { brackets } from './phrases/brackets';
import { negra } from './phrases/negra';
import { bitext, rawBitext } from './text/bitext';
import { raw, text } from './text/plain';
import { isRaw } from './tokenize';
import { unreadFormat } from './unread';
import { tiger } from './xml/tiger';
import { tmx, tmxBetween } from './xml/tmx';
import { treealigner } from './xml/treealigner';

export const FORMATS: Record<FormatName, Format> = {
  conllu,
  'conllu-plus': conlluPlus,
  conllx,
  brackets,
  nbest,
  tiger,
  negra,
  iob,
  text,
  raw,
  bitext,
  tmx,
  pharaoh,
  giza,
  naacl,
  treealigner,
};

/** Its entries say their own numbers, so only the whole file shows their order. */
export const numbersItsEntries = ({ name }: Format): boolean => ['giza', 'naacl', 'treealigner'].includes(name);

export interface FormatOptions {
  /** Overrides detection. */
  format?: FormatName;
  /** Tokenise plain text. Otherwise it is split at spaces and nowhere else, because links count those words. */
  tokenize?: boolean;
  /** Tokenise plain text if it looks raw. */
  raw?: 'detect';
  /** The source and target language to take from a TMX file. */
  languages?: [string, string];
}

/** The format of a file, from its name and the start of its text. A file that is not read gets one that says so. */
export function formatOrUnread(fileName: string, content: string, options: FormatOptions = {}): Format {
  const name = options.format ?? recognise(fileName, content);
  if (typeof name !== 'string') return unreadFormat(name);
  if (name === 'iob' && /\.iob2$/i.test(fileName)) return iob2;
  if (name === 'tmx' && options.languages) return tmxBetween(options.languages);
  if (name !== 'text' && name !== 'bitext') return FORMATS[name];
  const tokenizes = options.tokenize || (options.raw === 'detect' && isRaw(content));
  return tokenizes ? (name === 'text' ? raw : rawBitext) : FORMATS[name];
}

export function refuseUnread(fileName: string, format: Format): Format {
  if (format.unread) throw new Refusal(`${fileName}: ${format.unread.cause}`);
  return format;
}

/** The format of a file, which is refused by name if it is not read. */
export const detectFormat = (fileName: string, content: string, options?: FormatOptions): Format =>
  refuseUnread(fileName, formatOrUnread(fileName, content, options));
