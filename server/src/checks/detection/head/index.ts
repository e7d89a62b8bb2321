// Doubtful heads.
import type { ParserModel } from '../../../methods/parse/parser';
import { aWarning, rulesOf } from '../../rule-table';
import { likelyValue } from '../candidates';
import type { Column, Detector } from '../detector';
import { identityOf } from '../sentence';
import { HEAD_INPUTS, headCandidates } from './candidates';
import { countArcs, type HeadInventory, headInventory } from './counts';
import { countCrossings } from './crossings';
import { headFindings } from './findings';
import { HEAD_NOISE } from './noise';
import { trainFoldParser } from './parser';
import { countRelations } from './relations';

const RULES = rulesOf({
  'attachment-conflict': aWarning(
    "A word's head disagrees with its translation's, in a way that is unusual for these two corpora.",
    'The word is linked to one whose head is linked to another word of this sentence. How often such an arc carries over ' +
      'is learned for each relation from the two files, so regular differences are left alone. A parser that was not trained ' +
      'on this sentence has its say too. The fix sets head and relation together. If that alone would make a cycle or a ' +
      'second root, it also moves one other word, which its title names.',
  ),
  'doubtful-attachment': aWarning(
    "A word's head goes against the rest of the corpus.",
    'The same evidence and fix as for `attachment-conflict`, where the translation is missing or is not what speaks for ' +
      'the proposed head.',
  ),
});

const column: Column<number, HeadInventory, ParserModel> = {
  key: 'heads',
  field: 'head',
  inputs: HEAD_INPUTS,
  epochs: 5,
  noise: HEAD_NOISE,
  inventory: headInventory,
  count(sentence, count, { arcStride, leafTags }) {
    if (identityOf(sentence) % arcStride === 0) countArcs(leafTags, sentence, count);
    countRelations(sentence, count);
    countCrossings(sentence, count);
  },
  candidates: headCandidates,
  findings: headFindings,
  folds: {
    // The parser learns no head where none stands out.
    relabel(word, posterior) {
      const head = likelyValue(posterior, 0.5);
      return { head, deprel: head === word.head ? word.deprel : undefined };
    },
    train: trainFoldParser,
  },
};

export const headDetector: Detector = {
  rules: RULES,
  conflictCode: 'attachment-conflict',
  column,
  subject: ({ word = 0 }, { words }, names) => ({ aspect: 'head', value: names.word(words[word].head) }),
};
