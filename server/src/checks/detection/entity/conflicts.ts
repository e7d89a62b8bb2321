// Entities on which a sentence and its translation disagree.
import { type Activation, explain } from '../../../corpus/explanation';
import type { Link, Side } from '../../../corpus/pair';
import { type Chunk, overlap, type Sentence, type Stretch, wordsIn } from '../../../corpus/sentence';
import { sum } from '../../../learn/numeric';
import { isCapitalised } from '../../../methods/tag/entities/capitals';
import { type ProjectedEntity, projectEntity, isWithin } from '../../../methods/tag/entities/projection';
import { sigmoid } from '../../../learn/logistic';
import { addressOf, type Finding } from '../../finding';
import { quoted, REPORTED, rounded, severityAt, times } from '../explanation';

/** How often some words are an entity of each type. `undefined` counts the rest. */
type TypeCounts = Map<string | undefined, number>;

/** Counts some words in the other sentences of a side. */
export type Usage = (side: Side, forms: string[]) => TypeCounts;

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
  image: ProjectedEntity;
  /** The entities that the fix replaces. */
  old: Chunk[];
}

/** In log odds that the sentence is the one that is wrong. */
const PRIORS = { 'entity-missing': 0.2, 'entity-type': 0, 'entity-boundary': -0.2 };
const WEIGHTS = {
  links: 3,
  spelling: 0.8,
  common: -2.5,
  derived: -1.5,
  slight: -1.5,
  ambiguous: -1,
  longer: -1,
  outside: 0.35,
  here: 1.2,
  there: 0.6,
  deference: 0.6,
};
/** That the translation is right says nothing of the links, so its usage counts for a finding only up to this. */
const MOST_FROM_TRANSLATION = 0.5;

const formsIn = ({ words }: Sentence, { from, to }: Stretch): string[] => words.slice(from, to).map(({ form }) => form);

