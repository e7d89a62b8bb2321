// Fills in what a sentence or a file lacks, around what a person has entered.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Range } from '../../../../protocol/requests';
import type { Change } from '../../corpus/change';
import { Refusal } from '../../corpus/refusal';
import { type Sentence, tagOf } from '../../corpus/sentence';
import { formatCount } from '../../corpus/wording';
import { isConll } from '../../formats/conllu';
import { NO_HEAD } from '../../learn/spanning-tree';
import type { BilingualParser } from '../../methods/parse/bilingual';
import { knownHeads, nodeOf } from '../../methods/parse/input';
import { LONGEST_SENTENCE, parse } from '../../methods/parse/parser';
import { tagged } from '../../methods/parse/pipeline';
import { offsetAt } from '../../engine/documents/positions';
import { type PairView, viewOf } from '../../engine/parallel/views';
import { applyChanges, editsOf } from '../changes';
import type { Alteration } from '../client';
import type { Command } from '../feature';
import type { Server } from '../server';
import { inputOf, usesUpos, viewLike } from './learning';
import { parserFor } from './models';

export const isUnfinished = ({ words }: Sentence): boolean =>
  words.some(({ head, deprel }) => head === undefined || deprel === undefined);

/** Why the parser cannot finish this sentence while keeping all of it. */
function obstacleIn(sentence: Sentence): string | undefined {
  if (sentence.words.length > LONGEST_SENTENCE)
    return `The parser takes sentences of up to ${LONGEST_SENTENCE} words. Split this one.`;
  const heads = knownHeads(sentence);
  const word = sentence.words.find(({ head }, n) => head !== undefined && heads[nodeOf(n)] === NO_HEAD);
  return (
    word &&
    `The head of "${word.form}" makes a cycle or a second root, so no tree can keep it. Change or clear it first.`
  );
}

const withoutArcs = (sentence: Sentence, cleared: number[]): Sentence => ({
  ...sentence,
  words: sentence.words.map((word, n) =>
    cleared.includes(n) ? { ...word, head: undefined, deprel: undefined } : word,
  ),
});

function changesFor(model: BilingualParser, view: PairView, cleared: number[] = []): Change[] {
  const { sentence, translation } = inputOf(model, view);
  const input = tagged(model.target, { sentence: withoutArcs(sentence, cleared), translation }, true);
  const wantsUpos = usesUpos(view.target);
  return parse(model.target.parser, input, { keep: true }).words.flatMap(({ upos, head, deprel }, word) => {
    const own = view.target.sentence.words[word];
    const lacksTag = (wantsUpos ? own.upos : tagOf(own)) === undefined;
    const changes: Change[] = lacksTag ? [{ kind: 'setField', word, field: 'upos', value: upos }] : [];
    if (head !== undefined && head !== own.head) changes.push({ kind: 'setHead', word, head, deprel });
    else if (deprel !== own.deprel) changes.push({ kind: 'setField', word, field: 'deprel', value: deprel });
    return changes;
  });
}

function requireDependencies({ target: { file } }: PairView): void {
  if (!isConll(file.format))
    throw new Refusal(`${file.name} cannot hold dependency trees. Convert it to CoNLL-U first.`);
}

/** Gives the function that refuses if the file has changed since now. */
function watch({ target: { file } }: PairView): () => void {
  const { version } = file;
  return () => {
    if (file.version !== version)
      throw new Refusal(`${file.name} changed meanwhile, so nothing was parsed. Try again.`);
  };
}

async function parseOne(server: Server, view: PairView, cleared: number[]): Promise<void> {
  requireDependencies(view);
  const sentence = withoutArcs(view.target.sentence, cleared);
  if (!isUnfinished(sentence))
    throw new Refusal(
      'This sentence has its whole tree. To replace some heads, select their words and use "Parse Selected Words Again".',
    );
  const obstacle = obstacleIn(sentence);
  if (obstacle) throw new Refusal(obstacle);
  const requireUnchanged = watch(view);
  // A parser that has learned the old heads would only repeat them.
  const { model } = await parserFor(server, view, { judge: cleared.length > 0 });
  requireUnchanged();
  const changes = changesFor(model, viewLike(view, view.unit) ?? view, cleared);
  if (changes.length === 0) return server.client.say('The parser chooses the same heads and relations.');
  await applyChanges(server, view, 'Parse the sentence', changes);
}

function wordsIn({ target: { file, block, sentence } }: PairView, selection: Range): number[] {
  const [start, end] = [selection.start, selection.end].map((position) => offsetAt(file, position) - block.start);
  return [...sentence.words.keys()].filter((word) => {
    const lineStart = block.source.lastIndexOf('\n', file.format.locate(block, { word }).start) + 1;
    const lineEnd = `${block.source}\n`.indexOf('\n', lineStart);
    return start <= lineEnd && (lineStart < end || lineStart === start);
  });
}

export const parseSentence: Command = (server, cursor) => parseOne(server, server.requireContext(cursor), []);

export const reparseWords: Command = (server, cursor) => {
  const { selection = { start: cursor.position, end: cursor.position } } = cursor;
  const context = server.requireContext({ ...cursor, position: selection.start });
  requireDependencies(context);
  const words = wordsIn(context, selection);
  if (words.length === 0) throw new Refusal('Select the lines of the words to parse again.');
  return parseOne(server, context, words);
};

export const parseFile: Command = async (server, cursor) => {
  const context = server.requireContext(cursor);
  requireDependencies(context);
  const {
    parallel,
    side,
    target: { file },
  } = context;
  const views = parallel.units.flatMap((unit) => viewOf(parallel, unit, side) ?? []);
  const unfinished = views.filter(({ target }) => target.file === file && isUnfinished(target.sentence));
  if (unfinished.length === 0) throw new Refusal(`Every sentence of ${file.name} has its whole tree.`);
  const possible = unfinished.filter(({ target }) => !obstacleIn(target.sentence));
  const requireUnchanged = watch(context);
  const { model, origin } = await parserFor(server, context, { judge: false });
  const alterations: Alteration[] = [];
  await server.client.run(`Parsing ${file.name}`, async (progress, signal) => {
    for (const [n, view] of possible.entries()) {
      await nextTurn();
      signal.throwIfAborted();
      requireUnchanged();
      if (n % 20 === 0) progress('Parsing', n / possible.length);
      alterations.push(...editsOf(view, changesFor(model, viewLike(view, view.unit) ?? view)));
    }
  });
  requireUnchanged();
  if (possible.length > 0) await server.client.apply('Parse the file', alterations);
  const skipped = unfinished.length - possible.length;
  const remark = skipped
    ? ` Left out for a cycle, a second root or more than ${LONGEST_SENTENCE} words: ${formatCount(skipped)}.`
    : '';
  server.client.say(`Sentences parsed with ${origin}: ${formatCount(possible.length)}.${remark}`);
};
