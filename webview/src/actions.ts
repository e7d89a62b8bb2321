// Everything that the panel does, with its keys. The toolbar, the menu and the list of keys are made from these tables.
import { ROOT } from '../../server/src/corpus/sentence';
import * as edit from './editing';
import type { Focus } from './editing';
import { reattach } from './model/edits';
import { applyFix, applyParse, back, move, reveal, stepParse } from './navigation';
import { ask, type Choice } from './picker';
import { send, state, update } from './state';
import { say } from './status';
import { toggleFit, zoomBy } from './viewport';

interface Action {
  title: string;
  keys: string[];
  run: () => void;
}

interface EditAction {
  title: string;
  keys: string[];
  applies: (focus: Focus) => boolean;
  run: (focus: Focus) => void;
}

const ZOOM_STEP = 1.25;

const action = (title: string, keys: string, run: Action['run']): Action => ({ title, keys: keys.split(' '), run });

function request(kind: 'undo' | 'redo' | 'save', announcement: string): void {
  say(announcement);
  send({ kind });
}

export const ACTIONS = {
  left: action('Word or phrase to the left', 'Left', () => move('left')),
  right: action('Word or phrase to the right', 'Right', () => move('right')),
  up: action('Phrase or translation above', 'Up', () => move('up')),
  down: action('Phrase or translation below', 'Down', () => move('down')),
  extendLeft: action('Select more words to the left', 'Shift+Left', () => move('left', true)),
  extendRight: action('Select more words to the right', 'Shift+Right', () => move('right', true)),
  reveal: action('Show the word’s line', 'Enter', () => reveal()),
  menu: action('List the edits for the selection', 'Space ContextMenu Shift+F10', () => showMenu()),
  previousSentence: action('Previous sentence', 'PageUp', () => send({ kind: 'step', to: 'sentence', by: -1 })),
  nextSentence: action('Next sentence', 'PageDown', () => send({ kind: 'step', to: 'sentence', by: 1 })),
  previousFinding: action('Previous finding', 'Shift+N', () => send({ kind: 'step', to: 'finding', by: -1 })),
  nextFinding: action('Next finding', 'N', () => send({ kind: 'step', to: 'finding', by: 1 })),
  applyFix: action('Apply the finding’s preferred fix', 'F', () => applyFix()),
  previousParse: action('Previous parse', 'Shift+P', () => stepParse(-1)),
  nextParse: action('Next parse', 'P', () => stepParse(1)),
  applyParse: action('Apply the parse', 'A', applyParse),
  undo: action('Undo', 'Ctrl+Z', () => request('undo', 'Undo.')),
  redo: action('Redo', 'Ctrl+Shift+Z Ctrl+Y', () => request('redo', 'Redo.')),
  save: action('Save the edited files', 'Ctrl+S', () => request('save', 'Save.')),
  zoomOut: action('Zoom out', '-', () => zoomBy(1 / ZOOM_STEP)),
  zoomIn: action('Zoom in', '+ =', () => zoomBy(ZOOM_STEP)),
  fit: action('Fit the whole pair, or return to reading size', 'Z', toggleFit),
  direction: action('Run the translation the same way, or its own way', 'D', () =>
    update({ sameDirection: !state.sameDirection }),
  ),
  details: action('Hide or show the findings and parses', 'B', () => update({ wide: !state.wide })),
  export: action('Export as SVG or TikZ', 'X', () => send({ kind: 'export' })),
  back: action('Back to the file’s tree, then to the text', 'Escape', back),
  help: action('List the keys', '?', () => showKeys()),
};

const onWord = (focus: Focus): boolean => focus.onWord;
const onPhrase = (focus: Focus): boolean => !focus.onWord;
const inPhrases = ({ tree }: Focus): boolean => tree.kind === 'phrases';
const onDependent = (focus: Focus): boolean => !inPhrases(focus);
const inToken = ({ picture, node }: Focus): boolean =>
  picture.sentence.multiwordTokens?.some(({ from, to }) => from <= node && node < to) ?? false;

function editAction(title: string, keys: string, applies: EditAction['applies'], run: EditAction['run']): EditAction {
  return { title, keys: keys.split(' '), applies, run };
}

