// Turns a file's bytes into text, and says how they had been saved.
import iconv from 'iconv-lite';
import { Refusal } from '../corpus/refusal';

export interface Saved {
  /** A name that iconv-lite knows, such as `utf-8`, `utf-16le` or `windows-1252`. */
  encoding: string;
  byteOrderMark: boolean;
  /** Nothing in the file names its encoding, so another code page could be meant. */
  guessed?: boolean;
  /** Some bytes are not valid in the encoding, and became U+FFFD. */
  damaged?: boolean;
  /** Lines ended in a lone CR. The text has LF in its place. */
  carriageReturns?: boolean;
}

export const UTF_8: Saved = { encoding: 'utf-8', byteOrderMark: false };

export interface Decoded extends Saved {
  /** Without a byte-order mark. */
  text: string;
}

const MARKS: [string, number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const ARCHIVES: [string, number[]][] = [
  ['gzip', [0x1f, 0x8b]],
  ['zip', [0x50, 0x4b, 3, 4]],
  ['xz', [0xfd, 0x37, 0x7a, 0x58]],
];
const SAMPLE_BYTES = 2 ** 16;

const signedAs = (bytes: Uint8Array, signatures: [string, number[]][]): string | undefined =>
  signatures.find(([, signature]) => signature.every((byte, n) => bytes[n] === byte))?.[0];

const bufferOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** UTF-16 without a mark shows in the zero halves of its spaces, tabs and line ends. */
function unmarkedUtf16(sample: Buffer): string | undefined {
  const zeros = [0, 0];
  let blanks = 0;
  sample.forEach((byte, n) => {
    if (byte !== 0) return;
    zeros[n % 2]++;
    if ([9, 10, 32].includes(sample[n ^ 1])) blanks++;
  });
  if (blanks * 200 < sample.length || Math.min(...zeros) * 3 > Math.max(...zeros)) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function isUtf8(bytes: Uint8Array, isPart: boolean): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: isPart });
    return true;
  } catch {
    return false;
  }
}

/** Tells damaged UTF-8 from Latin-1, and both from code pages that cannot be told apart. */
function guessEncoding(bytes: Buffer, file: string): Saved {
  const text = bytes.toString('utf8');
  let [valid, invalid] = [0, 0];
  for (let n = 0; n < text.length; n++) {
    if (text.charCodeAt(n) === 0xfffd) invalid++;
    else if (text.charCodeAt(n) > 127) valid++;
  }
  if (valid >= invalid) return { encoding: 'utf-8', byteOrderMark: false, damaged: true };
  // Western accents stand alone among ASCII letters. Other scripts come in runs.
  let [high, inRuns] = [0, 0];
  for (let n = 0; n < bytes.length; n++) {
    if (bytes[n] < 128) continue;
    high++;
    if (bytes[n - 1] > 127 || bytes[n + 1] > 127) inRuns++;
  }
  if (high < 8 || inRuns * 2 <= high) return { encoding: 'windows-1252', byteOrderMark: false, guessed: true };
  const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
  throw new Refusal(
    `${file}:${line}: this is neither UTF-8 nor Latin-1, and its code page cannot be told from its bytes. ` +
      'Save it as UTF-8, or convert it with "twintree convert --encoding NAME".',
  );
}

/** How bytes were saved. `isPart` says that they are only the start of the file. */
export function detectEncoding(bytes: Uint8Array, file: string, encoding?: string, isPart = false): Saved {
  const marked = signedAs(bytes, MARKS);
  if (marked) return { encoding: marked, byteOrderMark: true, damaged: marked === 'utf-8' && !isUtf8(bytes, isPart) };
  if (encoding !== undefined) {
    if (!iconv.encodingExists(encoding)) throw new Refusal(`${file}: "${encoding}" is not a known encoding.`);
    return { encoding, byteOrderMark: false, damaged: /^utf-?8$/i.test(encoding) && !isUtf8(bytes, isPart) };
  }
  const archive = signedAs(bytes, ARCHIVES);
  if (archive) throw new Refusal(`${file}: this is a ${archive} archive. Unpack it, or export it as text.`);
  const sample = bufferOf(bytes).subarray(0, SAMPLE_BYTES);
  if (sample.includes(0)) {
    const wide = unmarkedUtf16(sample);
    if (wide) return { encoding: wide, byteOrderMark: false };
    throw new Refusal(`${file}: this is not a text file; it holds NUL bytes. Export it as text.`);
  }
  if (isUtf8(bytes, isPart)) return { encoding: 'utf-8', byteOrderMark: false };
  const declared = /^<\?xml[^>]*encoding=["']([\w.-]+)/.exec(sample.toString('latin1', 0, 200))?.[1];
  if (declared && !/^utf/i.test(declared) && iconv.encodingExists(declared)) {
    return { encoding: declared.toLowerCase(), byteOrderMark: false };
  }
  return guessEncoding(bufferOf(bytes), file);
}

export const endsLinesWithCr = (text: string): boolean => !text.includes('\n') && text.includes('\r');

/** In an encoding other than UTF-8, whether decoding met bytes that stand for no character. */
export function hasLostBytes(text: string, { encoding }: Saved, length = 0): boolean {
  if (/^utf-?8$/i.test(encoding)) return false;
  if (!/^(utf|ucs)/i.test(encoding)) return text.includes('\ufffd');
  return length % (/32|4/.test(encoding) ? 4 : 2) > 0 || /\p{Cs}/u.test(text);
}

/** Refuses what is not text, or is in a code page that only `encoding` can name. */
export function decode(bytes: Uint8Array, file: string, encoding?: string): Decoded {
  // Nearly every file is plain UTF-8, which one pass can show.
  const plain =
    encoding === undefined && !bytes.subarray(0, SAMPLE_BYTES).includes(0) ? bufferOf(bytes).toString() : '';
  if (plain.includes('\n') && !plain.startsWith('\ufeff') && !plain.includes('\ufffd')) {
    return { encoding: 'utf-8', byteOrderMark: false, text: plain };
  }
  const saved = detectEncoding(bytes, file, encoding);
  const text = iconv.decode(bufferOf(bytes), saved.encoding);
  saved.damaged ||= hasLostBytes(text, saved, bytes.length);
  if (endsLinesWithCr(text)) return { ...saved, text: text.replaceAll('\r', '\n'), carriageReturns: true };
  return { ...saved, text };
}

/** The bytes of a text, saved as its file was. */
export const encode = (text: string, { encoding, byteOrderMark, carriageReturns }: Saved): Uint8Array =>
  iconv.encode(carriageReturns ? text.replaceAll('\n', '\r') : text, encoding, { addBOM: byteOrderMark });
