// Fits answers to what the editor declared in `initialize`.
import {
  type ClientCapabilities,
  type CodeAction,
  type Command,
  type CompletionItem,
  CompletionItemKind,
  type Diagnostic,
  type DocumentSymbol,
  type MarkupContent,
  MarkupKind,
  type SymbolInformation,
} from 'vscode-languageserver';
import { withoutMarkup } from './markdown';

/**
 * Drops each property whose flag an editor left out when it described a feature. One that says nothing about the
 * feature gets them all: LSP has it ignore what it does not know, and scripts read them.
 */
function declaredOnly<Item extends object, Flags extends object>(
  item: Item,
  flags: Flags | undefined,
  needs: { [Property in keyof Item]?: keyof Flags },
): Item {
  const isDeclared = ([property]: [string, unknown]): boolean => {
    const flag = needs[property as keyof Item];
    return flag === undefined || Boolean(flags?.[flag]);
  };
  return flags ? (Object.fromEntries(Object.entries(item).filter(isDeclared)) as Item) : item;
}

export class Abilities {
  constructor(readonly declared: ClientCapabilities) {}

  get appliesEdits(): boolean {
    const { applyEdit, workspaceEdit } = this.declared.workspace ?? {};
    return applyEdit ?? Boolean(workspaceEdit);
  }

  get showsDocuments(): boolean {
    return Boolean(this.declared.window?.showDocument?.support);
  }

  /** Whether it answers `twintree/save`. */
  get savesFiles(): boolean {
    return Boolean((this.declared.experimental as { twintreeSave?: boolean } | undefined)?.twintreeSave);
  }

  /** Otherwise a code action is a bare command. */
  get takesCodeActions(): boolean {
    const flags = this.declared.textDocument?.codeAction;
    return !flags || Boolean(flags.codeActionLiteralSupport);
  }

  hover(markdown: string): MarkupContent {
    const formats = this.declared.textDocument?.hover?.contentFormat ?? [];
    return formats.find((format) => MarkupKind.is(format)) === MarkupKind.Markdown
      ? { kind: MarkupKind.Markdown, value: markdown }
      : { kind: MarkupKind.PlainText, value: withoutMarkup(markdown) };
  }

  symbols(uri: string, symbols: DocumentSymbol[]): DocumentSymbol[] | SymbolInformation[] {
    if (this.declared.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
    const flat = (
      { name, kind, range, children = [] }: DocumentSymbol,
      containerName?: string,
    ): SymbolInformation[] => [
      { name, kind, location: { uri, range }, containerName },
      ...children.flatMap((child) => flat(child, name)),
    ];
    return symbols.flatMap((symbol) => flat(symbol));
  }

  diagnostic(diagnostic: Diagnostic): Diagnostic {
    return declaredOnly(diagnostic, this.declared.textDocument?.publishDiagnostics, {
      relatedInformation: 'relatedInformation',
      codeDescription: 'codeDescriptionSupport',
      data: 'dataSupport',
    });
  }

  codeActions(actions: CodeAction[]): (CodeAction | Command)[] {
    if (!this.takesCodeActions) return actions.flatMap(({ command }) => command ?? []);
    const flags = this.declared.textDocument?.codeAction;
    return actions.map((action) => declaredOnly(action, flags, { isPreferred: 'isPreferredSupport' }));
  }

  completion(item: CompletionItem): CompletionItem {
    const flags = this.declared.textDocument?.completion;
    // Without a list of kinds, an editor knows only those of the protocol's first version.
    const kind = flags?.completionItemKind?.valueSet ? item.kind : CompletionItemKind.Value;
    return declaredOnly({ ...item, kind }, flags && { ...flags.completionItem }, {
      labelDetails: 'labelDetailsSupport',
      preselect: 'preselectSupport',
    });
  }
}
