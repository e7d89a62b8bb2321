// Learns a parser from the open files of a language, with their translations.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type AlignedPair, otherSide } from '../../../corpus/pair';
import { Refusal } from '../../../corpus/refusal';
import { hasHeads, type Sentence } from '../../../corpus/sentence';
import {
  asUniversal,
  type BilingualParser,
  hasUpos,
  translationOf,
  withoutXpos,
} from '../../../methods/parse/bilingual';
import type { FileParserRequest } from '../../../methods/parse/file-parser';
import type { ParserInput } from '../../../methods/parse/parser';
import { type JobOptions, runJob } from '../../../runtime/jobs';
import type { CorpusFile } from '../../documents/corpus-file';
import type { Entry } from '../../parallel/entries';
import type { PairView } from '../../parallel/types';
import { viewOf } from '../../parallel/views';

const FEWEST_SENTENCES = 3;
/** More would keep the user waiting. A larger treebank deserves `twintree train`. */
const MOST_WORDS = 60_000;
/** Some sentences are learned without their translation, so that the parser can do without one. */
const ALONE_EVERY = 5;

const SENTENCES_TO_SAMPLE = 200;

const sampled = new WeakMap<CorpusFile, { version: number; usesUpos: boolean }>();

/** A file that has only XPOS is parsed by those. */
export function usesUpos({ file }: Entry): boolean {
  let known = sampled.get(file);
  if (known?.version !== file.version) {
    const usesUpos = file.entries.slice(0, SENTENCES_TO_SAMPLE).some(({ sentence }) => sentence && hasUpos(sentence));
    sampled.set(file, (known = { version: file.version, usesUpos }));
  }
  return known.usesUpos;
}

function universalOf(entry: Entry): Sentence {
  const sentence = asUniversal(entry.sentence, entry.file.tagSet);
  return usesUpos(entry) ? withoutXpos(sentence) : sentence;
}

export const inputOf = (model: Pick<BilingualParser, 'source'>, view: PairView): ParserInput => ({
  sentence: universalOf(view.target),
  translation: translationOf(model, view.source && universalOf(view.source), view.alignment),
});

/** Whether this side has enough trees to learn from. */
export function hasTrees({ parallel, side }: PairView): boolean {
  let count = 0;
  return parallel.units.some((unit) => {
    const sentence = unit[side]?.sentence;
    return sentence && hasHeads(sentence) && ++count >= FEWEST_SENTENCES;
  });
}

/** Learns from the trees of `view`'s side. */
export async function learnFromTrees(view: PairView, job: JobOptions): Promise<BilingualParser> {
  const inputs: ParserInput[] = [];
  let words = 0;
  for (const unit of view.parallel.units) {
    const sentence = unit[view.side]?.sentence;
    if (!sentence || !hasHeads(sentence)) continue;
    if ((words += sentence.words.length) > MOST_WORDS) break;
    const other = viewOf(view.parallel, unit, view.side);
    if (other) inputs.push(inputs.length % ALONE_EVERY ? inputOf({}, other) : { sentence: universalOf(other.target) });
    if (inputs.length % 20 === 0) await nextTurn();
  }
  return runJob<FileParserRequest, BilingualParser>('file-parser', { inputs }, job);
}

/** For a side with no trees to speak of: learns from those of its translation, carried over the links. */
export async function learnByProjection(view: PairView, job: JobOptions): Promise<BilingualParser> {
  const toProject: AlignedPair[] = [];
  let words = 0;
  for (const unit of view.parallel.units) {
    const tree = unit[otherSide(view.side)]?.sentence;
    if (!tree || !(tree.phrases ?? hasHeads(tree))) continue;
    const { source, target, alignment } = viewOf(view.parallel, unit, view.side) ?? {};
    if (!source || !target) continue;
    if (!alignment && !view.parallel.analysis)
      throw new Refusal('The words are not aligned yet. Try again when they are.');
    if ((words += target.sentence.words.length) > MOST_WORDS) break;
    if (alignment) toProject.push({ source: universalOf(source), target: universalOf(target), ...alignment });
    if (toProject.length % 20 === 0) await nextTurn();
  }
  if (toProject.length === 0) {
    throw new Refusal(
      `There are no trees to learn from. Annotate ${FEWEST_SENTENCES} sentences, open a parsed translation, or name a parser under "models" in twintree.json.`,
    );
  }
  return runJob<FileParserRequest, BilingualParser>('file-parser', { toProject }, job);
}
