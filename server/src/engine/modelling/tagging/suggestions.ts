// What the tagger and the chunker say of the word at the cursor.
import type { Explanation } from '../../../corpus/explanation';
import { type Chunk, formsOf } from '../../../corpus/sentence';
import { isConll } from '../../../formats/conllu';
import { enteredTags, guessOf } from '../../../methods/project/guesses';
import { explainTag, suggestTags, type TagSuggestion } from '../../../methods/tag/suggestions';
import { chunksFor } from '../../../models/kinds/chunker';
import { findModel } from '../../../models/registry';
import type { CursorContext } from '../../cursor';
import type { Session } from '../../editor/session';
import { locationsAt } from '../locations';
import { taggerAtHand, type TaggerRequest } from './taggers';

const LEAST_PROBABILITY = 0.01;
const MOST_SUGGESTIONS = 5;

export interface Tagging {
  /** Nobody has entered a tag for the word at the cursor. */
  isOpen: boolean;
  /** Of the sentence. */
  hasUntagged: boolean;
  hasGuesses: boolean;
}

/** Undefined outside a file with a UPOS column. */
export function taggingAt({ file, target, place: { word } }: CursorContext): Tagging | undefined {
  if (!isConll(file.format) || file !== target.file) return undefined;
  const { sentence } = target;
  return {
    isOpen: word !== undefined && enteredTags(sentence)[word] === undefined,
    hasUntagged: sentence.words.some(({ upos }) => upos === undefined),
    hasGuesses: sentence.words.some(guessOf),
  };
}

export interface TagSuggestions {
  word: number;
  /** Every tag, the likeliest first. */
  ranked: TagSuggestion[];
  /** The few that are worth showing. Their probabilities are given that the tag is not `excluded`. */
  likely(excluded?: string): TagSuggestion[];
  /** The log odds of the first tag against the second. */
  explain(): Explanation;
}

export async function tagSuggestionsAt(
  session: Session,
  { file, block, target: { sentence }, place: { word } }: CursorContext,
  request: TaggerRequest,
): Promise<TagSuggestions | undefined> {
  const tagger = word !== undefined && (await taggerAtHand(session, file, request));
  // The sentence may have been edited while the tagger was trained.
  if (!tagger || !file.entries.includes(block)) return undefined;
  const ranked = suggestTags(tagger, formsOf(sentence), enteredTags(sentence).with(word, undefined))[word];
  return {
    word,
    ranked,
    likely(excluded) {
      const others = ranked.filter(({ tag }) => tag !== excluded);
      const total = others.reduce((sum, { probability }) => sum + probability, 0);
      return others
        .map(({ tag, probability }) => ({ tag, probability: probability / total }))
        .filter(({ probability }) => probability >= LEAST_PROBABILITY)
        .slice(0, MOST_SUGGESTIONS);
    },
    explain: () => explainTag(tagger, formsOf(sentence), word, ranked[0], ranked[1]),
  };
}

export interface ChunkSuggestions {
  chunks: Chunk[];
  origin: string;
  /** The file has a column for chunks, and this sentence has none in it. */
  canBeMarked: boolean;
}

/** The chunks that the language's stored chunker finds in the sentence. Refuses a model that cannot be read. */
export function chunkSuggestionsAt(context: CursorContext): ChunkSuggestions | undefined {
  const { file, sentence } = context.target;
  const found = context.file === file && findModel('chunker', locationsAt(context));
  if (!found || sentence.words.length === 0) return undefined;
  const chunks = chunksFor(found.data, { sentence });
  // CoNLL-U would take them for entities.
  const canBeMarked = file.format.name.startsWith('iob') && chunks.length > 0 && !sentence.chunks?.length;
  return { chunks, origin: found.name, canBeMarked };
}
