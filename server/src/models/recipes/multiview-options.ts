// The options that the multiview methods of entity taggers and parsers share.
import { type Side, SIDES } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import type { Sentence } from '../../corpus/sentence';
import { readSentences } from '../../runtime/files';
import { readWhole } from '../../runtime/folders';
import { decodeModel } from '../model-file';
import type { AnnotationItem, AnnotationSettings, KindOption, TrainingSettings } from '../training';

export const MULTIVIEW_TRAINING_OPTIONS: KindOption[] = [
  { flags: '--target-model <model>', description: 'start from this model, instead of training one on --treebank' },
  { flags: '--source-model <model>', description: "the source language's model, instead of --source-treebank" },
  { flags: '--predicted <file>', description: 'retrain on --treebank and this output of "twintree annotate"' },
];

export const SOURCE_SIDE_OPTION: KindOption = {
  flags: '--source-side',
  description: "write the translation's half of the joint analysis, instead of the file's",
};

/** What training starts from, besides its data. */
export interface Start<Model> {
  models: Partial<Record<Side, Model>>;
  predicted?: Sentence[];
  /** The bytes of the files, for the keys of cached stages. */
  contents: (Uint8Array | undefined)[];
}

export const FROM_SCRATCH: Start<never> = { models: {}, contents: [] };

export const hasStart = ({ targetModel, sourceModel, predicted }: TrainingSettings): boolean =>
  (targetModel ?? sourceModel ?? predicted) !== undefined;

/** `own` picks the part of a stored model that works alone on its target language. */
export async function readStart<Stored, Model>(
  settings: TrainingSettings,
  kinds: readonly string[],
  own: (stored: Stored) => Model,
): Promise<Start<Model>> {
  const files = [settings.sourceModel, settings.targetModel, settings.predicted];
  const contents = files.map((file) => (file === undefined ? undefined : readWhole(file)));
  const start: Start<Model> = { models: {}, contents };
  SIDES.forEach((side, n) => {
    const [file, bytes] = [files[n], contents[n]];
    if (file && bytes) start.models[side] = own(decodeModel<Stored>(Buffer.from(bytes), file, kinds).data);
  });
  return files[2] === undefined ? start : { ...start, predicted: await readSentences(files[2]) };
}

/** The side that `annotate` writes, with its sentence as it was read. */
export function sideToWrite(
  { sentence, source }: AnnotationItem,
  settings: AnnotationSettings,
): { side: Side; read: Sentence } {
  if (!settings.sourceSide) return { side: 'target', read: sentence };
  if (!source) throw new Refusal('--source-side is of no use without --source.');
  return { side: 'source', read: { ...source, id: source.id ?? sentence.id } };
}
