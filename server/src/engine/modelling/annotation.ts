// Applies a stored model to a file, sentence by sentence.
import { type Alignment, alignmentOf, type Pair } from '../../corpus/pair';
import type { Progress } from '../../corpus/progress';
import { Refusal } from '../../corpus/refusal';
import { alignCorpus } from '../../models/alignment/alignment';
import { readCandidates, type ReadOptions, readSentences, streamSentences } from '../../runtime/files';
import { loadModel } from '../../models/model-file';
import type { AnnotationContext, AnnotationItem, ModelKind, TrainingFiles } from '../../models/training';
import { readBitexts } from '../../models/training-data';
import { MODEL_KINDS } from '../../models/training-kinds';
import { pairInOrder, readAlignments, withTranslations } from '../../models/translations';

export interface AnnotationRequest extends AnnotationContext {
  model: string;
  file: string;
  source?: string;
  links?: string;
  bitext?: TrainingFiles['bitext'];
  tokenize?: boolean;
  /** Part `index`, from 1, of `count` equal runs of sentences. The parts' outputs join to give the whole. */
  shard?: { index: number; count: number };
}

type Items = AsyncIterable<AnnotationItem> | AnnotationItem[];

async function* itemsIn({ file, tokenize }: AnnotationRequest, kind: ModelKind): AsyncGenerator<AnnotationItem> {
  let index = 0;
  if (kind.reads === 'candidates') {
    for (const candidates of await readCandidates(file)) {
      yield { index: index++, sentence: candidates.at(0)?.sentence ?? { words: [] }, candidates };
    }
  } else for await (const sentence of streamSentences(file, { tokenize })) yield { index: index++, sentence };
}

/** Links count the words that the file has, so a source that comes with them is not tokenised unasked. */
const sourceOptions = ({ tokenize, links }: AnnotationRequest): ReadOptions => ({
  tokenize,
  raw: links ? undefined : 'detect',
});

/** The items, each with the next sentence of the source if there is one. */
async function* streamedItems(request: AnnotationRequest, kind: ModelKind): AsyncGenerator<AnnotationItem> {
  const sources = request.source === undefined ? undefined : streamSentences(request.source, sourceOptions(request));
  try {
    for await (const item of itemsIn(request, kind)) yield { ...item, source: (await sources?.next())?.value };
  } finally {
    await sources?.return(undefined);
  }
}

async function translatedItems(
  request: AnnotationRequest & { source: string },
  kind: ModelKind,
  model: unknown,
  progress: Progress,
): Promise<AnnotationItem[]> {
  const items: AnnotationItem[] = [];
  for await (const item of itemsIn(request, kind)) items.push(item);
  const sources = await readSentences(request.source, sourceOptions(request));
  const targets = items.map(({ sentence }) => sentence);
  const pairs = withTranslations(sources, targets, [request.source, request.file]);
  let alignments: Alignment[] | undefined;
  if (request.links) alignments = await readAlignments(request.links, pairs);
  else if (request.bitext?.length || !kind.aligner?.(model)) {
    const bitext = (kind.bitext?.(model) ?? []).concat(await readBitexts(request.bitext));
    ({ alignments } = await alignCorpus(pairs, { bitext, progress }));
  }
  return items.map((item, n) => ({ ...item, source: pairs[n].source, alignment: alignments?.[n] }));
}

function refuseUnusable(request: AnnotationRequest, { name, takes = [] }: ModelKind): void {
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

/** The output, piece by piece. A translation is held in memory only if it is out of order or the model does not link it. */
export async function* annotate(request: AnnotationRequest, progress: Progress): AsyncGenerator<string> {
  const names = MODEL_KINDS.map(({ name }) => name);
  const { kind: name, data: model } = await loadModel(request.model, names);
  const kind = MODEL_KINDS[names.indexOf(name)];
  refuseUnusable(request, kind);
  const { source, shard } = request;
  const write = kind.annotator(model, request);
  const aligner = source === undefined ? undefined : kind.aligner?.(model);
  const align = (pair: Pair): Alignment => aligner?.(pair) ?? alignmentOf([]);
  const alignsAlone = aligner && kind.reads !== 'candidates' && !request.links && !request.bitext?.length;
  const streams =
    source === undefined || (alignsAlone && (await pairInOrder(source, request.file, sourceOptions(request))));
  const held = streams ? undefined : await translatedItems({ ...request, source }, kind, model, progress);
  const items = (): Items => held ?? streamedItems(request, kind);
  let [from, to] = [0, held?.length ?? Infinity];
  if (shard) {
    const size = await sizeOf(items());
    [from, to] = [shard.index - 1, shard.index].map((part) => Math.floor((part * size) / shard.count));
  }
  for await (const item of items()) {
    if (item.index >= to) return;
    if (item.index < from) continue;
    progress('Annotating', (item.index - from) / (to - from));
    // The number in the whole file, so that shards agree with a single run.
    if (!item.candidates) item.sentence.id ??= `${item.index + 1}`;
    const alignment = item.alignment ?? (item.source && align({ source: item.source, target: item.sentence }));
    yield write({ ...item, alignment });
  }
}
