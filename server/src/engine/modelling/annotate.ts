// `twintree annotate`: a stored model applied to a file, sentence by sentence.
import type { Pair } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import { MODEL_KINDS } from '../../models/kinds';
import { linksEachPairAlone, type LinkSources, withLinks } from '../../models/links';
import { loadModel } from '../../models/model-file';
import type { Annotated, AnnotationItem, AnnotationSettings, FilePair, ModelKind } from '../../models/training';
import { pairInOrder, withTranslations } from '../../models/pairing';
import { readCandidates, type ReadOptions, readSentences } from '../../runtime/files';
import { streamSentences } from '../../runtime/streamed-files';
import type { JobOptions } from '../../runtime/jobs';

export interface AnnotateOptions extends AnnotationSettings, JobOptions {
  /** A model file from `train`. */
  model: string;
  /** Text or a treebank, whose words are kept as they are. For a reranker, an N-best list. */
  file: string;
  /** The translation, annotated or not. */
  source?: string;
  /** A file of links from `source` to `file`. Without one, they are aligned. */
  links?: string;
  /** More text that helps to align. */
  bitext?: FilePair[];
  /** Tokenises plain text instead of splitting it at spaces. */
  tokenize?: boolean;
  /** Part `index`, from 1, of `count` equal runs of sentences. The parts' outputs join to give the whole. */
  shard?: { index: number; count: number };
}

/** What a model may have that helps to link new pairs. */
type Linkable = Pick<LinkSources, 'aligner'> & { pairs?: Pair[] };

type Items = AsyncIterable<AnnotationItem> | AnnotationItem[];

async function* itemsIn({ file, tokenize }: AnnotateOptions, kind: ModelKind): AsyncGenerator<AnnotationItem> {
  let index = 0;
  if (kind.reads === 'candidates') {
    for (const candidates of await readCandidates(file)) {
      yield { index: index++, sentence: candidates.at(0)?.sentence ?? { words: [] }, candidates };
    }
  } else for await (const sentence of streamSentences(file, { tokenize })) yield { index: index++, sentence };
}

/** Links count the words that the file has, so a source that comes with them is not tokenised unasked. */
const sourceOptions = ({ tokenize, links }: AnnotateOptions): ReadOptions => ({
  tokenize,
  raw: links ? undefined : 'detect',
});

/** The items, each with the next sentence of the source if there is one. */
async function* streamedItems(request: AnnotateOptions, kind: ModelKind): AsyncGenerator<AnnotationItem> {
  const sources = request.source === undefined ? undefined : streamSentences(request.source, sourceOptions(request));
  try {
    for await (const item of itemsIn(request, kind)) yield { ...item, source: (await sources?.next())?.value };
  } finally {
    await sources?.return(undefined);
  }
}

async function translatedItems(
  request: AnnotateOptions & { source: string },
  kind: ModelKind,
  linking: LinkSources,
): Promise<AnnotationItem[]> {
  const items: AnnotationItem[] = [];
  for await (const item of itemsIn(request, kind)) items.push(item);
  const sources = await readSentences(request.source, sourceOptions(request));
  const targets = items.map(({ sentence }) => sentence);
  const pairs = withTranslations(sources, targets, [request.source, request.file], request.links);
  // A shard need not link the other shards' pairs.
  const linked = linksEachPairAlone(linking) ? undefined : await withLinks(pairs, linking);
  return items.map((item, n) => ({ ...item, source: pairs[n].source, alignment: linked?.pairs[n] }));
}

function refuseUnusable(request: AnnotateOptions, { name, takes = [] }: ModelKind): void {
  for (const option of ['source', 'nbest'] as const) {
    if (request[option] !== undefined && !takes.includes(option)) {
      throw new Refusal(`${request.model} is a model of the kind "${name}", which cannot use --${option}.`);
    }
  }
  if (request.source === undefined && (request.links || request.bitext?.length)) {
    throw new Refusal(`${request.links ? '--links' : '--bitext'} is of no use without --source.`);
  }
}

async function sizeOf(items: Items): Promise<number> {
  let size = 0;
  for await (const { index } of items) size = index + 1;
  return size;
}

/**
 * Applies a model to each sentence of a file, in order and in bounded memory. A translation is held in memory only if it
 * is out of order, or if the model does not link it. Throws a `Refusal` for a model that cannot be used or lacks an option.
 */
export async function* annotate(request: AnnotateOptions): AsyncGenerator<Annotated> {
  const { source, shard, progress, signal } = request;
  const names = MODEL_KINDS.map(({ name }) => name);
  const { kind: name, data: model } = await loadModel<Linkable>(request.model, names);
  const kind = MODEL_KINDS[names.indexOf(name)];
  refuseUnusable(request, kind);
  const analyse = kind.annotator(model, request);
  const { aligner, pairs: morePairs } = model;
  const linking = { file: request.links, aligner, bitext: request.bitext, morePairs, progress, signal };
  const mayStream = linksEachPairAlone(linking) && kind.reads !== 'candidates';
  const streams =
    source === undefined || (mayStream && (await pairInOrder(source, request.file, sourceOptions(request))));
  const held = streams ? undefined : await translatedItems({ ...request, source }, kind, linking);
  const items = (): Items => held ?? streamedItems(request, kind);
  let [from, to] = [0, held?.length ?? Infinity];
  if (shard) {
    const size = await sizeOf(items());
    [from, to] = [shard.index - 1, shard.index].map((part) => Math.floor((part * size) / shard.count));
  }
  for await (const item of items()) {
    if (item.index >= to) return;
    if (item.index < from) continue;
    signal?.throwIfAborted();
    progress?.('Annotating', (item.index - from) / (to - from));
    // The number in the whole file, so that shards agree with a single run.
    if (!item.candidates) item.sentence.id ??= `${item.index + 1}`;
    const pair = item.source && { source: item.source, target: item.sentence };
    yield analyse({ ...item, alignment: item.alignment ?? (pair && (await withLinks([pair], linking)).pairs[0]) });
  }
}
