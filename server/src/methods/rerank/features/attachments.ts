// Each attachment of the parse, held against how the linked words are related in the translation.
import { ROOT } from '../../../corpus/sentence';
import type { ArcFeature, Emit } from '../feature';
import { type Arc, categoryOf } from '../list';
import { type Translation, treeDistance } from '../translation';

type Configuration = 'same' | 'head' | 'ancestor' | 'reversed' | 'grandparent' | 'sibling' | 'unrelated';

function configurationOf({ tree, linkedHeads }: Translation, dependent: number, head: number): Configuration {
  const { heads } = tree;
  if (heads[dependent] === head) return 'head';
  if (linkedHeads[dependent] === head) return 'ancestor';
  if (head === ROOT) return 'unrelated';
  if (dependent === head) return 'same';
  if (linkedHeads[head] === dependent) return 'reversed';
  if (heads[dependent] === heads[head]) return 'sibling';
  return linkedHeads[linkedHeads[dependent]] === head ? 'grandparent' : 'unrelated';
}

const TOP = [{ word: ROOT, strength: 1 }];

/** Visits each way to translate the arc's two words, with its probability. */
function forCounterparts(
  { dependent, head }: Arc,
  { partners }: Translation,
  visit: (strength: number, dependent: number, head: number) => void,
): void {
  for (const lower of partners[dependent]) {
    for (const upper of head === ROOT ? TOP : partners[head])
      visit(lower.strength * upper.strength, lower.word, upper.word);
  }
}

const isPunctuation = ({ tree, dependent }: Arc): boolean => tree.nodes[dependent].class === 'PUNCT';
const classOf = ({ tree }: Arc | Translation, word: number): string => tree.nodes[word]?.class ?? 'top';
const roleOf = ({ tree }: Translation, word: number): string => categoryOf(tree, tree.projections[word]);

const feature = (
  name: string,
  title: string,
  meaning: string,
  measure: (arc: Arc, translation: Translation, emit: Emit) => void,
  needs: ArcFeature['needs'] = 'tree',
): ArcFeature => ({
  name,
  title,
  meaning,
  over: 'arcs',
  needs,
  measure: (arc, list, emit) => measure(arc, list.translation, emit),
});

const countOf = (name: string, configuration: Configuration, title: string, relation: string): ArcFeature =>
  feature(name, title, `Attachments whose words translate ${relation}, by link strength.`, (arc, translation, emit) => {
    if (isPunctuation(arc)) return;
    forCounterparts(arc, translation, (strength, dependent, head) => {
      if (configurationOf(translation, dependent, head) === configuration) emit(strength);
    });
  });

/** Names the pattern that an arc shows with one translation of its dependent. */
type Pattern = (arc: Arc, translation: Translation, word: number) => string;

const pairsOf = (name: string, title: string, meaning: string, pattern: Pattern): ArcFeature =>
  feature(name, title, meaning, (arc, translation, emit) => {
    for (const { word, strength } of translation.partners[arc.dependent]) {
      if (strength >= 0.1) emit(strength, pattern(arc, translation, word));
    }
  });

const patternsBy = (name: string, what: string, pattern: Pattern): ArcFeature =>
  feature(
    name,
    `Agreement of attachments, by ${what}`,
    `How the attached words are related in the translation, weighed as learned for each ${what}.`,
    (arc, translation, emit) =>
      forCounterparts(arc, translation, (strength, dependent, head) => {
        if (strength >= 0.05)
          emit(strength, `${configurationOf(translation, dependent, head)} ${pattern(arc, translation, dependent)}`);
      }),
  );

