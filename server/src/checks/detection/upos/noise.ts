// What shows in a file when many of its tags are wrong.
import type { CountTable } from '../../../learn/count-table';
import { best } from '../candidates';
import { type NoiseModel, type Observe, signsNamed } from '../noise';
import { counterpart, type IndexedSentence } from '../sentence';
import {
  BETWEEN,
  contextKey,
  ENDING,
  majorityOnTag,
  RELATION,
  type TagEntry,
  timesSeen,
  WORD,
  WORD_AND_SOURCE_TAG,
} from './counts';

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
  const keys = [WORD, ENDING, BETWEEN].map((context) => contextKey(context, sentence, word));
  const share = (key: number, hash: number): number => timesSeen(table, key, hash) / (timesSeen(table, key) + 1);
  const [usual] = best(tags, ({ hash }) => 2 * share(keys[0], hash) + share(keys[1], hash) + share(keys[2], hash), 1);
  const seen = timesSeen(table, keys[0]);
  if (seen >= 1) observe('newTag', share(keys[0], own.hash) === 0);
  const isOpen = OPEN_TAGS.has(own.universal);
  if (isOpen && seen >= 1 && seen <= RARE) observe('newTagOfRareWord', share(keys[0], own.hash) === 0);
  const relation = contextKey(RELATION, sentence, word);
  if (timesSeen(table, relation) >= 20) observe('oddTag', share(relation, own.hash) < 0.02);
  const translation = majorityOnTag(sentence, word);
  const source = counterpart(translation, word);
  if (source === undefined) return;
  const projected = translation.words[source].upos;
  // A word that is translated alike has no reason to change its tag, in whatever language.
  const alike = contextKey(WORD_AND_SOURCE_TAG, sentence, word);
  if (isOpen && OPEN_TAGS.has(projected ?? '') && timesSeen(table, alike) >= 1)
    observe('unexplainedTag', share(alike, own.hash) === 0);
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
