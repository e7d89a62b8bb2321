// A word's occurrences in all the files of its language.
import type { Word } from '../../corpus/sentence';
import { formatCount } from '../../corpus/wording';
import { occurrences, spelledLike } from '../../edit/usage';
import { shift } from '../../formats/problems';
import { type CursorContext, filesAt } from '../cursor';
import type { Location } from '../documents/positions';
import type { Session } from './session';

const MOST_REFERENCES = 5000;

/** On a lemma, the words with that lemma. On another value, this form with that value. Elsewhere, this form. */
function sought(word: Word, { field }: CursorContext['place']): (other: Word) => boolean {
  const hasForm = spelledLike(word);
  if (field === 'lemma' && word.lemma) return (other) => other.lemma === word.lemma;
  if (field === 'upos' || field === 'xpos' || field === 'feats' || field === 'deprel') {
    return (other) => hasForm(other) && other[field] === word[field];
  }
  return hasForm;
}

export function concordance({ client }: Session, context: CursorContext): Location[] {
  const { place, target } = context;
  if (place.word === undefined) return [];
  const test = sought(target.sentence.words[place.word], place);
  const found = filesAt(context).flatMap((file) => {
    const holders = file.entries.map((block) => ({
      file,
      block,
      sentence: target.inTranslation ? block.translation : block.sentence,
    }));
    return occurrences(holders, test, MOST_REFERENCES + 1);
  });
  if (found.length > MOST_REFERENCES)
    client.say(`Only the first ${formatCount(MOST_REFERENCES)} occurrences are listed.`);
  return found.slice(0, MOST_REFERENCES).map(({ holder: { file, block }, word }) => ({
    file,
    span: shift(file.format.locate(block, { word }, target.inTranslation), block.start),
  }));
}
