// The tagger in the editor: suggestions for a word, their reasons on hover, and the commands.
import { type CodeAction, CodeActionKind, CompletionItemKind } from 'vscode-languageserver';
import { formsOf } from '../../corpus/sentence';
import { percent } from '../../corpus/wording';
import { enteredTags, guessOf } from '../../methods/project/guesses';
import { explainTag, suggestTags, type TagSuggestion } from '../../methods/tag/suggestions';
import type { Tagger } from '../../methods/tag/tagger';
import { positionAt, shifted } from '../../engine/documents/positions';
import { editsOf } from '../changes';
import { rangeOf } from '../client';
import type { Feature } from '../feature';
import { featureTable, plain } from '../markdown';
import type { Server } from '../server';
import type { CursorContext } from '../../engine/cursor';
import { confirmTags, fillFileTags, fillSentenceTags, holdsTags, sentencesToAnnotate } from './fill';
import { taggerAtHand } from './taggers';
import { trainTagger } from './train';

const FILL_SENTENCE = 'twintree.fillSentenceTags';
const CONFIRM = 'twintree.confirmTags';
const LEAST_PROBABILITY = 0.01;
const MOST_SUGGESTIONS = 5;

interface Opinion {
  tagger: Tagger;
  word: number;
  ranked: TagSuggestion[];
}

const isInTreebank = ({ file, target }: CursorContext): boolean => holdsTags(file) && file === target.file;

const isOpenWord = (context: CursorContext): boolean =>
  isInTreebank(context) &&
  context.place.word !== undefined &&
  enteredTags(context.target.sentence)[context.place.word] === undefined;

async function opinionAt(server: Server, context: CursorContext, { asked = false } = {}): Promise<Opinion | undefined> {
  const { word } = context.place;
  const tagger = word === undefined ? undefined : await taggerAtHand(server, context.file, asked);
  if (!tagger || word === undefined) return undefined;
  const { sentence } = context.target;
  return {
    tagger,
    word,
    ranked: suggestTags(tagger, formsOf(sentence), enteredTags(sentence).with(word, undefined))[word],
  };
}

const likely = (ranked: TagSuggestion[]): TagSuggestion[] =>
  ranked.filter(({ probability }) => probability >= LEAST_PROBABILITY).slice(0, MOST_SUGGESTIONS);

function without(ranked: TagSuggestion[], excluded: TagSuggestion): TagSuggestion[] {
  const others = ranked.filter((other) => other !== excluded);
  const total = others.reduce((sum, { probability }) => sum + probability, 0);
  return others.map(({ tag, probability }) => ({ tag, probability: probability / total }));
}

function sentenceActions(server: Server, { file, block, target }: CursorContext): CodeAction[] {
  const cursor = { uri: server.client.uriOf(file), position: positionAt(file, block.start) };
  const action = (title: string, command: string): CodeAction => ({
    title,
    kind: CodeActionKind.RefactorRewrite,
    command: { title, command, arguments: [cursor] },
  });
  const { words } = target.sentence;
  return [
    ...(words.some(({ upos }) => upos === undefined) ? [action("Fill in this sentence's tags", FILL_SENTENCE)] : []),
    ...(words.some(guessOf) ? [action("Confirm this sentence's tags", CONFIRM)] : []),
  ];
}

export const tagging: Feature = {
  commands: {
    'twintree.trainTagger': trainTagger,
    [FILL_SENTENCE]: fillSentenceTags,
    'twintree.fillFileTags': fillFileTags,
    [CONFIRM]: confirmTags,
    'twintree.sentencesToAnnotate': sentencesToAnnotate,
  },

  async hover(server, context) {
    const open = isOpenWord(context);
    if (!open && !(isInTreebank(context) && context.place.field === 'upos')) return undefined;
    const opinion = await opinionAt(server, context);
    if (!opinion || opinion.ranked.length < 2) return undefined;
    const { tagger, word, ranked } = opinion;
    const [best, rival] = ranked;
    const tags = likely(ranked).map(({ tag, probability }) => `${plain(tag)} ${percent(probability)}`);
    return [
      `**Tagger:** ${tags.join(', ')}${open ? '' : '. It learns from the tag that stands here, too.'}`,
      `Why ${plain(best.tag)} rather than ${plain(rival.tag)}, in log odds:`,
      featureTable(explainTag(tagger, formsOf(context.target.sentence), word, best, rival)),
    ].join('\n\n');
  },

  async completions(server, context) {
    const { file, block, place } = context;
    const opinion =
      isInTreebank(context) && place.field === 'upos' && (await opinionAt(server, context, { asked: true }));
    // The sentence may have been edited while the tagger was trained.
    if (!opinion || !file.entries.includes(block)) return [];
    const span = file.format.locate(block, place);
    const written = block.source.slice(span.start, span.end);
    // The tagger has learned the tag that a person entered here, so only its view of the others is news.
    const doubted = isOpenWord(context) ? undefined : opinion.ranked.find(({ tag }) => tag === written);
    return likely(doubted ? without(opinion.ranked, doubted) : opinion.ranked).map(({ tag, probability }, n) => ({
      label: tag,
      kind: CompletionItemKind.EnumMember,
      detail: `${percent(probability)} by the tagger${doubted ? `, if not ${doubted.tag}` : ''}`,
      sortText: `!${n}`,
      // An empty cell, or a whole other tag, must not filter the suggestions out.
      filterText: written === '_' || opinion.tagger.tags.includes(written) ? written : tag,
      preselect: n === 0,
      textEdit: { range: rangeOf(file, shifted(span, block.start)), newText: tag },
    }));
  },

  async codeActions(server, context) {
    if (!isInTreebank(context)) return [];
    const opinion = isOpenWord(context) ? await opinionAt(server, context) : undefined;
    if (!opinion || !context.file.entries.includes(context.block)) return sentenceActions(server, context);
    const { word, ranked } = opinion;
    const { upos } = context.target.sentence.words[word];
    const choices = likely(ranked)
      .filter(({ tag }) => tag !== upos)
      .map(({ tag, probability }) => ({
        title: `Tag as ${tag} (${percent(probability)})`,
        kind: CodeActionKind.QuickFix,
        edit: server.client.workspaceEdit(editsOf(context, [{ kind: 'setField', word, field: 'upos', value: tag }])),
      }));
    return [...choices, ...sentenceActions(server, context)];
  },
};
