// The corpora that the ranking is fitted on. Gold labels come from the development half of PUD alone.
import { alignPair, trainAligner } from '../../server/src/methods/align/aligner';
import type { StrongLink } from '../../server/src/checks/detection/sentence';
import { annotated, schemeOf } from '../../server/src/checks/detection/scheme';
import { EXTRA_FIELDS } from '../../server/src/checks/detection/counts';
import { flipLink } from '../../server/src/corpus/pair';
import type { Sentence } from '../../server/src/corpus/sentence';
import { seeded } from '../../server/src/learn/random';
import { corpus } from '../support';
import type { TrainingSet } from './fitting';
import { LANGUAGES, parsedPud, pudFile, read, smallTreebank } from './languages';
import { annotate, bare, withSystematicErrors, withSlips } from './mistakes';

const PARTLY = 0.35;

interface Recipe extends Partial<Pick<TrainingSet, 'language' | 'translatedFrom' | 'automatic' | 'deep'>> {
  sentences: Sentence[];
  right: (Sentence | undefined)[];
  translations?: Sentence[];
  links: StrongLink[][];
}

interface English {
  whole: Sentence[];
  /** The places of the development half in the whole. */
  half: number[];
  gold: Sentence[];
  parsed: Sentence[];
}

/** Each kind of corpus that a user may have. The rarer kinds take turns among the languages. */
function recipesFor(language: string, turn: number, english: English): Record<string, Recipe | false> {
  const random = seeded(1 + turn);
  const halfOf = <T>(all: T[]): T[] => english.half.map((n) => all[n]);
  const whole = parsedPud(language);
  const [gold, parsed] = [halfOf(read(pudFile(language))), halfOf(whole)];
  const pairs = english.whole.map((source, n) => ({ source, target: whole[n] }));
  const aligner = trainAligner(pairs);
  const wholeLinks = pairs.map((pair) => alignPair(aligner, pair).posteriors);
  const links = halfOf(wholeLinks);

  const alone = { right: gold, links };
  const translated = { ...alone, translations: english.gold };
  const slipped = (rate: number): Sentence[] =>
    gold.map((sentence, n) => withSlips(turn % 3 === 1 ? sentence : bare(sentence), parsed[n], rate, random));
  const systematic = (from: number, size: number): Recipe => {
    const part = <T>(all: T[]): T[] => all.slice(from, from + size);
    const sentences = withSystematicErrors(part(slipped(0.01)), random);
    return { sentences, right: part(gold), translations: part(english.gold), links: part(links), deep: true };
  };
  const turned = {
    language: 'en',
    translatedFrom: language,
    right: english.gold,
    links: links.map((each) => each.map(flipLink)),
    deep: true,
  };
  const slippedEnglish = (): Sentence[] =>
    english.gold.map((sentence, n) => withSlips(sentence, english.parsed[n], 0.01, random));
  const isFirst = LANGUAGES.includes(language);
  return {
    parsed: {
      sentences: whole,
      right: whole.map((_, n) => gold[english.half.indexOf(n)]),
      translations: english.whole,
      links: wholeLinks,
      automatic: 1,
      deep: true,
    },
    'parsed alone': { ...alone, sentences: parsed, automatic: 1, deep: isFirst || turn % 3 === 0 },
    'partly corrected': (isFirst || turn % 2 === 0) && {
      ...translated,
      sentences: gold.map((sentence, n) => bare(random() < PARTLY ? parsed[n] : sentence)),
      automatic: PARTLY,
      deep: turn % 4 === 0 || turn === 1,
    },
    slips: { ...translated, sentences: slipped(0.01), deep: isFirst || turn % 3 !== 0 },
    'slips alone': turn % 2 === 1 && { ...alone, sentences: slipped(0.015), deep: turn < 6 },
    'parsed from gold tags': (isFirst || turn % 2 === 1) && {
      ...translated,
      sentences: annotate(smallTreebank(language, ['dev']), gold, true),
      automatic: 1,
      deep: turn === 0 || turn === 2 || turn === 5,
    },
    'many slips': isFirst && { ...translated, sentences: slipped(0.06) },
    gold: { ...translated, sentences: gold },
    'gold alone': turn % 2 === 0 && { ...alone, sentences: gold },
    'parsed against parsed': isFirst && {
      ...alone,
      sentences: parsed.map(bare),
      translations: english.parsed,
      automatic: 1,
    },
    'few parsed': { ...translated, sentences: parsed.slice(0, 100), automatic: 1, deep: turn % 2 === 0 },
    'few slips': { ...translated, sentences: slipped(0.03).slice(0, 30 + 30 * (turn % 3)), deep: true },
    'systematic errors in few': systematic(40 * turn, 30 + 5 * (turn % 3)),
    'systematic errors in more': systematic(30 * turn, [60, 100, 200][turn % 3]),
    'English parsed': turn === 0 && { ...turned, sentences: english.parsed, translations: gold, automatic: 1 },
    'English slips': turn === 1 && { ...turned, sentences: slippedEnglish(), translations: gold },
    'English slips against parsed': turn === 2 && {
      ...turned,
      sentences: slippedEnglish().map(bare),
      translations: parsed,
    },
  };
}

export function trainingSets(languages: string[]): TrainingSet[] {
  const [whole, gold] = ['pud/en.conllu', 'bench/halves/en.dev.conllu'].map((file) => read(corpus(file)));
  const half = gold.map(({ id }) => whole.findIndex((sentence) => sentence.id === id));
  const english = { whole, half, gold, parsed: annotate(read(corpus('ud/en_ewt-ud-dev.conllu')), gold) };
  const scheme = schemeOf(gold);
  return languages.flatMap((language, turn) =>
    Object.entries(recipesFor(language, turn, english)).flatMap(([name, recipe]) => {
      if (!recipe) return [];
      const { sentences, right, translations, links, ...rest } = recipe;
      const translated = (n: number): Parameters<typeof annotated>[2] =>
        translations && [{ pair: 0, sentence: translations[n], scheme, links: links[n] }];
      return {
        ...{ name: `${language} ${name}`, language, scheme, automatic: 0, deep: false },
        sentences: sentences.map((sentence, n) => annotated(sentence, scheme, translated(n), EXTRA_FIELDS)),
        gold: sentences.map((_, n) => right[n]?.words),
        ...rest,
      };
    }),
  );
}
