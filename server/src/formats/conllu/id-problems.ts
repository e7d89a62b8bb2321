// Faults in the ids of a block, and in the heads that name them.
import type { Problem, TextFix } from '../document';
import { quote } from '../lines';
import { edgesOf } from './attributes';
import type { Columns } from './columns';
import { removeRow } from './line-problems';
import { nodesById, rangeOf, renumber, type NodeRow } from './nodes';
import { certainFix, error, insert, likelyFix, replace } from '../problems';

const ID = /^(?:[1-9]\d*(?:-[1-9]\d*)?|\d+\.[1-9]\d*)$/;
const DATE = /^\d+[-. ]+\p{L}{3,}|^\p{L}{3,}[-. ]+\d+$|^\d+[-/.]\d+[-/.]\d+$/u;

export function idProblems(nodes: NodeRow[], columns: Columns): Problem[] {
  if (columns.at.id < 0) return [];
  const problems: Problem[] = [];
  const byId = nodesById(nodes);
  const words = nodes.filter((node) => node.kind === 'word');
  const repeats = byId.size < nodes.filter((node) => node.kind !== 'token').length;
  const dangles = ({ values }: NodeRow): boolean =>
    [values[columns.at.head] ?? '0', ...edgesOf(values[columns.at.deps]).map(({ head }) => head)].some(
      (id) => id !== '0' && !byId.has(id),
    );
  // Nobody can tell which line a head means if two have its id, or none has.
  const renumbering = (): TextFix => ({
    title: 'Renumber the sentence',
    edits: renumber(nodes, columns),
    certain: !repeats && !nodes.some(dangles),
  });
  let inSequence = true;
  let covered = 0;
  nodes.forEach((node, n) => {
    const { id, kind, dueId } = node;
    const cell = node.cells[columns.at.id] ?? node;
    if (!inSequence) return;
    const report = (code: string, message: string, fix?: TextFix): void =>
      void problems.push(error(code, message, cell, fix));
    if (!ID.test(id)) {
      const cause = DATE.test(id) ? ' A spreadsheet seems to have turned a range into a date.' : '';
      const message = `${quote(id)} is not an id such as 3, 3-4 or 3.1.${cause}`;
      const pair = `${node.wordsBefore + 1}-${node.wordsBefore + 2}`;
      const fix = kind === 'token' ? likelyFix(`Change to ${pair}`, replace(cell, pair)) : renumbering();
      report(/^\d/.test(node.text) ? 'invalid-word-id' : 'invalid-line', message, fix);
      inSequence = kind === 'token';
    } else if (kind === 'word' && id !== dueId) {
      const start = nodes[n - 1]?.kind === 'token' ? nodes[n - 1].start : node.start;
      const restarts = id === '1' && words[node.wordsBefore - 1].id !== '1' && words[0].id === '1';
      const message = restarts
        ? 'The ids start again here, but no blank line ends the sentence before.'
        : `This is word ${dueId}, but its id is ${id}.`;
      const fix = restarts ? likelyFix('Add the blank line', insert(start, '\n')) : renumbering();
      report('word-id-sequence', message, fix);
      inSequence = false;
    } else if (kind === 'emptyNode' && id !== dueId) {
      const message = `An empty node in this place has the id ${dueId}, not ${id}.`;
      report('misplaced-empty-node', message, renumbering());
      inSequence = false;
    } else if (kind === 'emptyNode' && nodes[n - 1]?.kind === 'token') {
      const range = nodes[n - 1];
      const fix = certainFix('Move it above the range', insert(range.start, `${node.text}\n`), removeRow(node));
      report('misplaced-empty-node', `The empty node ${id} must come before ${range.id}.`, fix);
    } else if (kind === 'token') {
      const [first, last] = id.split('-').map(Number);
      if (last < first) {
        const fix = certainFix(`Change to ${last}-${first}`, replace(cell, `${last}-${first}`));
        report('reversed-word-interval', `The range ${id} runs backwards.`, fix);
      } else if (first !== node.wordsBefore + 1 && first <= words.length) {
        const moved = insert(words[first - 1].start, `${node.text}\n`);
        const fix = certainFix('Move the range there', moved, removeRow(node));
        report('misplaced-word-interval', `The range ${id} must come right before word ${first}.`, fix);
      } else if (last > words.length && !rangeOf(node, byId)) {
        report('word-interval-out', `The range ${id} goes past the last word, ${words.length}.`);
      } else if (first <= covered) {
        report('overlapping-word-intervals', `Word ${first} is already in another range.`);
      } else covered = last;
    }
  });
  return problems;
}

/** Values that a sentence cannot hold: a head that names no word, or annotation on a range or an empty node. */
export function valueProblems(nodes: NodeRow[], { at, names }: Columns): Problem[] {
  const byId = nodesById(nodes);
  return nodes.flatMap(({ kind, cells, values }) => {
    if (kind === 'word') {
      const head = values[at.head];
      if (head === undefined || head === '0' || byId.get(head)?.kind === 'word') return [];
      if (/^[1-9]\d*$/.test(head))
        return [error('unknown-head', `There is no word ${head} in this sentence.`, cells[at.head])];
      const plain = head.replace(/^0+(?=\d)|\.0$/g, '');
      const known = plain === '0' || byId.get(plain)?.kind === 'word';
      const fix = known ? certainFix(`Change to ${plain}`, replace(cells[at.head], plain)) : undefined;
      return [error('invalid-head', `HEAD must be a word's id or 0, not ${quote(head)}.`, cells[at.head], fix)];
    }
    const isToken = kind === 'token';
    const [code, what] = isToken
      ? ['mwt-nonempty-field', 'A multiword token']
      : ['empty-node-nonempty-field', 'An empty node'];
    const banned = isToken ? [at.lemma, at.upos, at.xpos, at.feats, at.head, at.deprel, at.deps] : [at.head, at.deprel];
    return banned
      .filter((n) => values[n] !== undefined && !(n === at.feats && values[n] === 'Typo=Yes'))
      .map((n) =>
        error(code, `${what} has no ${names[n]}.`, cells[n], certainFix('Change to "_"', replace(cells[n], '_'))),
      );
  });
}