/** Two edits may share a key if they never apply together. */
const EDITS = {
  tag: editAction('Change the tag', 'T', onWord, edit.pickTag),
  relation: editAction('Change the relation', 'R', onDependent, edit.pickRelation),
  head: editAction('Change the head', 'H', onDependent, edit.pickHead),
  root: editAction('Make it the root', '0', onDependent, ({ side, picture, node }) =>
    edit.commit(side, reattach(picture.sentence, node, ROOT)),
  ),
  link: editAction('Add or remove a link', 'L', (focus) => focus.onWord && Boolean(focus.pair.source), edit.pickLink),
  relabelPhrase: editAction('Relabel the phrase', 'R', onPhrase, edit.pickCategory),
  movePhrase: editAction('Move into another phrase', 'H', inPhrases, edit.pickParent),
  addPhrase: editAction('Group into a new phrase', 'G', inPhrases, edit.pickNewPhrase),
  dissolvePhrase: editAction('Dissolve the phrase', 'Delete', onPhrase, edit.dissolve),
  entity: editAction('Mark an entity', 'E', onDependent, edit.pickEntity),
  splitWord: editAction('Split the word', 'S', onWord, (focus) =>
    edit.askForms(focus, 'splitWord', 'The parts, with spaces between', focus.tree.words[focus.node].form),
  ),
  mergeWords: editAction('Merge the words, or with the next', 'M', onWord, (focus) =>
    edit.restructure(focus, 'mergeWords'),
  ),
  insertWord: editAction('Insert a word after this', 'I', onWord, (focus) =>
    edit.askForms(focus, 'insertWord', 'The new word'),
  ),
  deleteWord: editAction('Delete the word', 'Delete', onWord, (focus) => edit.restructure(focus, 'deleteWord')),
  makeToken: editAction(
    'Make a multiword token',
    'W',
    (focus) => onDependent(focus) && !inToken(focus),
    (focus) => edit.askForms(focus, 'makeToken', 'The token as it is written'),
  ),
  dissolveToken: editAction('Dissolve the multiword token', 'W', inToken, (focus) =>
    edit.restructure(focus, 'dissolveToken'),
  ),
  splitSentence: editAction('Start a new sentence here', 'Shift+S', onWord, (focus) =>
    edit.restructure(focus, 'splitSentence'),
  ),
  joinSentences: editAction('Join with the next sentence', 'Shift+M', onWord, (focus) =>
    edit.restructure(focus, 'joinSentences'),
  ),
};

function runEdit(alternatives: EditAction[]): void {
  const focus = edit.focusOn();
  const chosen = focus && alternatives.find(({ applies }) => applies(focus));
  if (focus && chosen) chosen.run(focus);
  else if (state.candidate) say('This is a candidate parse. Apply it, or press Escape to edit the file’s tree.', true);
  else say(focus ? 'That edit does not apply here.' : 'Select a word first.', true);
}

/** Runs the action or edit of this name. */
export function perform(name: string): void {
  if (Object.hasOwn(ACTIONS, name)) ACTIONS[name as keyof typeof ACTIONS].run();
  else if (Object.hasOwn(EDITS, name)) runEdit([EDITS[name as keyof typeof EDITS]]);
}

const choiceOf = ([name, { title, keys }]: [string, Action | EditAction]): Choice => ({
  label: title,
  detail: keys[0],
  choose: () => perform(name),
});

function showMenu(): void {
  const focus = edit.focusOn();
  if (!focus) return runEdit([]);
  const choices = Object.entries(EDITS).filter(([, { applies }]) => applies(focus));
  ask({ title: `Edit ${focus.name}`, near: focus.near, choices: choices.map(choiceOf) });
}

function showKeys(): void {
  ask({ title: 'Keys', choices: Object.entries({ ...ACTIONS, ...EDITS }).map(choiceOf) });
}

/** A Latin layout goes by its letters, wherever it has them. Another script goes by the key's place on a US keyboard. */
function characterOf({ key, code }: KeyboardEvent): string {
  const isOtherScript = /[^\0-\x7f\p{Script=Latin}]/u.test(key);
  return (isOtherScript && /^(?:Key|Digit(?=0))(.)$/.exec(code)?.[1]) || key;
}

function keyOf(event: KeyboardEvent): string {
  const { ctrlKey, metaKey, altKey, shiftKey } = event;
  const key = characterOf(event);
  const name = { ' ': 'Space', Backspace: 'Delete' }[key] ?? key.replace('Arrow', '');
  // Signs and digits need Shift on some keyboards and not on others.
  const shifted = shiftKey && !/^[^a-z]$/i.test(name);
  const modifiers = `${ctrlKey || metaKey ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${shifted ? 'Shift+' : ''}`;
  return modifiers + (name.length === 1 ? name.toUpperCase() : name);
}

export function pressKey(event: KeyboardEvent): void {
  const key = keyOf(event);
  const target = event.target as Element;
  if (target.closest('.picker') || (['Enter', 'Space'].includes(key) && target.closest('vscode-button, button')))
    return;
  const plain = Object.values(ACTIONS).find(({ keys }) => keys.includes(key));
  const edits = Object.values(EDITS).filter(({ keys }) => keys.includes(key));
  if (!plain && !edits.length) return;
  // Otherwise the editor around the panel would act on the key too.
  event.preventDefault();
  event.stopPropagation();
  if (plain) plain.run();
  else runEdit(edits);
}
