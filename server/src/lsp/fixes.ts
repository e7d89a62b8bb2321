// Quick fixes, and the repair of everything that is certain.
import writeFileAtomic from 'write-file-atomic';
import { CodeActionKind, type CodeAction, type Range } from 'vscode-languageserver';
import { COMMANDS, type Cursor } from '../../../protocol/requests';
import { Refusal } from '../corpus/refusal';
import { endOf, indexAtOffset, textOf } from '../formats/blocks';
import { decode } from '../formats/encoding';
import { cleanText } from '../formats/saved';
import { editsFor, inBlock, needLinkFile, sideOf } from '../engine/documents/changes';
import type { CorpusFile } from '../engine/documents/corpus-file';
import { readWhole } from '../runtime/folders';
import { isAboutSaving, type Note } from '../engine/findings/notes';
import { lengthOf, offsetAt, spanOfLine } from '../engine/documents/positions';
import { certainRepairs } from '../engine/documents/repairs';
import { reportOf, severityOf, type Report } from '../engine/findings/reports';
import { turnChange } from '../engine/parallel/views';
import { applyChanges } from './changes';
import { rangeOf, type Alteration } from './client';
import { diagnosticOf } from './diagnostics';
import type { Feature } from './feature';
import type { Server } from './server';

export interface Repair {
  title: string;
  /** Missing where the repair takes more than an edit, or is too large to send unasked. */
  alterations?(): Alteration[];
  apply(): Promise<void>;
}

const FIX_ALL = `${CodeActionKind.SourceFixAll}.twintree`;
const LARGE = 2 ** 21;
const MOST_REPORTS = 30;

async function saveAsUtf8(server: Server, file: CorpusFile): Promise<void> {
  const { text } = decode(readWhole(file.path), file.path);
  // The editor may have shown the accents as something else, so only the rest can be compared.
  const outline = (some: string): string => some.replace(/[^ -~\t\n]/g, '');
  if (outline(text) !== outline(textOf(file.document))) {
    throw new Refusal(
      `${file.name} has unsaved changes. Undo or save them first, since this rewrites the file on disk.`,
    );
  }
  await writeFileAtomic(file.path, cleanText(text, file.format.name));
  server.rearrange(true);
}

/** A note's fixes, the preferred one first. */
export function repairsOf(server: Server, note: Note): Repair[] {
  if (note.finding) {
    const [{ parallel, unit }, side] = [note, sideOf(note)];
    return note.finding.fixes.map(({ title, changes }) => ({
      title,
      alterations: needLinkFile(unit, changes) ? undefined : () => editsFor(unit, side, changes),
      apply: () =>
        applyChanges(server, { parallel, unit, side }, title, side === 'source' ? changes.map(turnChange) : changes),
    }));
  }
  const { file, block, wide, problem } = note;
  const repairs = (problem.fixes ?? []).map((fix): Repair => {
    const alterations = (): Alteration[] => [inBlock(file, block, fix.edits)];
    const apply = (): Promise<void> => server.client.apply(fix.title, alterations());
    return { title: fix.title, alterations: wide && lengthOf(file) > LARGE ? undefined : alterations, apply };
  });
  if (!isAboutSaving(note)) return repairs;
  // No text edit changes an encoding, and VS Code keeps a document's line ends whatever an edit says.
  const rewrite = {
    title: 'Rewrite the file on disk as UTF-8 with LF line ends',
    apply: () => saveAsUtf8(server, file),
  };
  return server.client.isVsCode ? [rewrite] : [...repairs, rewrite];
}

/** What is reported on the lines of a range: what the range touches first, and of that the surest. */
export function reportsAt(server: Server, file: CorpusFile, range: Range): Report[] {
  const { workspace } = server;
  const [start, end] = [offsetAt(file, range.start), offsetAt(file, range.end)];
  const [from, to] = [spanOfLine(file, range.start.line).start, spanOfLine(file, range.end.line).end];
  server.contextAt({ uri: server.client.uriOf(file), position: range.start });
  const blocks = file.blocks.slice(
    Math.max(0, indexAtOffset(file.blocks, from - 1)),
    indexAtOffset(file.blocks, to) + 1,
  );
  const isHere = ({ block }: Note): boolean => block.start <= to && endOf(block) >= from;
  const notesHere = (): Note[] =>
    workspace.notesIn(file, blocks).filter((note) => isHere(note) && severityOf(note) !== 'off');
  let notes = notesHere();
  if (notes.some((note) => note.problem && note.wide)) {
    file.settleFixes();
    workspace.homeOf(file)?.settle();
    notes = notesHere();
  }
  const rank = ({ span, severity, note }: Report): number =>
    4 * Number(severity === 'hint') +
    2 * Number(span.start > end || span.end < start) +
    1 -
    (note?.finding?.confidence ?? 1);
  const reports = notes
    .slice(0, 50 * MOST_REPORTS)
    .map(reportOf)
    .filter(({ span }) => span.start <= to && span.end >= from);
  return reports.sort((a, b) => rank(a) - rank(b)).slice(0, MOST_REPORTS);
}

