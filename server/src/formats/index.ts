import { conllu, conlluPlus, conllx } from './conllu';
import { detectFormatName } from './detect';
import type { Format, FormatName } from './document';
import { iob, iob2 } from './iob';
import { pharaoh } from './links/pharaoh';
import { nbest } from './nbest';
import { brackets } from './phrases/brackets';
import { bitext, rawBitext } from './text/bitext';
import { raw, text } from './text/plain';
import { isRaw } from './tokenize';

export const FORMATS = {
  conllu,
  'conllu-plus': conlluPlus,
  conllx,
  brackets,
  nbest,
  iob,
  text,
  raw,
  bitext,
  pharaoh,
} as Record<FormatName, Format>;

export interface FormatOptions {
  /** Overrides detection. */
  format?: FormatName;
  /** Tokenise plain text. Otherwise it is split at spaces and nowhere else, because links count those words. */
  tokenize?: boolean;
  /** Tokenise plain text if it looks raw. */
  raw?: 'detect';
}

/** The format of a file, from its name and the start of its text. */
export function detectFormat(fileName: string, content: string, options: FormatOptions = {}): Format {
  const name = options.format ?? detectFormatName(fileName, content);
  if (name === 'iob' && /\.iob2$/i.test(fileName)) return iob2;
  if (name !== 'text' && name !== 'bitext') return FORMATS[name];
  const tokenizes = options.tokenize || (options.raw === 'detect' && isRaw(content));
  return tokenizes ? (name === 'text' ? raw : rawBitext) : FORMATS[name];
}
