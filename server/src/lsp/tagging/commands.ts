// The commands that train a tagger, fill in tags, confirm them, and say which sentences to annotate next.
import { formatCount } from '../../corpus/wording';
import { confirmTags, draftWithTagger, type FileEdits, fillTags, sentencesToAnnotate } from '../../engine';
import type { Command } from '../feature';
import type { Server } from '../server';

export const FILL_SENTENCE = 'twintree.fillSentenceTags';
export const CONFIRM = 'twintree.confirmTags';

async function apply({ client }: Server, label: string, alterations: FileEdits[], otherwise: string): Promise<void> {
  if (alterations.some(({ edits }) => edits.length)) await client.apply(label, alterations);
  else client.say(otherwise);
}

export const commands: Record<string, Command> = {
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
