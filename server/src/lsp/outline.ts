// Sentences in the outline, in folding, and in the search for a symbol.
import { type DocumentSymbol, type FoldingRange, SymbolKind, type WorkspaceSymbol } from 'vscode-languageserver';
import { formsOf } from '../corpus/sentence';
import { type Block, type CorpusFile, extentOf, sentencesAround } from '../engine';
import type { Feature } from './feature';
import type { Server } from './server';

const MOST_MATCHES = 200;

const excerptOf = ({ sentence = { words: [] } }: Block): string =>
  (sentence.text ?? formsOf(sentence).join(' ')).slice(0, 100);

const nameOf = (block: Block, n: number): string => block.sentence?.id?.trim() || String(n + 1);

function symbolsOf(server: Server, file: CorpusFile): DocumentSymbol[] {
  const symbols: DocumentSymbol[] = [];
  let document: DocumentSymbol | undefined;
  for (const { block, n } of sentencesAround(file, server.cursors.get(file)?.line)) {
    const range = extentOf(file, block);
    const selectionRange = { start: range.start, end: range.start };
    const opening = block.sentence?.comments?.find((comment) => /^#\s*newdoc\b/.test(comment));
    if (opening) {
      const name = /=\s*(\S.*)/.exec(opening)?.[1] ?? 'document';
      symbols.push((document = { name, kind: SymbolKind.Namespace, range, selectionRange, children: [] }));
    }
    if (document) document.range = { start: document.range.start, end: range.end };
    const symbol = { name: nameOf(block, n), detail: excerptOf(block), kind: SymbolKind.String, range, selectionRange };
    (document?.children ?? symbols).push(symbol);
  }
  return symbols;
}

function foldsOf(server: Server, file: CorpusFile): FoldingRange[] {
  return sentencesAround(file, server.cursors.get(file)?.line).flatMap(({ block }) => {
    const { start, end } = extentOf(file, block);
    // A folded sentence still shows its text.
    const text = block.sentence?.comments?.findIndex((comment) => /^#\s*text\s*=/.test(comment)) ?? 0;
    const startLine = start.line + Math.max(0, text);
    return end.line > startLine ? { startLine, endLine: end.line } : [];
  });
}

function search(server: Server, query: string): WorkspaceSymbol[] {
  const found: WorkspaceSymbol[] = [];
  for (const file of query.length < 2 ? [] : server.workspace.files.values()) {
    for (const [n, block] of file.entries.entries()) {
      if (!block.sentence?.id?.includes(query)) continue;
      const location = { uri: server.client.uriOf(file), range: extentOf(file, block) };
      found.push({ name: nameOf(block, n), kind: SymbolKind.String, location, containerName: excerptOf(block) });
      if (found.length === MOST_MATCHES) return found;
    }
  }
  return found;
}

export const outline: Feature = {
  capabilities: ({ client }) => ({
    documentSymbolProvider: client.abilities.declared.textDocument?.documentSymbol?.labelSupport
      ? { label: 'Twintree' }
      : true,
    foldingRangeProvider: true,
    workspaceSymbolProvider: true,
  }),

  start(server) {
    const { connection } = server;
    connection.onDocumentSymbol(({ textDocument }) => {
      const file = server.fileAt(textDocument.uri);
      return file && !file.isLinks ? server.client.abilities.symbols(textDocument.uri, symbolsOf(server, file)) : [];
    });
    connection.onFoldingRanges(({ textDocument }) => {
      const file = server.fileAt(textDocument.uri);
      return file ? foldsOf(server, file) : null;
    });
    connection.onWorkspaceSymbol(({ query }) => search(server, query));
  },
};
