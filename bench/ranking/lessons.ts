// The corpora that the ranking is fitted on. Gold labels come from the development half of PUD alone.
import { readFileSync } from 'node:fs';
import { alignPair, trainAligner } from '../../server/src/align/aligner';
import type { Case } from '../../server/src/checks/ranking/case';
import { caseOf, type Scheme, schemeOf } from '../../server/src/checks/ranking/scheme';
import { type Alignment, flipLink } from '../../server/src/corpus/pair';
import { dominates, formsOf, ROOT, type Sentence, sentenceOf, type Word } from '../../server/src/corpus/sentence';
import { conllu } from '../../server/src/formats/conllu';
import { type Random, seeded } from '../../server/src/learn/random';
import { parse, trainParser } from '../../server/src/parse/parser';
import { tagSentence, trainTagger } from '../../server/src/tag/tagger';
import { corpus } from '../support';

export const LANGUAGES = ['de', 'fr', 'zh'];

const PARTLY = 0.35;

export interface Lesson {
  name: string;
  language: string;
  scheme: Scheme;
  cases: Case[];
  /** The right annotation of each case, where it may be looked at. */
  gold: (Word[] | undefined)[];
  /** The share of its sentences that a parser annotated. */
  automatic: number;
  /** Whether the full ranking learns from it too, which costs its taggers and parsers. */
  deep: boolean;
}

const read = (file: string): Sentence[] =>
  conllu.read(readFileSync(corpus(file), 'utf8')).entries.flatMap(({ sentence }) => sentence ?? []);

const pick = <T>(items: T[], random: Random): T => items[Math.floor(random() * items.length)];