export const ATTACHMENT_FEATURES: ArcFeature[] = [
  countOf('HeadPrj', 'head', 'Same attachment in the translation', 'a dependent and its head'),
  countOf(
    'HeadPrjAncestor',
    'ancestor',
    'Same attachment, past unlinked words',
    'a word and its nearest linked ancestor',
  ),
  countOf('HeadPrjReversed', 'reversed', 'Reversed attachment in the translation', 'a head and its dependent'),
  countOf('HeadPrjCompound', 'same', 'One word in the translation', 'a single word'),
  countOf('HeadPrjGrandparent', 'grandparent', 'Attached lower in the translation', 'a word and its grandparent'),
  countOf('HeadPrjSibling', 'sibling', 'Attached higher in the translation', 'two dependents of one head'),
  countOf('HeadPrjUnrelated', 'unrelated', 'Unrelated in the translation', 'words that are not near kin'),
  feature(
    'HeadPrjDistance',
    "Distance in the translation's tree",
    'How many arcs lie between the translations of attached words, as a logarithm.',
    (arc, translation, emit) => {
      if (isPunctuation(arc)) return;
      forCounterparts(arc, translation, (strength, dependent, head) =>
        emit(strength * Math.log(treeDistance(translation, dependent, head) || 1)),
      );
    },
  ),
  feature(
    'HeadPrjUnlinked',
    'Unlinked head',
    "Words attached to an unlinked head, although their translation's head is linked.",
    (arc, { partners, linked, tree }, emit) => {
      if (arc.head === ROOT || isPunctuation(arc)) return;
      const unlinked = partners[arc.head].reduce((rest, { strength }) => rest - strength, 1);
      for (const { word, strength } of partners[arc.dependent])
        emit(unlinked * strength * (linked[tree.heads[word]] ?? 1));
    },
  ),
  feature(
    'HeadClassPrj',
    "Head of the translation's kind",
    "Words whose head is of the same class, and on the same side, as their translation's head.",
    (arc, { partners, tree }, emit) => {
      if (isPunctuation(arc)) return;
      for (const { word, strength } of partners[arc.dependent]) {
        const head = tree.heads[word];
        if (tree.nodes[head]?.class === classOf(arc, arc.head) && head < word === arc.head < arc.dependent)
          emit(strength);
      }
    },
  ),
  feature(
    'LinkDistance',
    'Distance between the linked words',
    'How far apart the translations of attached words stand, as a logarithm.',
    (arc, translation, emit) => {
      if (arc.head === ROOT || isPunctuation(arc)) return;
      forCounterparts(arc, translation, (strength, dependent, head) =>
        emit(strength * Math.log(Math.abs(dependent - head) + 0.5)),
      );
    },
    'links',
  ),
  feature(
    'TagPrj',
    'Same word class in the translation',
    'Words whose universal tag is that of their translation, by link strength.',
    (arc, { partners, tree }, emit) => {
      for (const { word, strength } of partners[arc.dependent]) {
        if (tree.nodes[word].class === classOf(arc, arc.dependent)) emit(strength);
      }
    },
  ),
  feature(
    'RolePrj',
    'Same role in the translation',
    'Words that have the relation, or head the kind of phrase, that their translation does.',
    ({ tree, dependent }, translation, emit) => {
      const own = tree.projections[dependent];
      for (const { word, strength } of translation.partners[dependent]) {
        const theirs = translation.tree.projections[word];
        const same =
          tree.kind === translation.tree.kind
            ? categoryOf(tree, own) === roleOf(translation, word)
            : tree.nodes[own].class === translation.tree.nodes[theirs].class;
        if (same) emit(strength);
      }
    },
  ),
  patternsBy('HeadPrjByClass', 'word class', (arc) => classOf(arc, arc.dependent)),
  patternsBy('HeadPrjByLabel', 'label', (arc) => arc.label),
  patternsBy('HeadPrjByRole', 'role in the translation', (_, translation, word) => roleOf(translation, word)),
  pairsOf(
    'RolePairs',
    "Label for the translation's role",
    "How well each attachment's label goes with the role of the word's translation.",
    (arc, translation, word) => `${arc.label} ${roleOf(translation, word)}`,
  ),
  pairsOf(
    'HeadClassPairs',
    "Head class for the translation's head",
    "How well the class of each word's head goes with the class of its translation's head.",
    (arc, translation, word) => `${classOf(arc, arc.head)} ${classOf(translation, translation.tree.heads[word])}`,
  ),
  pairsOf(
    'TagPairs',
    "Tag for the translation's tag",
    "How well each word's tag goes with the tag of its translation.",
    ({ tree, dependent }, translation, word) => `${tree.nodes[dependent].label} ${classOf(translation, word)}`,
  ),
  feature(
    'OrderPairs',
    'Word order in the translation',
    'Whether the translations of attached words keep their order and stand close, as learned for each label.',
    (arc, translation, emit) => {
      if (arc.head === ROOT) return;
      forCounterparts(arc, translation, (strength, dependent, head) => {
        const offset = Math.sign(head - dependent) * Math.min(3, Math.ceil(Math.log2(Math.abs(head - dependent) + 1)));
        if (strength >= 0.1) emit(strength, `${arc.label} ${offset * Math.sign(arc.head - arc.dependent)}`);
      });
    },
    'links',
  ),
];
