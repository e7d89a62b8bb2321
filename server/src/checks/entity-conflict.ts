// Entities on which a sentence and its translation disagree.
import { type Activation, explain } from '../corpus/explanation';
import type { Link, Side } from '../corpus/pair';
import { type Chunk, overlap, type Sentence, type Stretch, wordsIn } from '../corpus/sentence';
import { isCapitalised } from '../tag/entities/capitals';
import { type Image, imageOf, isWithin } from '../tag/entities/projection';
import { sigmoid } from '../learn/logistic';
import type { Finding, Rule } from './finding';
import { REPORTED, rounded, severityAt } from './ranking/reasons';

const EVIDENCE =
  'The confidence rests on the links, on the spelling, and on how each file labels the same words elsewhere. ' +
  'Only types that both files use are compared.';

export const ENTITY_RULES: Rule[] = [
  {
    code: 'entity-missing',
    severity: 'information',
    summary: 'The translation has an entity that this sentence lacks.',
    doc: `The words that translate the entity are in no entity here. ${EVIDENCE} The fix marks them with the translation's type.`,
  },
  {
    code: 'entity-type',
    severity: 'information',
    summary: 'An entity has a different type in the translation.',
    doc: `Two entities translate each other, but their types differ. ${EVIDENCE} The fix gives this one the translation's type.`,
  },
  {
    code: 'entity-boundary',
    severity: 'information',
    summary: 'An entity begins or ends at a different word than its translation.',
    doc:
      "The words that translate the translation's entity overlap one or more entities here, but are not the same words. " +
      `${EVIDENCE} The fix makes exactly those words one entity.`,
  },
];

/** How often some words are an entity of each type in the other sentences of a side. `undefined` counts the rest. */
export type Usage = (side: Side, forms: string[]) => Map<string | undefined, number>;

export interface EntityEvidence {
  sentence: Sentence;
  translation: Sentence;
  /** From the translation to the sentence. */
  links: readonly Link[];
  /** The types that both files use. */
  types: ReadonlySet<string>;
  usage: Usage;
  /** How much more the translation is trusted than the sentence, from -1 to 1. */
  deference: number;
}

interface Conflict {
  code: keyof typeof PRIORS;
  entity: Chunk;
  image: Image;
  /** The entities that the fix replaces. */
  old: Chunk[];
}

/** In log odds that the sentence is the one that is wrong. */
const PRIORS = { 'entity-missing': 0.2, 'entity-type': 0, 'entity-boundary': -0.2 };
const WEIGHTS = { links: 3, spelling: 0.8, common: -2.5, here: 1.2, there: 0.6, deference: 0.6 };

const formsIn = ({ words }: Sentence, { from, to }: Stretch): string[] => words.slice(from, to).map(({ form }) => form);
const quoted = (sentence: Sentence, stretch: Stretch): string => `"${formsIn(sentence, stretch).join(' ')}"`;
const times = (count: number): string => (count === 1 ? 'once' : `${count} times`);

function conflictOf({ sentence, translation, links }: EntityEvidence, entity: Chunk): Conflict | undefined {
  const image = imageOf(entity, translation, sentence, links);
  if (!image) return undefined;
  const old = (sentence.chunks ?? []).filter((other) => overlap(other, image));
  if (old.length === 0) return { code: 'entity-missing', entity, image, old };
  // A word without a link of its own may well be part of the name.
  const isForeign = (word: number): boolean =>
    !isWithin(image, word) &&
    links.some(({ source, target, strength = 1 }) => target === word && strength > 0.5 && !isWithin(entity, source));
  const [first] = old;
  if (old.length > 1 || image.from < first.from || image.to > first.to || wordsIn(first).some(isForeign)) {
    return { code: 'entity-boundary', entity, image, old };
  }
  return first.type === entity.type
    ? undefined
    : { code: 'entity-type', entity, image: { ...image, from: first.from, to: first.to }, old };
}

function usageFeature(
  name: string,
  counts: ReturnType<Usage>,
  words: string,
  type: string,
  weight: number,
): Activation {
  const same = counts.get(type) ?? 0;
  const others = [...counts.values()].reduce((sum, count) => sum + count, 0) - same;
  return {
    name,
    title: `elsewhere, ${words} is ${type} ${times(same)} and something else ${times(others)}`,
    value: Math.log((same + 0.5) / (others + 0.5)),
    weight,
  };
}

