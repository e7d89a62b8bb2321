// Level 2: the forms and their SpaceAfter marks spell the sentence's text.
import { itemsOf, withAttribute } from '../../../formats/conllu/attributes';
import { columnsOf } from '../../../formats/conllu/columns';
import { setText } from '../../../formats/conllu/places';
import { codesOf } from '../../../formats/conllu/pool';
import { certainFix, replace } from '../../../formats/problems';
import type { Row } from '../../../formats/conllu/rows';
import { spelledText, surfaceTokens, type SurfaceToken } from '../../../formats/conllu/surface';
import type { TextFix } from '../../../formats/document';
import { quote } from '../../../formats/lines';
import type { Inspection, Node } from './inspection';

const GLUED = 'SpaceAfter=No';

export const isGlued = ({ misc }: Node): boolean =>
  misc !== undefined && (misc === GLUED || (misc.includes(GLUED) && itemsOf(misc).includes(GLUED)));

function isSpace(code: number): boolean {
  if (code > 32 && code < 0x85) return false;
  return code === 32 || code === 0x85 || (code !== 0xfeff && /\s/.test(String.fromCharCode(code)));
}

const unglue = (inspection: Inspection, node: Node): TextFix | undefined =>
  inspection.set(
    node,
    'misc',
    withAttribute(node.misc, 'SpaceAfter'),
    true,
    `Remove ${GLUED} from ${quote(node.form)}`,
  );

const rebuild = ({ block, sentence }: Inspection, certain = false): TextFix => ({
  title: 'Rebuild the text from the words',
  edits: setText(block, spelledText(sentence)),
  certain,
});

/** `comment` is the index of the comment that gives the text. */
export function checkText(inspection: Inspection, text: string, comment: number): void {
  if (inspection.sentence.emptyNodes ?? inspection.sentence.multiwordTokens) checkHiddenNodes(inspection);
  const row = (): Row => inspection.rows('comment')[comment];
  if (!text) {
    inspection.report('empty-text', row(), 'The text is empty.', rebuild(inspection, true));
    return;
  }
  if (isSpace(text.charCodeAt(text.length - 1))) {
    const { start, end, text: line } = row();
    const span = { start: start + line.replaceAll('\x85', ' ').trimEnd().length, end };
    const fix = certainFix('Remove the white space', replace(span, ''));
    inspection.report('text-trailing-whitespace', span, 'The text ends in white space.', fix);
  }
  const position = columnsOf(inspection.block).at.form < 0 ? -1 : followTokens(inspection, text);
  if (position >= 0 && text.slice(position).trim()) {
    const message = `The text goes on after the last word: ${quote(text.slice(position))}.`;
    inspection.report('text-extra-chars', row(), message, rebuild(inspection));
  }
}

/** Returns where the text goes on after the last token, or -1 if it parts from the tokens before that. */
function followTokens(inspection: Inspection, text: string): number {
  const tokens = surfaceTokens(inspection.sentence);
  const codes = codesOf(text);
  const { length } = text;
  let position = 0;
  for (let n = 0; n < tokens.length; n++) {
    const { form, misc } = tokens[n];
    const end = position + form.length;
    let at = position;
    while (at < end && at < length && codes[at] === form.charCodeAt(at - position)) at++;
    if (at < end) {
      reportMismatch(inspection, text.slice(position), tokens[n], tokens[n - 1]);
      return -1;
    }
    position = end;
    if (misc !== undefined && isGlued(tokens[n])) continue;
    while (position < length && isSpace(codes[position])) position++;
    if (position === end && end < length && !reportUnspaced(inspection, tokens[n], text.slice(end))) return -1;
  }
  return position;
}

/** Returns whether the rest of the text still follows the words. */
function reportUnspaced(inspection: Inspection, token: SurfaceToken, rest: string): boolean {
  if (columnsOf(inspection.block).at.misc < 0) return true;
  const tokens = surfaceTokens(inspection.sentence);
  const next = tokens.at(tokens.indexOf(token) + 1);
  const follows = next !== undefined && rest.startsWith(next.form);
  if (inspection.has('nospaceafter-yes', 'spaceafter-value', 'spaceafter-mwt-node')) return follows;
  const message = `In the text, ${quote(rest.split(' ', 1)[0])} follows ${quote(token.form)} without a space, but MISC lacks ${GLUED}.`;
  const mark = inspection.set(token, 'misc', withAttribute(token.misc, 'SpaceAfter', 'No'), true, `Add ${GLUED}`);
  if (follows) inspection.reportAt('missing-spaceafter', token, 'misc', message, mark);
  else inspection.reportAt('missing-spaceafter', token, 'form', message, rebuild(inspection));
  return follows;
}

function reportMismatch(inspection: Inspection, rest: string, token: SurfaceToken, previous?: SurfaceToken): void {
  const span = inspection.cell(token, 'form');
  if (previous && rest.trimStart().startsWith(token.form)) {
    const message = `The text has a space before ${quote(token.form)}, but ${quote(previous.form)} has ${GLUED}.`;
    inspection.report('text-form-mismatch', span, message, unglue(inspection, previous), rebuild(inspection));
    return;
  }
  const message = `The form is ${quote(token.form)}, but the text ${rest ? `goes on with ${quote(rest)}` : 'has ended'}.`;
  inspection.report('text-form-mismatch', span, message, rebuild(inspection));
}

/** Empty nodes and the words of a multiword token are not in the text, so nothing is glued to them. */
function checkHiddenNodes(inspection: Inspection): void {
  const { words, emptyNodes = [], multiwordTokens = [] } = inspection.sentence;
  for (const node of emptyNodes.filter(isGlued)) {
    const message = `An empty node is not in the text, so it cannot have ${GLUED}.`;
    inspection.reportAt('spaceafter-empty-node', node, 'misc', message, unglue(inspection, node));
  }
  for (const token of multiwordTokens) {
    for (const word of words.slice(token.from, token.to).filter(isGlued)) {
      const message = `${GLUED} belongs on the line of the multiword token ${quote(token.form)}, not on its words.`;
      inspection.reportAt('spaceafter-mwt-node', word, 'misc', message, unglue(inspection, word));
    }
  }
}
