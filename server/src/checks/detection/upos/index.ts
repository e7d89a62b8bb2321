// Doubtful tags.
import type { Tagger } from '../../../methods/tag/tagger';
import { aWarning, rulesOf } from '../../rule-table';
import { likelyValue } from '../candidates';
import type { Column, Detector } from '../detector';
import { TAG_INPUTS, tagCandidates } from './candidates';
import { countTags, type TagEntry, tagInventory } from './counts';
import { tagFindings } from './findings';
import { TAG_NOISE } from './noise';
import { predictTags, trainFoldTagger } from './tagger';

const RULES = rulesOf({
  'tag-conflict': aWarning(
    "A word's tag disagrees with its translation, and the corpus sides with the translation.",
    'Translations often change a part of speech, so disagreement alone is never reported. The projected tag must also ' +
      'fit what this corpus does with the word elsewhere, with its ending, between its neighbours and in its relation, and the ' +
      'pair of tags must not be a regular difference between the two languages. Hover lists each kind of evidence with its ' +
      'weight. The fix retags the word.',
  ),
  'doubtful-tag': aWarning(
    "A word's tag goes against the rest of the corpus.",
    'The same evidence as for `tag-conflict`, where the translation is missing or is not what speaks for the proposed tag. ' +
      'The fix retags the word.',
  ),
});

const column: Column<string, TagEntry[], Tagger> = {
  key: 'tags',
  field: 'upos',
  inputs: TAG_INPUTS,
  epochs: 8,
  noise: TAG_NOISE,
  inventory: tagInventory,
  count: countTags,
  candidates(evidence) {
    const { sentence, outOfFold } = evidence;
    const predicted = outOfFold && predictTags(outOfFold, sentence);
    return sentence.words.map((_, word) => tagCandidates(evidence, word, predicted?.[word]));
  },
  findings: tagFindings,
  folds: { relabel: (_, posterior) => ({ upos: likelyValue(posterior) }), train: trainFoldTagger },
};

export const uposDetector: Detector = { rules: RULES, conflictCode: 'tag-conflict', column };
