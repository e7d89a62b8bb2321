// The span projection features of Fraser, Wang and Schütze (2009): a phrase should take up as much of its sentence as
// its projection does.
import { ROOT, type Stretch } from '../../../corpus/sentence';
import { coveringNode, type Tree, type TreeNode } from '../../../corpus/tree';
import type { TreeFeature } from '../feature';
import { projectedStretch } from '../translation';
import { shareOfCharacters, shareOfWords } from './coordination';

interface Selection {
  /** In the plural. */
  title: string;
  takes(node: TreeNode, tree: Tree): boolean;
}

const holdsWord = ({ children }: TreeNode, { words }: Tree): boolean => children.some((n) => n < words.length);

const PARENTS: Selection = { title: 'lowest phrases', takes: holdsWord };
const GRANDPARENTS: Selection = {
  title: 'second-lowest phrases',
  takes: ({ children }, tree) => children.some((n) => holdsWord(tree.nodes[n], tree)),
};
const PHRASES: Selection = { title: 'all phrases', takes: () => true };
const DETERMINED_NOUNS: Selection = {
  title: 'determiner-noun phrases',
  takes: ({ class: phraseClass, size, from }, { nodes }) =>
    phraseClass === 'noun' && size === 2 && nodes[from].role === 'determiner' && nodes[from + 1].class === 'NOUN',
};
const NOUNS_WITH_ADPOSITIONS: Selection = {
  title: 'nouns with a prepositional phrase',
  takes: ({ children, head }, { nodes }) =>
    ['NOUN', 'PROPN'].includes(nodes[head].class) &&
    children.length > 1 &&
    nodes[children[children.length - 1]].class === 'adposition',
};

/** The smallest constituent that covers a stretch. Where there is none, as in plain text, the stretch itself. */
function covering(tree: Tree, stretch: Stretch): Stretch {
  const node = coveringNode(tree, stretch);
  return node === ROOT ? stretch : tree.nodes[node];
}

function sizeDifference(
  name: string,
  { title, takes }: Selection,
  unit: 'characters' | 'words',
  start: 'parse' | 'translation',
  widen = covering,
): TreeFeature {
  const share = unit === 'words' ? shareOfWords : shareOfCharacters;
  const whose = start === 'parse' ? "the parse's" : "the translation's";
  const partner = widen === covering ? 'the phrases that they project to' : 'the words that they are linked to';
  return {
    name,
    title: `Size of ${whose} ${title}, in ${widen === covering ? '' : 'linked '}${unit}`,
    meaning: `How much ${title} of the ${start} differ from ${partner}, in their share of the sentence's ${unit}.`,
    over: 'parses',
    needs: start === 'parse' ? 'links' : 'tree',
    measure({ tree }, { translation, characters }, fire) {
      const forward = start === 'parse';
      const [origin, goal] = forward ? [tree, translation.tree] : [translation.tree, tree];
      for (let n = origin.words.length; n < origin.nodes.length; n++) {
        const node = origin.nodes[n];
        const linked =
          takes(node, origin) && projectedStretch(forward ? translation.links : translation.backLinks, node);
        if (!linked) continue;
        const projection = widen(goal, linked);
        const own = forward ? node : projection;
        const theirs = forward ? projection : node;
        fire(Math.abs(share(characters, own) - share(translation.characters, theirs)), own, theirs);
      }
    },
  };
}

/** The paper names the first three. In the others' names, E starts from the parse and G from the translation. */
export const SPAN_PROJECTION_FEATURES: TreeFeature[] = [
  sizeDifference('POSParentPrj', PARENTS, 'characters', 'translation'),
  sizeDifference('AbovePOSPrj', PHRASES, 'words', 'parse'),
  sizeDifference('DTNNPrj', DETERMINED_NOUNS, 'words', 'parse'),
  sizeDifference('POSParentPrjGWord', PARENTS, 'words', 'translation'),
  sizeDifference('POSParentPrjEChar', PARENTS, 'characters', 'parse'),
  sizeDifference('POSParentPrjEWord', PARENTS, 'words', 'parse'),
  sizeDifference('POSGrandparentPrjGChar', GRANDPARENTS, 'characters', 'translation'),
  sizeDifference('POSGrandparentPrjGWord', GRANDPARENTS, 'words', 'translation'),
  sizeDifference('POSGrandparentPrjEChar', GRANDPARENTS, 'characters', 'parse'),
  sizeDifference('POSGrandparentPrjEWord', GRANDPARENTS, 'words', 'parse'),
  sizeDifference('AbovePOSPrjEChar', PHRASES, 'characters', 'parse'),
  sizeDifference('AbovePOSPrjGChar', PHRASES, 'characters', 'translation'),
  sizeDifference('AbovePOSPrjGWord', PHRASES, 'words', 'translation'),
  sizeDifference('DTNNPrjChar', DETERMINED_NOUNS, 'characters', 'parse'),
  sizeDifference('DTNNPrjG', DETERMINED_NOUNS, 'words', 'translation'),
  sizeDifference('DTNNPrjLinked', DETERMINED_NOUNS, 'words', 'parse', (_, stretch) => stretch),
  sizeDifference('NPPP', NOUNS_WITH_ADPOSITIONS, 'words', 'parse'),
  sizeDifference('NPPPChar', NOUNS_WITH_ADPOSITIONS, 'characters', 'parse'),
];
