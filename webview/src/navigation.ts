// Moving about: between words, findings and parses, and back to the text.
import { lightOf } from './model/light';
import { type Direction, isWord, moved, type Selection } from './model/selection';
import { layout, shine } from './stage';
import { intend, type ListName, NOUNS, send, state, update } from './state';
import { say } from './status';

/** The first finding on a word of the selection. */
export function findingAt(selection: Selection | undefined, pair = state.pair): number | undefined {
  const index = pair?.findings.findIndex(({ side, word, lastWord = word, link }) => {
    if (selection && link) return link[selection.side] === selection.node;
    return (
      side === selection?.side && word !== undefined && word <= selection.node && selection.node <= (lastWord ?? word)
    );
  });
  return index === -1 ? undefined : index;
}

export function select(selection: Selection): void {
  update({ selection, finding: findingAt(selection) ?? state.finding });
}

export function move(direction: Direction, extend = false): void {
  if (!layout || !state.pair) return;
  const { selection: before, pair } = state;
  const tree = before && layout.halves[before.side]?.tree;
  if (!before || !tree?.nodes[before.node]) return select({ side: 'target', node: 0 });
  const { side, node } = moved(before, direction, layout, pair.links);
  const anchor = extend && isWord(tree, before.node) ? (before.anchor ?? before.node) : undefined;
  select({ side, node, anchor });
  const onWord = pair[side]?.sentence.words[node] !== undefined;
  const part = onWord ? ({ kind: 'word', side, word: node } as const) : ({ kind: 'phrase', side, node } as const);
  shine(anchor === undefined ? lightOf(part, layout, pair.links) : undefined);
}

export function reveal(selection = state.selection): void {
  const picture = selection && state.pair?.[selection.side];
  const word = selection && layout?.halves[selection.side]?.tree.nodes[selection.node]?.from;
  if (!picture || word === undefined || !(word in picture.lines)) return;
  const { uri, lines, characters } = picture;
  send({
    kind: 'reveal',
    uri,
    line: lines[word],
    character: characters?.[word],
    inTranslation: selection?.side === 'source',
  });
}

const usualList = (): ListName => state.candidate?.list ?? (state.pair?.parses?.parses.length ? 'parses' : 'joint');

/** Before the first parse comes the file's own tree. */
export function stepParse(by: 1 | -1, list = usualList()): void {
  const count = state.pair?.[list]?.parses.length;
  if (!count) return say(state.pair?.parses?.message ?? 'This sentence has no other parses.', true);
  const index = Math.min((state.candidate?.list === list ? state.candidate.index : -1) + by, count - 1);
  update({ candidate: index < 0 ? undefined : { list, index } });
}

/** Applies the parse that is drawn, or else the best one. */
export function applyParse(): void {
  const { list, index } = state.candidate ?? { list: usualList(), index: 0 };
  const parse = state.pair?.[list]?.parses[index];
  if (!parse) return say(state.pair?.parses?.message ?? 'This sentence has no other parses.', true);
  if (parse.current) return say('The file has this tree already.');
  say(`Apply ${NOUNS[list]} ${index + 1}.`);
  intend({ kind: list === 'joint' ? 'applyJoint' : 'applyParse', parse: index });
}

export function applyFix(finding = state.finding ?? 0, fix = 0): void {
  const title = state.pair?.findings[finding]?.fixes[fix];
  if (!title) return say('There is no fix here.', true);
  say(title);
  intend({ kind: 'applyFix', finding, fix });
}

/** Undoes the last step away from the file's tree, and finally returns the keyboard to the text. */
export function back(): void {
  shine();
  if (state.candidate) update({ candidate: undefined });
  else send({ kind: 'leave' });
}
