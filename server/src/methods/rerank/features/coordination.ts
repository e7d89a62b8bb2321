// The coordination features of Fraser, Wang and Schütze (2009).
import { ROOT, type Stretch } from '../../../corpus/sentence';
import type { Tree } from '../../../corpus/tree';
import type { TreeFeature } from '../feature';
import type { Translation } from '../translation';

interface Conjunct extends Stretch {
  head: number;
}

/** What a conjunction joins, whether it stands between two siblings (Penn, TIGER) or opens the second (UD, FTB). */
export function conjunctsOf({ nodes, projections, kind }: Tree, word: number): [Conjunct, Conjunct] | undefined {
  const own = projections[word];
  if (nodes[word].role !== 'conjunction' || nodes[own].parent === ROOT) return undefined;
  const withoutPunctuation = (node: number): number[] =>
    nodes[node].children.filter((n) => nodes[nodes[n].head].class !== 'PUNCT');
  const holder = nodes[nodes[own].parent];
  const siblings = withoutPunctuation(nodes[own].parent);
  if (siblings[0] !== own) {
    return siblings.length === 3 && siblings[1] === own ? [nodes[siblings[0]], nodes[siblings[2]]] : undefined;
  }
  if (siblings.length < 2 || holder.parent === ROOT) return undefined;
  const whole = nodes[holder.parent];
  const before = withoutPunctuation(holder.parent).filter((n) => nodes[n].to <= holder.from);
  if (!before.length) return undefined;
  const previous = nodes[before[before.length - 1]];
  const right = { from: word + 1, to: holder.to, head: holder.head };
  const standsAlone = kind === 'dependencies' ? previous.label === holder.label : previous.head !== whole.head;
  return [standsAlone ? previous : { from: whole.from, to: previous.to, head: whole.head }, right];
}

/** Each coordination whose conjunction is linked to just one word, which is a conjunction too. */
function coordinationsOf(tree: Tree, translation: Translation): Record<'own' | 'theirs', Conjunct[]>[] {
  return translation.links.flatMap((links, word) => {
    const own = links.length === 1 && conjunctsOf(tree, word);
    const theirs = own && conjunctsOf(translation.tree, links[0]);
    return own && theirs ? { own, theirs } : [];
  });
}

export const shareOfCharacters = (offsets: number[], { from, to }: Stretch): number =>
  (offsets[to] - offsets[from]) / (offsets[offsets.length - 1] || 1);

export const shareOfWords = (offsets: number[], { from, to }: Stretch): number => (to - from) / (offsets.length - 1);

const conjunctSizes = (name: string, unit: string, share: typeof shareOfWords): TreeFeature => ({
  name,
  title: `Conjunct sizes, in ${unit}`,
  meaning: `How much the conjuncts' shares of the sentence's ${unit} differ from those in the translation.`,
  over: 'parses',
  needs: 'tree',
  measure({ tree }, { translation, characters }, fire) {
    for (const { own, theirs } of coordinationsOf(tree, translation)) {
      for (const n of [0, 1])
        fire(Math.abs(share(characters, own[n]) - share(translation.characters, theirs[n])), own[n], theirs[n]);
    }
  },
});

export const COORDINATION_FEATURES: TreeFeature[] = [
  {
    name: 'CrdBin',
    title: 'Conjunct heads',
    meaning: "Coordinations whose conjuncts' heads are not linked to those of the translation's conjuncts.",
    over: 'parses',
    needs: 'tree',
    measure({ tree }, { translation }, fire) {
      for (const { own, theirs } of coordinationsOf(tree, translation)) {
        if (own.every(({ head }, n) => translation.links[head][0] === theirs[n].head)) continue;
        fire(1, { from: own[0].from, to: own[1].to }, { from: theirs[0].from, to: theirs[1].to });
      }
    },
  },
  conjunctSizes('CrdPrj', 'characters', shareOfCharacters),
  conjunctSizes('CrdPrjWord', 'words', shareOfWords),
];
