// The tagger and the chunker in the editor: their commands, suggestions for a word, and their reasons on hover.
import { type CodeAction, CodeActionKind, CompletionItemKind } from 'vscode-languageserver';
import type { Change } from '../corpus/change';
import { formsOf } from '../corpus/sentence';
import { formatCount, percent } from '../corpus/wording';
import {
  chunkSuggestionsAt,
  confirmTags,
  type CursorContext,
  draftWithTagger,
  editsOf,
  type FileEdits,
  fillTags,
  positionAt,
  rangeOf,
  sentencesToAnnotate,
  taggingAt,
  type TagSuggestions,
  tagSuggestionsAt,
} from '../engine';
import type { Command, Feature } from './feature';
import { featureTable, plain } from './markdown';
import type { Server } from './server';

const suggestionsAt = (server: Server, context: CursorContext, asked = false): Promise<TagSuggestions | undefined> =>
  tagSuggestionsAt(server, context, { asked, failed: (error) => server.failOnce(error) });

async function tagHover(server: Server, context: CursorContext): Promise<string | undefined> {
  const tagging = taggingAt(context);
  const found = tagging && (tagging.isOpen || context.place.field === 'upos') && (await suggestionsAt(server, context));
  if (!found || found.ranked.length < 2) return undefined;
  const [best, second] = found.ranked;
  const tags = found.likely().map(({ tag, probability }) => `${plain(tag)} ${percent(probability)}`);
  return [
    `**Tagger:** ${tags.join(', ')}${tagging.isOpen ? '' : '. It learns from the tag that stands here, too.'}`,
    `Why ${plain(best.tag)} rather than ${plain(second.tag)}, in log odds:`,
    featureTable(found.explain()),
  ].join('\n\n');
}

function chunkHover(context: CursorContext): string | undefined {
  const { word } = context.place;
  const found = word !== undefined && chunkSuggestionsAt(context);
  const chunk = found && found.chunks.find(({ from, to }) => from <= word && word < to);
  if (!chunk) return undefined;
  const words = formsOf(context.target.sentence).slice(chunk.from, chunk.to).join(' ');
  return `**Chunker:** ${plain(chunk.type)} *${plain(words)}*. From ${plain(found.origin)}.`;
}

const FILL_SENTENCE = 'twintree.fillSentenceTags';
const CONFIRM = 'twintree.confirmTags';

async function apply({ client }: Server, label: string, alterations: FileEdits[], otherwise: string): Promise<void> {
  if (alterations.some(({ edits }) => edits.length)) await client.apply(label, alterations);
  else client.say(otherwise);
}

const commands: Record<string, Command> = {
  /** `sourceTreebank` may name the treebank by its URI. */
  async 'twintree.trainTagger'(server, args) {
    const { client } = server;
    const named = typeof args.sourceTreebank === 'string' ? client.pathOf(args.sourceTreebank) : undefined;
    const { tagger, draft } = (await draftWithTagger(server, server.requireFile(args), named)) ?? {};
    if (!tagger) return;
    if (!draft) return client.say(`The tagger is in ${tagger}. "Twintree: Fill In This File's Tags" applies it.`);
    await client.show({ file: { path: draft.path, blocks: [] }, span: { start: 0, end: 0 } });
    const caution = draft.isRough
      ? ' So little text gives a rough draft. Name more under "bitext" in twintree.json.'
      : '';
    client.say(
      `${draft.name} has ${formatCount(draft.sentences)} sentences to correct, and ${tagger} learns from your corrections.${caution}`,
    );
  },
  async [FILL_SENTENCE](server, args) {
    const edits = await fillTags(server, server.requireFile(args), () => server.requireContext(args).target);
    await apply(server, 'Fill in tags', edits, 'This sentence has no tag to fill in.');
  },
  async 'twintree.fillFileTags'(server, args) {
    const file = server.requireFile(args);
    await apply(server, 'Fill in tags', await fillTags(server, file), `${file.name} has no tag to fill in.`);
  },
  [CONFIRM](server, args) {
    const { file, target } = server.requireContext(args);
    return apply(server, 'Confirm tags', confirmTags(file, target), 'This sentence has no guessed tag.');
  },
  'twintree.sentencesToAnnotate': (server, args) => ({
    sentences: sentencesToAnnotate(server, server.requireFile(args), args.tokens),
  }),
};

export const tagging: Feature = {
  commands,

  hover: async (server, context) => [await tagHover(server, context), chunkHover(context)].filter(Boolean).join('\n\n'),

  async completions(server, context) {
    const { file, block, place } = context;
    const tagging = taggingAt(context);
    const found = tagging && place.field === 'upos' && (await suggestionsAt(server, context, true));
    if (!found) return [];
    const { start, end } = file.format.locate(block, place);
    const written = block.source.slice(start, end);
    const isTag = found.ranked.some(({ tag }) => tag === written);
    // The tagger has learned the tag that a person entered here, so only its view of the others is news.
    const doubted = isTag && !tagging.isOpen ? written : undefined;
    return found.likely(doubted).map(({ tag, probability }, n) => ({
      label: tag,
      kind: CompletionItemKind.EnumMember,
      detail: `${percent(probability)} by the tagger${doubted ? `, if not ${doubted}` : ''}`,
      sortText: `!${n}`,
      // An empty cell, or a whole other tag, must not filter the suggestions out.
      filterText: written === '_' || isTag ? written : tag,
      preselect: n === 0,
      textEdit: { range: rangeOf(file, { start: block.start + start, end: block.start + end }), newText: tag },
    }));
  },

  async codeActions(server, context) {
    const { client } = server;
    const { file, block, target } = context;
    const actions: CodeAction[] = [];
    const offer = (title: string, kind: string, change: Change): unknown =>
      actions.push({ title, kind, edit: client.workspaceEdit(editsOf(context, [change])) });
    const { QuickFix, RefactorRewrite } = CodeActionKind;
    const tagging = taggingAt(context);
    if (!tagging) {
      const { chunks, canBeMarked } = chunkSuggestionsAt(context) ?? {};
      if (chunks && canBeMarked) offer("Mark this sentence's chunks", RefactorRewrite, { kind: 'setChunks', chunks });
      return actions;
    }
    const found = tagging.isOpen && (await suggestionsAt(server, context));
    for (const { tag, probability } of found ? found.likely() : []) {
      if (!found || tag === target.sentence.words[found.word].upos) continue;
      const change: Change = { kind: 'setField', word: found.word, field: 'upos', value: tag };
      offer(`Tag as ${tag} (${percent(probability)})`, QuickFix, change);
    }
    const cursor = { uri: client.uriOf(file), position: positionAt(file, block.start) };
    if (tagging.hasUntagged)
      actions.push(client.action(RefactorRewrite, "Fill in this sentence's tags", FILL_SENTENCE, cursor));
    if (tagging.hasGuesses)
      actions.push(client.action(RefactorRewrite, "Confirm this sentence's tags", CONFIRM, cursor));
    return actions;
  },
};
