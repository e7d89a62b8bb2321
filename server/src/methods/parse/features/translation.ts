// Features that read the translation through the links. They use the templates 100 to 199.
import { type Bridge, type Kinship, KINSHIPS, SUPPORT_BANDS, UNLINKED } from '../bridge';
import type { Context } from '../context';
import { wordOf } from '../input';
import { distanceBand } from '../tokens';
import { type Description, type FeatureGroup, FeatureList } from './group';
import { quoted, wordsAt } from './wording';

const PROJECTED = 119;
const WEIGHT_PER_BAND = 0.6;

/**
 * How many words outside an arc's span are translated inside the span of its words' translations, up to 3.
 * It is 0 when the translations are contiguous, and 4 when an end of the arc has no link.
 */
function intruders({ image, sureness }: Bridge, head: number, dependent: number): number {
  if (image[head] <= 0 || image[dependent] <= 0) return 4;
  const from = Math.min(head, dependent);
  const to = Math.max(head, dependent);
  let first = Math.min(image[head], image[dependent]);
  let last = Math.max(image[head], image[dependent]);
  for (let node = from + 1; node < to; node++) {
    if (sureness[node] < 2) continue;
    first = Math.min(first, image[node]);
    last = Math.max(last, image[node]);
  }
  let count = 0;
  for (let node = 1; node < image.length && count < 3; node++) {
    if ((node < from || node > to) && sureness[node] > 1 && image[node] > first && image[node] < last) count++;
  }
  return count;
}

/** The direction and distance between two words' translations. */
function offset({ image }: Bridge, head: number, dependent: number): number {
  if (image[head] === UNLINKED || image[dependent] === UNLINKED) return image[head] === UNLINKED ? 20 : 21;
  return Math.sign(image[dependent] - image[head]) * (1 + distanceBand(image[head], image[dependent]));
}

function lit(context: Context, title: string, ...nodes: number[]): Description {
  const images = nodes.map((node) => context.bridge?.image[node] ?? UNLINKED);
  return { title, words: wordsAt(...nodes), translationWords: wordsAt(...new Set(images)) };
}

export const reordering: FeatureGroup = {
  name: 'reordering',
  meaning: 'Whether the words under an arc stay together in the translation, and in which order.',
  applies: ({ bridge }) => bridge !== undefined,
  arc(list, { tokens: { tag }, bridge }, head, dependent) {
    if (!bridge || head === 0) return;
    const broken = intruders(bridge, head, dependent);
    const moved = offset(bridge, head, dependent);
    list.addBanded(100, broken);
    list.add(101, broken, tag[head], tag[dependent]);
    list.addBanded(102, moved);
    list.add(103, moved, tag[head], tag[dependent]);
  },
  describe(context, heads, dependent) {
    const head = heads[dependent];
    const broken = context.bridge ? intruders(context.bridge, head, dependent) : 4;
    const ends = [head, dependent].sort((a, b) => a - b).map((node) => quoted(context, node));
    const verdict = broken === 0 ? 'stay together' : broken < 4 ? 'are split up' : 'are not all linked';
    return lit(context, `the words from ${ends.join(' to ')} ${verdict} in the translation`, head, dependent);
  },
};

const KINSHIP_PHRASES: Record<Kinship, (dependent: string, head: string) => string> = {
  'both unlinked': (dependent, head) => `neither ${dependent} nor ${head} has a counterpart`,
  'head unlinked': (_, head) => `${head} has no counterpart`,
  'dependent unlinked': (dependent) => `${dependent} has no counterpart`,
  'same word': (dependent) => `both words are ${dependent}`,
  child: (dependent, head) => `${dependent} depends on ${head}`,
  parent: (dependent, head) => `${head} depends on ${dependent}`,
  grandchild: (dependent, head) => `${dependent} hangs two steps below ${head}`,
  sibling: (dependent, head) => `${dependent} and ${head} have the same head`,
  descendant: (dependent, head) => `${dependent} lies far below ${head}`,
  ancestor: (dependent, head) => `${head} lies below ${dependent}`,
  nephew: (dependent, head) => `${dependent} depends on a sister of ${head}`,
  unrelated: (dependent, head) => `${dependent} and ${head} are in different phrases`,
};

