import path from 'node:path';
import { FORMATS } from '../../server/src/formats';
import { applyEdits, indexAtOffset, lineAt } from '../../server/src/formats/blocks';
import { writeLinks } from '../../server/src/formats/links/pharaoh';
import { shiftProblem } from '../../server/src/formats/problems';
import { readDocument } from '../../server/src/runtime/files';
import { PROJECT } from '../support';

export const input = (name) => path.join(PROJECT, 'test/inputs', name);

export const open = (name, options = {}) => readDocument(input(name), options);

/** Every problem at file offsets. */
export const problemsOf = (document) => [
  ...document.problems,
  ...document.blocks.flatMap((block) => block.problems.map((problem) => shiftProblem(problem, block.start))),
];

/** Every problem as `line severity code`. */
export const reported = (document) =>
  problemsOf(document).map(({ span, severity, code }) => {
    const block = document.blocks[indexAtOffset(document.blocks, span.start)];
    return `${lineAt(block, span.start - block.start) + 1} ${severity} ${code}`;
  });

export const forms = (sentence) => sentence.words.map((word) => word.form).join(' ');

export const lengths = (document, side = 'sentence') => document.entries.map((entry) => entry[side].words.length);

export const linkLines = (document) => document.entries.map((entry) => writeLinks(entry.links));

/** The text after changes to one entry, or undefined where the format cannot hold them. */
export function changed(name, text, changes, entry = 0) {
  const block = FORMATS[name].read(text).entries[entry];
  const edits = FORMATS[name].edit(block, changes);
  return (
    edits &&
    text.slice(0, block.start) + applyEdits(block.source, edits) + text.slice(block.start + block.source.length)
  );
}

/** The text after the first fix of its first problem. */
export const fixed = (text, document) => applyEdits(text, problemsOf(document)[0].fixes[0].edits);
