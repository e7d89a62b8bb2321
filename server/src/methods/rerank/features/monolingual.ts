// Features that need no translation: what the rest of the list says, and what the treebank's trees usually look like.
import { ROOT } from '../../../corpus/sentence';
import type { Tree } from '../../../corpus/tree';
import type { PartFeature } from '../feature';
import type { Arc } from '../list';
import { conjunctsOf } from './coordination';

const sizeClass = (size: number): number => Math.min(5, Math.floor(Math.log2(size)));
const tagAt = ({ nodes, words }: Tree, word: number): string =>
  word >= 0 && word < words.length ? nodes[word].label : '-';
const sideOf = ({ dependent, head }: Arc): string => (head < dependent ? '<' : '>');

export const MONOLINGUAL_FEATURES: PartFeature[] = [
  {
    name: 'SpanConsensus',
    title: 'Doubtful brackets',
    meaning: "The number of brackets expected to be wrong, by the parser's probabilities for the whole list.",
    over: 'spans',
    fromParser: true,
    measure: ({ support }, _, emit) => emit(1 - Math.min(1, support.probability)),
  },
  {
    name: 'SpanVotes',
    title: 'Rare brackets',
    meaning: 'For each bracket, the share of the list that does not have it.',
    over: 'spans',
    fromParser: true,
    measure: ({ support }, _, emit) => emit(1 - Math.min(1, support.votes)),
  },
  {
    name: 'HeadConsensus',
    title: 'Doubtful attachments',
    meaning: "The number of attachments expected to be wrong, by the parser's probabilities for the whole list.",
    over: 'arcs',
    fromParser: true,
    measure: ({ support }, _, emit) => emit(1 - support.probability),
  },
  {
    name: 'HeadVotes',
    title: 'Rare attachments',
    meaning: 'For each attachment, the share of the list that does not have it.',
    over: 'arcs',
    fromParser: true,
    measure: ({ support }, _, emit) => emit(1 - support.votes),
  },
  {
    name: 'LabelConsensus',
    title: 'Doubtful labels',
    meaning: "The number of attachments expected to be right but wrongly labelled, by the parser's probabilities.",
    over: 'arcs',
    fromParser: true,
    measure: ({ support, labelSupport }, _, emit) => emit(support.probability - labelSupport.probability),
  },
  {
    name: 'PhraseCount',
    title: 'Number of phrases',
    meaning: 'How many phrases the parse has.',
    over: 'spans',
    measure: (_span, _list, emit) => emit(1),
  },
  {
    name: 'ArcLength',
    title: 'Long attachments',
    meaning: 'How far words stand from their heads, as a logarithm.',
    over: 'arcs',
    measure: ({ dependent, head }, _, emit) => emit(head === ROOT ? 0 : Math.log(Math.abs(head - dependent))),
  },
  {
    name: 'PhraseShapes',
    title: 'Usual phrase shapes',
    meaning: 'How usual each label is with this length, head and neighbouring tags.',
    over: 'spans',
    measure({ tree, node, from, to }, _, emit) {
      const { label, head } = tree.nodes[node];
      emit(1, `${label} size ${sizeClass(to - from)} ${+(to >= tree.words.length - 1)}`);
      emit(1, `${label} head ${tagAt(tree, head)}`);
      emit(1, `${label} start ${tagAt(tree, from - 1)} ${tagAt(tree, from)}`);
      emit(1, `${label} end ${tagAt(tree, to - 1)} ${tagAt(tree, to)}`);
      emit(1, `edges ${tagAt(tree, from)} ${tagAt(tree, to - 1)} ${tagAt(tree, to)}`);
    },
  },
  {
    name: 'Rules',
    title: 'Usual sequences of children',
    meaning: "How usual each phrase's children are, in this order and under this parent.",
    over: 'families',
    measure({ tree: { nodes, kind }, node }, _, emit) {
      const { label, children, parent, head } = nodes[node];
      const own = kind === 'phrases' ? label : nodes[head].label;
      const labels = children.map((child) => nodes[child].label);
      emit(1, `${own} -> ${labels.join(' ')}`);
      emit(1, `${label} under ${nodes[parent]?.label}`);
      for (let n = 0; n <= labels.length; n++) emit(1, `${own}: ${labels[n - 1] ?? '('} ${labels[n] ?? ')'}`);
      if (kind === 'dependencies') for (const child of labels) emit(1, `${label} over ${child}`);
    },
  },
  {
    name: 'TagAttachments',
    title: 'Usual attachments',
    meaning: 'How usual each attachment is for these tags, this side and this distance.',
    over: 'arcs',
    measure(arc, _, emit) {
      const { tree, dependent, head, label } = arc;
      const tags = `${tagAt(tree, dependent)} ${sideOf(arc)} ${tagAt(tree, head)}`;
      emit(1, tags);
      emit(1, `${tags} ${label}`);
      if (head !== ROOT) emit(1, `${tags} ${sizeClass(Math.abs(head - dependent))}`);
      emit(1, `${label} ${sideOf(arc)} ${head === ROOT ? '' : sizeClass(Math.abs(head - dependent))}`);
    },
  },
  {
    name: 'Parallelism',
    title: 'Parallel conjuncts',
    meaning: 'Coordinations whose conjuncts have heads with the same tag.',
    over: 'families',
    measure({ tree, node }, _, emit) {
      for (const child of tree.nodes[node].children) {
        const { from, size } = tree.nodes[child];
        const conjuncts = size > 1 && tree.nodes[from].role === 'conjunction' && conjunctsOf(tree, from);
        const flat = size === 1 && tree.kind === 'phrases' && tree.nodes[node].from < from && conjunctsOf(tree, from);
        const [left, right] = conjuncts || flat || [];
        if (left && right && tagAt(tree, left.head) === tagAt(tree, right.head)) emit(1);
      }
    },
  },
  {
    name: 'WordAttachments',
    title: 'Usual attachments of these words',
    meaning: 'How usual each attachment and label is for these very words.',
    over: 'arcs',
    measure(arc, { forms }, emit) {
      const { tree, dependent, head, label } = arc;
      emit(1, `${forms[dependent]} ${sideOf(arc)} ${tagAt(tree, head)}`);
      emit(1, `${forms[dependent]} as ${label}`);
      emit(1, `${tagAt(tree, dependent)} ${sideOf(arc)} "${forms[head] ?? ''}`);
    },
  },
  {
    name: 'EdgeWords',
    title: 'Usual words at the edges',
    meaning: 'How usual it is for each phrase to open with, or stop before, this very word.',
    over: 'families',
    measure({ tree, node }, { forms }, emit) {
      const { label, from, to, parent } = tree.nodes[node];
      emit(1, `${label} opens ${forms[from]} under ${tree.nodes[parent]?.label}`);
      emit(1, `${label} before ${forms[to] ?? ''}`);
    },
  },
];
