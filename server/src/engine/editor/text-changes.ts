// Takes in what the user typed.
import type { Range } from '../../../../protocol/positions';
import { applyEdits, textOf } from '../../formats/blocks';
import type { Edit } from '../../formats/document';
import { CorpusFile } from '../documents/corpus-file';
import { offsetAt } from '../documents/positions';
import type { Session } from './session';

/** Without a range, the text is the whole file. */
interface TextChange {
  range?: Range;
  text: string;
}

const FEW = 16;

const editOf = (file: CorpusFile, { range, text }: TextChange): Edit | undefined =>
  range && { start: offsetAt(file, range.start), end: offsetAt(file, range.end), text };

export function followChanges({ workspace, transactions }: Session, file: CorpusFile, changes: TextChange[]): void {
  const replace = (text: string): void => {
    workspace.revise(file, file.replace(text));
    transactions.changed(file, { start: 0, end: text.length });
  };
  // A fix for the whole file comes as thousands of changes, last first. Together they take one pass.
  const edits = changes.length > FEW ? changes.flatMap((change) => editOf(file, change) ?? []) : [];
  if (edits.length === changes.length && edits.every((edit, n) => n === 0 || edit.end <= edits[n - 1].start)) {
    return replace(applyEdits(textOf(file.document), edits.reverse()));
  }
  for (const change of changes) {
    const edit = editOf(file, change);
    if (!edit) {
      replace(change.text);
      continue;
    }
    workspace.revise(file, file.edit(edit));
    transactions.changed(file, { start: edit.start, end: edit.start + edit.text.length });
  }
}
