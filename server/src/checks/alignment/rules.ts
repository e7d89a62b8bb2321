import type { Rule } from '../finding';

const WHOLE_FILE =
  'Twintree tries each way of reading the file and takes the one under which the links are in range and join the most ' +
  'names, numbers and marks that are spelt alike. The fix rewrites the whole file, and is never applied unseen.';

export const RULES: Rule[] = [
  {
    code: 'link-out-of-range',
    severity: 'error',
    summary: 'A link names a word that its sentence does not have.',
    doc:
      'Links count syntactic words from 0, source first. A link goes out of range when a sentence is retokenised or the ' +
      'file follows another convention. The fix removes the link, or renumbers the whole file if that is the cause.',
  },
  {
    code: 'duplicate-link',
    severity: 'warning',
    summary: 'A link is listed twice for one pair.',
    doc: 'A repeat inflates any count taken over the links. The fix removes the later copy.',
  },
  {
    code: 'one-based-links',
    severity: 'error',
    summary: 'The links of a file count words from 1.',
    doc: `Read from 0, each link joins the neighbours of the words that were meant. ${WHOLE_FILE}`,
  },
  {
    code: 'reversed-links',
    severity: 'error',
    summary: 'The links of a file name the target word first.',
    doc: `The reverse run of some aligners is written this way. ${WHOLE_FILE}`,
  },
  {
    code: 'surface-token-links',
    severity: 'error',
    summary: 'The links of a file count a multiword token as one word.',
    doc:
      'Links made from the running text count French *du* once, where the treebank has *de* and *le*, so every later ' +
      `link is one word off. ${WHOLE_FILE} A link to such a token then goes to each of its words.`,
  },
  {
    code: 'doubtful-link',
    severity: 'warning',
    summary: 'A link joins two words that are unlikely to translate each other.',
    doc:
      "Twintree's own aligner, trained on the same text without these links, finds the link improbable. The confidence " +
      'rises when either word has a likely partner some way off, and when the file as a whole is often contradicted. ' +
      'The fix removes the link, or moves it to a likelier partner. A link marked as possible (`2?3`) is never questioned.',
  },
  {
    code: 'missing-link',
    severity: 'warning',
    summary: 'Two words translate each other but have no link.',
    doc:
      "Twintree's own aligner is sure of a link that the file lacks. The fix adds it. Words that the file leaves " +
      'unlinked as a rule are passed over, and in a file that lacks few links the finding is only a hint.',
  },
  {
    code: 'not-a-translation',
    severity: 'warning',
    summary: 'A sentence does not translate the one that it is paired with.',
    doc:
      'Twintree mismatches some pairs of the corpus on purpose, and learns how their alignment scores differ ' +
      'from those of real pairs. This pair looks like the mismatched ones. A very free translation can too. A corpus of ' +
      'under 20 pairs is not judged.',
  },
  {
    code: 'swapped-sides',
    severity: 'warning',
    summary: 'Source and target have changed places in one pair.',
    doc: 'The words of each side are those that the rest of the corpus uses on the other side.',
  },
  {
    code: 'untranslated',
    severity: 'warning',
    summary: 'Both sides of a pair are in the same language.',
    doc:
      'One side repeats the other, or consists of words that the rest of the corpus uses on the other side. A line of ' +
      'names or numbers may be the same in both languages, and is left alone.',
  },
  {
    code: 'slipped-lines',
    severity: 'warning',
    summary: 'From this line on, each target stands beside the wrong source.',
    doc:
      'A lost or added line displaces all that follow. Twintree finds the place from sentence lengths and shared names, ' +
      'numbers and marks, and reports it once. The fix leaves an empty target where a translation is missing, and removes ' +
      'target text that translates nothing; its title names those lines.',
  },
];
