// A sentence's translation, laid out for the questions that features ask of it.
import type { Alignment } from '../../corpus/pair';
import { ROOT, type Sentence, type Stretch, type Word } from '../../corpus/sentence';
import type { TagSet } from '../../corpus/tagsets';
import { depthsOf, type Tree, treeOf } from '../../corpus/tree';

export interface Partner {
  word: number;
  strength: number;
}

export interface Translation {
  tree: Tree;
  tagSet: TagSet;
  /** Entry n counts the characters before word n. */
  characters: number[];
  /** The chosen links of each word of the sentence, and of each word of the translation, left to right. */
  links: number[][];
  backLinks: number[][];
  /** Each word's likely partners in the translation, strongest first. Their strengths add up to 1 at most. */
  partners: Partner[][];
  /** How surely each word of the translation has a partner, from 0 to 1. */
  linked: number[];
  /** Each translation word's nearest ancestor that has a partner, or ROOT. */
  linkedHeads: number[];
  /** Each translation word's distance from the root word. */
  depths: number[];
}

const WEAKEST_PARTNER = 0.03;
const LINKED = 0.3;

export function characterOffsets(words: readonly Word[]): number[] {
  const offsets = [0];
  for (const { form } of words) offsets.push(offsets[offsets.length - 1] + [...form.replaceAll(' ', '')].length);
  return offsets;
}

/** The translation is the alignment's source. Links that name no word are ignored. */
export function translationOf(sentence: Sentence, tagSet: TagSet, alignment: Alignment, length: number): Translation {
  const tree = treeOf(sentence, tagSet);
  const fits = ({ source, target }: { source: number; target: number }): boolean =>
    source >= 0 && source < sentence.words.length && target >= 0 && target < length;
  const links = Array.from({ length }, (): number[] => []);
  const backLinks = sentence.words.map((): number[] => []);
  for (const { source, target } of alignment.links.filter(fits)) {
    links[target].push(source);
    backLinks[source].push(target);
  }
  for (const words of [...links, ...backLinks]) words.sort((a, b) => a - b);

  const partners = Array.from({ length }, (): Partner[] => []);
  for (const { source, target, strength } of alignment.posteriors.filter(fits)) {
    if (strength >= WEAKEST_PARTNER) partners[target].push({ word: source, strength });
  }
  const linked = sentence.words.map(() => 0);
  for (const own of partners) {
    const total = own.reduce((sum, { strength }) => sum + strength, 0);
    for (const partner of own.sort((a, b) => b.strength - a.strength)) {
      linked[partner.word] = Math.min(1, linked[partner.word] + partner.strength);
      partner.strength /= Math.max(1, total);
    }
  }
  const depths = sentence.words.map(() => 0);
  const linkedHeads = sentence.words.map(() => ROOT);
  const nodeDepths = depthsOf(tree);
  const depthOf = (word: number): number => nodeDepths[tree.projections[word]];
  const isTop = (word: number): number => +(tree.heads[word] === ROOT);
  for (const word of [...depths.keys()].sort((a, b) => depthOf(a) - depthOf(b) || isTop(b) - isTop(a))) {
    const head = tree.heads[word];
    if (head === ROOT) continue;
    depths[word] = depths[head] + 1;
    linkedHeads[word] = linked[head] >= LINKED ? head : linkedHeads[head];
  }
  const characters = characterOffsets(sentence.words);
  return { tree, tagSet, characters, links, backLinks, partners, linked, linkedHeads, depths };
}

/** From the first to the last word that a stretch is linked to. */
export function projectedStretch(links: number[][], stretch: Stretch): Stretch | undefined {
  let [from, to] = [Infinity, 0];
  for (let word = stretch.from; word < stretch.to; word++) {
    const own = links[word];
    if (!own.length) continue;
    from = Math.min(from, own[0]);
    to = Math.max(to, own[own.length - 1] + 1);
  }
  return to ? { from, to } : undefined;
}

/** The number of arcs between two words of the translation. */
export function treeDistance({ tree: { heads }, depths }: Translation, first: number, second: number): number {
  let steps = 0;
  for (let [a, b] = [first, second]; a !== b; steps++) {
    if (b === ROOT || (a !== ROOT && depths[a] >= depths[b])) a = heads[a];
    else b = heads[b];
  }
  return steps;
}
