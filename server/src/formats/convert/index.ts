import { Refusal } from '../../corpus/refusal';
import { type Sentence, hasHeads } from '../../corpus/sentence';
import { detectTagSet, type TagSet } from '../../corpus/tagsets';
import { HEAD_LENGTH, holdsContent } from '../blocks';
import { isConll } from '../conllu';
import type { Content, Format, FormatName } from '../document';
import { hasCrossingBranches } from '../phrases/shape';
import { Losses } from './losses';
import { withDependencies, withPhrases } from './trees';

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

/** Writes one file's entries in a format, batch by batch. The first batch settles what holds for all. */
export class Conversion {
  /** What the input has and the output lacks. */
  readonly losses = new Losses();
  /** What had to be made up. */
  readonly notes = new Set<string>();
  private first = 0;
  private head = '';
  private tagSet?: TagSet;

  constructor(
    private readonly file: string,
    private readonly format: Format,
  ) {}

  /** The same entries with the kind of tree that the format holds. */
  reshaped(entries: Content[]): Content[] {
    const { format, notes } = this;
    const sentences = entries.flatMap(({ sentence }) => sentence ?? []);
    const mapped = (change: (sentence: Sentence) => Sentence): Content[] =>
      entries.map(({ sentence }) => ({ sentence: sentence && change(sentence) }));
    const hasPhrases = sentences.some((sentence) => sentence.phrases);
    if (isConll(format) && hasPhrases) {
      notes.add('Heads come from head rules and universal tags from a table. Every relation is root, punct or dep.');
      const tagSet = (this.tagSet ??= detectTagSet(sentences));
      return mapped((sentence) => withDependencies(sentence, tagSet));
    }
    if (['brackets', 'tiger', 'negra'].includes(format.name) && !hasPhrases) {
      if (sentences.some(hasHeads)) notes.add('Each head and its dependents became one flat phrase.');
      else if (this.first === 0) notes.add('The input has no trees, so the trees are flat.');
      return mapped(withPhrases);
    }
    const noChunks = 'The input has no chunks or entities, so every tag is O.';
    if (sentences.some((sentence) => sentence.chunks)) notes.delete(noChunks);
    else if (format.name === 'iob' && this.first === 0) notes.add(noChunks);
    return entries;
  }

  /** Refuses entries that lack what the format is for. */
  write(entries: Content[], isLast: boolean): string {
    const { file, format, first, losses } = this;
    const lack = (NEEDS[format.name] ?? ['sentence']).find((need) => !entries.some((entry) => entry[need]));
    if (lack && first === 0 && entries.length) throw new Refusal(`${file}: ${format.name} needs ${LACKS[lack]}.`);
    const shaped = this.reshaped(entries);
    const text = format.write(shaped, { first, isLast });
    this.first += entries.length;
    this.head ||= text.slice(0, HEAD_LENGTH);
    // A TreeAligner file names words that stay in the treebanks, so only its links can be lost.
    if (format.name === 'treealigner') {
      const unweighted = entries.map(({ links }) => ({ links: links?.map(({ strength, ...link }) => link) }));
      losses.compare(
        entries.map(({ links }) => ({ links })),
        unweighted,
      );
      return text;
    }
    const crosses = ({ sentence }: Content): boolean =>
      Boolean(sentence?.phrases && hasCrossingBranches(sentence.phrases));
    if (format.name === 'brackets' && shaped.some(crosses))
      this.notes.add('Where branches cross, the stray part of a phrase is attached higher.');
    losses.compare(entries, format.readPart(text, this.head).filter(holdsContent));
    return text;
  }
}
