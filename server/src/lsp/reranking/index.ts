// Reranked parses: the panel's list, Apply, the hover and the code lens.
import type { CodeLens } from 'vscode-languageserver';
import type { Finding } from '../../checks/finding';
import { Refusal } from '../../corpus/refusal';
import type { Sentence } from '../../corpus/sentence';
import { signed } from '../../corpus/wording';
import type { Block } from '../../formats/document';
import { changesToApply } from '../../methods/rerank/apply';
import type { CorpusFile } from '../../engine/documents/corpus-file';
import { positionAt } from '../../engine/documents/positions';
import { severityOf } from '../../engine/findings/reports';
import { findingOf } from '../../engine/modelling/reranking';
import { applyChanges } from '../changes';
import type { Feature } from '../feature';
import type { Server } from '../server';
import type { CursorContext } from '../../engine/cursor';
import { hoverOnParses } from './hover';
import { parsesAt } from './parses';
import { pictureOf } from './picture';

const NO_PARSES =
  'This sentence has no other parses yet. "Twintree: Show Aligned Trees" learns a parser from the file, or you can put an N-best list beside it.';

/** The parses that the panel last showed of each file. Apply names one by its place there, whatever has been learned since. */
const shown = new WeakMap<CorpusFile, { block: Block; parses: Sentence[]; finding?: Finding }>();

async function applyParse(server: Server, context: CursorContext, rank: number): Promise<void> {
  const { file, block, sentence } = context.target;
  const last = shown.get(file);
  const found = last?.block === block ? undefined : parsesAt(server, context);
  const parse = last?.block === block ? last.parses[rank] : found?.parses[rank]?.candidate.sentence;
  if (!parse) throw new Refusal(found?.message ?? (rank ? `This sentence has no parse ${rank + 1}.` : NO_PARSES));
  if (!sentence.words.length) throw new Refusal('This sentence has no words to put the parse on.');
  await applyChanges(server, context, `Apply parse ${rank + 1}`, changesToApply(sentence, parse, file.tagSet));
}

function lensesIn(server: Server, file: CorpusFile): CodeLens[] {
  const findings = new Map<Block, Finding>();
  const last = shown.get(file);
  if (last?.finding && file.entries.includes(last.block)) findings.set(last.block, last.finding);
  for (const note of server.workspace.homeOf(file)?.notesIn(file) ?? []) {
    if (note.finding?.code === 'better-parse' && severityOf(note) !== 'off') findings.set(note.block, note.finding);
  }
  if (file.configuration.severity.get('better-parse') === 'off') return [];
  return [...findings].map(([block, { explanation }]) => {
    const position = positionAt(file, block.start + file.format.locate(block, {}).start);
    const title = `Apply a parse that fits the translation better (${signed(explanation?.score ?? 0)})`;
    const cursor = { uri: server.client.uriOf(file), position };
    return {
      range: { start: position, end: position },
      command: { title, command: 'twintree.applyBestParse', arguments: [cursor] },
    };
  });
}

export const reranking: Feature = {
  async picture(server, context) {
    const found = parsesAt(server, context, true);
    const { file, block } = context.target;
    const finding = found?.evidence && findingOf(context, { ...found, evidence: found.evidence });
    const before = shown.get(file);
    shown.set(file, { block, parses: found?.parses.map(({ candidate }) => candidate.sentence) ?? [], finding });
    if (finding && !context.nbest && (before?.block !== block || !before.finding)) server.redraw(file);
    return { parses: found && (await pictureOf(found)) };
  },
  intentions: { applyParse: (server, context, { parse }) => applyParse(server, context, parse) },
  commands: {
    'twintree.applyBestParse'(server, cursor) {
      const context = server.requireContext(cursor);
      shown.delete(context.target.file);
      return applyParse(server, context, 0);
    },
  },
  hover: hoverOnParses,
  codeLenses: lensesIn,
};
