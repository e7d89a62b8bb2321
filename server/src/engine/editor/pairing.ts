// Commands that say which files belong together.
import path from 'node:path';
import { Refusal } from '../../corpus/refusal';
import { listFolder, stampOf } from '../../runtime/folders';
import { newLinkFile } from '../documents/changes';
import type { CorpusFile } from '../documents/corpus-file';
import { linkFileAlterations } from '../editing/alterations';
import type { Parallel } from '../parallel/types';
import { newConfiguration, withPair } from '../setup/configuration-edits';
import { namesTreebank } from '../setup/file-names';
import type { Workspace } from '../workspace';
import type { Session } from './session';

const MOST_CHOICES = 6;

export function requireHome(workspace: Workspace, file: CorpusFile): Parallel {
  const parallel = workspace.homeOf(file);
  if (!parallel) throw new Refusal(`No sentences were found for ${file.name}. Name them in twintree.json.`);
  return parallel;
}

async function askTranslation(session: Session, file: CorpusFile): Promise<string | undefined> {
  const folder = path.dirname(file.path);
  const partners = session.workspace.partnersOf(file);
  const others = partners.length
    ? partners
    : listFolder(folder).files.filter((other) => other !== file.path && namesTreebank(other));
  if (others.length === 0)
    throw new Refusal(`No treebank lies beside ${file.name}. Name its translation in twintree.json.`);
  const names = others.slice(0, MOST_CHOICES).map((other) => path.relative(folder, other));
  const answer = await session.client.ask(`Which file translates ${file.name}?`, ...names);
  return answer && path.resolve(folder, answer);
}

/** Writes the translation to twintree.json. If none is given, the user is asked. */
export async function chooseTranslation(session: Session, file: CorpusFile, given?: string): Promise<void> {
  const { workspace, client } = session;
  const source = given ?? (await askTranslation(session, file));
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

/** The path of the twintree.json for a file. Where there is none, it is created from what was discovered. */
export async function ensureConfiguration({ workspace, client }: Session, file?: CorpusFile): Promise<string> {
  const folder = file ? workspace.rootOf(file.path) : workspace.roots[0];
  if (!folder) throw new Refusal('Open a folder first.');
  const existing = (file?.configuration ?? workspace.configurationIn(folder)).file;
  if (existing) return existing.path;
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
  return created.path;
}

export async function saveLinks({ workspace, client }: Session, file: CorpusFile): Promise<void> {
  const parallel = requireHome(workspace, file);
  const created = newLinkFile(parallel, file);
  await client.apply('Save the links', linkFileAlterations(workspace, parallel, file, created));
  client.say(`The links are now in ${path.basename(created.path)}, which is used instead of the aligner's.`);
}