function conflictOf({ sentence, translation, links }: EntityEvidence, entity: Chunk): Conflict | undefined {
  const image = projectEntity(entity, translation, sentence, links);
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

function usageFeature(name: string, counts: TypeCounts, words: string, type: string, weight: number): Activation {
  const same = counts.get(type) ?? 0;
  const others = sum([...counts.values()]) - same;
  const asType = same ? `${type} ${times(same)}` : `never ${type}`;
  const asOther = others ? `something else ${times(others)}` : 'nothing else';
  const title = `elsewhere, ${words} is ${asType} and ${asOther}`;
  return { name, title, value: Math.log((same + 0.5) / (others + 0.5)), weight };
}

/** Whether the word is a name and more, as "Balkanstaaten" is. One more letter is only an inflection. */
function isDerived(word: string, theirs: string[], { usage }: EntityEvidence, type: string): boolean {
  const letters = [...word];
  const [shortest, ending] = /\p{Ideographic}/u.test(word) ? [2, 1] : [4, 2];
  const stems = letters.slice(shortest - 1, -ending).map((_, n) => letters.slice(0, shortest + n).join(''));
  return !theirs.includes(word) && stems.some((stem) => theirs.includes(stem) || usage('target', [stem]).has(type));
}

/** Why the two sides may differ with neither of them wrong. */
function divergencesOf(evidence: EntityEvidence, { code, entity, image, old }: Conflict): Activation[] {
  const { sentence, translation, usage } = evidence;
  const [own, theirs] = [formsIn(sentence, image), formsIn(translation, entity)];
  const added = wordsIn(image).filter((word) => !old.some((other) => isWithin(other, word)));
  const isSlight = (word: number): boolean =>
    (word === image.from || word === image.to - 1 ? /^[\p{Ll}\p{P}]+$/u : /^,$/).test(sentence.words[word].form);
  const isCommon = own.some((form) => /^\p{Ll}/u.test(form)) && !own.some(isCapitalised);
  const isCompound = own.length === 1 && /.-./.test(own[0]) && theirs.length === 1 && !theirs[0].includes('-');
  const isFromName = code === 'entity-missing' && own.length === 1 && isDerived(own[0], theirs, evidence, entity.type);
  const addsLittle = code === 'entity-boundary' && added.length > 0 && added.every(isSlight);
  const isAmbiguous = code === 'entity-type' && usage('source', theirs).has(old[0].type);
  const otherReading = `${quoted(translation, entity)} as ${old[0]?.type}`;
  const divergences: [name: string, title: string, holds: boolean, weight: number][] = [
    ['common-word', 'it is written like a common word', isCommon || isCompound, WEIGHTS.common],
    ['derived', 'it is only made from a name', isFromName, WEIGHTS.derived],
    ['small-words', 'they differ only by a comma, or by a small word at one end', addsLittle, WEIGHTS.slight],
    ['two-readings', `elsewhere, the translation too has ${otherReading}`, isAmbiguous, WEIGHTS.ambiguous],
  ];
  return divergences.map(([name, title, holds, weight]) => ({ name, title, value: Number(holds), weight }));
}

/**
 * A name may hold a shorter one, as "Isthmus of Panama" does, so it says nothing that the shorter one stands alone
 * elsewhere. What counts against the longer one is a word that is elsewhere no part of a name.
 */
function narrowingFeatures({ sentence, usage }: EntityEvidence, { image, old: [longer] }: Conflict): Activation[] {
  const dropped = wordsIn(longer).flatMap((word) => (isWithin(image, word) ? [] : sentence.words[word].form));
  const outside = Math.min(...dropped.map((form) => usage('target', [form]).get(undefined) ?? 0));
  const title = `elsewhere, each of its other words is outside entities at least ${times(outside)}`;
  const present = usage('target', formsIn(sentence, longer));
  return [
    { name: 'longer-name', title: 'a name may hold a shorter one', value: 1, weight: WEIGHTS.longer },
    { name: 'other-words', title, value: Math.log1p(outside), weight: WEIGHTS.outside },
    usageFeature('present-usage', present, quoted(sentence, longer), longer.type, -WEIGHTS.here),
  ];
}

function usageFeatures({ sentence, translation, usage }: EntityEvidence, { entity, image }: Conflict): Activation[] {
  const [own, theirs] = [formsIn(sentence, image), formsIn(translation, entity)];
  const words = `the translation's ${quoted(translation, entity)}`;
  const there = usageFeature('translation-usage', usage('source', theirs), words, entity.type, WEIGHTS.there);
  return [
    usageFeature('usage', usage('target', own), quoted(sentence, image), entity.type, WEIGHTS.here),
    { ...there, value: Math.min(there.value, MOST_FROM_TRANSLATION) },
  ];
}

function featuresOf(evidence: EntityEvidence, conflict: Conflict): Activation[] {
  const { sentence, translation, deference } = evidence;
  const { code, entity, image, old } = conflict;
  const narrows = code === 'entity-boundary' && old[0].from <= image.from && image.to <= old[0].to;
  const isSpeltAlike = formsIn(sentence, image).join() === formsIn(translation, entity).join();
  const features: Activation[] = [
    { name: 'conflict', title: 'how often this kind of conflict is an error', value: 1, weight: PRIORS[code] },
    { name: 'links', title: 'doubt about the links', value: image.confidence - 1, weight: WEIGHTS.links },
    { name: 'spelling', title: 'both are spelt the same', value: Number(isSpeltAlike), weight: WEIGHTS.spelling },
    ...divergencesOf(evidence, conflict),
    ...(narrows ? narrowingFeatures : usageFeatures)(evidence, conflict),
    { name: 'trust', title: 'which of the two files is the source', value: deference, weight: WEIGHTS.deference },
  ];
  return features
    .filter(({ value, weight }) => value * weight !== 0)
    .map((feature) => ({ ...feature, words: wordsIn(image), translationWords: wordsIn(entity) }));
}

function messageOf({ sentence, translation }: EntityEvidence, { code, entity, image, old }: Conflict): string {
  const [own, theirs] = [quoted(sentence, image), `the ${entity.type} ${quoted(translation, entity)}`];
  if (code === 'entity-missing') return `${own} is no entity, but it translates ${theirs}.`;
  if (code === 'entity-type') return `${own} is marked ${old[0].type}, but it translates ${theirs}.`;
  const marked = old.map((other) => quoted(sentence, other)).join(' and ');
  return `${marked} ${old.length > 1 ? 'are' : 'is'} marked, but ${theirs} is translated by ${own}.`;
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
    const title = `Mark ${quoted(sentence, image)} as ${entity.type}`;
    const kept = (sentence.chunks ?? []).filter((other) => !old.includes(other));
    const chunks = [...kept, { type: entity.type, from: image.from, to: image.to }].sort((a, b) => a.from - b.from);
    return {
      code,
      severity: severityAt(confidence),
      message: messageOf(evidence, conflict),
      at: addressOf('target', image),
      confidence,
      related: [{ at: addressOf('source', entity), message: `The translation's ${entity.type}` }],
      fixes: [{ title, changes: [{ kind: 'setChunks', chunks }] }],
      explanation,
      pattern: `${quoted(sentence, image)} ${old[0]?.type ?? 'no entity'} → ${entity.type}`,
    };
  });
}
