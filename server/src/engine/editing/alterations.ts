// Changes to annotation and links, as edits of all the files concerned.
import path from 'node:path';
import { turnChange } from '../../checks/finding';
import type { Change } from '../../corpus/change';
import { Refusal } from '../../corpus/refusal';
import { stampOf } from '../../runtime/folders';
import { lostNodeLinks } from '../documents/named-nodes';
import {
  type Alteration,
  editsFor,
  type FileEdits,
  needLinkFile,
  type NewFile,
  newLinkFile,
} from '../documents/changes';
import { CorpusFile } from '../documents/corpus-file';
import { difference } from '../documents/revision';
import type { Session } from '../editor/session';
import type { PairView, Parallel } from '../parallel/types';
import { withPair } from '../setup/configuration-edits';
import type { Workspace } from '../workspace';

type Subject = Pick<PairView, 'parallel' | 'unit' | 'side'>;

const asInUnit = ({ side }: Subject, changes: Change[]): Change[] =>
  side === 'source' ? changes.map(turnChange) : changes;

/**
 * The edits for changes to a view's target, whose links run from its source to its target. Link changes are left out
 * where there is no link file. Refuses a cycle, and what the format cannot hold.
 */
export const editsOf = (view: Subject, changes: Change[]): FileEdits[] =>
  editsFor(view.unit, view.side, asInUnit(view, changes));

/** A new link file, and where its name is not enough to tie it to the pair, its entry in twintree.json. */
export function linkFileAlterations(
  workspace: Workspace,
  parallel: Parallel,
  file: CorpusFile,
  created: NewFile,
): Alteration[] {
  if (stampOf(created.path)) {
    throw new Refusal(
      `${path.basename(created.path)} exists, but is not used for this pair. Name it in twintree.json, or move it.`,
    );
  }
  const { plan, sections } = parallel;
  if (plan.configured === undefined && !plan.tokenize) return [created];
  const [source, target] = [sections[0].source[0]?.path, sections[0].target[0].path];
  const pair = plan.configured === undefined ? { source, target, tokenize: true } : {};
  const settings = { ...pair, links: created.path };
  return [created, withPair(file.configuration, workspace.rootOf(file.path), settings, plan.configured)];
}

/** Makes changes to a view's target as one undoable edit. A link file is created if need be, once the user agrees. */
export async function applyChanges(session: Session, view: Subject, label: string, changes: Change[]): Promise<void> {
  const { parallel, unit, side } = view;
  const own = editsOf(view, changes);
  const alterations: Alteration[] = [...own];
  const file = unit[side]?.file;
  if (file && needLinkFile(unit, changes)) {
    const changed = newLinkFile(parallel, file, unit, asInUnit(view, changes));
    const created = newLinkFile(parallel, file);
    // The file is written with the aligner's links, so that the change itself can be undone.
    const edits = [difference(created.text, changed.text)];
    const links = new CorpusFile(created.path, created.text, file.configuration);
    const creation = linkFileAlterations(session.workspace, parallel, file, created);
    const versions = (): string => parallel.files.map(({ version }) => version).join();
    const before = versions();
    const name = path.basename(created.path);
    const question = `These links come from the aligner and are in no file yet. Create ${name} with all of them, and make this change there?`;
    if ((await session.client.ask(question, `Create ${name}`, 'Cancel')) !== `Create ${name}`) return;
    if (versions() !== before) throw new Refusal('The files changed meanwhile, so nothing was done. Try again.');
    await session.client.apply(`Create ${name}`, creation);
    alterations.push({ file: links, edits });
  }
  const apply = (): Promise<void> => session.client.apply(label, alterations);
  await (own.length > 1 ? session.workspace.links.during(own, apply) : apply());
  const lost = changes.some(({ kind }) => kind === 'setPhrases') ? lostNodeLinks(own) : [];
  if (lost.length) session.client.say(lost.join(' '));
}
