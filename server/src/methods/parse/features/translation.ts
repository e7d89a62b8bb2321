// Features that read the translation through the links, among them the reordering features of Chen, Kazama and Torisawa
// (2010). They use the templates 100 to 199.
import { type AlignedSource, type Configuration, CONFIGURATIONS, SUPPORT_BANDS, UNLINKED } from '../aligned-source';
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
function intruders({ counterpart, linkConfidence }: AlignedSource, head: number, dependent: number): number {
  if (counterpart[head] <= 0 || counterpart[dependent] <= 0) return 4;
  const from = Math.min(head, dependent);
  const to = Math.max(head, dependent);
  let first = Math.min(counterpart[head], counterpart[dependent]);
  let last = Math.max(counterpart[head], counterpart[dependent]);
  for (let node = from + 1; node < to; node++) {
    if (linkConfidence[node] < 2) continue;
    first = Math.min(first, counterpart[node]);
    last = Math.max(last, counterpart[node]);
  }
  let count = 0;
  for (let node = 1; node < counterpart.length && count < 3; node++) {
    if ((node < from || node > to) && linkConfidence[node] > 1 && counterpart[node] > first && counterpart[node] < last)
      count++;
  }
  return count;
}

/** The direction and distance between two words' translations. */
function offset({ counterpart }: AlignedSource, head: number, dependent: number): number {
  const from = counterpart[head];
  const to = counterpart[dependent];
  if (from === UNLINKED || to === UNLINKED) return from === UNLINKED ? 20 : 21;
  return Math.sign(to - from) * (1 + distanceBand(from, to));
}

function highlighted(context: Context, title: string, ...nodes: number[]): Description {
  const counterparts = nodes.map((node) => context.aligned?.counterpart[node] ?? UNLINKED);
  return { title, words: wordsAt(...nodes), translationWords: wordsAt(...new Set(counterparts)) };
}

export const reordering: FeatureGroup = {
  name: 'reordering',
  meaning: 'Whether the words under an arc stay together in the translation, and in which order.',
  applies: ({ aligned }) => aligned !== undefined,
  arc(list, { tokens: { tag }, aligned }, head, dependent) {
    if (!aligned || head === 0) return;
    const broken = intruders(aligned, head, dependent);
    const moved = offset(aligned, head, dependent);
    list.addBanded(100, broken);
    list.add(101, broken, tag[head], tag[dependent]);
    list.addBanded(102, moved);
    list.add(103, moved, tag[head], tag[dependent]);
  },
  describe(context, heads, dependent) {
    const head = heads[dependent];
    const broken = context.aligned ? intruders(context.aligned, head, dependent) : 4;
    const ends = [head, dependent].sort((a, b) => a - b).map((node) => quoted(context, node));
    const outcome = broken === 0 ? 'stay together' : broken < 4 ? 'are split up' : 'are not all linked';
    return highlighted(context, `the words from ${ends.join(' to ')} ${outcome} in the translation`, head, dependent);
  },
};

const CONFIGURATION_PHRASES: Record<Configuration, (dependent: string, head: string) => string> = {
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
  applies: ({ aligned }) => aligned?.tree !== undefined,
  arc(list, { tokens: { size }, aligned }, head, dependent) {
    list.add(PROJECTED, aligned?.tree?.support[dependent * size + head] ?? 0);
  },
  describe(context, heads, dependent) {
    const head = heads[dependent];
    const support = context.aligned?.tree?.support[dependent * context.tokens.size + head] ?? 0;
    const has = support > 4 ? 'has' : support > 2 ? 'probably has' : 'may have';
    const title = `the translation ${has} the arc from ${quoted(context, head)} to ${quoted(context, dependent)}`;
    return highlighted(context, title, head, dependent);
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
  applies: ({ aligned }) => aligned?.tree !== undefined,
  arc(list, { tokens: { tag, fineTag, size }, aligned }, head, dependent) {
    if (!aligned?.tree) return;
    const { tree, relation, linkConfidence, translation } = aligned;
    const at = dependent * size + head;
    const configuration = tree.configuration[at];
    const support = tree.support[at];
    const sure = Math.min(linkConfidence[head], linkConfidence[dependent]);
    const parsed = translation.headProbabilities ? 1 : 0;
    list.addBanded(120, support);
    list.add(121, support, tree.bestSupport[dependent], parsed);
    list.add(122, support, tag[dependent]);
    list.add(123, (support + 1) >> 1, tag[head], tag[dependent]);
    list.add(124, tree.support[head * size + dependent], tag[dependent]);
    list.addBanded(125, configuration, sure);
    list.add(126, configuration, sure, parsed);
    list.add(127, configuration, tag[head], tag[dependent]);
    list.add(128, configuration, relation[dependent]);
    list.add(129, configuration, relation[head]);
    list.add(130, configuration, relation[head], relation[dependent]);
    list.add(131, configuration, fineTag[dependent]);
    list.add(132, tree.steps[at], sure, tree.bestSupport[dependent] >> 1);
    list.add(133, tree.steps[at], tag[dependent]);
    list.addBanded(134, relation[dependent], tag[head], tag[dependent]);
    list.add(135, relation[head], tag[head], tag[dependent]);
    list.addBanded(136, aligned.tag[head], aligned.tag[dependent]);
    list.add(137, aligned.tag[head], tag[head], linkConfidence[head]);
    list.addBanded(138, relation[head], fineTag[dependent]);
  },
  sibling(list, { tokens: { tag, size }, aligned }, head, dependent, sibling) {
    if (!aligned?.tree || sibling === head) return;
    const { configuration } = aligned.tree;
    list.add(120, configuration[dependent * size + sibling], configuration[dependent * size + head]);
    list.add(121, aligned.relation[sibling], aligned.relation[dependent], tag[head]);
  },
  grandparent(list, { tokens: { tag, size }, aligned }, head, dependent, grandparent) {
    if (!aligned?.tree) return;
    const { configuration } = aligned.tree;
    list.add(120, configuration[dependent * size + grandparent], configuration[dependent * size + head]);
    list.add(121, configuration[head * size + grandparent], configuration[dependent * size + head], tag[dependent]);
  },
  describe(context, heads, dependent) {
    const { aligned, tokens } = context;
    const head = heads[dependent];
    const name = (node: number): string =>
      aligned && aligned.counterpart[node] > 0
        ? `"${aligned.translation.sentence.words[wordOf(aligned.counterpart[node])].form}"`
        : quoted(context, node);
    const configuration = CONFIGURATIONS[aligned?.tree?.configuration[dependent * tokens.size + head] ?? 0];
    const phrase =
      head === 0 && configuration !== 'dependent unlinked'
        ? `${name(dependent)} is ${configuration === 'child' ? '' : 'not '}the root`
        : CONFIGURATION_PHRASES[configuration](name(dependent), name(head));
    return highlighted(context, `in the translation, ${phrase}`, head, dependent);
  },
};
