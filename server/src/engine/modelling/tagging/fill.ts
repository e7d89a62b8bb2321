// Edits that fill in tags and confirm them, and which sentences to annotate next.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { SentenceToAnnotate } from '../../../../../protocol/requests';
import type { Change } from '../../../corpus/change';
import { Refusal } from '../../../corpus/refusal';
import { formsOf, type Sentence } from '../../../corpus/sentence';
import { formatCount } from '../../../corpus/wording';
import { isConll } from '../../../formats/conllu';
import type { Block } from '../../../formats/document';
import { enteredTags, guessOf, miscWithoutGuess, withGuess } from '../../../methods/project/guesses';
import { goesWith } from '../../../methods/project/well-formed';
import { selectSentences } from '../../../methods/tag/select';
import { suggestTags } from '../../../methods/tag/suggestions';
import type { Tagger } from '../../../methods/tag/tagger';
import { type FileEdits, inBlock } from '../../documents/changes';
import type { CorpusFile } from '../../documents/corpus-file';
import { positionAt } from '../../documents/positions';
import type { Session } from '../../editor/session';
import type { Entry } from '../../parallel/entries';
import { freshTagger } from './taggers';

/** About a hundred sentences. */
const TOKENS_TO_ANNOTATE = 2500;
const SENTENCES_BETWEEN_PAUSES = 50;
const WORDS_SHOWN = 8;
/** A tag that goes with the word's relation wins from this probability. Below it, the relation is likelier wrong. */
const LEAST_FITTING = 0.02;

function requireTreebank(file: CorpusFile): void {
  if (isConll(file.format)) return;
  throw new Refusal(
    `${file.name} has no UPOS column. "Twintree: Train a Tagger and Draft a Treebank" makes a file that has.`,
  );
}

async function requireTagger(session: Session, file: CorpusFile): Promise<Tagger> {
  const tagger = await freshTagger(session, file);
  if (tagger) return tagger;
  throw new Refusal(
    'There is no tagger yet. Tag a few sentences, or run "Twintree: Train a Tagger and Draft a Treebank".',
  );
}

/** Tags the untagged words, and renews earlier guesses. */
function guesses(tagger: Tagger, sentence: Sentence): Change[] {
  const entered = enteredTags(sentence);
  if (entered.every(Boolean)) return [];
  return suggestTags(tagger, formsOf(sentence), entered).flatMap((ranked, word): Change[] => {
    const old = sentence.words[word];
    const fitting = ranked.find((own) => own.probability >= LEAST_FITTING && goesWith(own.tag, old.deprel ?? ''));
    const { tag, probability } = fitting ?? ranked[0];
    if (entered[word] !== undefined || old.upos === tag) return [];
    return [
      { kind: 'setField', word, field: 'upos', value: tag },
      { kind: 'setField', word, field: 'misc', value: withGuess(old, tag, probability).misc },
    ];
  });
}

function editsFor(file: CorpusFile, block: Block, changes: Change[]): FileEdits {
  // CoNLL-X has no MISC, and there a guess goes unmarked.
  const tagsOnly = changes.filter((change) => change.kind === 'setField' && change.field === 'upos');
  return inBlock(file, block, file.format.edit(block, changes) ?? file.format.edit(block, tagsOnly) ?? []);
}

/** For the sentence that `sentenceAt` gives once the tagger is ready, or else for the whole file. */
export async function fillTags(session: Session, file: CorpusFile, sentenceAt?: () => Entry): Promise<FileEdits[]> {
  requireTreebank(file);
  const tagger = await requireTagger(session, file);
  if (sentenceAt) {
    const { block, sentence } = sentenceAt();
    return [editsFor(file, block, guesses(tagger, sentence))];
  }
  const found = new Map<Block, Change[]>();
  await session.client.run(`Tagging ${file.name}`, async (progress, signal) => {
    const blocks = [...file.entries];
    for (const [n, block] of blocks.entries()) {
      if (block.sentence) found.set(block, guesses(tagger, block.sentence));
      if (n % SENTENCES_BETWEEN_PAUSES > 0) continue;
      progress('Tagging', n / blocks.length);
      await nextTurn(undefined, { signal });
    }
  });
  // A sentence that was edited meanwhile is a new block, and is left alone.
  return file.entries.flatMap((block) =>
    found.get(block)?.length ? editsFor(file, block, found.get(block) ?? []) : [],
  );
}

/** Makes a sentence's guessed tags count as entered. */
export function confirmTags(file: CorpusFile, { block, sentence }: Entry): FileEdits[] {
  requireTreebank(file);
  const changes = sentence.words.flatMap((old, word): Change[] =>
    guessOf(old) === undefined ? [] : [{ kind: 'setField', word, field: 'misc', value: miscWithoutGuess(old) }],
  );
  return [editsFor(file, block, changes)];
}

export function sentencesToAnnotate(
  session: Session,
  file: CorpusFile,
  tokens: unknown = TOKENS_TO_ANNOTATE,
): SentenceToAnnotate[] {
  if (typeof tokens !== 'number' || !(tokens >= 1)) throw new Refusal('"tokens" must be a number above 0.');
  const sentenceIn = ({ sentence, translation }: Block): Sentence => translation ?? sentence ?? { words: [] };
  const isAnnotated = (sentence: Sentence): boolean[] =>
    enteredTags(sentence).map((tag, n) => (isConll(file.format) ? tag : sentence.words[n].xpos) !== undefined);
  const known = (session.workspace.homeOf(file)?.filesLike(file) ?? [file])
    .flatMap(({ entries }) => entries.map(sentenceIn))
    .flatMap((sentence) => isAnnotated(sentence).flatMap((done, n) => (done ? sentence.words[n].form : [])));
  const open = file.entries.filter((block) => isAnnotated(sentenceIn(block)).includes(false));
  const texts = open.map((block) => formsOf(sentenceIn(block)));
  return selectSentences(texts, tokens, { known }).map(({ index, newWords }) => {
    const block = open[index];
    const shown = `${newWords.slice(0, WORDS_SHOWN).join(' ')}${newWords.length > WORDS_SHOWN ? ' …' : ''}`;
    return {
      uri: session.client.uriOf(file),
      line: positionAt(file, block.start + file.format.locate(block, { word: 0 }, file.isBitext).start).line,
      text: sentenceIn(block).text ?? texts[index].join(' '),
      detail: `${formatCount(newWords.length)} of ${formatCount(texts[index].length)} words are new${shown && `: ${shown}`}`,
    };
  });
}
