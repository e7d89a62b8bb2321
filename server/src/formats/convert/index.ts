import { Refusal } from '../../corpus/refusal';
import { type Sentence, hasHeads } from '../../corpus/sentence';
import { detectTagSet } from '../../corpus/tagsets';
import { isConll } from '../conllu';
import type { Content, Format, FormatName } from '../document';
import { hasCrossingBranches } from '../phrases/shape';
import { lossesBetween } from './losses';
import { withDependencies, withPhrases } from './trees';

export interface Conversion {
  text: string;
  /** What the input has and the output lacks, each with its count. */
  losses: string[];
  /** What had to be made up. */
  notes: string[];
}

const NEEDS: Partial<Record<FormatName, (keyof Content)[]>> = {
  bitext: ['sentence', 'translation'],
  tmx: ['sentence', 'translation'],
  pharaoh: ['links'],
  naacl: ['links'],
  giza: ['sentence', 'translation', 'links'],
  treealigner: ['sentence', 'translation', 'links'],
};

const LACKS: Partial<Record<keyof Content, string>> = {
  sentence: 'sentences. Convert the file that holds them, and give this one with --links',
  translation: 'a translation. Give it with --target',
  links: 'links. Give them with --links; "twintree align" makes them',
};

/** The same entries with the kind of tree that the format holds. */
function reshaped(entries: Content[], format: Format, notes: string[]): Content[] {
  const sentences = entries.flatMap(({ sentence }) => sentence ?? []);
  const mapped = (change: (sentence: Sentence) => Sentence): Content[] =>
    entries.map(({ sentence }) => ({ sentence: sentence && change(sentence) }));
  const hasPhrases = sentences.some((sentence) => sentence.phrases);
  if (isConll(format) && hasPhrases) {
    notes.push('Heads come from head rules and universal tags from a table. Every relation is root, punct or dep.');
    const tagSet = detectTagSet(sentences);
    return mapped((sentence) => withDependencies(sentence, tagSet));
  }
  if (['brackets', 'tiger', 'negra'].includes(format.name) && !hasPhrases) {
    if (sentences.some(hasHeads)) notes.push('Each head and its dependents became one flat phrase.');
    else notes.push('The input has no trees, so the trees are flat.');
    return mapped(withPhrases);
  }
  if (format.name === 'iob' && !sentences.some((sentence) => sentence.chunks)) {
    notes.push('The input has no chunks or entities, so every tag is O.');
  }
  return entries;
}

/** Refuses, in the name of `file`, entries that lack what the format is for. */
export function convert(file: string, entries: Content[], format: Format): Conversion {
  const lack = (NEEDS[format.name] ?? ['sentence']).find(
    (need) => entries.length > 0 && !entries.some((entry) => entry[need]),
  );
  if (lack) throw new Refusal(`${file}: ${format.name} needs ${LACKS[lack]}.`);
  const notes: string[] = [];
  const shaped = reshaped(entries, format, notes);
  const text = format.write(shaped);
  // A TreeAligner file names words that stay in the treebanks, so only its links can be lost.
  if (format.name === 'treealigner') {
    const given = entries.map(({ links }) => ({ links }));
    const unweighted = entries.map(({ links }) => ({ links: links?.map(({ strength, ...link }) => link) }));
    return { text, notes, losses: lossesBetween(given, unweighted) };
  }
  const crosses = ({ sentence }: Content): boolean =>
    Boolean(sentence?.phrases && hasCrossingBranches(sentence.phrases));
  if (format.name === 'brackets' && shaped.some(crosses)) {
    notes.push('Where branches cross, the stray part of a phrase is attached higher.');
  }
  return { text, notes, losses: lossesBetween(entries, format.read(text).entries) };
}