/** Isolated mistakes, as a person makes them: half are the parser's at that word, and half are slips of the hand. */
function withSlips(gold: Sentence, parsed: Sentence | undefined, rate: number, random: Random): Sentence {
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
function withHabits(sentences: Sentence[], random: Random): Sentence[] {
  const content = sentences.flatMap(({ words }) => words).filter(({ upos = '' }) => CONTENT_TAGS.includes(upos));
  const other = (tag?: string): string =>
    pick(
      CONTENT_TAGS.filter((each) => each !== tag),
      random,
    );
  const misjudged = new Map(
    Array.from({ length: content.length / 150 }, () => pick(content, random)).map(({ form, upos }) => [
      form,
      other(upos),
    ]),
  );
  const confused = pick(content, random).upos;
  const takenFor = other(confused);
  const tagOf = ({ form, upos }: Word): string | undefined =>
    misjudged.get(form) ?? (upos === confused && random() < 0.05 ? takenFor : upos);
  return sentences.map((sentence) =>
    bare({ ...sentence, words: sentence.words.map((word) => ({ ...word, upos: tagOf(word) })) }),
  );
}

/** Without the columns that would give a changed tag away. */
const bare = (sentence: Sentence): Sentence => ({
  ...sentence,
  words: sentence.words.map(({ form, upos, head, deprel }) => ({ form, upos, head, deprel })),
});

/** Annotates sentences afresh with a tagger and a parser from this training data. */
function annotate(training: Sentence[], sentences: Sentence[], keepTags = false): Sentence[] {
  const tagger = keepTags ? undefined : trainTagger(training);
  const parser = trainParser(
    training.map((sentence) => ({ sentence })),
    { order: 1, passes: 2 },
  );
  return sentences.map((sentence) =>
    parse(parser, { sentence: tagger ? tagSentence(tagger, sentenceOf(formsOf(sentence))) : bare(sentence) }),
  );
}

export function lessons(): Lesson[] {
  const random = seeded(1);
  const english = read('pud/en.conllu');
  const goldEnglish = read('bench/halves/en.dev.conllu');
  const parsedEnglish = annotate(read('ud/en_ewt-ud-dev.conllu'), goldEnglish);
  const places = new Map(english.map(({ id }, n) => [id, n]));
  const development = goldEnglish.map(({ id }) => places.get(id) ?? -1);
  const scheme = schemeOf(goldEnglish);

  return LANGUAGES.flatMap((language) => {
    const gold = read(`bench/halves/${language}.dev.conllu`);
    const whole = read(`bench/auto/${language}.conllu`);
    const parsed = development.map((n) => whole[n]);
    const pairs = english.map((source, n) => ({ source, target: whole[n] }));
    const aligner = trainAligner(pairs);
    const wholeLinks = pairs.map((pair) => alignPair(aligner, pair).posteriors);
    const links = development.map((n) => wholeLinks[n]);
    const flipped = links.map((each) => each.map(flipLink));

    const lesson = (
      name: string,
      sentences: Sentence[],
      right: (Sentence | undefined)[],
      translations?: Sentence[],
      over?: Alignment['posteriors'][],
    ): Lesson => ({
      name: name.startsWith('en ') ? name : `${language} ${name}`,
      language: name.startsWith('en ') ? 'en' : language,
      scheme,
      cases: sentences.map((sentence, n) =>
        caseOf(sentence, scheme, translations && over && { sentence: translations[n], scheme, links: over[n] }),
      ),
      gold: sentences.map((_, n) => right[n]?.words),
      automatic: name.includes('partly') ? PARTLY : Number(/^(en |few )?parsed/.test(name)),
      deep: false,
    });
    const deep = (plain: Lesson): Lesson => ({ ...plain, deep: true });
    const slipped = (rate: number): Sentence[] =>
      gold.map((sentence, n) => withSlips(sentence, parsed[n], rate, random));
    const slippedEnglish = (): Sentence[] =>
      goldEnglish.map((sentence, n) => withSlips(sentence, parsedEnglish[n], 0.01, random));
    const partly = (share: number): Sentence[] =>
      gold.map((sentence, n) => bare(random() < share ? parsed[n] : sentence));
    const wholeGold = whole.map((_, n) => gold[development.indexOf(n)]);
    const turn = LANGUAGES.indexOf(language);
    return [
      deep(lesson('parsed', whole, wholeGold, english, wholeLinks)),
      deep(lesson('parsed alone', whole, wholeGold)),
      deep(lesson('partly corrected', partly(PARTLY), gold, goldEnglish, links)),
      deep(lesson('slips', slipped(0.01).map(turn === 1 ? (s) => s : bare), gold, goldEnglish, links)),
      deep(lesson('slips alone', slipped(0.015).map(turn === 1 ? bare : (s) => s), gold)),
      deep(
        lesson(
          'parsed from gold tags',
          annotate(read(`ud/${language}_gsd-ud-dev.conllu`).map(bare), gold, true),
          gold,
          goldEnglish,
          links,
        ),
      ),
      lesson('many slips', slipped(0.06), gold, goldEnglish, links),
      lesson('gold', gold, gold, goldEnglish, links),
      lesson('gold alone', gold, gold),
      lesson('parsed against parsed', parsed.map(bare), gold, parsedEnglish, links),
      deep(lesson('few parsed', parsed.slice(0, 100), gold, goldEnglish, links)),
      deep(lesson('few slips', slipped(0.03).slice(0, 30 + 30 * turn), gold, goldEnglish, links)),
      [
        () => deep(lesson('en parsed', parsedEnglish, goldEnglish, gold, flipped)),
        () => deep(lesson('en slips', slippedEnglish(), goldEnglish, gold, flipped)),
        () => deep(lesson('en slips against parsed', slippedEnglish().map(bare), goldEnglish, parsed, flipped)),
      ][turn](),
      ...[30, 40, 60, 100, 200].map((size) => {
        const own = seeded(size + turn);
        const part = <T>(all: T[]): T[] => all.slice(size + 20 * turn, 2 * size + 20 * turn);
        const slips = part(gold).map((sentence, n) => withSlips(sentence, part(parsed)[n], 0.01, own));
        return deep(lesson(`habits in ${size}`, withHabits(slips, own), part(gold), part(goldEnglish), part(links)));
      }),
    ];
  });
}
