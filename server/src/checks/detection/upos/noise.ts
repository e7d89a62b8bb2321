// What shows in a file when many of its tags are wrong.
import type { CountTable } from '../../../learn/count-table';
import { best } from '../candidates';
import { type NoiseModel, type Observe, signsNamed } from '../noise';
import type { IndexedSentence } from '../sentence';
import { type ContextName, seenIn, type TagEntry, translatedAs } from './counts';

const TYPICAL = { oddTag: 0.015, newTag: 0.02, newTagOfRareWord: 0.035, unexplainedTag: 0.015, tagTieBreak: 0.24 };
type Sign = keyof typeof TYPICAL;

const RARE = 3;
const OPEN_TAGS = new Set(['NOUN', 'PROPN', 'VERB', 'ADJ', 'ADV']);

function observeTag(
  table: CountTable,
  tags: TagEntry[],
  sentence: IndexedSentence,
  word: number,
  observe: Observe<Sign>,
): void {
  const own = tags.find(({ hash }) => hash === sentence.tags[word]);
  if (!own) return;
  const seen = seenIn(table, sentence, word);
  const share = (context: ContextName, { hash } = own): number => seen(context, hash) / (seen(context) + 1);
  const [usual] = best(tags, (tag) => 2 * share('word', tag) + share('suffix2', tag) + share('between', tag), 1);
  if (seen('word') >= 1) observe('newTag', share('word') === 0);
  const isOpen = OPEN_TAGS.has(own.universal);
  if (isOpen && seen('word') >= 1 && seen('word') <= RARE) observe('newTagOfRareWord', share('word') === 0);
  if (seen('relation') >= 20) observe('oddTag', share('relation') < 0.02);
  const source = translatedAs(sentence, word);
  if (!source) return;
  const projected = source.upos;
  // A word that is translated alike has no reason to change its tag, in whatever language.
  if (isOpen && OPEN_TAGS.has(projected ?? '') && seen('wordAndSourceTag') >= 1)
    observe('unexplainedTag', share('wordAndSourceTag') === 0);
  if (usual !== own && (projected === usual.universal || projected === own.universal))
    observe('tagTieBreak', projected !== own.universal);
}

export const TAG_NOISE: NoiseModel<TagEntry[]> = {
  typical: TYPICAL,
  tieBreak: 'tagTieBreak',
  leaveOut: true,
  observe: observeTag,
  // Where a program made the trees it has usually made the tags, and few of a program's errors show as inconsistencies.
  inputs(signs, estimateOf) {
    const { automatic } = estimateOf('heads');
    const { newTagOfRareWord, unexplainedTag, tagTieBreak } = signs.excess;
    return {
      bias: 1,
      automatic,
      ...signsNamed(signs, ['oddTag', 'newTag', 'unlikeConjuncts', 'newTagOfRareWord']),
      newTagOfRareWordInAutomatic: automatic * newTagOfRareWord,
      ...(signs.translated && { tagTieBreak, unexplainedTag, unexplainedTagInAutomatic: automatic * unexplainedTag }),
    };
  },
};
