// The pair at the cursor as plain data for the panel, and what the panel wishes done.
import type { FindingPicture, PairPicture, SidePicture } from '../../../protocol/panel';
import type { Cursor, Declined, Position, Requests } from '../../../protocol/requests';
import { otherSide, type Side } from '../corpus/pair';
import { Refusal } from '../corpus/refusal';
import { indexAtOffset } from '../formats/blocks';
import { labelsIn } from '../engine/documents/labels';
import type { Note } from '../engine/findings/notes';
import { positionAt } from '../engine/documents/positions';
import { pictureOf } from '../engine/findings/pictures';
import { locateWord, reportOf, severityOf } from '../engine/findings/reports';
import type { Entry } from '../engine/parallel/units';
import { weighedLinks } from '../engine/parallel/views';
import { applyChanges } from './changes';
import type { Feature, Intentions } from './feature';
import { repairsOf } from './fixes';
import type { Server } from './server';
import type { CursorContext } from '../engine/cursor';
import { obstacleOf } from './status';

function sidePicture(server: Server, { parallel }: CursorContext, entry: Entry): SidePicture {
  const { file, sentence } = entry;
  const starts = sentence.words.map((_, word) => positionAt(file, locateWord(entry, word).span.start));
  const [lines, characters] = [starts.map(({ line }) => line), starts.map(({ character }) => character)];
  return {
    uri: server.client.uriOf(file),
    name: file.name,
    sentence,
    lines,
    characters,
    ...labelsIn(parallel.filesLike(file)),
  };
}

/** The notes on a pair, in the order that the picture lists them. */
function notesOn(server: Server, { unit, source, target }: CursorContext): Note[] {
  const entries = source && source.block !== target.block ? [target, source] : [target];
  const notes = [
    ...entries.flatMap(({ file, block }) => file.notesAt(block)),
    ...(unit.faults ?? []),
    ...(unit.result?.notes ?? []),
  ];
  return notes.filter(
    (note) => severityOf(note) !== 'off' && (server.settings.showHints || severityOf(note) !== 'hint'),
  );
}

function findingPicture(server: Server, context: CursorContext, note: Note): FindingPicture {
  if (note.finding) return pictureOf(note, context.side);
  const { code, severity, message, span } = reportOf(note);
  const { file, block } = note;
  const { word, field, inTranslation = false } = file.format.placeAt(block, span.start - block.start);
  const inSource = context.source?.block === block && context.source.inTranslation === inTranslation;
  const fixes = repairsOf(server, note).map(({ title }) => title);
  return { code, severity, message, fixes, side: inSource ? 'source' : 'target', word, field };
}

function remarkOn(server: Server, { parallel, source, target, unit }: CursorContext): string | undefined {
  if (!parallel.hasTranslation)
    return `No translation of ${target.file.name} was found. "Twintree: Choose Translation" names one.`;
  if (!source) return 'This sentence has no translation.';
  if (unit.given?.misread)
    return `${unit.given.file.name} counts words in another way. Until it is fixed, these are the aligner's links.`;
  return parallel.analysis ? undefined : (obstacleOf(server, parallel) ?? (unit.given ? 'Analysing…' : 'Aligning…'));
}

/** For each sentence's last picture: where it was taken, and the notes that it listed. */
const drawn = new WeakMap<object, { position: Position; notes: Note[]; version: number }>();

/** Rises with any edit to a file of the pair. */
const versionOf = ({ parallel }: CursorContext): number =>
  parallel.files.reduce((sum, { version }) => sum + version, 0);

async function pictureAt(server: Server, cursor: Cursor): Promise<PairPicture | Declined> {
  const file = server.fileAt(cursor.uri);
  if (!file) return { message: 'Open a treebank, or a text with its translation beside it.' };
  const at = server.contextAt(cursor);
  if (!at)
    return {
      message:
        file.isLinks && !server.workspace.homeOf(file)
          ? `No sentences were found for ${file.name}. Name them in twintree.json.`
          : 'Put the cursor in a sentence.',
    };
  const { source, target, place } = at;
  const notes = notesOn(server, at);
  const version = versionOf(at);
  drawn.set(target.block, {
    position: positionAt(target.file, locateWord(target, place.word).span.start),
    notes,
    version,
  });
  const own: PairPicture = {
    ref: {
      uri: server.client.uriOf(target.file),
      sentence: indexAtOffset(target.file.entries, target.block.start),
      version,
    },
    sentenceCount: target.file.entries.length,
    target: sidePicture(server, at, target),
    source: source && sidePicture(server, at, source),
    links: weighedLinks(at),
    findings: notes.map((note) => findingPicture(server, at, note)),
    matches: at.unit.given?.nodes?.matches.map((match) =>
      at.side === 'source' ? { source: match.target, target: match.source } : match,
    ),
    cursor: place.word,
    message: remarkOn(server, at),
  };
  return Object.assign(own, ...(await server.gather((feature) => feature.picture?.(server, at)))) as PairPicture;
}

const STALE = 'The sentence has changed since it was drawn. Try again.';

async function intend(
  server: Server,
  { ref, intention }: Requests['twintree/intend']['params'],
): Promise<Declined | null> {
  const file = server.fileAt(ref.uri);
  if (file) server.workspace.homeOf(file)?.settle();
  const block = file?.entries[ref.sentence];
  const last = block && drawn.get(block);
  // A bitext's block has two sides, and a sentence may have several units, so ask about the very word that was drawn.
  const position = last?.version === ref.version ? last.position : file && block && positionAt(file, block.start);
  const context = position && server.contextAt({ uri: ref.uri, position });
  if (!context || versionOf(context) !== ref.version) return { message: STALE };
  const handler = server.features.find(({ intentions }) => intentions?.[intention.kind])?.intentions?.[intention.kind];
  if (!handler) return { message: 'This release cannot do that.' };
  try {
    await (handler as (server: Server, context: CursorContext, wish: typeof intention) => unknown)(
      server,
      context,
      intention,
    );
    return null;
  } catch (error) {
    if (error instanceof Refusal) return { message: error.message };
    throw error;
  }
}

const intentions: Intentions = {
  change(server, context, { side, changes }) {
    // The panel's links always run from its source to its target, whichever side it names.
    const onLinks = changes.every((change) => 'link' in change);
    const rowSide: Side = side === 'target' || onLinks ? context.side : otherSide(context.side);
    return applyChanges(
      server,
      { ...context, side: rowSide },
      onLinks ? 'Change a link' : 'Change the annotation',
      changes,
    );
  },
  applyFix(server, context, { finding, fix }) {
    const note = (drawn.get(context.target.block)?.notes ?? notesOn(server, context))[finding] as Note | undefined;
    note?.file.settleFixes();
    const current = note?.problem && note.wide ? notesOn(server, context).find(({ code }) => code === note.code) : note;
    const repair = current && repairsOf(server, current)[fix];
    if (!repair) throw new Refusal(STALE);
    return repair.apply();
  },
};

export const picture: Feature = {
  start(server) {
    server.answer('twintree/picture', (cursor) => pictureAt(server, cursor));
    server.answer('twintree/intend', (params) => intend(server, params));
  },
  intentions,
};
