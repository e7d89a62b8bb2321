import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Refusal } from '../../server/src/corpus/refusal';
import { formsOf } from '../../server/src/corpus/sentence';
import { conllu } from '../../server/src/formats/conllu';
import { codesIn } from '../conllu/support';
import { desk, joined, sentenceText, trilingual } from './support';

const TREEBANKS = ['en.conllu', 'de.conllu', 'fr.conllu'];
const LINKS = ['en-de.align', 'en-fr.align'];
const KINDS = ['splitWord', 'mergeWords', 'insertWord', 'deleteWord'];

const step = fc.record({
  action: fc.constantFrom(
    'command',
    'command',
    'type',
    'type',
    'splitSentence',
    'joinSentences',
    'unlink',
    'undo',
    'undoAlone',
    'save',
    'reopen',
  ),
  kind: fc.constantFrom(...KINDS),
  name: fc.constantFrom(...TREEBANKS),
  sentence: fc.nat(30),
  word: fc.nat(30),
});

/** A word edit as a command, as the forms that typing it gives, and as what becomes of each form that it replaces. */
function wordEdit(kind, forms, word, fresh) {
  const [form, next] = forms.slice(word);
  const halves = [form.slice(0, -1), form.slice(-1)];
  const edits = {
    splitWord: { count: 1, put: halves, heirs: { [form]: halves } },
    mergeWords: { count: 2, put: [form + next], heirs: { [form]: [form + next], [next]: [form + next] } },
    insertWord: { count: 1, put: [form, fresh], heirs: {} },
    deleteWord: { count: 1, put: [], heirs: { [form]: [] } },
  };
  const { count, put, heirs } = edits[kind];
  const typed = forms.toSpliced(word, count, ...put);
  const isPossible =
    typed.length > 0 &&
    typed.every(Boolean) &&
    word + count <= forms.length &&
    (kind !== 'splitWord' || /\p{Script=Han}$/u.test(form));
  return isPossible && { request: { edit: kind, word, forms: kind === 'insertWord' ? [fresh] : put }, typed, heirs };
}

const inherited = (links, heirs) =>
  [
    ...new Set(
      links.flatMap((link) => {
        const [sources, targets] = link.split(' ').map((form) => heirs[form] ?? [form]);
        return sources.flatMap((source) => targets.map((target) => `${source} ${target}`));
      }),
    ),
  ].sort();

/** Each form ends in a letter that no other has, so that its halves are unlike any other word too. */
function corpus(seed) {
  let letter = 0x4e00;
  const marks = new Map();
  const mark = (form) => marks.get(form) ?? marks.set(form, form + String.fromCodePoint(letter++)).get(form);
  return Object.fromEntries(
    Object.entries(trilingual(5, seed)).map(([name, text]) => [name, text.replace(/\b..\d+w\d+/g, mark)]),
  );
}

test('after random edits, typing, undos and saves, each link joins the same words, and the files are valid', async () => {
  let repairs = 0;
  const property = fc.asyncProperty(
    fc.nat(99),
    fc.array(step, { minLength: 8, maxLength: 16 }),
    async (seed, steps) => {
      let editor = desk(corpus(seed), TREEBANKS[seed % 3]);
      const linksNow = () => LINKS.map((name) => joined(editor.text, name));
      const textsNow = () => Object.fromEntries([...TREEBANKS, ...LINKS].map((name) => [name, editor.text(name)]));
      let expected = linksNow();
      /** The texts and the links before each step, and the treebank if the step changed words in only that. */
      let past = [];
      const repair = async () => {
        expect(editor.findings().length).toBeLessThan(2);
        if (editor.findings().length) await editor.fix('stale-links').then(() => repairs++);
      };

      for (const [n, { action, kind, name, ...at }] of steps.entries()) {
        const { entries } = conllu.read(editor.text(name));
        const sentence = at.sentence % entries.length;
        const forms = formsOf(entries[sentence].sentence!);
        const word = at.word % forms.length;
        const before = { texts: textsNow(), links: expected };
        const change = wordEdit(kind, forms, word, `new${n}${String.fromCodePoint(0x9000 + n)}`);
        if ((action === 'command' || action === 'type') && change) {
          if (action === 'command') await editor.restructure(name, sentence, change.request);
          else {
            const retyped = sentenceText(entries[sentence].sentence!.id, change.typed);
            await editor.type({ [name]: editor.text(name).replace(entries[sentence].source, retyped) });
            await repair();
          }
          const heirs = linksNow().map((links, k) => ({ links, due: inherited(expected[k], change.heirs) }));
          // A typed split that moves no link raises nothing, and then only its first half is linked.
          const half = action === 'type' && kind === 'splitWord' && change.typed[word + 1];
          expected = heirs.map(({ links, due }) =>
            due.filter((link) => links.includes(link) || !link.split(' ').includes(half)),
          );
          past.push({ ...before, alone: action === 'command' && name });
        } else if (action === 'splitSentence' || action === 'joinSentences') {
          const said = editor.messages.length;
          await editor.restructure(name, sentence, { edit: action, word }).catch((error) => {
            if (!(error instanceof Refusal)) throw error;
            expect(textsNow()).toEqual(before.texts);
          });
          // A one-word translation stays whole, and then lines no longer go by position.
          if (editor.messages[said]?.includes('cannot be split')) await editor.type(before.texts);
          else {
            const now = linksNow();
            const lost = LINKS.map((file) =>
              Number(new RegExp(`${file} loses (\\d+)`).exec(editor.messages[said])?.[1] ?? 0),
            );
            expect(now.map((links, k) => links.length + lost[k])).toEqual(expected.map(({ length }) => length));
            expected = expected.map((links, k) => links.filter((link) => now[k].includes(link)));
            past.push(before);
          }
        } else if (action === 'unlink' && name !== 'en.conllu') {
          const [link] =
            editor.workspace.files
              .get(`${editor.folder}/${LINKS[TREEBANKS.indexOf(name) - 1]}`)
              ?.entries[sentence].links?.slice(word) ?? [];
          if (!link) continue;
          await editor.change(name, sentence, { kind: 'removeLink', link });
          expect(linksNow().flat()).toHaveLength(expected.flat().length - 1);
          expected = linksNow();
          past.push(before);
        } else if ((action === 'undo' || action === 'undoAlone') && past.length) {
          const { texts, links, alone } = past.pop();
          await editor.type(action === 'undoAlone' && alone ? { [alone]: texts[alone] } : texts);
          if (action === 'undoAlone') await repair();
          expected = links;
        } else if (action === 'save' || action === 'reopen') {
          for (const file of Object.keys(before.texts)) editor.save(file);
          if (action === 'reopen') [editor, past] = [desk(editor.folder, name), []];
        }
        expect([linksNow(), editor.findings()]).toEqual([expected, []]);
      }
      expect(TREEBANKS.flatMap((name) => codesIn(editor.text(name), { level: 2 }))).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 14, numRuns: 40 });
  expect(repairs).toBeGreaterThan(20);
});
