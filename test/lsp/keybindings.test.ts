import { expect, test } from 'vitest';
import { contributes } from '../../package.json';

/** File, Edit, Selection, View, Go, Run, Terminal and Help on Windows and Linux, and Toggle Block Comment. */
const TAKEN = [...[...'fesvgrth'].map((letter) => `alt+${letter}`), 'shift+alt+a'];

test("no key takes a menu's mnemonic, or one that VS Code edits with", () => {
  expect(contributes.keybindings.map(({ key }) => key.split(' ')[0]).filter((key) => TAKEN.includes(key))).toEqual([]);
});
