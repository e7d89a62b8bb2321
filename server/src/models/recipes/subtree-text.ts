// The text that `twintree subtrees count` reads, as a stream of parsed sentences or pairs.
import { inRange, linkName } from '../../checks/validation/links/link-problems';
import { alignmentOf, type Link, type Pair } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import { hasHeads, type Sentence } from '../../corpus/sentence';
import { parseLink } from '../../formats/links/pharaoh';
import { type BilingualParser, parsedText } from '../../methods/parse/bilingual';
import type { ParsedText } from '../../methods/parse/subtrees/lists-and-rules';
import { streamSentences } from '../../runtime/streamed-files';
import { loadModel } from '../model-file';
import { markingSlips, type StreamedPair, withoutSlipped } from '../pairing';
import { countSubtrees, linesOf, type Shard } from './subtree-counts';

export interface TextRequest {
  file: string;
  source?: string;
  links?: string;
  /** A parser for the sentences that have no tree. */
  model?: string;
  /** Every `count`th sentence, starting with sentence `index`. */
  shard?: Shard;
  tokenize?: boolean;
}

function linksOn(line: string, pair: Pair, place: string): Link[] {
  return (line.match(/\S+/g) ?? []).map((text) => {
    const link = parseLink(text);
    if (!link) throw new Refusal(`${place}: "${text}" is not a link; write it like 2-3.`);
    if (!inRange(link, pair))
      throw new Refusal(
        `${place}: the link ${linkName(link)} lies outside its sentences. Links count from 0, source first.`,
      );
    return link;
  });
}

/** A sentence with the next one of the source and the next line of links. Without a source, `source` is empty. */
interface NumberedPair extends StreamedPair {
  number: number;
  line?: string;
}

async function* numberedPairs({
  file,
  source: sourceFile,
  links: linkFile,
  tokenize,
}: TextRequest): AsyncGenerator<NumberedPair> {
  const sources = sourceFile ? streamSentences(sourceFile, { tokenize }) : undefined;
  const lines = linkFile ? linesOf(linkFile) : undefined;
  let number = 0;
  const take = <T>(next: IteratorResult<T> | undefined, name?: string): T | undefined => {
    if (next?.done)
      throw new Refusal(`${name}: this file ends before sentence ${number} of ${file}. They must pair one to one.`);
    return next?.value;
  };
  for await (const target of streamSentences(file, { tokenize })) {
    number++;
    const source = take(await sources?.next(), sourceFile) ?? { words: [] };
    yield { source, target, number, line: take(lines?.next(), linkFile) };
  }
  const requireEnd = (next: IteratorResult<unknown> | undefined, name?: string): void => {
    if (!next || next.done) return;
    const cause = `this file goes on after the ${number} sentences of ${file}`;
    throw new Refusal(`${name}: ${cause}. They must pair one to one.`);
  };
  requireEnd(await sources?.next(), sourceFile);
  requireEnd(lines?.next(), linkFile);
}

async function* parsedTextOf(request: TextRequest): AsyncGenerator<ParsedText> {
  const { file, source: sourceFile, links: linkFile, shard = { index: 1, count: 1 } } = request;
  if (linkFile && !sourceFile) throw new Refusal('--links is of no use without --source.');
  const model = request.model ? (await loadModel<BilingualParser>(request.model, ['parser'])).data : undefined;
  if (model && sourceFile && !linkFile && !model.aligner) {
    throw new Refusal(`${request.model} was trained without translations, so it cannot align. Give --links.`);
  }
  const pairs = numberedPairs(request);
  const usable = sourceFile
    ? withoutSlipped(markingSlips(pairs), ({ number }) => `${file}, sentence ${number}`)
    : pairs;
  for await (const { target, number, line, ...pair } of usable) {
    if ((number - 1) % shard.count !== shard.index - 1) continue;
    const source = sourceFile ? pair.source : undefined;
    const requireTree = (sentence: Sentence | undefined, name?: string): void => {
      if (!sentence?.words.length || hasHeads(sentence)) return;
      throw new Refusal(
        `${name}: sentence ${number} has no dependency tree. Parse it first, or give a --model that can.`,
      );
    };
    const links = source && line !== undefined ? linksOn(line, { source, target }, `${linkFile}:${number}`) : undefined;
    if (!model) requireTree(target, file);
    if (!model?.source) requireTree(source, sourceFile);
    yield model ? parsedText(model, target, source, links && alignmentOf(links)) : { target, source, links };
  }
}

/** The text of a counts file, piece by piece. */
export const countSubtreesIn = (request: TextRequest): AsyncGenerator<string> =>
  countSubtrees(parsedTextOf(request), request.shard);
