// Whether each phrase of the parse holds together in the translation.
import { ROOT } from '../../../corpus/sentence';
import type { Emit, SpanFeature } from '../feature';
import { categoryOf, type Span } from '../list';
import type { Translation } from '../translation';

/** All in units of link strength. */
interface Cohesion {
  /** Words from outside that fall between the phrase's own words in the translation. */
  intruders: number;
  /** Translation words that are linked both inside and outside. */
  split: number;
  /** Heads outside the phrase, beyond the one that any phrase has. */
  exits: number;
  /** Dependents left outside: of the phrase's top word, and of its other words. */
  leftByHead: number;
  stranded: number;
  /** Whether some phrase of the translation overlaps it, neither holding the other. */
  crossing: number;
  /** The translation's most similar phrase, the words by which it differs, and the words inside. */
  match: number;
  mismatch: number;
  mass: number;
}

const measured = new WeakMap<Span, Cohesion>();

function cohesionOf(span: Span, { partners, linkedHeads, tree: { nodes, words } }: Translation): Cohesion {
  const known = measured.get(span);
  if (known) return known;
  const inside = new Array<number>(nodes.length).fill(0);
  const outside = new Array<number>(nodes.length).fill(0);
  partners.forEach((own, word) => {
    if (span.tree.nodes[word].class === 'PUNCT') return;
    const side = word >= span.from && word < span.to ? inside : outside;
    for (const partner of own) side[partner.word] = Math.min(1, side[partner.word] + partner.strength);
  });
  let [mass, split, exits, topExit, top] = [0, 0, 0, 0, ROOT];
  for (let word = 0; word < words.length; word++) {
    mass += inside[word];
    split += Math.min(inside[word], outside[word]);
    const exit = inside[word] * (1 - (inside[linkedHeads[word]] ?? 0));
    exits += exit;
    if (exit > topExit) [topExit, top] = [exit, word];
  }
  let [intruders, leftByHead, stranded, before] = [0, 0, 0, 0];
  for (let word = 0; word < words.length; word++) {
    const foreign = outside[word] * (1 - inside[word]);
    intruders += foreign * Math.min(1, before, mass - before - inside[word]) ** 2;
    before += inside[word];
    const left = foreign * (inside[linkedHeads[word]] ?? 0);
    if (linkedHeads[word] === top) leftByHead += left;
    else stranded += left;
  }
  let [crossing, match, mismatch] = [0, ROOT, Infinity];
  for (let node = words.length; node < nodes.length; node++) {
    for (const child of nodes[node].children) {
      inside[node] += inside[child];
      outside[node] += child < words.length ? outside[child] * (1 - inside[child]) : outside[child];
    }
    crossing = Math.max(crossing, Math.min(1, inside[node], outside[node], mass - inside[node]));
    const difference = outside[node] + mass - inside[node];
    if (difference < mismatch) [match, mismatch] = [node, difference];
  }
  const cohesion = { intruders, split, exits: exits - topExit, leftByHead, stranded, crossing, match, mismatch, mass };
  measured.set(span, cohesion);
  return cohesion;
}

const similarity = ({ mismatch, mass }: Cohesion): number => Math.min(1, mass) * Math.exp(-Math.max(0, mismatch));
const labelOf = ({ tree, node }: Span): string => tree.nodes[node].label;

const feature = (
  name: string,
  title: string,
  meaning: string,
  measure: (cohesion: Cohesion, emit: Emit, span: Span, translation: Translation) => void,
  needs: SpanFeature['needs'] = 'tree',
): SpanFeature => ({
  name,
  title,
  meaning,
  over: 'spans',
  needs,
  measure: (span, { translation }, emit) => measure(cohesionOf(span, translation), emit, span, translation),
});

export const COHESION_FEATURES: SpanFeature[] = [
  feature(
    'SpanIntruders',
    'Phrase interrupted in the translation',
    "Words from outside a phrase whose translations stand among the phrase's own, as a logarithm.",
    ({ intruders }, emit) => emit(Math.log1p(intruders)),
    'links',
  ),
  feature(
    'SpanSplitWord',
    'Bracket through a translated word',
    'Words of the translation that are linked both inside and outside a phrase.',
    ({ split }, emit) => emit(Math.min(1, split)),
    'links',
  ),
  feature(
    'SpanExits',
    'Phrase in pieces in the translation',
    "Phrases whose words form several separate pieces of the translation's tree.",
    ({ exits }, emit) => emit(Math.min(1, exits)),
  ),
  feature(
    'SpanStranded',
    'Dependent left outside',
    'Phrases that leave out a word which, in the translation, depends on one of their inner words.',
    ({ stranded }, emit) => emit(Math.min(1, stranded)),
  ),
  feature(
    'SpanIncomplete',
    "Head's dependent left outside",
    'Phrases that leave out a word which, in the translation, depends on their head.',
    ({ leftByHead }, emit) => emit(Math.min(1, leftByHead)),
  ),
  feature(
    'SpanCrossing',
    'Crossing brackets',
    'Phrases that cross a phrase of the translation.',
    ({ crossing }, emit) => emit(crossing),
  ),
  feature(
    'SpanMatch',
    'Same phrase in the translation',
    'Phrases whose words are linked to just the words of one phrase of the translation.',
    (cohesion, emit) => emit(similarity(cohesion)),
  ),
  feature(
    'SpanMatchPairs',
    'Labels of matching phrases',
    "How well each phrase's label goes with that of the translation's matching phrase.",
    (cohesion, emit, span, { tree }) => {
      if (similarity(cohesion) < 0.1) return;
      emit(similarity(cohesion), `${labelOf(span)} ${categoryOf(tree, cohesion.match)}`);
      if (tree.kind === 'dependencies')
        emit(similarity(cohesion), `${labelOf(span)} (${tree.nodes[cohesion.match].class})`);
    },
  ),
  feature(
    'SpanCohesionByLabel',
    'Cohesion, by label',
    'Whether phrases hold together in the translation, weighed as learned for each label.',
    ({ exits, stranded, leftByHead, crossing }, emit, span) => {
      for (const [kind, value] of Object.entries({ exits, stranded, leftByHead, crossing })) {
        if (value >= 0.1) emit(Math.min(1, value), `${labelOf(span)} ${kind}`);
      }
    },
  ),
];
