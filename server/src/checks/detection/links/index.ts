// Doubtful and missing links, and pairs of sentences that do not belong together.
import { aWarning, rulesOf } from '../../rule-table';
import type { Detector } from '../detector';
import { linkFindings } from './link-findings';
import { pairFinding } from './pair-findings';

const RULES = rulesOf({
  'doubtful-link': aWarning(
    'A link joins two words that are unlikely to translate each other.',
    "Twintree's own aligner, trained on the same text without these links, finds the link improbable. The confidence " +
      'rises when either word has a likely partner some way off, and when the file as a whole is often contradicted. ' +
      'The fix removes the link, or moves it to a likelier partner. A link marked as possible (`2?3`) is never questioned.',
  ),
  'missing-link': aWarning(
    'Two words translate each other but have no link.',
    "Twintree's own aligner is sure of a link that the file lacks. The fix adds it. Words that the file leaves " +
      'unlinked as a rule are passed over, and in a file that lacks few links the finding is only a hint.',
  ),
  'not-a-translation': aWarning(
    'A sentence does not translate the one that it is paired with.',
    'Twintree mismatches some pairs of the corpus on purpose, and learns how their alignment scores differ ' +
      'from those of real pairs. This pair looks like the mismatched ones. A very free translation can too. A corpus of ' +
      'under 20 pairs is not checked.',
  ),
  'swapped-sides': aWarning(
    'Source and target have changed places in one pair.',
    'The words of each side are those that the rest of the corpus uses on the other side.',
  ),
  untranslated: aWarning(
    'Both sides of a pair are in the same language.',
    'One side repeats the other, or consists of words that the rest of the corpus uses on the other side. A line of ' +
      'names or numbers may be the same in both languages, and is left alone.',
  ),
});

export const linkDetector: Detector = {
  rules: RULES,
  inPair({ model, profile }, linked) {
    const whole = pairFinding(model, profile, linked);
    return [...(whole ? [whole] : []), ...(whole?.severity === 'warning' ? [] : linkFindings(profile, linked))];
  },
  subject: (_at, _sentence, names) => ({ aspect: 'translation', value: names.pair() }),
};
