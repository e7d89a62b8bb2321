// BIOES labels. A word's label is 0 outside entities. Otherwise it gives the entity's type and the word's place in it.
import type { Chunk } from '../../../corpus/sentence';

const [FIRST, INNER, LAST, ONLY] = [0, 1, 2, 3];
const PLACES = 4;

export const labelCount = (types: readonly string[]): number => 1 + PLACES * types.length;

/** 0 outside entities, and else 1 more than the index of the type. */
export const typeOfLabel = (label: number): number => Math.ceil(label / PLACES);

const placeOf = (label: number): number => (label - 1) % PLACES;

/** Entities of other types are left out. */
export function labelsOf(entities: readonly Chunk[], length: number, types: readonly string[]): Int32Array {
  const labels = new Int32Array(length);
  for (const { type, from, to } of entities) {
    const base = 1 + PLACES * types.indexOf(type);
    if (base < 0) continue;
    labels.fill(base + INNER, from, to);
    labels[to - 1] = base + LAST;
    labels[from] = base + (to - from === 1 ? ONLY : FIRST);
  }
  return labels;
}

export function entitiesOfLabels(labels: Int32Array, types: readonly string[]): Chunk[] {
  const entities: Chunk[] = [];
  let from = 0;
  labels.forEach((label, word) => {
    const place = placeOf(label);
    if (place === FIRST || place === ONLY) from = word;
    if (place === LAST || place === ONLY) entities.push({ type: types[typeOfLabel(label) - 1], from, to: word + 1 });
  });
  return entities;
}

/** The number of labels, which stands for the edge of the sentence, has the place FIRST. */
export function mayFollow(previous: number, next: number, edge: number): boolean {
  const isOpen = previous !== edge && (placeOf(previous) === FIRST || placeOf(previous) === INNER);
  const continues = placeOf(next) === INNER || placeOf(next) === LAST;
  return isOpen ? continues && typeOfLabel(previous) === typeOfLabel(next) : !continues;
}