/** The one feature of the translation that starts with a weight, so that a parser trained without any can use one. */
export const projectedArcs: FeatureGroup = {
  name: 'projected-arcs',
  meaning: 'How probable it is that the translation has this very arc, over all possible links.',
  applies: ({ bridge }) => bridge?.tree !== undefined,
  arc(list, { tokens: { size }, bridge }, head, dependent) {
    list.add(PROJECTED, bridge?.tree?.support[dependent * size + head] ?? 0);
  },
  describe(context, heads, dependent) {
    const head = heads[dependent];
    const support = context.bridge?.tree?.support[dependent * context.tokens.size + head] ?? 0;
    const has = support > 4 ? 'has' : support > 2 ? 'probably has' : 'may have';
    return lit(
      context,
      `the translation ${has} the arc from ${quoted(context, head)} to ${quoted(context, dependent)}`,
      head,
      dependent,
    );
  },
};

export function seedProjectedArcs(weights: Float32Array): void {
  const list = new FeatureList(weights.length);
  for (let shape = 0; shape < 3; shape++) {
    list.begin(shape, 0);
    for (let support = 0; support <= SUPPORT_BANDS.length; support++) {
      list.add(PROJECTED, support);
      weights[list.indexes[list.length - 1]] = support * WEIGHT_PER_BAND;
    }
  }
}

export const translationTree: FeatureGroup = {
  name: 'translation-tree',
  meaning: "How the two words' translations are related in the translation's tree, weighed by how sure the links are.",
  applies: ({ bridge }) => bridge?.tree !== undefined,
  arc(list, { tokens: { tag, fineTag, size }, bridge }, head, dependent) {
    if (!bridge?.tree) return;
    const { tree, relation, sureness, translation } = bridge;
    const at = dependent * size + head;
    const kinship = tree.kinship[at];
    const support = tree.support[at];
    const sure = Math.min(sureness[head], sureness[dependent]);
    const parsed = translation.headProbabilities ? 1 : 0;
    list.addBanded(120, support);
    list.add(121, support, tree.bestSupport[dependent], parsed);
    list.add(122, support, tag[dependent]);
    list.add(123, (support + 1) >> 1, tag[head], tag[dependent]);
    list.add(124, tree.support[head * size + dependent], tag[dependent]);
    list.addBanded(125, kinship, sure);
    list.add(126, kinship, sure, parsed);
    list.add(127, kinship, tag[head], tag[dependent]);
    list.add(128, kinship, relation[dependent]);
    list.add(129, kinship, relation[head]);
    list.add(130, kinship, relation[head], relation[dependent]);
    list.add(131, kinship, fineTag[dependent]);
    list.add(132, tree.steps[at], sure, tree.bestSupport[dependent] >> 1);
    list.add(133, tree.steps[at], tag[dependent]);
    list.addBanded(134, relation[dependent], tag[head], tag[dependent]);
    list.add(135, relation[head], tag[head], tag[dependent]);
    list.addBanded(136, bridge.tag[head], bridge.tag[dependent]);
    list.add(137, bridge.tag[head], tag[head], sureness[head]);
    list.addBanded(138, relation[head], fineTag[dependent]);
  },
  sibling(list, { tokens: { tag, size }, bridge }, head, dependent, sibling) {
    if (!bridge?.tree || sibling === head) return;
    const { kinship } = bridge.tree;
    list.add(120, kinship[dependent * size + sibling], kinship[dependent * size + head]);
    list.add(121, bridge.relation[sibling], bridge.relation[dependent], tag[head]);
  },
  grandparent(list, { tokens: { tag, size }, bridge }, head, dependent, grandparent) {
    if (!bridge?.tree) return;
    const { kinship } = bridge.tree;
    list.add(120, kinship[dependent * size + grandparent], kinship[dependent * size + head]);
    list.add(121, kinship[head * size + grandparent], kinship[dependent * size + head], tag[dependent]);
  },
  describe(context, heads, dependent) {
    const { bridge, tokens } = context;
    const head = heads[dependent];
    const name = (node: number): string =>
      bridge && bridge.image[node] > 0
        ? `"${bridge.translation.sentence.words[wordOf(bridge.image[node])].form}"`
        : quoted(context, node);
    const kinship = KINSHIPS[bridge?.tree?.kinship[dependent * tokens.size + head] ?? 0];
    const phrase =
      head === 0 && kinship !== 'dependent unlinked'
        ? `${name(dependent)} is ${kinship === 'child' ? '' : 'not '}the root`
        : KINSHIP_PHRASES[kinship](name(dependent), name(head));
    return lit(context, `in the translation, ${phrase}`, head, dependent);
  },
};
