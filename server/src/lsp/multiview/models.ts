// The entity tagger and the parser of a file's language: those that twintree.json names, or those beside the file.
import path from 'node:path';
import type { Side } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import { stemOf } from '../../engine/setup/file-names';
import { stampOf } from '../../runtime/folders';
import type { ImprovementRequest } from '../../models/recipes/improvement';
import { PARSER_KINDS } from '../../models/kinds/joint-parser';
import { loadModel } from '../../models/model-file';
import type { Parallel } from '../../engine/parallel/parallel';

export type Task = ImprovementRequest['task'];

const KINDS = { entities: ['entities'], parser: PARSER_KINDS };

/** `NAME.entities` or `NAME.parser` beside a side's first file, unless twintree.json names the target's. */
export function modelFileOf({ plan, sections: [section] }: Parallel, side: Side, task: Task): string {
  const { path: file } = section[side][0] ?? section.target[0];
  const mark = section[side].length ? '' : '.source';
  return (side === 'target' && plan.models?.[task]) || path.join(path.dirname(file), `${stemOf(file)}${mark}.${task}`);
}

const loaded = new Map<string, { stamp: string; model?: object; failure?: string }>();

/** The model if it has been read. Otherwise reading starts, and `ready` is called when it ends. */
export function modelAtHand(file: string, task: Task, ready: () => void): { model?: object; failure?: string } {
  const stamp = stampOf(file);
  if (stamp === undefined) return {};
  const known = loaded.get(file);
  if (known?.stamp === stamp) return known;
  loaded.set(file, { stamp });
  void loadModel<object>(file, KINDS[task])
    .then(
      // The corpus has links of its own, so the model's aligner need not stay in memory.
      ({ data }) => ({ model: { ...data, aligner: undefined } }),
      (error: unknown) => ({
        failure: error instanceof Refusal ? error.message : `${path.basename(file)} cannot be read.`,
      }),
    )
    .then((result) => {
      if (loaded.get(file)?.stamp === stamp) loaded.set(file, { stamp, ...result });
      ready();
    });
  return {};
}
