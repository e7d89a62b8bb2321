// Fills in what a sentence or a file lacks, around what a person has entered.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Range } from '../../../../../protocol/requests';
import type { Change } from '../../../corpus/change';
import { Refusal } from '../../../corpus/refusal';
import { type Sentence, tagOf } from '../../../corpus/sentence';
import { isConll } from '../../../formats/conllu';
import { NO_HEAD } from '../../../learn/spanning-tree';
import { knownHeads, nodeOf } from '../../../methods/parse/input';
import { LONGEST_SENTENCE, parse } from '../../../methods/parse/parser';
import type { CursorContext } from '../../cursor';
import type { Alteration } from '../../documents/changes';
import { offsetAt } from '../../documents/positions';
import { editsOf } from '../../editing/alterations';
import type { Session } from '../../editor/session';
import type { PairView } from '../../parallel/types';
import { viewOf } from '../../parallel/views';
import { usesUpos } from './learning';
import { type CorpusParser, parserToComplete, parserToReplace } from './parsers';

const isUnfinished = ({ words }: Sentence): boolean =>
  words.some(({ head, deprel }) => head === undefined || deprel === undefined);

export const canBeParsed = ({ file, target }: CursorContext): boolean =>
  file === target.file && isConll(file.format) && isUnfinished(target.sentence);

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

function changesFor(parser: CorpusParser, stale: PairView, cleared: number[] = []): Change[] {
  // Links may have come while the parser was learned.
  const view = viewOf(stale.parallel, stale.unit, stale.side) ?? stale;
  const read = parser.inputOf(view);
  const input = { ...read, sentence: withoutArcs(read.sentence, cleared) };
  const wantsUpos = usesUpos(view.target);
  return parse(parser.model, input, { keep: true }).words.flatMap(({ upos, head, deprel }, word) => {
    const own = view.target.sentence.words[word];
    const lacksTag = (wantsUpos ? own.upos : tagOf(own)) === undefined;
    const changes: Change[] = lacksTag && upos ? [{ kind: 'setField', word, field: parser.column, value: upos }] : [];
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

function wordsIn({ target: { file, block, sentence } }: PairView, selection: Range): number[] {
  const [start, end] = [selection.start, selection.end].map((position) => offsetAt(file, position) - block.start);
  return [...sentence.words.keys()].filter((word) => {
    const lineStart = block.source.lastIndexOf('\n', file.format.locate(block, { word }).start) + 1;
    const lineEnd = `${block.source}\n`.indexOf('\n', lineStart);
    return start <= lineEnd && (lineStart < end || lineStart === start);
  });
}

/** The changes that finish a sentence's tree, or that attach the words of a `selection` of lines anew. */
export async function parseSentence(session: Session, view: PairView, selection?: Range): Promise<Change[]> {
  requireDependencies(view);
  const cleared = selection ? wordsIn(view, selection) : [];
  if (selection && cleared.length === 0) throw new Refusal('Select the lines of the words to parse again.');
  const sentence = withoutArcs(view.target.sentence, cleared);
  if (!isUnfinished(sentence))
    throw new Refusal(
      'This sentence has its whole tree. To replace some heads, select their words and use "Parse Selected Words Again".',
    );
  const obstacle = obstacleIn(sentence);
  if (obstacle) throw new Refusal(obstacle);
  const requireUnchanged = watch(view);
  const parser = await (selection ? parserToReplace : parserToComplete)(session, view);
  requireUnchanged();
  return changesFor(parser, view, cleared);
}

export interface ParsedFile {
  alterations: Alteration[];
  origin: string;
  parsed: number;
  /** The sentences with a cycle, a second root, or more than `longest` words. */
  skipped: number;
  longest: number;
}

/** The edits that finish every tree of the view's file. */
export async function parseFile(session: Session, at: PairView): Promise<ParsedFile> {
  requireDependencies(at);
  const { parallel, side } = at;
  const { file } = at.target;
  const unfinished = parallel.units.flatMap((unit) => {
    const entry = unit[side];
    return entry?.file === file && isUnfinished(entry.sentence) ? { parallel, unit, side, target: entry } : [];
  });
  if (unfinished.length === 0) throw new Refusal(`Every sentence of ${file.name} has its whole tree.`);
  const possible = unfinished.filter(({ target }) => !obstacleIn(target.sentence));
  const requireUnchanged = watch(at);
  const parser = await parserToComplete(session, at);
  const alterations: Alteration[] = [];
  await session.client.run(`Parsing ${file.name}`, async (progress, signal) => {
    for (const [n, view] of possible.entries()) {
      await nextTurn(undefined, { signal });
      requireUnchanged();
      if (n % 20 === 0) progress('Parsing', n / possible.length);
      alterations.push(...editsOf(view, changesFor(parser, view)));
    }
  });
  requireUnchanged();
  const [parsed, skipped] = [possible.length, unfinished.length - possible.length];
  return { alterations, origin: parser.origin, parsed, skipped, longest: LONGEST_SENTENCE };
}