function featuresOf(evidence: EntityEvidence, { code, entity, image }: Conflict): Activation[] {
  const { sentence, translation, usage, deference } = evidence;
  const [own, theirs] = [formsIn(sentence, image), formsIn(translation, entity)];
  const isCommon = own.some((form) => /^\p{Ll}/u.test(form)) && !own.some(isCapitalised);
  const isCompound = own.length === 1 && /.-./.test(own[0]) && theirs.length === 1 && !theirs[0].includes('-');
  const features: Activation[] = [
    { name: 'conflict', title: 'how often this kind of conflict is an error', value: 1, weight: PRIORS[code] },
    { name: 'links', title: 'doubt about the links', value: image.confidence - 1, weight: WEIGHTS.links },
    {
      name: 'spelling',
      title: 'both are spelt the same',
      value: Number(own.join() === theirs.join()),
      weight: WEIGHTS.spelling,
    },
    {
      name: 'common-word',
      title: 'it is written like a common word',
      value: Number(isCommon || isCompound),
      weight: WEIGHTS.common,
    },
    usageFeature('usage', usage('target', own), quoted(sentence, image), entity.type, WEIGHTS.here),
    usageFeature('translation-usage', usage('source', theirs), quoted(translation, entity), entity.type, WEIGHTS.there),
    { name: 'trust', title: 'which of the two files is the source', value: deference, weight: WEIGHTS.deference },
  ];
  return features
    .filter(({ value, weight }) => value * weight !== 0)
    .map((feature) => ({ ...feature, words: wordsIn(image), translationWords: wordsIn(entity) }));
}

function wordingOf(
  { sentence, translation }: EntityEvidence,
  { code, entity, image, old }: Conflict,
): [message: string, fix: string] {
  const [own, theirs] = [quoted(sentence, image), `the ${entity.type} ${quoted(translation, entity)}`];
  const mark = `Mark ${own} as ${entity.type}`;
  if (code === 'entity-missing') return [`${own} is no entity, but it translates ${theirs}.`, mark];
  if (code === 'entity-type') return [`${own} is marked ${old[0].type}, but it translates ${theirs}.`, mark];
  const marked = old.map((other) => quoted(sentence, other)).join(' and ');
  return [`${marked} ${old.length > 1 ? 'are' : 'is'} marked, but ${theirs} is translated by ${own}.`, mark];
}

export function entityConflicts(evidence: EntityEvidence): Finding[] {
  const { sentence, translation, types } = evidence;
  const found = (translation.chunks ?? []).flatMap((entity) => {
    const conflict = types.has(entity.type) ? conflictOf(evidence, entity) : undefined;
    if (!conflict?.old.every(({ type }) => types.has(type))) return [];
    const explanation = explain(featuresOf(evidence, conflict));
    const confidence = rounded(sigmoid(explanation.score));
    return confidence < REPORTED ? [] : { conflict, explanation, confidence };
  });
  // Of two proposals for the same words, one fix would undo the other.
  const apart = found
    .sort((a, b) => b.confidence - a.confidence)
    .filter(({ conflict }, n) => !found.slice(0, n).some((other) => overlap(other.conflict.image, conflict.image)));
  return apart.map(({ conflict, explanation, confidence }): Finding => {
    const { code, entity, image, old } = conflict;
    const [message, title] = wordingOf(evidence, conflict);
    const kept = (sentence.chunks ?? []).filter((other) => !old.includes(other));
    const chunks = [...kept, { type: entity.type, from: image.from, to: image.to }].sort((a, b) => a.from - b.from);
    return {
      code,
      severity: severityAt(confidence),
      message,
      at: { in: 'target', word: image.from, lastWord: image.to - 1 },
      confidence,
      related: [
        {
          at: { in: 'source', word: entity.from, lastWord: entity.to - 1 },
          message: `The translation's ${entity.type}`,
        },
      ],
      fixes: [{ title, changes: [{ kind: 'setChunks', chunks }] }],
      explanation,
      pattern: `${formsIn(sentence, image).join(' ')} ${old[0]?.type ?? 'O'}>${entity.type}`,
    };
  });
}
