// One sentence under validation: finds positions on demand and collects the problems.
import type { Change, WordField } from '../../../corpus/change';
import type { EmptyNode, MultiwordToken, Sentence, Word } from '../../../corpus/sentence';
import { columnsOf } from '../../../formats/conllu/columns';
import { edit } from '../../../formats/conllu/places';
import { error, replace } from '../../../formats/problems';
import { cellOf, numberedRow, rowsOf, type Row, type RowKind } from '../../../formats/conllu/rows';
import type { Block, Problem, Span, TextFix } from '../../../formats/document';
import { quote, spanOf } from '../../../formats/lines';
import { severityOf } from './rules';
import type { Standard } from './standard';

/** Anything with a line of its own. */
export type Node = Word | EmptyNode | MultiwordToken;

/** A fault in a column's value, whichever word has it. */
export interface Fault {
  code: string;
  message: string;
  /** Other values for the column. */
  repairs?: { value: string | undefined; certain?: boolean; title?: string }[];
}

/** What every sound value shares, so that telling it from a faulty one is a single comparison. */
export const NO_FAULTS: readonly Fault[] = [];

/** In one cell. */
const MOST_FAULTS = 10;

export class Inspection {
  readonly problems: Problem[] = [];
  readonly words: Word[];
  private scanned?: Partial<Record<RowKind, Row[]>>;

  constructor(
    readonly block: Block,
    readonly sentence: Sentence,
    readonly standard: Standard,
  ) {
    this.words = sentence.words;
  }

  rows(kind: RowKind): Row[] {
    if (!this.scanned) {
      this.scanned = {};
      for (const row of rowsOf(this.block.source, columnsOf(this.block))) (this.scanned[row.kind] ??= []).push(row);
    }
    return this.scanned[kind] ?? [];
  }

  /** The first line of the sentence. */
  get top(): Row {
    const firsts = (['comment', 'emptyNode', 'token', 'word'] as const).flatMap((kind) => this.rows(kind).slice(0, 1));
    return firsts.sort((a, b) => a.start - b.start)[0];
  }

  cell(node: Node, field: WordField): Span {
    const row = this.rowOf(node);
    return spanOf(cellOf(row, columnsOf(this.block), field) ?? row);
  }

  private rowOf(node: Node): Row {
    const word = this.words.indexOf(node);
    if (word >= 0) return (!this.scanned && numberedRow(this.block, word)) || (this.rows('word')[word] ?? this.top);
    const nodes: Node[] = ('from' in node ? this.sentence.multiwordTokens : this.sentence.emptyNodes) ?? [];
    return this.rows('from' in node ? 'token' : 'emptyNode')[nodes.indexOf(node)] ?? this.top;
  }

  report(code: string, span: Span, message: string, ...fixes: (TextFix | undefined)[]): Problem {
    const problem = error(code, message, span, ...fixes);
    problem.severity = severityOf(code);
    this.problems.push(problem);
    return problem;
  }

  /** Reports a problem in one cell of a node's line. */
  reportAt(code: string, node: Node, field: WordField, message: string, ...fixes: (TextFix | undefined)[]): Problem {
    return this.report(code, this.cell(node, field), message, ...fixes);
  }

  reportFaults(node: Node, field: Exclude<WordField, 'head'>, faults: readonly Fault[]): void {
    for (let n = 0; n < Math.min(faults.length, MOST_FAULTS); n++) {
      const { code, message, repairs = [] } = faults[n];
      const fixes = repairs.map(({ value, certain, title }) => this.set(node, field, value, certain, title));
      this.reportAt(code, node, field, message, ...fixes);
    }
  }

  /** Points from a problem to other words. */
  relate(problem: Problem, words: Word[], field: WordField, message: string): void {
    problem.related = words
      .slice(0, 10)
      .map((word) => ({ span: this.cell(word, field), message: `${quote(word.form)} ${message}` }));
  }

  /** A fix that gives a column another value. */
  set(
    node: Node,
    field: Exclude<WordField, 'head'>,
    value: string | undefined,
    certain = false,
    title?: string,
  ): TextFix | undefined {
    title ??= `Change ${field.toUpperCase()} to ${value ?? '_'}`;
    if (columnsOf(this.block).at[field] < 0) return undefined;
    if (field !== 'deprel') return { title, certain, edits: [replace(this.cell(node, field), value ?? '_')] };
    return this.change(title, certain, { kind: 'setField', word: this.words.indexOf(node), field, value });
  }

  /** A fix that attaches a word to another head. */
  attach(word: number, head: number, deprel?: string): TextFix | undefined {
    const title = `Attach ${quote(this.words[word].form)} to ${quote(this.words[head].form)}${deprel ? ` as ${deprel}` : ''}`;
    return this.change(title, false, { kind: 'setHead', word, head, deprel });
  }

  private change(title: string, certain: boolean, change: Change): TextFix | undefined {
    // Each such fix reads the sentence again, which a huge sentence full of faults could not afford.
    const edits = this.problems.length < 200 ? edit(this.block, [change]) : undefined;
    return edits && { title, certain, edits };
  }

  has(...codes: string[]): boolean {
    return this.problems.length > 0 && this.problems.some(({ code }) => codes.includes(code));
  }
}
