import { Refusal } from '../../server/src/corpus/refusal';
import { replaceSentence } from '../../server/src/edit/rewrite';
import { derivedIds, joinSentences, splitSentence } from '../../server/src/edit/sentences';
import { editWords } from '../../server/src/edit/words';
import { applyEdits } from '../../server/src/formats/blocks';
import { conllu, conlluPlus } from '../../server/src/formats/conllu';

/** The text after an edit of one sentence: the first, unless the request names another. */
export function edited(text, request) {
  const format = text.startsWith('# global.columns') ? conlluPlus : conllu;
  const { entries } = format.read(text);
  const [block, next] = entries.slice(request.sentence ?? 0);
  const setting = { file: { format, entries }, block };
  if (request.edit === 'joinSentences') {
    if (!next) throw new Refusal('There is one sentence.');
    const joined = joinSentences(block.sentence, next.sentence, block.sentence, setting);
    return applyEdits(text, [...replaceSentence(format, block, [joined]), ...replaceSentence(format, next, [])]);
  }
  const sentences =
    request.edit === 'splitSentence'
      ? splitSentence(block.sentence, request.word, derivedIds(block.sentence, `${text.length}`), setting)
      : [editWords(block.sentence, request, setting).sentence];
  return applyEdits(text, replaceSentence(format, block, sentences));
}
