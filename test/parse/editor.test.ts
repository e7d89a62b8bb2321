import { expect, test } from 'vitest';
import { startEditor } from '../lsp/harness';
import { conlluOf, toyPairs } from './grammar';

const pairs = toyPairs(80);
const HIGH =
  'the/DET/2/det queen/NOUN/3/nsubj ate/VERB/0/root a/DET/5/det pie/NOUN/3/obj with/ADP/7/case spoon/NOUN/3/obl';
const TRANSLATION = 'queeno/NOUN/2/nsubj ateis/VERB/0/root pieon/NOUN/2/obj per/ADP/5/case spoone/NOUN/2/obl';
const bare = (text) => text.replace(/\/\S+/g, '');

/** An editor on the toy treebank and its translation, with one more sentence at the end. */
async function editing(last, { others = pairs.map(({ target }) => target), analysis = 'quick', more = {} } = {}) {
  const editor = await startEditor(
    {
      'en.conllu': conlluOf([...pairs.map(({ source }) => source), TRANSLATION]),
      'de.conllu': conlluOf([...others, last]),
      'en-de.align': '0-1 1-2 2-4 3-5 4-6\n'.repeat(pairs.length + 1),
      ...more,
    },
    { settings: { analysis } },
  );
  await editor.open('de.conllu');
  if (analysis !== 'off') await editor.analysed();
  return editor;
}

/** The titles of the background jobs so far, but for the tagger's. */
const jobsOf = ({ progress }) =>
  [...new Set<string>(progress.flatMap(({ value }) => value.title ?? []))].filter((title) => !title.includes('tags'));

const headHover = (editor, cursor) => editor.until(async () => /\*\*Head:[^]*/.exec(await editor.hover(cursor))?.[0]);

const withLast = (last) => conlluOf([...pairs.map(({ target }) => target), last]);

test('parsing a sentence fills its gaps and keeps what was entered', async () => {
  const editor = await editing('the queen/PROPN ate a/DET/2/det:mine pie with spoon');
  await editor.replace('de.conllu', '2\tdet:mine', '5\tdet:mine');
  // An XPOS stays, and does not stand in for the UPOS.
  await editor.replace('de.conllu', 'ate\t_\t_\t_', 'ate\t_\t_\tVVFIN');
  const [action] = await editor
    .actions(editor.at('de.conllu', 'queen'), ['refactor.rewrite'])
    .then((actions) => actions.filter(({ title }) => title.startsWith('Parse')));
  await editor.perform(action);
  expect(editor.text('de.conllu').replace('VERB\tVVFIN', 'VERB\t_')).toBe(
    withLast(HIGH.replace('queen/NOUN', 'queen/PROPN').replace('5/det', '5/det:mine')),
  );
  await editor.command('twintree.parseSentence', editor.at('de.conllu', 'queen'));
  await editor.until(() => editor.messages.some((message) => message.includes('has its whole tree')));
}, 120_000);

test('a head is explained on hover and in the panel, and can be parsed again', async () => {
  const editor = await editing(HIGH.replace('3/obl', '5/nmod'), { analysis: 'full' });
  const cursor = editor.at('de.conllu', 'spoon\t_\tNOUN\t_\t_\t5', 17);
  const hover = await headHover(editor, cursor);
  expect(hover).toContain('*pie* (5), though the parser prefers *ate* (3)');
  expect(hover).toContain('in the translation, "spoone" depends on "ateis"');
  const { attachment } = await editor.picture(cursor);
  expect(attachment).toMatchObject({ word: 6, head: 4, rival: 2 });
  expect(attachment.explanation.features).toContainEqual(
    expect.objectContaining({ words: [2, 6], translationWords: [1, 4] }),
  );
  const { parses } = await editor.picture(cursor);
  expect(parses.origin).toBe('a parser learned from the rest of de.conllu');
  expect(parses.parses[0].sentence.words[6]).toMatchObject({ form: 'spoon', upos: 'NOUN', head: 2 });
  await editor.command('twintree.reparseWords', cursor);
  expect(editor.text('de.conllu')).toBe(withLast(HIGH));
  expect(jobsOf(editor)).toEqual([expect.stringMatching(/^Analysing/)]);
}, 120_000);

test('with the quick analysis, the folds are trained on demand and change no finding', async () => {
  const editor = await editing(HIGH.replace('3/obl', '5/nmod'));
  const cursor = editor.at('de.conllu', 'spoon\t_\tNOUN\t_\t_\t5', 17);
  const review = () => editor.connection.sendRequest('twintree/review', null);
  const before = await review();
  await editor.hover(editor.at('de.conllu', 'spoon'));
  expect(jobsOf(editor)).toEqual([expect.stringMatching(/^Analysing/)]);
  expect(await editor.hover(cursor)).toContain('Learning a parser from de.conllu…');
  expect(await headHover(editor, cursor)).toContain('in the translation, "spoone" depends on "ateis"');
  expect((await editor.picture(cursor)).parses.parses[0].sentence.words[6]).toMatchObject({ form: 'spoon', head: 2 });
  expect(await review()).toEqual(before);
  await editor.command('twintree.reparseWords', cursor);
  expect(editor.text('de.conllu')).toBe(withLast(HIGH));
  expect(editor.progress.filter(({ value }) => value.title?.startsWith('Learning a parser'))).toHaveLength(1);
}, 120_000);

test('the heads of a trusted source are explained too', async () => {
  const editor = await editing(HIGH, { analysis: 'full', more: { 'twintree.json': '{ "trust": "source" }' } });
  await editor.open('en.conllu');
  const cursor = editor.at('en.conllu', 'spoone\t_\tNOUN\t_\t_\t2', 18);
  await editor.until(async () => (await editor.picture(cursor)).parses?.parses.length);
  expect(await headHover(editor, cursor)).toContain('a parser learned from the rest of en.conllu');
  expect((await editor.picture(cursor)).attachment).toMatchObject({ word: 4, head: 1 });
  expect(jobsOf(editor)).toEqual([expect.stringMatching(/^Analysing/), 'Learning a parser from en.conllu']);
}, 120_000);

test('parsing words again trains the folds even where the analysis is off', async () => {
  const editor = await editing(HIGH.replace('3/obl', '5/nmod'), { analysis: 'off' });
  const cursor = editor.at('de.conllu', 'spoon\t_\tNOUN\t_\t_\t5', 17);
  expect((await editor.picture(cursor)).parses).toBeUndefined();
  await editor.command('twintree.reparseWords', cursor);
  expect(editor.text('de.conllu')).toBe(withLast(HIGH));
  expect(jobsOf(editor)).toEqual(['Learning a parser from de.conllu']);
}, 120_000);

test('a file with no trees is parsed from its translation in one edit, but for a sentence with a cycle', async () => {
  const cyclic = 'the/DET/2/det queen/NOUN/1/nsubj ate a pie with spoon';
  const editor = await editing(cyclic, { others: pairs.map(({ target }) => bare(target)) });
  await editor.command('twintree.parseFile', editor.at('de.conllu', 'the'));
  const sentences = editor.text('de.conllu').split('\n\n');
  expect(editor.edits, editor.messages.join()).toHaveLength(1);
  expect(sentences.filter((text) => /^3\t\w+\t_\tVERB\t_\t_\t0\troot/m.test(text))).toHaveLength(pairs.length);
  expect(editor.text('de.conllu')).toContain(conlluOf([cyclic]).replace('s1', `s${pairs.length + 1}`));
  await editor.until(() => editor.messages.some((message) => message.includes('Left out for a cycle')));
}, 120_000);