function actionsFor(server: Server, file: CorpusFile, report: Report): CodeAction[] {
  const { client } = server;
  const cursor: Cursor = { uri: client.uriOf(file), position: rangeOf(file, report.span).start };
  return (report.note ? repairsOf(server, report.note) : []).flatMap(({ title, alterations }): CodeAction[] => {
    const action = { title, kind: CodeActionKind.QuickFix, diagnostics: [diagnosticOf(client, report)] };
    if (!alterations)
      return [{ ...action, command: { title, command: COMMANDS.applyFix, arguments: [{ ...cursor, title }] } }];
    try {
      return [{ ...action, edit: client.workspaceEdit(alterations()) }];
    } catch (error) {
      if (error instanceof Refusal) return [];
      throw error;
    }
  });
}

function allCertain(server: Server, file: CorpusFile): Alteration[] {
  file.settleFixes();
  server.workspace.homeOf(file)?.settle();
  const edits = certainRepairs(file, server.workspace.notesIn(file));
  return edits.length ? [{ file, edits }] : [];
}

const FIX_ALL_TITLE = 'Make every certain repair in this file';

function quickFixes(server: Server, file: CorpusFile, range: Range): CodeAction[] {
  const reports = reportsAt(server, file, range);
  const titles = new Set<string>();
  const isNew = ({ title, edit }: CodeAction): boolean => titles.size < titles.add(title + JSON.stringify(edit)).size;
  const actions = reports.flatMap((report) => actionsFor(server, file, report)).filter(isNew);
  // An editor applies the preferred fix unasked only if there is just one.
  if (actions.length) actions[0].isPreferred = true;
  if (!reports.some(({ note }) => note?.problem?.fixes?.some(({ certain }) => certain))) return actions;
  const cursor = { uri: server.client.uriOf(file), position: range.start };
  const command = { title: FIX_ALL_TITLE, command: COMMANDS.fixAll, arguments: [cursor] };
  return [...actions, { title: FIX_ALL_TITLE, kind: CodeActionKind.QuickFix, command }];
}

function repairsAt(server: Server, cursor: Cursor): Repair[] {
  const reports = reportsAt(server, server.requireFile(cursor), { start: cursor.position, end: cursor.position });
  return reports.flatMap(({ note }) => (note ? repairsOf(server, note) : []));
}

export const fixes: Feature = {
  capabilities: {
    codeActionProvider: {
      codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.Refactor, CodeActionKind.Source, FIX_ALL],
    },
  },

  start(server) {
    server.connection.onCodeAction(async ({ textDocument: { uri }, range, context: { only } }) => {
      const file = server.fileAt(uri);
      if (!file) return [];
      const isWanted = (kind = ''): boolean => !only || only.some((wanted) => `${kind}.`.startsWith(`${wanted}.`));
      const actions = isWanted(CodeActionKind.QuickFix) ? quickFixes(server, file, range) : [];
      const certain = only && isWanted(FIX_ALL) ? allCertain(server, file) : [];
      if (certain.length)
        actions.push({ title: FIX_ALL_TITLE, kind: FIX_ALL, edit: server.client.workspaceEdit(certain) });
      const context = server.contextAt({ uri, position: range.start });
      const others = context ? await server.gather((feature) => feature.codeActions?.(server, context, range)) : [];
      return [...actions, ...others.flat().filter(({ kind }) => isWanted(kind))];
    });
  },

  commands: {
    [COMMANDS.applyPreferredFix]: (server, cursor) => {
      const [repair] = repairsAt(server, cursor);
      if (!repair) throw new Refusal('Nothing on this line has a fix.');
      return repair.apply();
    },
    [COMMANDS.applyFix]: (server, args) => {
      const repair = repairsAt(server, args).find(({ title }) => title === args.title);
      if (!repair) throw new Refusal('That fix no longer applies.');
      return repair.apply();
    },
    [COMMANDS.fixAll]: (server, cursor) => {
      const certain = allCertain(server, server.requireFile(cursor));
      return certain.length
        ? server.client.apply(FIX_ALL_TITLE, certain)
        : server.client.say('No fault in this file has a certain repair.');
    },
    [COMMANDS.saveAsUtf8]: (server, cursor) => saveAsUtf8(server, server.requireFile(cursor)),
  },
};
