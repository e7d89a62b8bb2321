// The translation as the parser's features see it: each word's counterpart, and for each two words the configuration of
// their counterparts, as in quasi-synchronous grammar (Smith and Eisner 2006).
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
export const CONFIGURATIONS = [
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
export type Configuration = (typeof CONFIGURATIONS)[number];

/** Arrays are indexed by the nodes of the parsed sentence, and matrices by `dependent * size + head`. */
export interface AlignedSource {
  translation: Translation;
  /** The node of the translation that each node is most surely linked to. The roots are linked to each other. */
  counterpart: Int32Array;
  /** How sure that link is, from 0 for none to 3. */
  linkConfidence: Uint8Array;
  /** Indexed by the translation's own nodes. */
  sourceForms: Int32Array;
  tag: Int32Array;
  relation: Int32Array;
  tree?: {
    /** An index into CONFIGURATIONS. */
    configuration: Uint8Array;
    /** The probability that the translation has this arc, as a band from 0 to 6. */
    support: Uint8Array;
    /** The highest support among the word's heads. */
    bestSupport: Uint8Array;
    /** How many linked words lie between the two translations on the way up the tree, plus 1, or 0 if not above. */
    steps: Uint8Array;
  };
}

function configurationOf(heads: Heads, head: number, dependent: number): Configuration {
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

function projectTree(translation: Translation, counterpart: Int32Array): AlignedSource['tree'] {
  const size = counterpart.length;
  const heads = knownHeads(translation.sentence);
  const support = supportOf(translation, heads, size);
  const configuration = new Uint8Array(size * size);
  const steps = new Uint8Array(size * size);
  const bestSupport = new Uint8Array(size);
  const linked = new Set(counterpart);
  const height = new Uint8Array(heads.length);
  for (let dependent = 1; dependent < size; dependent++) {
    height.fill(0);
    for (let node = counterpart[dependent], count = 1; node > 0 && heads[node] !== NO_HEAD;) {
      node = heads[node];
      if (linked.has(node)) height[node] = Math.min(3, count++);
    }
    for (let head = 0; head < size; head++) {
      if (head === dependent) continue;
      const at = dependent * size + head;
      configuration[at] = CONFIGURATIONS.indexOf(configurationOf(heads, counterpart[head], counterpart[dependent]));
      steps[at] = counterpart[head] === UNLINKED ? 0 : height[counterpart[head]];
      bestSupport[dependent] = Math.max(bestSupport[dependent], support[at]);
    }
  }
  return { configuration, support, bestSupport, steps };
}

export function alignedSourceOf(whole: Translation, size: number): AlignedSource {
  const { words } = whole.sentence;
  const posteriors = whole.posteriors.filter(({ source, target }) => source < words.length && nodeOf(target) < size);
  const translation = { ...whole, posteriors };
  const counterpart = new Int32Array(size).fill(UNLINKED, 1);
  const linkConfidence = new Uint8Array(size).fill(3, 0, 1);
  const [tag, relation] = Array.from({ length: 2 }, () => new Int32Array(size).fill(1, 0, 1));
  for (const { source, target, strength } of posteriors.toSorted((a, b) => b.strength - a.strength)) {
    const node = nodeOf(target);
    // A word that translates several, such as a compound, stands for the one that heads them.
    const isHigher =
      counterpart[node] !== UNLINKED && strength > LIKELY_LINK && words[wordOf(counterpart[node])].head === source;
    if (strength < WEAKEST_LINK || (counterpart[node] !== UNLINKED && !isHigher)) continue;
    counterpart[node] = nodeOf(source);
    linkConfidence[node] ||= strength > SURE_LINK ? 3 : strength > LIKELY_LINK ? 2 : 1;
    tag[node] = hashText(tagOf(words[source]) ?? '');
    relation[node] = hashText(baseRelation(words[source].deprel ?? ''));
  }
  const tree = hasHeads(translation.sentence) ? projectTree(translation, counterpart) : undefined;
  const sourceForms = Int32Array.from([0, ...words.map(formHash)]);
  return { translation, counterpart, linkConfidence, sourceForms, tag, relation, tree };
}
