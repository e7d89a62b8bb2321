// Commands that say which files belong together, and the status that shows it.
import path from 'node:path';
import { COMMANDS, type CommandArguments } from '../../../protocol/requests';
import { Refusal } from '../corpus/refusal';
import { newLinkFile } from '../engine/documents/changes';
import { newConfiguration, withPair } from '../engine/setup/configuration-edits';
import type { CorpusFile } from '../engine/documents/corpus-file';
import { namesTreebank } from '../engine/setup/file-names';
import { listFolder, stampOf } from '../runtime/folders';
import type { Parallel } from '../engine/parallel/parallel';
import { linkFileAlterations } from './changes';
import type { Feature } from './feature';
import type { Server } from './server';
import { statusOf } from './status';

const MOST_CHOICES = 6;

function homeOf(server: Server, file: CorpusFile): Parallel {
  const parallel = server.workspace.homeOf(file);
  if (!parallel) throw new Refusal(`No sentences were found for ${file.name}. Name them in twintree.json.`);
  return parallel;
}

async function askTranslation(server: Server, file: CorpusFile): Promise<string | undefined> {
  const folder = path.dirname(file.path);
  const partners = server.workspace.partnersOf(file);
  const others = partners.length
    ? partners
    : listFolder(folder).files.filter((other) => other !== file.path && namesTreebank(other));
  if (others.length === 0)
    throw new Refusal(`No treebank lies beside ${file.name}. Name its translation in twintree.json.`);
  const names = others.slice(0, MOST_CHOICES).map((other) => path.relative(folder, other));
  const answer = await server.client.ask(`Which file translates ${file.name}?`, ...names);
  return answer && path.resolve(folder, answer);
}

/** `translation` may name the file by its URI, so that an editor can offer a picker of its own. */
async function chooseTranslation(server: Server, args: CommandArguments): Promise<void> {
  const { workspace, client } = server;
  const file = workspace.files.get(client.pathOf(args.uri)) ?? server.requireFile(args);
  const source =
    typeof args.translation === 'string' ? client.pathOf(args.translation) : await askTranslation(server, file);
  if (!source) return;
  if (source === file.path || !stampOf(source))
    throw new Refusal(`${path.basename(source)} cannot be the translation of ${file.name}.`);
  const listed = file.configuration.plans.find(({ sections }) => sections[0].target.includes(file.path));
  // The old links belong to the old translation.
  const pair = listed ? { source, links: undefined } : { source, target: file.path };
  await client.apply('Choose the translation', [
    withPair(file.configuration, workspace.rootOf(file.path), pair, listed?.configured),
  ]);
}

async function openConfiguration(server: Server, { uri }: CommandArguments): Promise<void> {
  const { workspace, client } = server;
  const file = uri ? server.fileAt(uri) : undefined;
  const folder = file ? workspace.rootOf(file.path) : workspace.roots[0];
  if (!folder) throw new Refusal('Open a folder first.');
  let name = (file?.configuration ?? workspace.configurationIn(folder)).file?.path;
  if (!name) {
    const paths = (files: CorpusFile[]): string[] => files.map((other) => other.path);
    const pairs = workspace.parallels
      .filter((parallel) => parallel.hasTranslation)
      .map(({ sections, plan }) => ({
        source: paths(sections.flatMap(({ source }) => source)),
        target: paths(sections.flatMap(({ target }) => target)),
        links: sections.every(({ links }) => links.length) ? paths(sections.flatMap(({ links }) => links)) : [],
        tokenize: plan.tokenize || undefined,
      }));
    const created = newConfiguration(folder, pairs);
    await client.apply('Create twintree.json', [created]);
    name = created.path;
  }
  await client.show({ file: { path: name, blocks: [] }, span: { start: 0, end: 0 } });
}

export const setup: Feature = {
  start(server) {
    server.answer('twintree/status', () => statusOf(server));
  },

  commands: {
    [COMMANDS.chooseTranslation]: chooseTranslation,
    [COMMANDS.openConfiguration]: openConfiguration,
    [COMMANDS.analyse]: (server, cursor) => server.background.request(homeOf(server, server.requireFile(cursor))),
    [COMMANDS.saveLinks]: async (server, cursor) => {
      const file = server.requireFile(cursor);
      const parallel = homeOf(server, file);
      const created = newLinkFile(parallel, file);
      await server.client.apply('Save the links', linkFileAlterations(server, parallel, file, created));
      server.client.say(`The links are now in ${path.basename(created.path)}, which is used instead of the aligner's.`);
    },
  },
};
