// What a translation says about each word and each pair of words, read through the link posteriors.
import { baseRelation, hasHeads, tagOf } from '../../corpus/sentence';
import { hashText } from '../../learn/hash';
import { type Heads, isBelow, NO_HEAD } from '../../learn/spanning-tree';
import { knownHeads, nodeOf, type Translation, wordOf } from './input';
import { formHash } from './tokens';

export const UNLINKED = -1;
const WEAKEST_LINK = 0.1;
const LIKELY_LINK = 0.45;
const SURE_LINK = 0.85;

/** How the translation of a dependent stands to the translation of its head. */
export const KINSHIPS = [
  'both unlinked',
  'head unlinked',
  'dependent unlinked',
  'same word',
  'child',
  'parent',
  'grandchild',
  'sibling',
  'descendant',
  'ancestor',
  'nephew',
  'unrelated',
] as const;
export type Kinship = (typeof KINSHIPS)[number];

/** Arrays are indexed by the nodes of the parsed sentence, and matrices by `dependent * size + head`. */
export interface Bridge {
  translation: Translation;
  /** The node of the translation that each node is most surely linked to. The roots are linked to each other. */
  image: Int32Array;
  /** How sure that link is, from 0 for none to 3. */
  sureness: Uint8Array;
  /** Indexed by the translation's own nodes. */
  sourceForms: Int32Array;
  tag: Int32Array;
  relation: Int32Array;
  tree?: {
    heads: Heads;
    /** An index into KINSHIPS. */
    kinship: Uint8Array;
    /** The probability that the translation has this arc, as a band from 0 to 6. */
    support: Uint8Array;
    /** The highest support among the word's heads. */
    bestSupport: Uint8Array;
    /** How many linked words lie between the two translations on the way up the tree, plus 1, or 0 if not above. */
    steps: Uint8Array;
  };
}

function kinshipOf(heads: Heads, head: number, dependent: number): Kinship {
  if (head === UNLINKED) return dependent === UNLINKED ? 'both unlinked' : 'head unlinked';
  if (dependent === UNLINKED || heads[dependent] === NO_HEAD) return 'dependent unlinked';
  if (head === dependent) return 'same word';
  if (heads[dependent] === head) return 'child';
  if (heads[head] === dependent) return 'parent';
  if (heads[heads[dependent]] === head) return 'grandchild';
  if (heads[head] === heads[dependent]) return 'sibling';
  if (isBelow(heads, dependent, head)) return 'descendant';
  if (isBelow(heads, head, dependent)) return 'ancestor';
  return heads[heads[dependent]] === heads[head] ? 'nephew' : 'unrelated';
}

export const SUPPORT_BANDS = [0.02, 0.1, 0.25, 0.5, 0.75, 0.9];

function supportOf({ posteriors, headProbabilities }: Translation, heads: Heads, size: number): Uint8Array {
  const mass = new Float32Array(size * size);
  const links = [{ source: -1, target: -1, strength: 1 }, ...posteriors];
  for (const below of posteriors) {
    const probabilities = headProbabilities?.[below.source];
    for (const above of links) {
      const head = nodeOf(above.source);
      const arc = probabilities ? probabilities[head] : Number(heads[nodeOf(below.source)] === head);
      mass[nodeOf(below.target) * size + nodeOf(above.target)] += arc * below.strength * above.strength;
    }
  }
  const support = new Uint8Array(size * size);
  for (let at = 0; at < mass.length; at++) {
    while (support[at] < SUPPORT_BANDS.length && mass[at] > SUPPORT_BANDS[support[at]]) support[at]++;
  }
  return support;
}

function projectTree(translation: Translation, image: Int32Array): Bridge['tree'] {
  const size = image.length;
  const heads = knownHeads(translation.sentence);
  const support = supportOf(translation, heads, size);
  const kinship = new Uint8Array(size * size);
  const steps = new Uint8Array(size * size);
  const bestSupport = new Uint8Array(size);
  const linked = new Set(image);
  const height = new Uint8Array(heads.length);
  for (let dependent = 1; dependent < size; dependent++) {
    height.fill(0);
    for (let node = image[dependent], count = 1; node > 0 && heads[node] !== NO_HEAD;) {
      node = heads[node];
      if (linked.has(node)) height[node] = Math.min(3, count++);
    }
    for (let head = 0; head < size; head++) {
      if (head === dependent) continue;
      const at = dependent * size + head;
      kinship[at] = KINSHIPS.indexOf(kinshipOf(heads, image[head], image[dependent]));
      steps[at] = image[head] === UNLINKED ? 0 : height[image[head]];
      bestSupport[dependent] = Math.max(bestSupport[dependent], support[at]);
    }
  }
  return { heads, kinship, support, bestSupport, steps };
}

export function bridgeTo(whole: Translation, size: number): Bridge {
  const { words } = whole.sentence;
  const posteriors = whole.posteriors.filter(({ source, target }) => source < words.length && nodeOf(target) < size);
  const translation = { ...whole, posteriors };
  const image = new Int32Array(size).fill(UNLINKED, 1);
  const sureness = new Uint8Array(size).fill(3, 0, 1);
  const [tag, relation] = Array.from({ length: 2 }, () => new Int32Array(size).fill(1, 0, 1));
  for (const { source, target, strength } of posteriors.toSorted((a, b) => b.strength - a.strength)) {
    const node = nodeOf(target);
    // A word that translates several, such as a compound, stands for the one that heads them.
    const isHigher = image[node] !== UNLINKED && strength > LIKELY_LINK && words[wordOf(image[node])].head === source;
    if (strength < WEAKEST_LINK || (image[node] !== UNLINKED && !isHigher)) continue;
    image[node] = nodeOf(source);
    sureness[node] ||= strength > SURE_LINK ? 3 : strength > LIKELY_LINK ? 2 : 1;
    tag[node] = hashText(tagOf(words[source]) ?? '');
    relation[node] = hashText(baseRelation(words[source].deprel ?? ''));
  }
  const tree = hasHeads(translation.sentence) ? projectTree(translation, image) : undefined;
  return {
    translation,
    image,
    sureness,
    sourceForms: Int32Array.from([0, ...words.map(formHash)]),
    tag,
    relation,
    tree,
  };
}
