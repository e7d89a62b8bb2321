// Ways to spoil right annotation, as people and programs do.
import { dominates, formsOf, ROOT, type Sentence, sentenceOf, type Word } from '../../server/src/corpus/sentence';
import type { Random } from '../../server/src/learn/random';
import { parse, trainParser } from '../../server/src/methods/parse/parser';
import { tagSentence, trainTagger } from '../../server/src/methods/tag/tagger';

const pick = <T>(items: T[], random: Random): T => items[Math.floor(random() * items.length)];

/** Isolated mistakes, as a person makes them: half are the parser's at that word, and half are slips of the hand. */
export function withSlips(gold: Sentence, parsed: Sentence | undefined, rate: number, random: Random): Sentence {
  const words = gold.words.map((word) => ({ ...word }));
  words.forEach((word, n) => {
    const other = parsed?.words[n] ?? word;
    if (other.upos !== word.upos && random() < 4 * rate) word.upos = other.upos;
    else if (word.upos !== 'PUNCT' && random() < rate / 2)
      word.upos = pick(
        words.filter(({ upos }) => upos !== 'PUNCT'),
        random,
      ).upos;
    if (word.head === ROOT) return;
    const canTake = (head = ROOT): boolean => head in words && !dominates(words, n, head);
    if (other.head !== word.head && random() < 2 * rate && canTake(other.head)) {
      Object.assign(word, { head: other.head, deprel: other.deprel });
    } else if (random() < rate) {
      const head = n + Math.round((random() - 0.5) * (random() < 0.7 ? 10 : 30));
      if (canTake(head)) word.head = head;
    }
  });
  return { ...gold, words };
}

const CONTENT_TAGS = ['NOUN', 'VERB', 'ADJ', 'ADV'];

/** A person's repeated mistake: one word tagged wrongly wherever it stands, and one tag often taken for another. */
export function withSystematicErrors(sentences: Sentence[], random: Random): Sentence[] {
  const content = sentences.flatMap(({ words }) => words).filter(({ upos = '' }) => CONTENT_TAGS.includes(upos));
  const other = (tag?: string): string =>
    pick(
      CONTENT_TAGS.filter((each) => each !== tag),
      random,
    );
  const mistagged = new Map(
    Array.from({ length: content.length / 150 }, () => pick(content, random)).map(({ form, upos }) => [
      form,
      other(upos),
    ]),
  );
  const confused = pick(content, random).upos;
  const takenFor = other(confused);
  const tagOf = ({ form, upos }: Word): string | undefined =>
    mistagged.get(form) ?? (upos === confused && random() < 0.05 ? takenFor : upos);
  return sentences.map((sentence) =>
    bare({ ...sentence, words: sentence.words.map((word) => ({ ...word, upos: tagOf(word) })) }),
  );
}

/** Without the columns that would give a changed tag away. */
export const bare = (sentence: Sentence): Sentence => ({
  ...sentence,
  words: sentence.words.map(({ form, upos, head, deprel }) => ({ form, upos, head, deprel })),
});

/** Annotates sentences afresh with a tagger and a parser from this training data. */
export function annotate(training: Sentence[], sentences: Sentence[], keepTags = false): Sentence[] {
  const tagger = keepTags ? undefined : trainTagger(training);
  const parser = trainParser(
    training.map((sentence) => ({ sentence })),
    { order: 1, passes: 2 },
  );
  return sentences.map((sentence) => {
    const tagged = tagger ? tagSentence(tagger, sentenceOf(formsOf(sentence))) : bare(sentence);
    return { ...parse(parser, { sentence: tagged }), id: sentence.id };
  });
}
