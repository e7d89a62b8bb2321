// Finds, loads and keeps the stored models of a language, by one rule for every feature that uses or saves one.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Refusal } from '../corpus/refusal';
import type { EntityModel } from '../methods/multiview/entities';
import type { BilingualParser } from '../methods/parse/bilingual';
import type { PhraseParser } from '../methods/parse/phrases/parser';
import { stampOf } from '../runtime/folders';
import type { ChunkerModel } from './kinds/chunker';
import type { RerankerModel } from './kinds/reranker';
import type { TaggerModel } from './kinds/tagger';
import { decodeModel } from './model-file';

/** By the keys of `models` in twintree.json, which are also the extensions of model files. */
interface Models {
  tagger: TaggerModel;
  chunker: ChunkerModel;
  parser: BilingualParser | PhraseParser;
  entities: EntityModel;
  reranker: RerankerModel;
}

export type ModelKey = keyof Models;

/** Where the models of one language may be. */
export interface ModelLocations {
  /** The files that twintree.json names. */
  configured?: Partial<Record<ModelKey, string>>;
  /** Paths without an extension, the nearest first. */
  stems: string[];
}

export interface FoundModel<Key extends ModelKey> {
  file: string;
  /** For the user. */
  name: string;
  /** The same object for as long as the file is unchanged. */
  data: Models[Key];
}

/** The configured file, or else the first `STEM.KEY` that exists. If there is none, a new model belongs at the last. */
export function modelPath(key: ModelKey, { configured, stems }: ModelLocations): string {
  const beside = stems.map((stem) => `${stem}.${key}`);
  return configured?.[key] ?? beside.find(stampOf) ?? beside[beside.length - 1];
}

/** Enough for every key in two languages. */
const MOST_KEPT = 10;

/** The most recently used last. A failure is kept too, or every move of the cursor would read the file again. */
const loaded = new Map<string, { stamp: string; model: FoundModel<ModelKey> | Refusal }>();

function load(key: ModelKey, file: string): FoundModel<ModelKey> | Refusal {
  const name = path.basename(file);
  try {
    const { data } = decodeModel<object>(readFileSync(file), name, key === 'parser' ? [key, 'phrase-parser'] : [key]);
    // A corpus has links of its own, so the model's aligner need not stay in memory.
    return { file, name, data: { ...data, aligner: undefined } as Models[ModelKey] };
  } catch (error) {
    return error instanceof Refusal ? error : new Refusal(`${name} cannot be read.`);
  }
}

/** The model at `modelPath`, if there is one. It is read again when its file changes, and refused if it is unusable. */
export function findModel<Key extends ModelKey>(key: Key, locations: ModelLocations): FoundModel<Key> | undefined {
  if (!locations.configured?.[key] && locations.stems.length === 0) return undefined;
  const file = modelPath(key, locations);
  const [id, stamp] = [`${key} ${file}`, stampOf(file)];
  const known = loaded.get(id);
  loaded.delete(id);
  if (stamp === undefined) return undefined;
  const model = known?.stamp === stamp ? known.model : load(key, file);
  loaded.set(id, { stamp, model });
  if (loaded.size > MOST_KEPT) loaded.delete([...loaded.keys()][0]);
  if (model instanceof Refusal) throw model;
  return model as FoundModel<Key>;
}
