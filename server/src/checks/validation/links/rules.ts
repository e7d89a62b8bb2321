import { anError, aWarning, rulesOf } from '../../rule-table';

const WHOLE_FILE =
  'Twintree tries each way of reading the file and takes the one under which the links are in range and join the most ' +
  'names, numbers and marks that are spelt alike. The fix rewrites the whole file, and is never applied unseen.';

export const RULES = rulesOf({
  'link-out-of-range': anError(
    'A link names a word that its sentence does not have.',
    'Links count syntactic words from 0, source first. A link goes out of range when a sentence is retokenised or the ' +
      'file follows another convention. The fix removes the link, or moves the line’s links back where the sentence has plainly lost words, or renumbers the whole file if that is the cause.',
  ),
  'stale-links': anError(
    'A sentence’s words have changed, and its links have not followed.',
    'Typing, Undo or a checkout added, removed or moved words or whole sentences, so the links now join other words. The ' +
      'editor remembers the words that each line was made for, and the fix moves the links with them in every link file. ' +
      'See [Editing](editing.md#words-that-change-under-their-links).',
  ),
  'duplicate-link': aWarning(
    'A link is listed twice for one pair.',
    'A repeat inflates any count taken over the links. The fix removes the later copy.',
  ),
  'one-based-links': anError(
    'The links of a file count words from 1.',
    `Read from 0, each link joins the neighbours of the words that were meant. ${WHOLE_FILE}`,
  ),
  'reversed-links': anError(
    'The links of a file name the target word first.',
    `The reverse run of some aligners is written this way. ${WHOLE_FILE}`,
  ),
  'surface-token-links': anError(
    'The links of a file count a multiword token as one word.',
    'Links made from the running text count French *du* once, where the treebank has *de* and *le*, so every later ' +
      `link is one word off. ${WHOLE_FILE} A link to such a token then goes to each of its words.`,
  ),
});
