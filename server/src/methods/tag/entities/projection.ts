// Carries entities over the links, for a language that has no entity annotation.
import type { AlignedPair, Link } from '../../../corpus/pair';
import { type Chunk, formsOf, overlap, type Sentence, type Stretch } from '../../../corpus/sentence';
import { isCapitalised } from './capitals';

export interface ProjectedEntity extends Stretch {
  /** How sure it is that these words, and no others, translate the entity. */
  confidence: number;
}

const LINKED = 0.4;
const LEAST_CONFIDENCE = 0.5;

export const isWithin = ({ from, to }: Stretch, word: number): boolean => from <= word && word < to;
/** The run of target words that best holds the links of a source entity. Those at its ends look like parts of a name. */
export function projectEntity(
  entity: Stretch,
  source: Sentence,
  target: Sentence,
  links: readonly Link[],
): ProjectedEntity | undefined {
  const forms = formsOf(target);
  const [inside, outside] = [new Float64Array(forms.length), new Float64Array(forms.length)];
  for (const link of links) {
    const shares = isWithin(entity, link.source) ? inside : outside;
    shares[link.target] = Math.max(shares[link.target], link.strength ?? 1);
  }
  // An article that the aligner has put on a name is no part of it.
  const needsCapital =
    isCapitalised(source.words[entity.from].form) &&
    forms.some((form, n) => inside[n] >= LINKED && isCapitalised(form));
  const mayEnd = (word: number): boolean =>
    inside[word] >= LINKED && (needsCapital ? /[\p{Lu}\p{Lo}\p{N}]/u : /[\p{L}\p{N}]/u).test(forms[word]);
  let best: (Stretch & { score: number }) | undefined;
  for (let from = 0; from < forms.length; from++) {
    for (let word = from, score = 0; mayEnd(from) && word < forms.length && score >= 0; word++) {
      score += inside[word] - (inside[word] >= LINKED ? 0 : 0.3 + outside[word]);
      if (mayEnd(word) && score > (best?.score ?? 0)) best = { from, to: word + 1, score };
    }
  }
  if (!best) return undefined;
  const { from, to } = best;
  const sum = (counts: (word: number) => boolean): number =>
    inside.reduce((total, share, word) => total + (counts(word) ? share : 0), 0);
  const held = sum((word) => from <= word && word < to);
  const strayed = sum((word) => (word < from || word >= to) && mayEnd(word));
  const reached = new Set(
    links.flatMap((link) => (isWithin(entity, link.source) && isWithin({ from, to }, link.target) ? link.source : [])),
  );
  const coverage = Math.sqrt(reached.size / (entity.to - entity.from));
  return { from, to, confidence: (coverage * held * held) / ((to - from) * (held + strayed)) };
}

/** The target with its source's entities, or undefined if one of them has no sure projection. */
export function projectEntities({ source, target, posteriors }: AlignedPair): Sentence | undefined {
  const chunks: Chunk[] = [];
  for (const entity of source.chunks ?? []) {
    const projected = projectEntity(entity, source, target, posteriors);
    if (!projected || projected.confidence < LEAST_CONFIDENCE || chunks.some((other) => overlap(other, projected)))
      return undefined;
    chunks.push({ type: entity.type, from: projected.from, to: projected.to });
  }
  return { words: target.words, chunks: chunks.sort((a, b) => a.from - b.from) };
}
