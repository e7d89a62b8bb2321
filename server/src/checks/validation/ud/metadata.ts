// Level 2: the comments above a sentence.
import { metadataOf } from '../../../formats/conllu/build';
import { removeRow } from '../../../formats/conllu/line-problems';
import { certainFix, insert, likelyFix, replace } from '../../../formats/problems';
import type { Row } from '../../../formats/conllu/rows';
import { spelledText } from '../../../formats/conllu/surface';
import type { Edit } from '../../../formats/document';
import { quote } from '../../../formats/lines';
import type { Inspection } from './inspection';
import { checkText } from './text';

export const SENT_ID = /^#\s*sent_id\s*=\s*\S+$/;
const TEXT = /^#\s*text\s*=/;
export const PARALLEL_ID =
  /^#\s*parallel_id\s*=\s*([a-z]+\/[-\da-z]+)(?:\/(?=.)(?:alt([1-9]\d*))?(?:part([1-9]\d*))?)?$/;
/** UD's validator knows only the forms without ` id = `. */
export const BOUNDARY = /^#\s*new(doc|par)(?:\s+\S+)?$/;

type Key = 'sent-id' | 'parallel-id' | 'text' | 'newdoc' | 'newpar';

function keyOf(comment: string): Key | undefined {
  if (TEXT.test(comment)) return 'text';
  if (SENT_ID.test(comment)) return 'sent-id';
  if (PARALLEL_ID.test(comment)) return 'parallel-id';
  return BOUNDARY.test(comment) ? (comment.includes('newdoc') ? 'newdoc' : 'newpar') : undefined;
}

/** The edit that adds a comment below the others. */
export const addComment = (inspection: Inspection, comment: string): Edit =>
  insert(inspection.rows('comment').at(-1)?.next ?? inspection.top.start, `${comment}\n`);

export function checkMetadata(inspection: Inspection): void {
  const { sentence, standard } = inspection;
  const { comments = [] } = sentence;
  const row = (n: number): Row => inspection.rows('comment')[n];
  const first: Partial<Record<Key, number>> = {};
  comments.forEach((comment, n) => {
    const key = keyOf(comment);
    if (key === undefined) checkNearMiss(inspection, comment, n);
    else if (first[key] === undefined) first[key] = n;
    else {
      const fix = (comments[first[key]] === comment ? certainFix : likelyFix)('Remove this comment', removeRow(row(n)));
      inspection.report(`multiple-${key}`, row(n), `A sentence has only one ${key.replace('-', '_')} comment.`, fix);
    }
  });
  if (first['sent-id'] === undefined) {
    if (standard.demanded.includes('id') && !inspection.has('invalid-sent-id')) {
      const fix = likelyFix('Add a sent_id', addComment(inspection, `# sent_id = line-${inspection.block.line + 1}`));
      inspection.report('missing-sent-id', inspection.top, 'This sentence has no "# sent_id = …" comment.', fix);
    }
  } else if (standard.lists?.isOfficial && sentence.id?.includes('/')) {
    const message = "A sent_id in one language's treebank may hold no slash. UD reserves it for parallel treebanks.";
    inspection.report('slash-in-sent-id', row(first['sent-id']), message);
  } else if (sentence.id?.indexOf('/') !== sentence.id?.lastIndexOf('/')) {
    const message = 'A sent_id may hold one slash, before the language of a parallel sentence, and no more.';
    inspection.report('slash-in-sent-id', row(first['sent-id']), message);
  }
  if (first.text === undefined) {
    if (!standard.demanded.includes('text')) return;
    const fix = certainFix('Add the text from the words', addComment(inspection, `# text = ${spelledText(sentence)}`));
    inspection.report('missing-text', inspection.top, 'This sentence has no "# text = …" comment.', fix);
  } else if (!inspection.has('multiple-text')) {
    checkText(inspection, comments[first.text].slice(metadataOf(comments[first.text])?.valueStart), first.text);
  }
}

function checkNearMiss(inspection: Inspection, comment: string, n: number): void {
  const found = /^# ?(sent|parallel)_id/.exec(comment);
  if (!found) return;
  const row = inspection.rows('comment')[n];
  const value = /^[\s=:]+(\S.*)/.exec(comment.slice(found[0].length))?.[1].trim();
  const meant = `# ${found[1]}_id = ${value?.replace(/\s+/g, '-')}`;
  const fix =
    value && keyOf(meant)
      ? { title: `Change to ${quote(meant)}`, edits: [replace(row, meant)], certain: !/\s/.test(value) }
      : undefined;
  const shape =
    found[1] === 'sent'
      ? '"# sent_id = ID", with no white space in or after the id'
      : '"# parallel_id = corpus/sentence" in lower case, optionally with /alt1, /part1 or /alt1part1';
  inspection.report(`invalid-${found[1]}-id`, row, `Write ${shape}.`, fix);
}
